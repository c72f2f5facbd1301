// The cells around a cell, in constant time on any solid, after Lee and Samet.
//
// A step changes the digits from the last one up to the first that has a sibling on that side, just
// as a carry runs through a sum. A carry that runs off the path leads into another face.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "core/grid/cell_id.h"

namespace sqc {

// A cell's sides. The vertical neighbor lies across the side opposite the apex.
enum class Direction { west, east, vertical };
inline constexpr std::array directions = {Direction::west, Direction::east, Direction::vertical};

// A cell's vertices, in the order of Triangle::corners().
enum class Corner { apex, west, east };

// What two cells must share to be neighbors.
enum class Adjacency { vertex, edge };

// How a face is joined to the rest of its solid.
struct FaceJoin {
  std::array<uint8_t, 3> across;  // the face in each Direction

  // A face with its apex at a pole shares it with the faces west and east, which mirror it. The
  // others lie in a belt, where every second face is upside down like the cells in a row.
  bool polar;
};

// Each solid specializes this with `static constexpr std::array<FaceJoin, face_count> table`.
template <class Solid>
struct FaceJoins;

template <>
struct FaceJoins<Octahedron> {
  static constexpr std::array<FaceJoin, Octahedron::face_count> table = {{
      {.across = {3, 1, 4}, .polar = true},
      {.across = {0, 2, 5}, .polar = true},
      {.across = {1, 3, 6}, .polar = true},
      {.across = {2, 0, 7}, .polar = true},
      {.across = {7, 5, 0}, .polar = true},
      {.across = {4, 6, 1}, .polar = true},
      {.across = {5, 7, 2}, .polar = true},
      {.across = {6, 4, 3}, .polar = true},
  }};
};

// The cell of the same level that shares a side.
//
//     going west:  00 -> 11 and 01 -> 00 borrow,  10 -> 01 and 11 -> 10 stop
//     going east:  00 -> 01 and 11 -> 00 carry,   01 -> 10 and 10 -> 11 stop
//     vertically:  01 and 11 stay and carry,      00 -> 10 and 10 -> 00 stop
//
// One subtraction finds all the digits that carry. Into a mirrored face 01 and 11 trade places.
template <class Solid>
constexpr BasicCellId<Solid> neighbor(BasicCellId<Solid> cell, Direction direction) {
  using Id = BasicCellId<Solid>;
  constexpr uint64_t below_face = (uint64_t{1} << Id::face_shift) - 1;
  const uint64_t bits = cell.bits();
  const uint64_t units = 0xAAAAAAAAAAAAAAAA & below_face & (bits ^ -bits);  // each digit's low bit

  uint64_t stops = ~bits;
  if (direction == Direction::west) stops = bits >> 1;
  if (direction == Direction::east) stops = bits ^ bits >> 1;
  stops &= units;
  const uint64_t stop = stops & -stops;
  const uint64_t carried = (stop - 1) & units;
  const uint64_t apexes = carried & ~bits;

  uint64_t moved = bits ^ 2 * stop;
  if (direction == Direction::west) moved = ((bits & ~carried) | 3 * apexes) - stop;
  if (direction == Direction::east) moved = ((bits & ~(3 * carried)) | apexes) + stop;
  if (stops != 0) [[likely]] {
    return Id::from_bits(moved);
  }

  const FaceJoin& join = FaceJoins<Solid>::table[cell.face()];
  if (join.polar && direction != Direction::vertical) moved = bits ^ 2 * (bits & units);
  const uint64_t face = join.across[static_cast<int>(direction)];
  return Id::from_bits(face << Id::face_shift | (moved & below_face));
}

// The side of that neighbor that faces back.
constexpr Direction opposite(Direction direction) {
  if (direction == Direction::vertical) return direction;
  return direction == Direction::west ? Direction::east : Direction::west;
}

// A place in a walk around a vertex: a cell, which of its corners the vertex is, and which of the
// two sides there the walk leaves by.
template <class Solid>
struct Pivot {
  BasicCellId<Solid> cell;
  Corner corner;
  Direction exit;

  // Walks that start at the three corners of a cell all turn the same way.
  static constexpr Pivot at(BasicCellId<Solid> cell, Corner corner) {
    constexpr std::array exits = {Direction::west, Direction::vertical, Direction::east};
    return {cell, corner, exits[static_cast<int>(corner)]};
  }

  // The next cell around the vertex.
  constexpr Pivot turned() const {
    const BasicCellId<Solid> next = neighbor(cell, exit);
    if (exit == Direction::vertical) {
      return {next, corner, corner == Corner::west ? Direction::west : Direction::east};
    }
    const bool mirrored = next.face() != cell.face() && FaceJoins<Solid>::table[cell.face()].polar;
    if ((corner == Corner::apex) == mirrored) return {next, Corner::apex, exit};
    return {next, exit == Direction::west ? Corner::east : Corner::west, Direction::vertical};
  }
};

// The neighbors of one cell.
template <class Id>
class Neighbors {
 public:
  constexpr void add(Id cell) { cells_[size_++] = cell; }

  constexpr size_t size() const { return size_; }
  constexpr Id operator[](size_t i) const { return cells_[i]; }
  constexpr const Id* begin() const { return cells_.data(); }
  constexpr const Id* end() const { return cells_.data() + size_; }

 private:
  std::array<Id, 12> cells_;
  size_t size_ = 0;
};

// By edge there are three, in the order of Direction. By vertex there are twelve, and fewer at a
// corner of the solid, where not six cells meet but four or five.
template <class Solid>
constexpr Neighbors<BasicCellId<Solid>> neighbors(BasicCellId<Solid> cell, Adjacency adjacency) {
  Neighbors<BasicCellId<Solid>> found;
  if (adjacency == Adjacency::edge) {
    for (const Direction direction : directions) found.add(neighbor(cell, direction));
    return found;
  }
  // The last cell around one corner is the first around the next, so each walk leaves it out.
  for (const Corner corner : {Corner::apex, Corner::east, Corner::west}) {
    Pivot<Solid> at = Pivot<Solid>::at(cell, corner).turned();
    for (Pivot<Solid> next = at.turned(); next.cell != cell; next = next.turned()) {
      found.add(std::exchange(at, next).cell);
    }
  }
  return found;
}

// Whether two cells of any levels touch without overlapping. If they do, the coarser one contains a
// neighbor of the finer one.
template <class Solid>
constexpr bool adjacent(BasicCellId<Solid> a, BasicCellId<Solid> b, Adjacency adjacency) {
  if (a.intersects(b)) return false;
  if (a.leaf_count() > b.leaf_count()) std::swap(a, b);
  bool touches = false;
  for (const BasicCellId<Solid> cell : neighbors(a, adjacency)) touches |= b.contains(cell);
  return touches;
}

}  // namespace sqc
