#include "core/shape/as_geometry.h"

#include "core/assertion.h"
#include "core/edges/arc_pair.h"
#include "core/edges/arc_search.h"
#include "core/error.h"
#include "core/sphere/quadrature.h"

namespace sqc {
namespace {

// A new kind of shape does not compile until it has one of these.
[[noreturn]] Geometry edges_of(const Circle& /*circle*/) {
  fail(Fault::not_supported, "a circle has no edges");
}
Geometry edges_of(const Ellipse& ellipse) { return ellipse.polygon(distance_tolerance); }
Geometry edges_of(const Tile& tile) { return tile.polygon(); }
Geometry edges_of(const EdgeTree& tree) { return tree.spec(); }

Geometry edges_of(const Box& kind) {
  const BoxSpec box = kind.spec();
  const Window window = Window::between(box.west, box.south, box.east, box.north);
  const auto [west, south, wrapped_east, north] = window;
  const double east = wrapped_east + (window.wraps() ? 360 : 0);
  return rectangle({west, south, east, north});
}

// A side is halved for as long as it is curved and matters(side). Then take(side) is called.
void add_side(const CellSide& side, const auto& matters, const auto& take, Vector<LonLat>& ring) {
  poll();
  if (side.slack() > distance_tolerance && matters(side)) {
    for (const CellSide& half : side.halves()) add_side(half, matters, take, ring);
    return;
  }
  take(side);
  for (const LonLat end : side.ends()) {
    if (ring.empty() || ring.back() != end) ring.push_back(end);
  }
}

Geometry polygon_around(const Triangle& cell, const auto& matters, const auto& take) {
  Vector<LonLat> ring;
  for (const CellSide& side : CellSide::of(cell)) add_side(side, matters, take, ring);
  if (ring.back() != ring.front()) ring.push_back(LonLat(ring.front()));
  return polygon_of(std::move(ring), Edges::planar);
}

Geometry edges_of(const CellShape& cell) {
  return polygon_around(
      to_triangle(cell.spec()), [](const CellSide& /*side*/) { return true; },
      [](const CellSide& /*side*/) {});
}

// The area between an arc of a circle and its chord: a sector less a triangle.
double segment_area(Radians radius, double angle) {
  const double t2 = std::pow(std::tan(radius.value / 2), 2);
  const double triangle = 2 * std::atan2(t2 * std::sin(angle), 1 + t2 * std::cos(angle));
  return 2 * haversine(radius.degrees()) * angle - triangle;
}

Geometry edges_toward(const Shape& shape, const Shape& other) {
  const auto* ellipse = shape.as<Ellipse>();
  if (ellipse == nullptr) return geometry_of(shape);
  if (const auto* round = other.as<Ellipse>()) {
    const auto to_round = [&](LonLat place, Radians) { return round->distance_to(place); };
    return ellipse->polygon_toward(to_round, distance_tolerance);
  }
  const Edged edged(other);
  const auto to_edges = [&](LonLat place, Radians limit) {
    return nearer_to_arcs(*edged, {place, place, leaf_at(place).face(), Edges::planar}, limit);
  };
  return ellipse->polygon_toward(to_edges, distance_tolerance);
}

}  // namespace

Edged::Edged(const Shape& shape, const Shape& other)
    : stored_(shape.as<EdgeTree>() != nullptr ? Bytes() : store(edges_toward(shape, other))),
      shape_(stored_.empty() ? shape : Shape(stored_)) {}

std::array<CellSide, 3> CellSide::of(const Triangle& cell) {
  std::array<FacePoint, 3> corners;
  std::ranges::transform(cell.corners(), corners.begin(), [&](LatticePoint corner) {
    return FacePoint{static_cast<double>(corner.x) * cell.side(),
                     static_cast<double>(corner.y) * cell.side()};
  });
  const auto [apex, west, east] = corners;
  return {{{cell.face, apex, west}, {cell.face, west, east}, {cell.face, east, apex}}};
}

// A side that ends at a pole is a meridian, and keeps its longitude there.
std::array<LonLat, 2> CellSide::ends() const {
  LonLat from = to_lonlat(face_, from_);
  LonLat to = to_lonlat(face_, to_);
  if (from_.v == 1) from.lon = to.lon;
  if (to_.v == 1) to.lon = from.lon;
  return {from, to};
}

Arc CellSide::arc() const {
  const auto [from, to] = ends();
  return {std::min(from, to), std::max(from, to), face_, Edges::planar};
}

std::array<CellSide, 2> CellSide::halves() const {
  const FacePoint middle = {(from_.u + to_.u) / 2, (from_.v + to_.v) / 2};
  return {{{face_, from_, middle}, {face_, middle, to_}}};
}

// At each latitude it is some degrees east of the arc. Pieces are short, so a few samples do.
double CellSide::area_past_arc() const {
  const auto [from, to] = ends();
  if (from.lat == to.lat || from.lon == to.lon) return 0;
  const double mean = mean_of([&, from = from, to = to](double t) {
    const LonLat place =
        to_lonlat(face_, {std::lerp(from_.u, to_.u, t), std::lerp(from_.v, to_.v, t)});
    return (place.lon - std::lerp(from.lon, to.lon, t)) * cos_latitude(place.lat);
  });
  return mean * (to.lat - from.lat) * radians_per_degree * radians_per_degree;
}

CellPolygon::CellPolygon(const Triangle& cell, const EdgeTree& other) {
  const auto matters = [&other](const CellSide& side) {
    const Arc arc = side.arc();
    const double to_pole = 90 - arc.box().highest();
    if (arc.box().north - arc.box().south > std::min(to_pole / 8, 2.0)) return true;
    return find_arc(Branch(other), arc.box(), {0}, [&](const FoundArc& found) {
      const Radians reach = side.slack() + distance_tolerance + distance_tolerance;
      return nearer(arc, found.arc, reach) < reach;
    });
  };
  const auto [apex, west, east] = vertices(cell);
  const double turn = apex.lat > west.lat ? 1 : -1;  // 1 if the sides go counterclockwise
  polygon = polygon_around(cell, matters, [&](const CellSide& side) {
    if (other.contains(side.arc().at(0.5))) cut_off += turn * side.area_past_arc();
  });
}

CirclePolygon::CirclePolygon(const Circle& circle, const EdgeTree& other, Radians tolerance) {
  const Radians radius = circle.radius();
  Vector<LonLat> ring;
  const auto add_arc = [&](const auto& self, double start, double degrees) -> void {
    poll();
    const LonLat middle = circle.rim_at(start + degrees / 2, radius);
    const Radians reach = {std::sin(radius.value) * degrees * radians_per_degree};
    const Arc point = {middle, middle, leaf_at(middle).face(), Edges::planar};
    const Radians clear = reach + distance_tolerance + distance_tolerance;
    if (reach.value * degrees * radians_per_degree / 8 > tolerance.value &&
        nearer_to_arcs(other, point, clear) < clear) {
      self(self, start, degrees / 2);
      self(self, start + degrees / 2, degrees / 2);
      return;
    }
    ring.push_back(circle.rim_at(start, radius));
    if (other.contains(middle)) cut_off += segment_area(radius, degrees * radians_per_degree);
  };
  for (int start = 0; start < 360; start += 45) add_arc(add_arc, start, 45);
  ring.push_back(LonLat(ring.front()));
  polygon = polygon_of(std::move(ring), Edges::geodesic);
  polygon.oriented = radius.value > 1;
}

Geometry geometry_of(const Shape& shape) {
  SQC_ASSERT(shape.as<Circle>() == nullptr);
  return std::visit([](const auto& kind) { return edges_of(kind); }, shape.kind());
}

Geometry polygons_of(const Shape& shape) {
  const Geometry whole = geometry_of(shape);
  Geometry polygons = {{{GeometryType::multipolygon, 0}}, {}, whole.edges, whole.oriented};
  auto vertex = whole.vertices.begin();
  for (const Element element : whole.elements) {
    poll();
    if (element.type == GeometryType::polygon) {
      ++polygons.elements[0].count;
      polygons.elements.push_back(element);
    } else if (element.type == GeometryType::ring) {
      polygons.elements.push_back(element);
      polygons.vertices.insert(polygons.vertices.end(), vertex, vertex + element.count);
    }
    if (element.has_vertices()) vertex += element.count;
  }
  return polygons;
}

}  // namespace sqc
