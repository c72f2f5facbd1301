// Distances in steps from neighbor to neighbor, in closed form.
//
// Three families of grid lines cut a face into strips, and a cell is where three strips cross. A
// step across a vertex changes each strip's number by at most one. A step across an edge changes
// each of (2 * strip + inverted) by exactly one. So in a plane either distance is the greatest
// difference in three coordinates, and a coarser cell is a box in them.
//
// A shortest way to another face crosses each of the planes x = 0, y = 0 and z = 0 that part the
// two faces once, in some order. Each order unfolds the faces on the way into one plane, and the
// distance is the least over these, which are six at most.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "core/grid/neighbors.h"
#include "core/grid/triangle.h"
#include "core/sphere/vec3.h"

namespace sqc {

// A box in the three coordinates, which on the grid is a hexagon. It is given by how far it goes
// toward each of six headings: up the coordinates x, y and z, and then down them.
struct StepBox {
  static constexpr int headings = 6;
  static constexpr int reverse(int heading) { return heading < 3 ? heading + 3 : heading - 3; }

  std::array<int64_t, headings> limit;

  // How far the whole box has come toward a heading.
  constexpr int64_t rear(int heading) const { return -limit[reverse(heading)]; }

  constexpr int64_t width() const {
    return std::max({limit[0] - rear(0), limit[1] - rear(1), limit[2] - rear(2)});
  }
};

// The fewest steps between two boxes in one plane.
constexpr int64_t gap(const StepBox& a, const StepBox& b) {
  int64_t steps = 0;
  for (int h = 0; h < StepBox::headings; ++h) steps = std::max(steps, a.rear(h) - b.limit[h]);
  return steps;
}

// A way from one face to another: the axes whose signs change, in order.
struct Route {
  std::array<uint8_t, 3> axes{};
  uint8_t size = 0;
};

// Bits 0, 1 and 2 tell whether x, y and z are negative in a face.
constexpr int negative_axes(int face) { return ((face ^ face >> 1) & 1) | (face & 6); }

template <class Visit>
void for_each_route(int from_face, int to_face, Visit visit) {
  const int changing = negative_axes(from_face) ^ negative_axes(to_face);
  Route route;
  for (uint8_t axis = 0; axis < 3; ++axis) {
    if ((changing >> axis & 1) != 0) route.axes[route.size++] = axis;
  }
  for (int first = 0; first < std::max<int>(route.size, 1); ++first) {
    visit(route);
    if (route.size == 3) visit(Route{{route.axes[0], route.axes[2], route.axes[1]}, 3});
    route.axes = {route.axes[1], route.axes[route.size == 3 ? 2 : 0], route.axes[0]};
  }
}

// The steps of one level and one adjacency.
class StepMetric {
 public:
  StepMetric(Level level, Adjacency adjacency)
      : level_(level), per_strip_(adjacency == Adjacency::edge ? 2 : 1) {}

  // The box of a cell that is no finer than the level, in the plane of its own face.
  StepBox box(const Triangle& t) const {
    const int64_t from_west = t.x;
    const int64_t from_east = t.squares() - 1 - t.x - t.y - t.inverted;
    const bool odd = t.face % 2 == 1;
    const std::array<int64_t, 3> strips = {odd ? from_west : from_east, odd ? from_east : from_west,
                                           t.y};
    const int64_t span = per_strip_ << (level_ - t.level);
    StepBox found{};
    for (int axis = 0; axis < 3; ++axis) {
      const int64_t least = strips[axis] * span + (per_strip_ - 1) * t.inverted;
      found.limit[axis] = least + span - per_strip_;
      found.limit[StepBox::reverse(axis)] = -least;
    }
    return found;
  }

  // The box as seen from the face at the route's end. Each crossing mirrors it in a face's side.
  StepBox unfold(StepBox box, Route route) const {
    const int64_t last = (per_strip_ << level_) - 1;
    for (int i = 0; i < route.size; ++i) {
      const StepBox before = box;
      for (int axis = 0; axis < 3; ++axis) {
        const bool crossed = axis == route.axes[i];
        const int source = crossed ? axis : 3 - axis - route.axes[i];
        const int64_t mirror = crossed ? -1 : last;
        box.limit[axis] = mirror - before.rear(source);
        box.limit[StepBox::reverse(axis)] = before.limit[source] - mirror;
      }
    }
    return box;
  }

 private:
  Level level_;
  int64_t per_strip_;
};

// The fewest steps between two cells. It is an error if their levels differ.
int64_t grid_distance(CellId a, CellId b, Adjacency adjacency);

// The cells of a shortest way from one cell to another, both included, one at a time. Of the many
// such ways it takes one that keeps near the straight line.
class GridPath {
 public:
  GridPath(CellId from, CellId to, Adjacency adjacency);

  std::optional<CellId> next();

 private:
  CellId step() const;

  CellId at_;
  CellId to_;
  Adjacency adjacency_;
  int64_t steps_left_;
  Vec3 goal_;    // the last cell's center, on the octahedron
  Vec3 normal_;  // of the plane through the origin and the centers of both ends
};

}  // namespace sqc
