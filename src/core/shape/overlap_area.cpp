#include "core/shape/overlap_area.h"

#include "core/edges/arc_search.h"
#include "core/edges/border_integrals.h"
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

// The arcs of a geometry's polygons that bear on what it contains within a box: those over the
// box's longitudes.
ArcList arcs_abreast(const EdgeTree& tree, const LonLatBox& box) {
  ArcList list = cut_into_arcs(tree.spec());
  std::erase_if(list.arcs, [&](const PartArc& a) {
    return a.part == points_and_lines || a.arc.to.lon <= box.west || a.arc.from.lon >= box.east;
  });
  return list;
}

// In proportion to the number of arcs that it takes to redraw these with the other kind of edges.
double conversion_cost(const ArcList& list) {
  double arcs = 0;
  for (const PartArc& a : list.arcs) {
    poll();
    if (!a.arc.reads_either_way()) arcs += std::sqrt(a.arc.ambiguity().value);
  }
  return arcs;
}

// Away from the box it does not matter which way an arc runs between its ends.
void add_converted(const PartArc& source, Edges edges, const LonLatBox& box, Vector<PartArc>& out) {
  poll();
  const Arc& arc = source.arc;
  if (arc.reads_either_way() || arc.ambiguity() <= distance_tolerance ||
      !may_come_within(arc.box(), box, arc.ambiguity())) {
    out.push_back({{arc.from, arc.to, arc.face, edges}, source.part, source.vertex});
    return;
  }
  for (const Arc& half : arc.halves()) {
    add_converted({half, source.part, source.vertex}, edges, box, out);
  }
}

void convert(ArcList& list, Edges edges, const LonLatBox& box) {
  for (const PartArc& source : std::exchange(list.arcs, {})) {
    add_converted(source, edges, box, list.arcs);
  }
}

// The box of the smaller geometry bounds the work on the larger.
double overlap_area(const EdgeTree& a, const EdgeTree& b) {
  if (b.precedes(a)) return overlap_area(b, a);
  const LonLatBox box = box_around(a);
  if (!find_arc(Branch(b), box, {0}, [](const FoundArc& /*found*/) { return true; })) {
    return b.contains(box.middle()) ? a.area() : 0;
  }
  ArcList of_a = arcs_abreast(a, LonLatBox::world());
  ArcList of_b = arcs_abreast(b, box);
  if (a.edges() != b.edges()) {
    if (conversion_cost(of_a) < conversion_cost(of_b)) {
      convert(of_a, b.edges(), Branch(b).box());
    } else {
      convert(of_b, a.edges(), box);
    }
  }
  return area(border_of_both(of_a, of_b));
}

double overlap_area(const Circle& circle, const Shape& other) {
  if (const auto* round = other.as<Circle>()) {
    const auto key = [](const Circle& of) { return std::pair(of.radius(), of.center()); };
    return key(circle) < key(*round) ? lens_area(circle, *round) : lens_area(*round, circle);
  }
  if (!circle.has_rim()) return circle.radius().value < 1 ? 0 : other.area();
  const Edged edged(other);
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
  return overlap_area(*Edged(a), *Edged(b));
}

}  // namespace sqc
