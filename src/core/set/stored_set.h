// A set's stored form, about 1.4 bytes a cell for a covering, which is searched without decoding.
//
//     uint8   version, 1
//     uint8   the finest level of any cell
//     uint32  number of cells
//     per block of 32 cells: uint64 id of its first cell, uint32 offset of its steps
//     per cell that is not the first of its block: a step from the cell before
//
// A step is a byte ccccclll. The low three bits are the change of level plus 3, or 7 when the new
// level follows in a byte of its own. The high five are the gap between the two cells, counted in
// cells of the finer one's level, or 31 when the rest of the gap follows as a LEB128 number.
#pragma once

#include "core/assertion.h"
#include "core/bytes.h"
#include "core/set/cell_set.h"

namespace sqc {

Bytes store(const CellSet& set);

// A view of bytes that store() wrote. They must outlive it and its cursors. The functions of
// algebra.h take it as it is, so decode() only for work that needs the cells in an array.
class StoredSet {
 public:
  static constexpr uint8_t version = 1;
  static constexpr size_t header_size = 6;
  static constexpr size_t block_size = 32;
  static constexpr int level_bias = 3;
  static constexpr int level_follows = 7;
  static constexpr uint64_t gap_follows = 31;

  struct [[gnu::packed]] Block {
    uint64_t first;
    uint32_t offset;
  };

  class Cursor;

  // The header alone is enough for size(), empty() and finest_level().
  explicit StoredSet(ByteSpan bytes);

  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  Level finest_level() const { return finest_level_; }
  Cursor cursor() const;
  CellSet decode() const;

 private:
  size_t size_ = 0;
  Level finest_level_;
  Packed<Block> blocks_;
};

// Walks the cells in id order. cell() and next() require that it is not done().
class StoredSet::Cursor {
 public:
  explicit Cursor(const StoredSet& set) : set_(set) {
    if (!done()) enter(0);
  }

  bool done() const { return index_ == set_.size_; }
  CellId cell() const {
    SQC_ASSERT(!done());
    return cell_;
  }

  void next() {
    SQC_ASSERT(!done());
    if (++index_ == set_.size_) return;
    if (index_ % block_size == 0) {
      enter(index_ / block_size);
    } else {
      step();
    }
  }

  // Moves on to the first cell that ends past this leaf: a search of the blocks, and then at most
  // one block's steps.
  void skip_to(uint64_t leaf) {
    const auto starts_by = [leaf](Block b) {
      return CellId::from_bits(b.first).leaves().begin <= leaf;
    };
    const size_t following = index_ / block_size + 1;
    if (following < set_.blocks_.size() && starts_by(set_.blocks_[following])) {
      enter(set_.blocks_.partition_point(starts_by) - 1);
    }
    while (!done() && cell_.leaves().end <= leaf) next();
  }

 private:
  void enter(size_t block) {
    index_ = block * block_size;
    cell_ = CellId::from_bits(set_.blocks_[block].first);
    at_ = set_.blocks_.end_of_bytes() + set_.blocks_[block].offset;
  }

  void step() {
    const int code = *at_ & level_follows;
    uint64_t gap = *at_++ >> 3;
    const int level = code == level_follows ? *at_++ : cell_.level() + code - level_bias;
    if (gap == gap_follows) {
      int shift = 0;
      do {
        gap += uint64_t{*at_ & 0x7Fu} << shift;
        shift += 7;
      } while ((*at_++ & 0x80) != 0);
    }
    const uint64_t before = cell_.leaf_count();
    const uint64_t leaves = uint64_t{1} << 2 * (leaf_level - level);
    cell_ = CellId::from_bits(cell_.bits() + before + 2 * gap * std::min(before, leaves) + leaves);
  }

  StoredSet set_;
  size_t index_ = 0;
  const uint8_t* at_ = nullptr;
  CellId cell_;
};

inline StoredSet::Cursor StoredSet::cursor() const { return Cursor(*this); }

}  // namespace sqc
