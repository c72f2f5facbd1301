#include "postgis/figure/settle.h"

#include "core/assertion.h"

namespace sqc::postgis {
namespace {

Verdict settle_points(Surface surface, LonLat a, LonLat b, Bound bound) {
  if (surface == Surface::plane) {
    const double gap = std::max(std::abs(a.lon - b.lon), std::abs(a.lat - b.lat));
    return gap > 1e-9 ? Verdict::no : Verdict::maybe;
  }
  constexpr Radians margin = distance_tolerance;
  const double away = Origin(a).distance_to(b).value;
  if (away > bound.possible + margin.value) return Verdict::no;
  return away < bound.sure - margin.value ? Verdict::yes : Verdict::maybe;
}

// On the plane only a point has a ball. PostGIS hands other pairs to GEOS, which may refuse an
// invalid geometry, so we must not answer for them.
std::optional<Ball> ball_of(const Operand& operand) {
  if (operand.point) return Ball{to_point(operand.surface, *operand.point)};
  if (operand.figure == nullptr || !operand.figure->has_paths()) return std::nullopt;
  return operand.surface == Surface::sphere ? std::optional(operand.figure->ball()) : std::nullopt;
}

}  // namespace

// Of two figures, the smaller is replaced by the ball around it. It is never said to be covered,
// because PostGIS's test is too odd to foresee: to that, a polygon with a hole is never covered.
Verdict settle(Relation relation, const Operand& a, const Operand& b, Bound bound) {
  SQC_ASSERT(a.srid == b.srid);
  if (a.point && b.point) return settle_points(a.surface, *a.point, *b.point, bound);
  if (a.figure != nullptr && b.figure != nullptr &&
      !a.figure->may_come_within(b.figure->box(), bound))
    return Verdict::no;
  const bool a_is_outer =
      a.figure != nullptr &&
      (b.figure == nullptr || a.figure->ball().radius >= b.figure->ball().radius);
  const Operand& outer = a_is_outer ? a : b;
  const Operand& inner = a_is_outer ? b : a;
  const std::optional<Ball> ball = ball_of(inner);
  if (!ball || outer.figure == nullptr) return Verdict::maybe;

  const Overlap overlap = outer.figure->classify(*ball, bound);
  if (overlap == Overlap::outside) return Verdict::no;
  const bool is_symmetric = relation == Relation::intersects || relation == Relation::dwithin;
  const bool holds = is_symmetric || (inner.point && holds_inside(relation, a_is_outer ? 0 : 1));
  return overlap == Overlap::inside && holds ? Verdict::yes : Verdict::maybe;
}

}  // namespace sqc::postgis
