#include "core/analysis/rim.h"

#include "core/analysis/boundary.h"

namespace sqc {
namespace {

// The place at a fraction of the way along the chord, as cut_where_crossed() measures it.
LonLat place_along(const Arc& arc, double t) {
  const auto [from, to] = std::pair(arc.from, arc.to);
  if (arc.edges == Edges::planar) {
    return {std::lerp(from.lon, to.lon, t), std::lerp(from.lat, to.lat, t)};
  }
  const LonLat place =
      to_lonlat((1 - t) * to_vector({0, from.lat}) + t * to_vector({to.lon - from.lon, to.lat}));
  return {std::clamp(from.lon + place.lon, from.lon, to.lon), place.lat};
}

// An arc with a ball around it, for finding the others that it may meet.
struct SweptArc {
  Arc arc;
  Vec3 middle;
  double radius;
  double height;  // along a skew axis, so that no parallel or meridian is level

  static SweptArc of(const Arc& arc) {
    const RimCurve curve(arc);
    const Vec3 middle = 0.5 * (curve.from() + curve.to());
    return {arc, middle, norm(curve.to() - middle) + curve.slack() + 1e-8,
            dot(middle, Vec3{0.48, 0.6, 0.64})};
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
  if (t > 1e-12 && t < 1 - 1e-12) cuts.push_back({index, t});
}

// The arcs are in order of the bottoms of their balls.
Vector<ArcCut> find_cuts(std::span<const SweptArc> arcs) {
  Vector<ArcCut> cuts;
  for (size_t i = 0; i < arcs.size(); ++i) {
    const double top = arcs[i].height + arcs[i].radius;
    for (size_t j = i + 1; j < arcs.size() && arcs[j].height - arcs[j].radius <= top; ++j) {
      poll();
      if (norm(arcs[i].middle - arcs[j].middle) > arcs[i].radius + arcs[j].radius) continue;
      cut_where_crossed(arcs[i].arc, i, arcs[j].arc, cuts);
      cut_where_crossed(arcs[j].arc, j, arcs[i].arc, cuts);
      check_cell_count(static_cast<double>(cuts.size()));
    }
  }
  std::sort(cuts.begin(), cuts.end(), polling(std::less<>()));
  return cuts;
}

// Whichever way an edge runs, one of the four probes is 2 cm from it on each side, which is more
// than a leaf reaches.
bool surrounds(const Shape& shape, LonLat place) {
  constexpr double step = Radians::from_meters(0.03).value;
  const Vec3 p = to_vector(place);
  const Vec3 east = to_vector({place.lon + 90, 0});
  const Vec3 north = cross(p, east);
  return std::ranges::all_of(std::array{east, north, -east, -north}, [&](Vec3 way) {
    return shape.holds(leaf_at(to_lonlat(p + step * way)));
  });
}

Geometry geometry_of(const Shape& shape) {
  if (const auto* tile = std::get_if<Tile>(&shape.kind())) return tile->polygon();
  if (const auto* tree = std::get_if<EdgeTree>(&shape.kind())) return tree->spec();
  const BoxSpec box = std::get<Box>(shape.kind()).spec();
  const Window window = Window::between(box.west, box.south, box.east, box.north);
  const auto [west, south, wrapped_east, north] = window;
  const double east = wrapped_east + (window.wraps() ? 360 : 0);
  return {{{GeometryType::line, 5}},
          {{west, south}, {east, south}, {east, north}, {west, north}, {west, south}},
          Edges::planar};
}

}  // namespace

// A curve and the geodesic are each within their bulge of the chord in face coordinates, where a
// step of 1 is at most 3 radians.
RimCurve::RimCurve(const Arc& arc, bool on_grid)
    : arc_(arc), on_grid_(on_grid), from_(to_vector(arc.from)), to_(to_vector(arc.to)) {
  const Vec3 normal = stable_cross(from_, to_);
  normal_ = norm(normal) > 0 ? normalized(normal) : Vec3{};
  const double of_geodesic = Arc{arc.from, arc.to, arc.face, Edges::geodesic}.bulge();
  slack_ = arc.edges == Edges::geodesic ? 0 : 3 * (of_geodesic + (on_grid ? 0 : arc.bulge()));
}

RimCurve RimCurve::on_grid(LonLat a, LonLat b, int face) {
  return {{std::min(a, b), std::max(a, b), face, Edges::planar}, true};
}

// The margin keeps the great circle's own poles, which have no projection, with the ends.
Vec3 RimCurve::nearest_to(Vec3 p) const {
  constexpr double margin = 1e-15;
  const Vec3 sideways = cross(p, normal_);
  if (dot(sideways, from_) > margin && dot(sideways, to_) < -margin) {
    return normalized(cross(normal_, sideways));
  }
  return haversine_between(p, from_) < haversine_between(p, to_) ? from_ : to_;
}

std::array<RimCurve, 2> RimCurve::halves() const {
  std::array<Arc, 2> arcs = arc_.halves();
  if (on_grid_) arcs[0].to = arcs[1].from = GridEdge{arc_.from, arc_.to}(0.5);
  return {{{arcs[0], on_grid_}, {arcs[1], on_grid_}}};
}

Vector<RimCurve> rim_of(const CellSet& set) {
  Vector<RimCurve> rim;
  for_each_contact(set, [&](const Contact& contact) {
    if (contact.cell_across) return;
    const GridEdge edge = contact.edge();
    rim.push_back(RimCurve::on_grid(edge.from, edge.to, contact.inner.face));
  });
  return rim;
}

// Between two cuts, an arc is either all rim or all seam.
Vector<RimCurve> rim_of(const Shape& shape) {
  Vector<SweptArc> arcs;
  for (const PartArc& part : cut_into_arcs(geometry_of(shape)).arcs) {
    poll();
    arcs.push_back(SweptArc::of(part.arc));
  }
  std::sort(arcs.begin(), arcs.end(), polling([](const SweptArc& a, const SweptArc& b) {
              return a.height - a.radius < b.height - b.radius;
            }));
  const Vector<ArcCut> cuts = find_cuts(arcs);

  Vector<RimCurve> rim;
  auto cut = cuts.begin();
  for (size_t i = 0; i < arcs.size(); ++i) {
    const Arc& arc = arcs[i].arc;
    Arc stretch = {arc.from, arc.from, arc.face, arc.edges};
    for (double start = 0; start < 1;) {
      poll();
      const double end = cut != cuts.end() && cut->arc == i ? (cut++)->t : 1;
      stretch.from = std::exchange(stretch.to, end < 1 ? place_along(arc, end) : arc.to);
      stretch.to.lon = std::max(stretch.to.lon, stretch.from.lon);
      if (!surrounds(shape, place_along(arc, (start + end) / 2))) rim.emplace_back(stretch);
      start = end;
    }
  }
  return rim;
}

}  // namespace sqc
