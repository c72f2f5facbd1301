// The distance between two cells in steps, and a path of that length.
#include "core/grid/steps.h"

#include <limits>

#include "core/error.h"
#include "core/grid/cell_text.h"

namespace sqc {
namespace {

// A cell's center on the solid |x| + |y| + |z| = constant. The coordinates are whole numbers, so a
// path is the same on every machine.
Vec3 center_on_octahedron(CellId cell) {
  const Triangle t = to_triangle(cell);
  const StepBox strips = StepMetric(t.level, Adjacency::vertex).box(t);
  const auto along = [&](int axis) {
    const auto thirds = static_cast<double>(3 * strips.limit[axis] + 1 + t.inverted);
    return (negative_axes(t.face) >> axis & 1) != 0 ? -thirds : thirds;
  };
  return {along(0), along(1), along(2)};
}

}  // namespace

int64_t grid_distance(CellId a, CellId b, Adjacency adjacency) {
  if (a.level() != b.level()) {
    fail(Fault::invalid_parameter,
         cat("cells ", to_text(a), " and ", to_text(b), " are of different levels, ", a.level(),
             " and ", b.level()),
         "Bring them to one level with sqc_parent.");
  }
  const StepMetric metric(a.level(), adjacency);
  const StepBox from = metric.box(to_triangle(a));
  const StepBox to = metric.box(to_triangle(b));
  int64_t steps = std::numeric_limits<int64_t>::max();
  for_each_route(a.face(), b.face(), [&](Route route) {
    steps = std::min(steps, gap(metric.unfold(from, route), to));
  });
  return steps;
}

GridPath::GridPath(CellId from, CellId to, Adjacency adjacency)
    : at_(from),
      to_(to),
      adjacency_(adjacency),
      steps_left_(grid_distance(from, to, adjacency)),
      goal_(center_on_octahedron(to)),
      normal_(cross(goal_, center_on_octahedron(from) - goal_)) {}

std::optional<CellId> GridPath::next() {
  if (steps_left_ < 0) return std::nullopt;
  const CellId cell = at_;
  if (steps_left_ > 0) at_ = step();
  --steps_left_;
  return cell;
}

// Of the neighbors that are a step nearer, the one that strays least.
CellId GridPath::step() const {
  CellId best;
  double least_stray = std::numeric_limits<double>::infinity();
  for (const CellId cell : neighbors(at_, adjacency_)) {
    const double stray = std::abs(dot(normal_, center_on_octahedron(cell) - goal_));
    if (stray < least_stray && grid_distance(cell, to_, adjacency_) < steps_left_) {
      best = cell;
      least_stray = stray;
    }
  }
  return best;
}

}  // namespace sqc
