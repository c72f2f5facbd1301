// A box in 16 bytes, for index keys and small shapes. It has no padding and is stored as it is.
//
// FixedBox::around() rounds outward, so a test of two of these may say true in vain but never
// false. The box must not cross the antimeridian: give a window's parts by for_each_box().
#pragma once

#include <cstdint>

#include "core/sphere/lonlat.h"

namespace sqc {

// A LonLatBox in whole steps of 2^-23 degrees, which is 13 mm.
struct FixedBox {
  static constexpr double steps_per_degree = 0x1p23;

  int32_t west = 0;
  int32_t south = 0;
  int32_t east = 0;
  int32_t north = 0;

  static constexpr int32_t round_down(double degrees) {
    const double steps = degrees * steps_per_degree;
    const auto whole = static_cast<int32_t>(steps);
    return whole - static_cast<int32_t>(steps < whole);
  }
  static constexpr FixedBox around(const LonLatBox& box) {
    return {round_down(box.west), round_down(box.south), -round_down(-box.east),
            -round_down(-box.north)};
  }

  // It intersects no box, and joins any without changing it.
  static constexpr FixedBox none() { return {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN}; }

  constexpr LonLatBox degrees() const {
    constexpr double step = 1 / steps_per_degree;
    return {west * step, south * step, east * step, north * step};
  }
  constexpr int64_t area() const {
    return (int64_t{east} - west + 1) * (int64_t{north} - south + 1);
  }
  constexpr FixedBox joined(const FixedBox& b) const {
    return {std::min(west, b.west), std::min(south, b.south), std::max(east, b.east),
            std::max(north, b.north)};
  }
  constexpr bool intersects(const FixedBox& b) const {
    return south <= b.north && b.south <= north && west <= b.east && b.west <= east;
  }
  constexpr bool contains(const FixedBox& b) const { return joined(b) == *this; }

  friend constexpr bool operator==(FixedBox, FixedBox) = default;
};

}  // namespace sqc
