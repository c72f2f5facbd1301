#include "core/shape/overlap_area.h"

#include "core/edges/arc_search.h"
#include "core/overlay/border_integrals.h"
#include "core/overlay/operand_pair.h"
#include "core/shape/as_geometry.h"

namespace sqc {
namespace {

// Two sectors less the two triangles between the centers and a crossing of the rims. The formulas
// of half angles keep their digits for small circles.
double lens_area(const Circle& first, const Circle& second) {
  const double a = first.radius().value;
  const double b = second.radius().value;
  const double d = distance(first.center(), second.center()).value;
  const double s = (a + b + d) / 2;
  if (s <= d) return 0;
  if (s <= std::max(a, b)) return std::min(first.area(), second.area());
  if (s >= pi) return first.area() + second.area() - 4 * pi;
  const auto angle_beside = [&](double own, double other) {
    return 2 * std::atan2(std::sqrt(std::sin(s - own) * std::sin(s - d)),
                          std::sqrt(std::sin(s) * std::sin(s - other)));
  };
  const auto half = [](double side) { return std::tan(side / 2); };
  const double triangle =
      4 * std::atan(std::sqrt(half(s) * half(s - a) * half(s - b) * half(s - d)));
  const double sectors =
      (first.area() * angle_beside(a, b) + second.area() * angle_beside(b, a)) / pi;
  return std::max(sectors - 2 * triangle, 0.0);
}

// The box of the smaller geometry bounds the work on the larger.
double overlap_area(const EdgeTree& a, const EdgeTree& b) {
  if (b.precedes(a)) return overlap_area(b, a);
  const LonLatBox box = box_around(a);
  if (!may_have_arc_near(Branch(b), box)) {
    return b.contains(box.middle()) ? area(border_of(a.spec())) : 0;
  }
  OperandPair pair(a, b, OperandPair::Question::shared_area);
  return area(border_of_both(pair.first(), pair.second()));
}

double overlap_area(CellId cell, const Shape& other) {
  const double whole = area(to_triangle(cell));
  if (const auto* second = other.as<CellShape>()) {
    return cell.intersects(second->spec()) ? std::min(whole, second->area()) : 0;
  }
  const Edged edged(other);
  const Triangle triangle = to_triangle(cell);
  if (!may_have_arc_near(Branch(*edged), bounds(triangle))) {
    return (*edged).contains(center(triangle)) ? whole : 0;
  }
  const CellPolygon stand_in(triangle, *edged);
  return std::clamp(overlap_area(*Edged(stand_in.polygon), *edged) + stand_in.cut_off, 0.0, whole);
}

double overlap_area(const Circle& circle, const Shape& other) {
  if (const auto* round = other.as<Circle>()) {
    const auto key = [](const Circle& of) { return std::pair(of.radius(), of.center()); };
    return key(circle) < key(*round) ? lens_area(circle, *round) : lens_area(*round, circle);
  }
  if (!circle.has_rim()) return circle.radius().value < 1 ? 0 : other.area();
  const Edged edged(other);
  const Origin origin(circle.center());
  const Radians reach = circle.radius() + leaf_margin;
  const auto in_reach = [&](const FoundArc& one) { return one.arc.nearer(origin, reach) < reach; };
  if (!find_arc(Branch(*edged), LonLatBox::around(circle.center()), reach, in_reach)) {
    return (*edged).contains(circle.center()) ? circle.area() : 0;
  }
  const Radians tolerance = {std::max(1e-10 * circle.radius().value,
                                      Radians::from_meters(least_tolerance_in_meters).value)};
  const CirclePolygon stand_in(circle, *edged, tolerance);
  return std::max(overlap_area(*Edged(stand_in.polygon), *edged) + stand_in.cut_off, 0.0);
}

}  // namespace

double overlap_area(const Shape& a, const Shape& b) {
  if (a.empty() || b.empty()) return 0;
  if (const auto* circle = a.as<Circle>()) return overlap_area(*circle, b);
  if (const auto* circle = b.as<Circle>()) return overlap_area(*circle, a);
  if (const auto* cell = a.as<CellShape>()) return overlap_area(cell->spec(), b);
  if (const auto* cell = b.as<CellShape>()) return overlap_area(cell->spec(), a);
  return overlap_area(*Edged(a), *Edged(b));
}

}  // namespace sqc
