// A cell's id: 64 bits that name one triangle of a nested grid on a solid.
//
//     face | digit 1 | ... | digit L | 1 | 0 ... 0
//
// The face takes the top bits, each level two more, and a marker bit ends the path. So:
//   - the level follows from the position of the lowest set bit;
//   - a cell's id lies in the middle of its descendants' ids, which form one interval;
//   - ids compare as signed integers, as their casts to bigint do.
// A BasicCellId is always valid, but for the default one.
#pragma once

#include <bit>
#include <compare>
#include <cstdint>
#include <optional>

#include "core/assertion.h"
#include "core/range.h"

namespace sqc {

// How many times a face was cut in four.
class Level {
 public:
  constexpr Level() = default;
  constexpr explicit Level(int value) : value_(value) {}
  constexpr operator int() const { return value_; }

 private:
  int value_ = 0;
};

[[noreturn]] void fail_level(int64_t level, int least, int most);

// A child's position in its parent, labeled as by Lee and Samet. The center child is upside down.
namespace digit {
inline constexpr int apex = 0;
inline constexpr int west = 1;
inline constexpr int center = 2;
inline constexpr int east = 3;
}  // namespace digit

template <class Solid>
class BasicCellId {
 public:
  static constexpr const char* type_name = Solid::type_name;
  static constexpr int face_count = Solid::face_count;
  static constexpr int face_shift = 64 - std::bit_width(unsigned{face_count - 1});
  static constexpr Level max_level{face_shift / 2};

  constexpr BasicCellId() = default;

  // For bits that are known to be a cell's.
  static constexpr BasicCellId from_bits(uint64_t bits) { return BasicCellId(bits); }

  static constexpr bool is_valid(uint64_t bits) {
    constexpr uint64_t markers = 0x5555555555555555 & ((uint64_t{1} << face_shift) - 1);
    return (bits & -bits & markers) != 0 && (bits >> face_shift) < face_count;
  }

  // `path` holds the digits, the last one in its lowest two bits.
  static constexpr BasicCellId from_path(int face, Level level, uint64_t path) {
    SQC_ASSERT(0 <= face && face < face_count && path >> 2 * level == 0);
    return BasicCellId(static_cast<uint64_t>(face) << face_shift | (2 * path + 1) * marker(level));
  }
  static constexpr BasicCellId from_face(int face) { return from_path(face, Level(0), 0); }

  // The cell of a level that contains the leaf with this number.
  static constexpr BasicCellId at_leaf(uint64_t number, Level level = max_level) {
    return BasicCellId((2 * number + 1) ^ sign_bit).parent(level);
  }

  // The way in for a user's level.
  static Level checked_level(int64_t level) {
    if (level < 0 || level > max_level) fail_level(level, 0, max_level);
    return Level(static_cast<int>(level));
  }

  constexpr uint64_t bits() const { return bits_; }
  constexpr int64_t value() const { return static_cast<int64_t>(bits_); }
  constexpr int face() const { return static_cast<int>(bits_ >> face_shift); }
  constexpr Level level() const { return Level(max_level - std::countr_zero(bits_) / 2); }
  constexpr bool is_leaf() const { return (bits_ & 1) != 0; }
  constexpr bool is_face() const { return marker() == marker(Level(0)); }

  constexpr uint64_t path() const {
    return (bits_ & ((uint64_t{1} << face_shift) - 1)) >> (std::countr_zero(bits_) + 1);
  }

  // The digit that leads to the ancestor of a level, from 1 to level().
  constexpr int digit_at(Level level) const {
    SQC_ASSERT(1 <= level && level <= this->level());
    return static_cast<int>(bits_ >> (face_shift - 2 * level) & 3);
  }

  // The ancestor of a level that is no finer than level().
  constexpr BasicCellId parent(Level level) const {
    SQC_ASSERT(0 <= level && level <= this->level());
    return with_marker(marker(level));
  }
  constexpr BasicCellId parent() const {
    SQC_ASSERT(!is_face());
    return with_marker(marker() << 2);
  }
  constexpr BasicCellId child(int digit) const {
    SQC_ASSERT(!is_leaf() && 0 <= digit && digit < 4);
    return BasicCellId(bits_ - marker() + (2 * digit + 1) * (marker() >> 2));
  }

  // The first and last descendant of a level that is no coarser than level().
  constexpr BasicCellId first_at(Level level) const {
    SQC_ASSERT(level >= this->level());
    return BasicCellId(bits_ - marker() + marker(level));
  }
  constexpr BasicCellId last_at(Level level) const {
    SQC_ASSERT(level >= this->level());
    return BasicCellId(bits_ + marker() - marker(level));
  }
  constexpr BasicCellId first_leaf() const { return first_at(max_level); }
  constexpr BasicCellId last_leaf() const { return last_at(max_level); }

  // The leaf that has this cell's center: the center child of the center child, and so on.
  constexpr BasicCellId center_leaf() const {
    constexpr uint64_t center_digits = 0x5555555555555555;
    return BasicCellId(bits_ - marker() + (center_digits & (2 * marker() - 1)));
  }

  // The following cell of the same level. The last cell has none.
  constexpr BasicCellId next() const { return BasicCellId(bits_ + 2 * marker()); }

  constexpr uint64_t leaf_count() const { return marker(); }
  constexpr Range leaves() const {
    const uint64_t begin = ((bits_ ^ sign_bit) - marker()) >> 1;
    return {begin, begin + marker()};
  }

  constexpr bool contains(BasicCellId other) const {
    return first_leaf() <= other && other <= last_leaf();
  }
  constexpr bool intersects(BasicCellId other) const {
    return first_leaf() <= other.last_leaf() && other.first_leaf() <= last_leaf();
  }

  // The finest cell that contains both. Cells of two faces have none.
  constexpr std::optional<BasicCellId> common_ancestor(BasicCellId other) const {
    const int highest = 63 - std::countl_zero((bits_ ^ other.bits_) | marker() | other.marker());
    if (highest >= face_shift) return std::nullopt;
    return parent(Level(max_level - (highest + 1) / 2));
  }

  friend constexpr bool operator==(BasicCellId, BasicCellId) = default;
  friend constexpr std::strong_ordering operator<=>(BasicCellId a, BasicCellId b) {
    return a.value() <=> b.value();
  }

 private:
  static constexpr uint64_t sign_bit = uint64_t{1} << 63;

  constexpr explicit BasicCellId(uint64_t bits) : bits_(bits) {}

  static constexpr uint64_t marker(Level level) { return uint64_t{1} << 2 * (max_level - level); }
  constexpr uint64_t marker() const { return bits_ & -bits_; }
  constexpr BasicCellId with_marker(uint64_t bit) const {
    return BasicCellId((bits_ & -bit) | bit);
  }

  uint64_t bits_ = 0;
};

// Faces 0 to 3 lie north of the equator, from longitudes 0, 90, 180 and 270 east; 4 to 7 below.
struct Octahedron {
  static constexpr const char* type_name = "sqcell";
  static constexpr int face_count = 8;
};

using CellId = BasicCellId<Octahedron>;

inline constexpr Level leaf_level = CellId::max_level;
inline constexpr Range all_leaves = {0, uint64_t{1} << 63};

}  // namespace sqc
