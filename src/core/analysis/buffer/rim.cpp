#include "core/analysis/buffer/rim.h"

#include "core/analysis/outline/border.h"
#include "core/edges/arc_pair.h"
#include "core/overlay/arrangement.h"
#include "core/shape/as_geometry.h"

namespace sqc {
namespace {

struct ArcCut {
  uint32_t arc;
  double fraction;

  friend auto operator<=>(const ArcCut&, const ArcCut&) = default;
};

// Adds the places at which a border crosses an arc, or has a vertex within the grain of it.
void add_cuts(std::span<const PartArc> arcs, Radians grain, Vector<ArcCut>& cuts) {
  const Surface surface(arcs.front().arc.edges);
  Snapper snapper(surface, grain, LineRule::mutual_overlaps, arcs.size());
  for (uint32_t i = 0; i < arcs.size(); ++i) {
    const auto& [arc, part, vertex] = arcs[i];
    const EdgeKind kind = part == points_and_lines ? first_line_kind : border_kind;
    snapper.add_edge(snapper.add_vertex(arc.from), snapper.add_vertex(arc.to), kind, i);
    for (const LonLat end : {arc.from, arc.to}) {
      if (!surface.is_flat() || std::abs(end.lon) != 180) continue;
      const uint32_t twin = snapper.add_vertex(LonLat{-end.lon, end.lat});
      snapper.add_edge(twin, twin, first_line_kind, i);
    }
  }
  if (!snapper.run(most_crossings)) fail_too_many_crossings();
  for (const Snapper::Piece& piece : snapper.pieces()) {
    poll();
    const Snapper::Source& source = snapper.sources()[piece.source];
    if (piece.to == source.to) continue;
    const LonLat place = snapper.vertices().place_of(piece.to);
    make_room(cuts);
    cuts.push_back({source.owner, fraction_at(arcs[source.owner].arc, place)});
  }
}

// How many of the two sides of a stretch the geometry has, at a distance. A point has them only if
// it has all around.
int sides_inside(const EdgeTree& tree, const Arc& stretch, Radians offset) {
  const auto contains = [&tree](LonLat place) { return tree.contains(place); };
  if (!stretch.is_point()) return std::ranges::count_if(stretch.sides(offset), contains);
  const Vec3 p = to_vector(stretch.from);
  const Vec3 east = to_vector({stretch.from.lon + 90, 0});
  const Vec3 north = cross(p, east);
  const auto inside =
      std::ranges::count_if(std::array{east + north, east - north, north - east, -east - north},
                            [&](Vec3 way) { return contains(to_lonlat(p + offset.value * way)); });
  return inside == 4 ? 2 : std::min<int>(inside, 1);
}

// Keeps the first of the arcs that have one course, and their order.
void drop_retraced(Vector<PartArc>& arcs) {
  Vector<PartArc*> sorted;
  sorted.reserve(arcs.size());
  for (PartArc& a : arcs) sorted.push_back(&a);
  const auto course = [](const PartArc* a) {
    return std::tuple(a->arc.from, a->arc.to, a->part == points_and_lines);
  };
  std::ranges::sort(sorted, polling(std::less<>()),
                    [&](PartArc* a) { return std::pair(course(a), a); });
  for (size_t i = 1; i < sorted.size(); ++i) {
    if (course(sorted[i]) == course(sorted[i - 1])) sorted[i]->vertex = no_index;
  }
  std::erase_if(arcs, [](const PartArc& a) { return a.vertex == no_index; });
}

// Between two cuts, an arc has the same on each side all along.
Vector<RimCurve> rim_curves(const Shape& shape, bool needs_inside) {
  const Edged edged(shape);
  Vector<PartArc> arcs = cut_into_arcs((*edged).spec()).arcs;
  const auto is_line = [](const PartArc& a) { return a.part == points_and_lines; };
  drop_retraced(arcs);
  Vector<ArcCut> cuts;
  const bool has_polygons = !arcs.empty() && !is_line(arcs.back());
  if (has_polygons) {
    for (const Radians grain : {finest_grain, widest_seam}) add_cuts(arcs, grain, cuts);
    std::ranges::sort(cuts, polling(std::less<>()));
  }
  constexpr Radians hair = {4 * same_place.value};
  const auto is_rim = [&](const Arc& stretch) {
    return !has_polygons || (sides_inside(*edged, stretch, widest_seam) < 2 &&
                             (!needs_inside || sides_inside(*edged, stretch, hair) > 0));
  };
  Vector<RimCurve> curves;
  auto cut = cuts.begin();
  for (size_t i = 0; i < arcs.size(); ++i) {
    const Arc& arc = arcs[i].arc;
    Arc stretch = {arc.from, arc.from, arc.face, arc.edges};
    for (double start = 0; start < 1;) {
      poll();
      const double end = cut != cuts.end() && cut->arc == i ? (cut++)->fraction : 1;
      if (end == std::exchange(start, end)) continue;
      stretch.from = std::exchange(stretch.to, end < 1 ? arc.at(end) : arc.to);
      stretch.to.lon = std::max(stretch.to.lon, stretch.from.lon);
      if (is_rim(stretch)) curves.emplace_back(stretch);
    }
    while (cut != cuts.end() && cut->arc == i) ++cut;
  }
  return curves;
}

}  // namespace

// A curve and the geodesic are each within their bulge of the chord in face coordinates, where a
// step of 1 is at most 3 radians.
RimCurve::RimCurve(const Arc& arc, Course course)
    : arc_(arc), course_(course), from_(to_vector(arc.from)), to_(to_vector(arc.to)) {
  const Vec3 normal = stable_cross(from_, to_);
  normal_ = norm(normal) > 0 ? normalized(normal) : Vec3{};
  const double of_geodesic = Arc{arc.from, arc.to, arc.face, Edges::geodesic}.bulge();
  slack_ = arc.edges == Edges::geodesic
               ? 0
               : 3 * (of_geodesic + (course == Course::on_grid ? 0 : arc.bulge()));
}

RimCurve RimCurve::on_grid(LonLat a, LonLat b, int face) {
  return {{std::min(a, b), std::max(a, b), face, Edges::planar}, Course::on_grid};
}

RimCurve RimCurve::group_of(std::span<const RimCurve> members) {
  const Arc& middle = members[members.size() / 2].arc_;
  RimCurve group(Arc{middle.from, middle.from, middle.face, Edges::geodesic});
  group.members_ = members;
  for (const RimCurve& member : members) {
    const Radians farthest =
        std::min(angle_between(group.from_, member.from_), angle_between(group.from_, member.to_)) +
        angle_between(member.from_, member.to_);
    group.slack_ = std::max(group.slack_, farthest.value + member.slack_);
  }
  return group;
}

// A margin keeps the great circle's own poles, which have no projection, with the ends.
Vec3 RimCurve::nearest_to(Vec3 p) const {
  const Vec3 sideways = cross(p, normal_);
  if (dot(sideways, from_) > unit_rounding && dot(sideways, to_) < -unit_rounding) {
    return normalized(cross(normal_, sideways));
  }
  return haversine_between(p, from_) < haversine_between(p, to_) ? from_ : to_;
}

std::array<RimCurve, 2> RimCurve::halves() const {
  std::array<Arc, 2> arcs = arc_.halves();
  if (course_ == Course::on_grid) arcs[0].to = arcs[1].from = GridEdge{arc_.from, arc_.to}(0.5);
  return {{{arcs[0], course_}, {arcs[1], course_}}};
}

// Curves that follow each other mostly lie near each other, so each group is a run of them.
Rim::Rim(Vector<RimCurve> curves) : curves_(std::move(curves)) {
  constexpr size_t group_size = 8;
  curves_.reserve(curves_.size() + curves_.size() / (group_size - 1) + 64);
  for (std::span<const RimCurve> tier = curves_; tier.size() > 1;) {
    const size_t above = curves_.size();
    for (size_t first = 0; first < tier.size(); first += group_size) {
      poll();
      curves_.push_back(
          RimCurve::group_of(tier.subspan(first, std::min(group_size, tier.size() - first))));
    }
    tier = std::span(curves_).subspan(above);
  }
}

Rim Rim::of(const CellSet& set) {
  Vector<RimCurve> curves;
  for_each_contact(set, [&](const Contact& contact) {
    if (contact.cell_across) return;
    const GridEdge edge = contact.edge();
    make_room(curves);
    curves.push_back(RimCurve::on_grid(edge.from, edge.to, contact.inner.face));
    check_cell_count(static_cast<double>(curves.size()));
  });
  return Rim(std::move(curves));
}

Rim Rim::of(const Shape& shape) { return Rim(rim_curves(shape, false)); }
Rim Rim::outside(const Shape& polygons) { return Rim(rim_curves(polygons, true)); }

}  // namespace sqc
