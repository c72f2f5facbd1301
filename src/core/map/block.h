// A block of a map: one of the largest cells that hold no more than 256 of the map's own. It is
// what is read or written at once. Its bytes are
//
//     uint8  the type of its values: int8, int16, int32, float or double, from 0 to 4
//     uint8  the number of its cells, less one
//     the cells, as runs of one level without a gap
//     the values, in the first of those types that keeps them all exactly
//
// A run is a byte lllllgcc: its level, whether a gap comes before it, and its length less one, or 3
// when that follows in a byte of its own. A gap then follows as a LEB128 number. It is counted from
// the end of the run before, or the start of the block, in cells of the finer one's level. So a
// full block is one run, and has no ids.
#pragma once

#include <array>

#include "core/bytes.h"
#include "core/grid/triangle.h"

namespace sqc {

struct CellValue {
  CellId cell;
  double value;
};

struct Block {
  static constexpr int depth = 4;
  static constexpr size_t capacity = 1 << 2 * depth;
  static constexpr size_t most_bytes = 2 + capacity * (sizeof(double) + 11);

  // Writes some cells of `whole`, in order, and their values. Returns the end of the bytes.
  static uint8_t* write(CellId whole, std::span<const CellId> cells, std::span<const double> values,
                        uint8_t* out);

  // The bytes are trusted.
  void read(CellId whole, ByteSpan bytes);

  // Only the cell that holds a leaf, if there is one.
  static std::optional<CellValue> read_one(CellId whole, ByteSpan bytes, uint64_t leaf);

  // The first cell that ends past a leaf, or `size`. None before `from` does.
  size_t find(uint64_t leaf, size_t from) const {
    if (leaf < leaves.begin) return from;
    if (full_shift >= 0) return std::clamp<size_t>((leaf - leaves.begin) >> full_shift, from, size);
    const auto before = [leaf](CellId cell) { return cell.leaves().end <= leaf; };
    if (from == size || !before(cells[from])) return from;
    return std::partition_point(cells.begin() + from, cells.begin() + size, before) - cells.begin();
  }

  Range leaves;
  size_t size = 0;
  int full_shift = -1;  // in a full block each cell has 2 ^ this many leaves
  std::array<CellId, capacity> cells;
  std::array<double, capacity> values;
};

// The cells of a full block in id order, each by its place in the block's square: first for an
// upright block, and then for an inverted one.
inline constexpr auto places_in_block = [] {
  struct Place {
    uint8_t x, y, inverted;
  };
  std::array<std::array<Place, Block::capacity>, 2> places{};
  for (const bool inverted : {false, true}) {
    for (unsigned path = 0; path < Block::capacity; ++path) {
      Triangle t = {.level = {}, .inverted = inverted};
      for (int k = Block::depth - 1; k >= 0; --k) t = t.child(static_cast<int>(path >> 2 * k & 3));
      places[inverted][path] = {static_cast<uint8_t>(t.x), static_cast<uint8_t>(t.y), t.inverted};
    }
  }
  return places;
}();

}  // namespace sqc
