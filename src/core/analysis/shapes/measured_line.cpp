#include "core/analysis/shapes/measured_line.h"

#include <boost/math/tools/toms748_solve.hpp>

#include "core/edges/arc_search.h"
#include "core/error.h"
#include "core/shape/shape_measures.h"
#include "core/sphere/vec3.h"

namespace sqc {
namespace {

[[noreturn]] void fail_no_line(const char* what) {
  fail(Fault::invalid_parameter, cat("shape is not a line: it ", what),
       "Give a LINESTRING or a MULTILINESTRING. sqc_parts takes a collection apart.");
}

LonLat planar_point(LonLat from, LonLat to, double fraction) {
  return {std::lerp(from.lon, to.lon, fraction), std::lerp(from.lat, to.lat, fraction)};
}

// The place at a share of an edge's length. A planar edge is slower where it is nearer to a pole.
LonLat along_edge(LonLat from, LonLat to, Edges edges, double share) {
  const double length = sqc::length(from, to, edges).value;
  if (edges == Edges::geodesic) {
    const Vec3 start = to_vector(from);
    const Vec3 ahead = cross(stable_cross(start, to_vector(to)), start);
    if (norm(ahead) == 0) return from;
    return to_lonlat(std::cos(share * length) * start +
                     std::sin(share * length) * normalized(ahead));
  }
  if (from.lat == to.lat || from.lon == to.lon) return planar_point(from, to, share);
  const auto excess = [&](double fraction) {
    return sqc::length(from, planar_point(from, to, fraction), edges).value - share * length;
  };
  const auto is_close = [&](double a, double b) { return (b - a) * length <= unit_rounding; };
  std::uintmax_t most_steps = 100;
  const auto [low, high] = boost::math::tools::toms748_solve(
      excess, 0.0, 1.0, -share * length, (1 - share) * length, is_close, most_steps);
  return planar_point(from, to, (low + high) / 2);
}

// A place of a planar edge, on the copy of the world where the edge first has it.
LonLat on_own_copy(LonLat place, LonLat from, LonLat to) {
  const LonLat way = {to.lon - from.lon, to.lat - from.lat};
  if (way == LonLat{}) return from;
  LonLat best = from;
  double least = 360;
  for (const double turn : {-360, 0, 360}) {
    const LonLat offset = {place.lon + std::copysign(1, way.lon) * turn - from.lon,
                           place.lat - from.lat};
    const double fraction =
        (offset.lon * way.lon + offset.lat * way.lat) / (way.lon * way.lon + way.lat * way.lat);
    const double within = fraction > 0 ? std::min(fraction, 1.0) : 0;
    const double miss = std::hypot(offset.lon - within * way.lon, offset.lat - within * way.lat);
    if (miss < least - degree_rounding) {
      least = miss;
      best = planar_point(from, to, within);
    }
  }
  return best;
}

// Where an arc is nearest to a place.
struct Approach {
  Arc arc;
  Radians away;
  LonLat foot = {};
  uint32_t edge = 0;
  double meters = 0;
};

// A place is up to leaf_reach from its leaf's center, which can favor either of two passes.
constexpr Radians equally_near = leaf_reach + leaf_reach;

Vector<Approach> nearest_arcs(const EdgeTree& tree, const Origin& origin) {
  Vector<Approach> found;
  Radians limit = infinitely_far;
  find_arc(Branch(tree), LonLatBox::around(origin.place()), limit, [&](const FoundArc& near) {
    const Radians away = near.arc.nearer(origin, limit);
    if (away >= limit) return false;
    make_room(found);
    found.push_back({near.arc, away});
    limit = std::min(limit, away + equally_near);
    return false;
  });
  std::erase_if(found, [limit](const Approach& approach) { return approach.away >= limit; });
  return found;
}

}  // namespace

Geometry line_of(const Shape& shape) {
  const auto* tree = shape.as<EdgeTree>();
  if (tree == nullptr) fail_no_line("is a circle, ellipse, box, tile or cell");
  Geometry line = tree->spec();
  for_each_path(line, [](GeometryType type, std::span<const LonLat> /*path*/) {
    if (type == GeometryType::ring) fail_no_line("has a polygon");
    if (type == GeometryType::point) fail_no_line("has a point");
  });
  return line;
}

Bytes MeasuredLine::store(const Geometry& line, Use use) {
  Vector<ArcOfEdge> arcs;
  if (use == Use::locating) {
    const ArcList list = cut_into_arcs(line);
    arcs.reserve(list.arcs.size());
    for (const PartArc& a : list.arcs) {
      poll();
      arcs.push_back({a.arc.from, a.arc.to, a.vertex});
    }
    // The stored form of a short line also has an arc for each vertex that is repeated.
    for (uint32_t i = 1; i < line.vertices.size(); ++i) {
      poll();
      if (line.vertices[i - 1] == line.vertices[i])
        arcs.push_back({line.vertices[i], line.vertices[i], i});
    }
    std::ranges::sort(arcs, polling(std::less<>()));
  }

  Bytes out;
  out.reserve(sizeof(Header) + line.vertices.size() * sizeof(Station) +
              arcs.size() * sizeof(ArcOfEdge));
  append(out, Header{static_cast<uint32_t>(line.vertices.size()),
                     static_cast<uint32_t>(arcs.size()), line.edges});
  Radians so_far = {0};
  for_each_path(line, [&](GeometryType /*type*/, std::span<const LonLat> path) {
    for (size_t i = 0; i < path.size(); ++i) {
      poll();
      if (i > 0) so_far = so_far + length(path[i - 1], path[i], line.edges);
      append(out, Station{path[i], so_far.meters(), i == 0});
    }
  });
  append_all<ArcOfEdge>(out, arcs);
  return out;
}

MeasuredLine::MeasuredLine(ByteSpan stored) {
  const auto header = load<Header>(stored.data());
  edges_ = header.edges;
  stations_ = {stored.data() + sizeof(Header), header.stations};
  arcs_ = {stations_.end_of_bytes(), header.arcs};
}

size_t MeasuredLine::first_station_from(double meters) const {
  return stations_.partition_point([meters](const Station& s) { return s.meters < meters; });
}

// The station must be the first_station_from() those meters.
LonLat MeasuredLine::place_before(size_t station, double meters) const {
  const Station end = stations_[station];
  if (end.meters == meters) return end.place;
  const Station start = stations_[station - 1];
  return along_edge(start.place, end.place, edges_,
                    (meters - start.meters) / (end.meters - start.meters));
}

LonLat MeasuredLine::point_at(double meters) const {
  meters = std::clamp(meters, 0.0, this->meters());
  const LonLat place = place_before(first_station_from(meters), meters);
  return {wrap_longitude(place.lon), place.lat};
}

Geometry MeasuredLine::part(double from, double to) const {
  const auto [low, high] =
      std::minmax({std::clamp(from, 0.0, meters()), std::clamp(to, 0.0, meters())});
  size_t next = first_station_from(low);
  Geometry out = {{{GeometryType::line, 1}}, {place_before(next, low)}, edges_};
  if (low == high) {
    out.elements[0].type = GeometryType::point;
    return out;
  }

  if (stations_[next].meters == low) ++next;
  for (bool is_last = false; !is_last; ++next) {
    poll();
    const Station station = stations_[next];
    is_last = station.meters >= high;
    make_room(out.vertices);
    if (station.starts_part && out.elements.back().count == 1) {
      out.vertices.back() = station.place;
      continue;
    }
    if (station.starts_part) out.elements.push_back({GeometryType::line, 0});
    out.vertices.push_back(is_last ? place_before(next, high) : station.place);
    ++out.elements.back().count;
  }

  if (to < from) {
    std::ranges::reverse(out.vertices);
    std::ranges::reverse(out.elements);
  }
  if (const auto count = static_cast<uint32_t>(out.elements.size()); count > 1) {
    out.elements.insert(out.elements.begin(), {GeometryType::multiline, count});
  }
  return out;
}

uint32_t MeasuredLine::first_edge_with(const Arc& arc) const {
  const ArcOfEdge sought = {arc.from, arc.to, 0};
  const size_t at = arcs_.partition_point([&](const ArcOfEdge& a) { return a < sought; });
  if (at == arcs_.size()) fail(Fault::corrupt_data, "stored sqcshape has an arc of no edge");
  return arcs_[at].vertex;
}

// The place must be on the edge. A line of one repeated point has an arc at its last vertex.
double MeasuredLine::meters_to(LonLat place, uint32_t edge) const {
  const Station start = stations_[edge];
  if (edge + 1 == stations_.size()) return start.meters;
  const Station end = stations_[edge + 1];
  if (edges_ == Edges::planar) place = on_own_copy(place, start.place, end.place);
  return std::min(start.meters + length(start.place, place, edges_).meters(), end.meters);
}

double MeasuredLine::locate(const EdgeTree& tree, LonLat place) const {
  const Origin origin(place);
  Vector<Approach> found = nearest_arcs(tree, origin);
  for (Approach& approach : found) {
    poll();
    approach.foot = approach.arc.nearest_to(origin);
    approach.edge = first_edge_with(approach.arc);
    approach.meters = meters_to(approach.foot, approach.edge);
  }
  std::ranges::sort(found, polling(std::less<>()), &Approach::meters);

  // The first may be only the end of an arc, beyond which its pass goes on to come nearer.
  const Approach* best = &found.front();
  for (const Approach& next : found) {
    poll();
    const Radians apart = distance(best->foot, next.foot);
    const bool goes_on = std::min(distance(best->foot, next.arc.from),
                                  distance(best->foot, next.arc.to)) <= distance_tolerance &&
                         next.meters - best->meters <= (2 * apart.meters() + equally_near.meters());
    if (goes_on && distance(place, next.foot) <= distance(place, best->foot)) best = &next;
  }

  // So that the leaf of a vertex is exactly at that vertex.
  for (size_t i = best->edge; i < std::min<size_t>(best->edge + 2, stations_.size()); ++i) {
    const Station station = stations_[i];
    if (std::abs(station.meters - best->meters) <= equally_near.meters() &&
        leaf_at(station.place) == leaf_at(place)) {
      return station.meters;
    }
  }
  return best->meters;
}

}  // namespace sqc
