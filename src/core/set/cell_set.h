// A set of leaves, held as cells. It has one form: sorted by id, no two cells overlapping, and no
// four siblings left unmerged. Every set comes from a SetBuilder, so it is always in that form.
//
//     SetBuilder out;
//     for (const CellId cell : cells_in_id_order) out.add(cell);
//     const CellSet set = std::move(out).finish();
//
// For cells in any order there is CellSet::of().
#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include "core/assertion.h"
#include "core/grid/cell_id.h"
#include "core/host.h"

namespace sqc {

class CellSet {
 public:
  // Walks the cells in order. StoredSet has a cursor of the same shape.
  class Cursor {
   public:
    explicit Cursor(std::span<const CellId> cells)
        : at_(cells.data()), end_(cells.data() + cells.size()) {}

    bool done() const { return at_ == end_; }
    CellId cell() const {
      SQC_ASSERT(!done());
      return *at_;
    }
    void next() { ++at_; }

    // Moves on to the first cell that ends past this leaf, in time logarithmic in the way gone.
    void skip_to(uint64_t leaf) {
      const auto before = [leaf](CellId c) { return c.leaves().end <= leaf; };
      ptrdiff_t stride = 1;
      for (; stride <= end_ - at_ && before(at_[stride - 1]); stride *= 2) at_ += stride;
      at_ = std::partition_point(at_, at_ + std::min(stride - 1, end_ - at_), before);
    }

    // The same, and returns the cells that it passed.
    std::span<const CellId> take_to(uint64_t leaf) {
      const CellId* from = at_;
      skip_to(leaf);
      return {from, at_};
    }

   private:
    const CellId* at_;
    const CellId* end_;
  };

  CellSet() = default;

  // The union of cells in any order.
  static CellSet of(Vector<CellId> cells);
  static CellSet whole_sphere();

  std::span<const CellId> cells() const { return cells_; }
  auto begin() const { return cells_.begin(); }
  auto end() const { return cells_.end(); }
  size_t size() const { return cells_.size(); }
  bool empty() const { return cells_.empty(); }
  Cursor cursor() const { return Cursor(cells_); }

  // Level 0 for the empty set.
  Level finest_level() const;

  friend bool operator==(const CellSet&, const CellSet&) = default;

 private:
  friend class SetBuilder;
  friend class StoredSet;
  explicit CellSet(Vector<CellId> cells) : cells_(std::move(cells)) {}

  Vector<CellId> cells_;
};

// The largest cell that starts a range and lies within it. The range is not empty.
constexpr CellId first_cell_of(Range range) {
  SQC_ASSERT(range.begin < range.end);
  const int aligned = std::countr_zero(range.begin | CellId::from_face(0).leaf_count());
  const int fitting = 63 - std::countl_zero(range.size());
  return CellId::at_leaf(range.begin, Level(leaf_level - std::min(aligned, fitting) / 2));
}

// Takes cells in id order and merges siblings as they arrive (Shaffer and Samet), so its memory
// follows the result. It polls for cancels and enforces max_cells().
class SetBuilder {
 public:
  SetBuilder() = default;
  explicit SetBuilder(size_t expected) {
    cells_.reserve(std::min(expected, max_cells()) +
                   (expected < check_interval ? 0 : 2 * check_interval));
  }

  // The cell lies past all those added before.
  void add(CellId cell) {
    SQC_ASSERT(CellId::is_valid(cell.bits()) && is_past_all(cell));
    while (completes_siblings(cell)) {
      cells_.erase(cells_.end() - 3, cells_.end());
      cell = cell.parent();
    }
    if (cells_.size() % check_interval == check_interval - 1) [[unlikely]] {
      check();
    }
    cells_.push_back(cell);
  }

  // The same for a run of leaves, which may be empty.
  void add(Range range) {
    while (range.begin < range.end) {
      const CellId cell = first_cell_of(range);
      add(cell);
      range.begin += cell.leaf_count();
    }
  }

  // The same for a run of another set's cells.
  void add(std::span<const CellId> run);

  // The cell's id is no less than any added before, but it may contain some of them or lie in one.
  void absorb(CellId cell) {
    SQC_ASSERT(cells_.empty() || cells_.back().first_leaf() <= cell);
    if (!cells_.empty() && cell <= cells_.back().last_leaf() && cells_.back().contains(cell)) {
      return;
    }
    while (!cells_.empty() && cell.first_leaf() <= cells_.back()) cells_.pop_back();
    add(cell);
  }

  size_t size() const { return cells_.size(); }
  CellSet finish() &&;

 private:
  static constexpr size_t check_interval = 1024;

  bool is_past_all(CellId cell) const {
    return cells_.empty() || cells_.back().last_leaf() < cell.first_leaf();
  }

  // A last child merges when the three cells before it are its siblings. If the first and third
  // are, the one between may still be a mere part of the second.
  bool completes_siblings(CellId cell) const {
    const size_t size = cells_.size();
    const uint64_t step = 2 * cell.leaf_count();
    return size >= 3 && cells_[size - 3].bits() == cell.bits() - 3 * step &&
           cells_[size - 2].bits() == cell.bits() - 2 * step &&
           cells_[size - 1].bits() == cell.bits() - step && (~cell.bits() & 3 * step) == 0 &&
           !cell.is_face();
  }

  void check();

  Vector<CellId> cells_;
};

}  // namespace sqc
