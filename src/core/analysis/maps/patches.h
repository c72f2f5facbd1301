// For work that looks around each cell of a map, whose stored form can only be read in order. A
// patch is the 64 cells of a level under one ancestor. It is read at once, when it is first needed.
#pragma once

#include <unordered_map>

#include "core/map/map_builder.h"
#include "core/search/window_cells.h"
#include "core/set/descent.h"

namespace sqc {

// The patches of one level. Those of the three coarsest are whole faces, with fewer cells.
class Patching {
 public:
  static constexpr int depth = 3;
  static constexpr size_t most_cells = 1 << 2 * depth;

  explicit Patching(Level level) : level_(level), patch_level_(std::max(level - depth, 0)) {}

  Level level() const { return level_; }
  Level patch_level() const { return patch_level_; }
  size_t size() const { return size_t{1} << 2 * (level_ - patch_level_); }

  CellId patch_of(CellId cell) const { return cell.parent(patch_level_); }
  size_t index_of(CellId cell) const {
    return cell.bits() >> (2 * (leaf_level - level_) + 1) & (size() - 1);
  }

  // Calls visit(index, cell) for the cells of a patch, in id order.
  void for_each_cell(CellId patch, auto visit) const {
    CellId cell = patch.first_at(level_);
    for (size_t i = 0; i < size(); ++i, cell = cell.next()) visit(i, cell);
  }

 private:
  Level level_;
  Level patch_level_;
};

// What has been read of each patch. A reference to it lasts until forget_if_many().
template <class Content>
class PatchTable {
 public:
  // The first time, read(content) fills it in.
  Content& at(CellId patch, auto read) {
    auto& [recent_patch, recent] = recent_[patch.path() % recent_.size()];
    if (recent_patch != patch) {
      const auto [found, is_new] = all_.try_emplace(patch.bits());
      if (is_new) read(found->second);
      recent_patch = patch;
      recent = &found->second;
    }
    return *recent;
  }

  // For a walk in id order, which seldom comes back to what it has left behind.
  void forget_if_many() {
    if (all_.size() < 2048) return;
    all_.clear();
    recent_ = {};
  }

 private:
  std::unordered_map<uint64_t, Content, std::hash<uint64_t>, std::equal_to<>,
                     HostAllocator<std::pair<const uint64_t, Content>>>
      all_;
  std::array<std::pair<CellId, Content*>, 256> recent_{};
};

// Whether the map has no other value than this within a distance of a cell. It errs toward false.
inline bool is_even_around(const StoredMap& map, const Cell& cell, double value, Radians distance) {
  const Radians radius = std::min(reach(cell) + distance, Radians{pi});
  bool even = true;
  for_each_cell_near(Window::around(center(cell), radius), [&](CellId near) {
    if (!even) return;
    const Sums sums = map.cursor(near.leaves().begin).sums_in(near);
    even = sums.empty() || (sums.min == value && sums.max == value);
  });
  return even;
}

// Walks a map's footprint in id order. It calls even(cell, value) where the map has one value up to
// a distance around, and uneven(cell) for the other cells of a level that have any. So a coarse
// cell of the map costs only its border. What is cut out of such a cell may merge again, unseen by
// the builder's limit, so it is counted here: each piece is 64 cells' work.
void for_each_neighborhood(const StoredMap& map, Level level, Radians distance, auto even,
                           auto uneven) {
  struct Nothing {};
  StoredMap::Cursor at = map.cursor();
  size_t pieces = 0;
  descend(Nothing{}, [&](const Cell& cell, Nothing& /*state*/) {
    const Overlap overlap = classify_next(at, cell.id);
    if (overlap == Overlap::outside) return false;
    if (overlap == Overlap::inside && is_even_around(map, cell, at.value(), distance)) {
      even(cell.id, at.value());
      return false;
    }
    if (cell.level < level) return true;
    if (overlap == Overlap::inside && at.cell() != cell.id && ++pieces > max_cells() / 8) {
      fail_too_many_cells();
    }
    uneven(cell);
    return false;
  });
}

}  // namespace sqc
