#include "postgis/figure/settle.h"

#include "core/assertion.h"

namespace sqc::postgis {
namespace {

Verdict settle_points(Surface surface, LonLat a, LonLat b, Bound bound) {
  if (surface == Surface::plane) {
    constexpr double rounding = 1e-9;
    const double gap = norm(to_point(surface, a) - to_point(surface, b));
    if (gap > bound.possible + rounding) return Verdict::no;
    return gap < bound.sure - rounding ? Verdict::yes : Verdict::maybe;
  }
  constexpr Radians margin = distance_tolerance;
  const double away = Origin(a).distance_to(b).value;
  if (away > bound.possible + margin.value) return Verdict::no;
  return away < bound.sure - margin.value ? Verdict::yes : Verdict::maybe;
}

bool is_symmetric(Relation relation) {
  return relation == Relation::intersects || relation == Relation::dwithin;
}

// The outer figure is the relation's argument in this position.
Verdict settle_point(Relation relation, const Figure& outer, int position, LonLat point,
                     Bound bound) {
  const Overlap overlap = outer.classify({to_point(outer.surface(), point)}, bound);
  if (overlap == Overlap::outside) return Verdict::no;
  return overlap == Overlap::inside && holds_inside(relation, position) ? Verdict::yes
                                                                        : Verdict::maybe;
}

// On the sphere a figure is never said to be covered, because PostGIS's test is too odd to foresee:
// to that, a polygon with a hole is never covered.
Verdict settle_figures(Relation relation, const Figure& a, const Figure& b, Bound bound) {
  if (!a.may_come_within(b.box(), bound)) return Verdict::no;
  const bool on_sphere = a.surface() == Surface::sphere;
  const auto yes_if = [](bool is_sure) { return is_sure ? Verdict::yes : Verdict::maybe; };

  // The ball around the smaller one often tells, and sooner than its edges.
  const bool a_is_outer = a.ball().radius >= b.ball().radius;
  const Figure& outer = a_is_outer ? a : b;
  const Figure& inner = a_is_outer ? b : a;
  if (on_sphere && inner.has_paths()) {
    const Overlap overlap = outer.classify(inner.ball(), bound);
    if (overlap == Overlap::outside) return Verdict::no;
    if (overlap == Overlap::inside) return yes_if(is_symmetric(relation));
  }
  switch (a.contact_with(b, bound)) {
    case Contact::apart: return Verdict::no;
    case Contact::near: return yes_if(is_symmetric(relation));
    case Contact::near_a_ring: return yes_if(relation == Relation::intersects);
    case Contact::holds_other:
      return yes_if(on_sphere ? is_symmetric(relation) : holds_inside(relation, 0));
    case Contact::inside_other:
      return yes_if(on_sphere ? is_symmetric(relation) : holds_inside(relation, 1));
    default: return Verdict::maybe;
  }
}

}  // namespace

Verdict settle(Relation relation, const Operand& a, const Operand& b, Bound bound) {
  SQC_ASSERT(a.srid == b.srid);
  if (a.point && b.point) return settle_points(a.surface, *a.point, *b.point, bound);
  if (a.figure != nullptr && b.point) return settle_point(relation, *a.figure, 0, *b.point, bound);
  if (b.figure != nullptr && a.point) return settle_point(relation, *b.figure, 1, *a.point, bound);
  if (a.figure == nullptr || b.figure == nullptr) return Verdict::maybe;
  return settle_figures(relation, *a.figure, *b.figure, bound);
}

}  // namespace sqc::postgis
