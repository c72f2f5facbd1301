// The laws of a shape's shares of cells, and of a line's way through them.
#include "core/analysis/maps/ico_shares.h"
#include "core/analysis/maps/trace.h"
#include "core/shape/cover.h"
#include "core/shape/shape_measures.h"
#include "geometry/laws.h"

namespace sqc::test {
namespace {

// On the way down to a leaf, each cell has what its children have, and the last agrees with the
// judge.
void check_way_to(CellId leaf, ShareClassifier& zone, const Subject& subject) {
  const auto area_of = [&](const Cell& cell, ShareClassifier::State state) {
    const Overlap overlap = zone.narrow(cell, state);
    if (overlap == Overlap::mixed) return zone.area_within(cell, state);
    return overlap == Overlap::inside ? area(cell) : 0;
  };
  ShareClassifier::State state = zone.root();
  for (int level = 0; level < leaf_level; level += 6) {
    const Cell cell = Cell::of(leaf.parent(Level(level)));
    if (zone.narrow(cell, state) != Overlap::mixed) break;
    double of_children = 0;
    for (int digit = 0; digit < 4; ++digit) of_children += area_of(cell.child(digit), state);
    require_at(std::abs(zone.area_within(cell, state) - of_children) <=
                   2e-7 * area(cell) + face_rounding * cell.side(),
               "the share is not that of the children", cell.id);
  }
  if (subject.judge.has_edge_within(center(leaf), cell_tolerance)) return;
  const double expected = subject.judge.contains(center(leaf)) ? area(to_triangle(leaf)) : 0;
  require_at(area_of(Cell::of(leaf), state) == expected, "the share is wrong", leaf);
}

}  // namespace

void check_shares(const Subject& subject, Scene& scene) {
  const Shape& shape = subject.shape;
  double sum = 0;
  for (const Share& share : shares_of(shape, covering_level(shape, scene))) sum += share.area;
  // The shape's own area is a sum over its longitudes, of which it has many beside a pole.
  const bool is_polar = shape.window().box().highest() > 89;
  const double rounding =
      chord_rounding * (is_polar ? 1 : perimeter(shape).value + leaf_reach.value);
  require(std::abs(sum - shape.area()) <= 1e-7 * sum + rounding, "the shares add up to ", sum,
          " and the area is ", shape.area());
  sum = 0;
  const Level on_icosahedron(std::max(covering_level(shape, scene) - 1, 0));
  for (const IcoShare& share : ico_shares_of(shape, on_icosahedron)) sum += share.area;
  require(std::abs(sum - shape.area()) <= 2e-7 * sum + 4 * rounding,
          "the icosahedral shares add up to ", sum, " and the area is ", shape.area());
  if (shape.as<CellShape>() != nullptr) return;
  ShareClassifier zone(shape);
  for (const CellId leaf : subject.leaves.first(12)) check_way_to(leaf, zone, subject);
}

void check_trace(const Subject& subject, Scene& scene) {
  const Level level = covering_level(subject.shape, scene);
  Radians reached;
  for (const auto& [cell, from, to] : trace(subject.shape, level)) {
    require_at(from == reached && to >= from, "the trace has a gap at", cell);
    require_at(subject.shape.distance_to(center(cell)) <= reach(to_triangle(cell)) + leaf_margin,
               "the trace strays to", cell);
    reached = to;
  }
  const double whole = length(subject.shape).value;
  require(std::abs(reached.value - whole) <= relative_rounding * whole, "the trace ends at ",
          reached.meters());
}

}  // namespace sqc::test
