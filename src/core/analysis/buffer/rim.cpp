#include "core/analysis/buffer/rim.h"

#include "core/analysis/outline/border.h"
#include "core/shape/as_geometry.h"

namespace sqc {
namespace {

// An arc with a ball around it, for finding the others that it may intersect.
struct SweptArc {
  size_t index;
  Vec3 middle;
  double radius;
  double bottom;  // along a skew axis, so that no parallel or meridian is level

  static SweptArc of(const Arc& arc, size_t index) {
    const RimCurve curve(arc);
    const Vec3 middle = 0.5 * (curve.from() + curve.to());
    const double radius = norm(curve.to() - middle) + curve.slack() + 1e-8;
    return {index, middle, radius, dot(middle, Vec3{0.48, 0.6, 0.64}) - radius};
  }
};

struct ArcCut {
  size_t arc;
  double t;

  friend auto operator<=>(const ArcCut&, const ArcCut&) = default;
};

// Homogeneous coordinates of an arc's ends, in which the arc is straight.
std::array<Vec3, 2> straightened(const Arc& arc, double near_lon) {
  if (arc.edges == Edges::geodesic) return {to_vector(arc.from), to_vector(arc.to)};
  const double shift = 360 * std::round((near_lon - arc.from.lon) / 360);
  return {{{arc.from.lon + shift, arc.from.lat, 1}, {arc.to.lon + shift, arc.to.lat, 1}}};
}

// Cuts an arc where another crosses it or ends on it. A needless cut does no harm.
void cut_where_crossed(const Arc& arc, size_t index, const Arc& other, Vector<ArcCut>& cuts) {
  const auto [a, b] = straightened(arc, arc.from.lon);
  const auto [c, d] = straightened(other, arc.from.lon);
  const auto side = [](Vec3 from, Vec3 to, Vec3 p) {
    return dot(cross(from, to - from), p - from);
  };
  const double close = 1e-7 * norm(b - a);
  const auto [low, high] = std::minmax({side(a, b, c), side(a, b, d)});
  if (low > close || high < -close) return;
  const double t = side(c, d, a) / (side(c, d, a) - side(c, d, b));
  if (t > relative_rounding && t < 1 - relative_rounding) cuts.push_back({index, t});
}

Vector<ArcCut> find_cuts(std::span<const PartArc> arcs) {
  Vector<SweptArc> swept;
  swept.reserve(arcs.size());
  for (const PartArc& part : arcs) {
    poll();
    swept.push_back(SweptArc::of(part.arc, swept.size()));
  }
  std::sort(swept.begin(), swept.end(),
            polling([](const SweptArc& a, const SweptArc& b) { return a.bottom < b.bottom; }));
  Vector<ArcCut> cuts;
  for (auto a = swept.begin(); a != swept.end(); ++a) {
    for (auto b = a + 1; b != swept.end() && b->bottom <= a->bottom + 2 * a->radius; ++b) {
      poll();
      if (norm(a->middle - b->middle) > a->radius + b->radius) continue;
      cut_where_crossed(arcs[a->index].arc, a->index, arcs[b->index].arc, cuts);
      cut_where_crossed(arcs[b->index].arc, b->index, arcs[a->index].arc, cuts);
      check_cell_count(static_cast<double>(cuts.size()));
    }
  }
  std::sort(cuts.begin(), cuts.end(), polling(std::less<>()));
  return cuts;
}

// How many of four samples around a place the shape contains. Whichever way an edge runs through
// the place, it has a sample 2 cm off on each side, which is more than a leaf reaches.
int samples_inside(const Shape& shape, LonLat place) {
  constexpr double step = widest_seam.value;
  const Vec3 p = to_vector(place);
  const Vec3 east = to_vector({place.lon + 90, 0});
  const Vec3 north = cross(p, east);
  int inside = 0;
  for (const Vec3 way : {east, north, -east, -north}) {
    inside += shape.contains_leaf(leaf_at(to_lonlat(p + step * way)));
  }
  return inside;
}

// Between two cuts, an arc has the same on each side all along.
Vector<RimCurve> rim_curves(const Shape& shape, int least_inside) {
  const Vector<PartArc> arcs = cut_into_arcs(geometry_of(shape)).arcs;
  const Vector<ArcCut> cuts = find_cuts(arcs);
  Vector<RimCurve> curves;
  auto cut = cuts.begin();
  for (size_t i = 0; i < arcs.size(); ++i) {
    const Arc& arc = arcs[i].arc;
    Arc stretch = {arc.from, arc.from, arc.face, arc.edges};
    for (double start = 0; start < 1;) {
      poll();
      const double end = cut != cuts.end() && cut->arc == i ? (cut++)->t : 1;
      stretch.from = std::exchange(stretch.to, end < 1 ? arc.at(end) : arc.to);
      stretch.to.lon = std::max(stretch.to.lon, stretch.from.lon);
      const int inside = samples_inside(shape, arc.at((start + end) / 2));
      if (inside >= least_inside && inside < 4) curves.emplace_back(stretch);
      start = end;
    }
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

Rim Rim::of(const Shape& shape) { return Rim(rim_curves(shape, 0)); }
Rim Rim::outside(const Shape& polygons) { return Rim(rim_curves(polygons, 1)); }

}  // namespace sqc
