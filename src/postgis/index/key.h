// The keys of sqc_geography_ops. There are three kinds, told apart by their size:
//
//     point    7 bytes   its cell's number (55 bits) | 0
//     other   31 bytes   tag (1) | rank without its last 10 bits (6) | box (24)
//     inner  113 bytes   tag (1) | first and last rank (16) | four boxes (96)
//
//     tag                version (4 bits) | 0 | skips_z | fit (2 bits)
//
// With the server's one-byte length, a point makes an index tuple of 16 bytes. Its last bit is
// kept for a later version to set.
//
// Rows are placed by rank and found by box: see box_cluster.h. Four boxes also make inner pages
// short, which pays because a scan tests every entry of a page.
#pragma once

#include "postgis/format/extent.h"

namespace sqc::postgis {

// A row's position in the order: its tier (3 bits), then the number of the cell at its middle.
// Points are tier 0. Other values are tiered by size, so that large ones do not widen the pages of
// small.
using Rank = uint64_t;

inline constexpr int tier_shift = 3 + 2 * point_level;
inline constexpr int leaves_per_rank_shift = 2 * (leaf_level - point_level);
inline constexpr Range ranks_past_points = {Rank{1} << tier_shift, Rank{8} << tier_shift};
inline constexpr Rank rank_of_empty = Rank{4} << tier_shift;

// The ranks of the points in a cell.
constexpr Range point_ranks(CellId cell) {
  return {cell.leaves().begin >> leaves_per_rank_shift,
          ((cell.leaves().end - 1) >> leaves_per_rank_shift) + 1};
}

inline constexpr size_t boxes_per_inner_key = 4;

// A view of a key's bytes.
class Key {
 public:
  static constexpr int version = 1;
  static constexpr size_t point_size = 7;
  static constexpr size_t other_size = 7 + sizeof(FloatBox);
  static constexpr size_t inner_size = 1 + sizeof(Range) + boxes_per_inner_key * sizeof(FloatBox);

  explicit Key(ByteSpan bytes) : bytes_(bytes) {
    const bool known = is_point()
                           ? (word() & 1) == 0
                           : (bytes.size() == other_size || is_inner()) && tag() >> 4 == version;
    if (!known) [[unlikely]] {
      fail_version();
    }
  }

  bool is_point() const { return bytes_.size() == point_size; }
  bool is_inner() const { return bytes_.size() == inner_size; }

  Range ranks() const {
    if (is_inner()) return {load<Rank>(&bytes_[1]), load<Rank>(&bytes_[1 + sizeof(Rank)]) + 1};
    const Rank rank = is_point() ? word() >> 1 : (word() & other_rank_mask) << other_rank_shift;
    return {rank, rank + 1};
  }

  // Of a point.
  CellId cell() const { return CellId::at_leaf(word() >> 1 << leaves_per_rank_shift, point_level); }

  // Of a row.
  Extent extent() const {
    if (is_point()) return Extent::of(cell());
    return {box_at(point_size), static_cast<Fit>(tag() & fit_mask), skips_z()};
  }

  // Of an inner key: each row below it lies in one of the boxes. Spare ones are empty.
  SpaceBox box(size_t i) const { return box_at(1 + sizeof(Range) + i * sizeof(FloatBox)); }

  // Whether the row, or any row below, is empty, and whether it skips z.
  bool may_be_empty() const { return ranks().end > rank_of_empty; }
  bool skips_z() const { return !is_point() && (tag() & skips_z_bit) != 0; }

 private:
  friend class KeyBytes;

  static constexpr int other_rank_shift = 10;
  static constexpr uint64_t other_rank_mask = (uint64_t{1} << 48) - 1;
  static constexpr uint8_t fit_mask = 3;
  static constexpr uint8_t skips_z_bit = 4;

  [[noreturn]] static void fail_version();

  uint8_t tag() const { return bytes_[0]; }
  SpaceBox box_at(size_t offset) const { return SpaceBox::of(load<FloatBox>(&bytes_[offset])); }

  // The first seven bytes: numbers of 8, 16 and 32 bits, the most significant first.
  uint64_t word() const {
    return uint64_t{bytes_[0]} << 48 | uint64_t{load<uint16_t>(&bytes_[1])} << 32 |
           load<uint32_t>(&bytes_[3]);
  }

  ByteSpan bytes_;
};

// A key that was just made.
class KeyBytes {
 public:
  static KeyBytes of_row(const Serialized& geography);

  // The inner key for keys of any kinds. It is the first of them if that one contains the others,
  // and fits best if rows come in the order of their ranks.
  static KeyBytes around(std::span<const Key> keys);

  // The inner key that contains every row there could be.
  static KeyBytes around_all();

  ByteSpan bytes() const { return {bytes_.data(), size_}; }

 private:
  KeyBytes() = default;
  KeyBytes(Range ranks, bool skips_z, std::span<const SpaceBox> boxes);

  static uint8_t tag(Fit fit, bool skips_z);
  void put_word(uint64_t word);

  template <class T>
  void put(const T& value) {
    std::memcpy(&bytes_[size_], &value, sizeof value);
    size_ += sizeof value;
  }

  std::array<uint8_t, Key::inner_size> bytes_;
  size_t size_ = 0;
};

}  // namespace sqc::postgis
