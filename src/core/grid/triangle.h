// A cell as a flat triangle, whatever the solid.
//
// A face is the triangle u >= 0, v >= 0, u + v <= 1, with its apex at v = 1. Level L lays a grid
// of squares of side 2^-L on it, and the diagonal cuts square (x, y) in two:
//
//     (x, y+1) +-----+          upright: apex (x, y+1), west (x, y),   east (x+1, y)
//              |\ inv|         inverted: apex (x+1, y), west (x, y+1), east (x+1, y+1)
//              |up \ |
//       (x, y) +-----+ (x+1, y)
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "core/grid/cell_id.h"
#include "core/grid/interleave.h"

namespace sqc {

struct FacePoint {
  double u = 0;
  double v = 0;
};

// A point of a face in whole steps of some fraction of its side.
struct LatticePoint {
  int64_t x = 0;
  int64_t y = 0;

  friend constexpr bool operator==(LatticePoint, LatticePoint) = default;
};

struct Triangle {
  int face = 0;
  Level level;
  uint32_t x = 0;
  uint32_t y = 0;
  bool inverted = false;

  // The number of squares along the face's side, and the side of one.
  constexpr int64_t squares() const { return int64_t{1} << level; }
  constexpr double side() const {
    return std::bit_cast<double>(static_cast<uint64_t>(1023 - level) << 52);
  }

  constexpr Triangle child(int digit) const {
    const bool right = digit % 2 == 1 ? digit == digit::east : inverted;
    const bool up = (digit == digit::apex) != inverted;
    return {face, Level(level + 1), 2 * x + right, 2 * y + up,
            inverted != (digit == digit::center)};
  }

  // Apex, west and east, in steps of side().
  constexpr std::array<LatticePoint, 3> corners() const {
    const int64_t base = y + inverted;
    return {{{x + inverted, y + !inverted}, {x, base}, {x + 1, base}}};
  }

  // In thirds of side().
  constexpr LatticePoint centroid() const {
    return {3 * int64_t{x} + 1 + inverted, 3 * int64_t{y} + 1 + inverted};
  }

  friend constexpr bool operator==(const Triangle& a, const Triangle& b) = default;
};

// The digits of all levels at once. Bit k of `orientation` tells whether the ancestor k levels up
// is inverted. A center child is one that differs from its parent in that; an apex child is in the
// upper row of an upright parent or the lower row of an inverted one; x parts west from east.
constexpr BitPlanes digit_planes(uint32_t x, uint32_t y, uint32_t orientation) {
  const uint32_t parent = orientation >> 1;
  const uint32_t center = orientation ^ parent;
  const uint32_t sideways = ~(center | (y ^ parent));
  return {center | (sideways & x), sideways};
}

// A triangle is inverted where its fractions of x and y add up to more than 1, so the ancestors'
// orientations are the carries of x + y.
template <class Id = CellId>
Id to_id(const Triangle& t) {
  const uint64_t digits = interleave(digit_planes(t.x, t.y, (t.x + t.y + t.inverted) ^ t.x ^ t.y));
  return Id::from_path(t.face, t.level, digits & ((uint64_t{1} << 2 * t.level) - 1));
}

// Each center digit turns the triangle over, so the orientations are their running parity.
template <class Solid>
Triangle to_triangle(BasicCellId<Solid> cell) {
  const auto [high, low] = deinterleave(cell.path());
  uint32_t orientation = high & ~low;
  orientation ^= orientation >> 1;
  orientation ^= orientation >> 2;
  orientation ^= orientation >> 4;
  orientation ^= orientation >> 8;
  orientation ^= orientation >> 16;
  const uint32_t parent = orientation >> 1;
  const uint32_t apex = ~(high | low) & ((uint32_t{1} << cell.level()) - 1);
  return {cell.face(), cell.level(), (low & high) | (~low & parent), apex ^ parent,
          (orientation & 1) != 0};
}

// The leaf that contains a point of a face. Sums are taken in 52-bit fixed point, where they are
// exact, so a point on a border has one leaf and all its ancestors agree.
template <class Id = CellId>
Id leaf_at(int face, FacePoint p) {
  constexpr int fraction_bits = 52;
  constexpr int64_t last = (int64_t{1} << fraction_bits) - 1;
  constexpr int drop = fraction_bits - Id::max_level;
  const int64_t y = std::min(static_cast<int64_t>(p.v * 0x1p52), last);
  const int64_t x = std::min(static_cast<int64_t>(p.u * 0x1p52), last - y);
  const uint64_t digits =
      interleave(digit_planes(static_cast<uint32_t>(x >> drop), static_cast<uint32_t>(y >> drop),
                              static_cast<uint32_t>(((x + y) ^ x ^ y) >> drop)));
  return Id::from_path(face, Id::max_level, digits & ((uint64_t{1} << 2 * Id::max_level) - 1));
}

// A cell of the octahedron in both its forms, for walks that need the id and the geometry.
struct Cell : Triangle {
  CellId id;

  static Cell of(CellId cell) { return {to_triangle(cell), cell}; }
  constexpr Cell child(int digit) const { return {Triangle::child(digit), id.child(digit)}; }
};

}  // namespace sqc
