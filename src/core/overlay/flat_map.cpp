#include "core/overlay/flat_map.h"

#include <utility>

#include "core/edges/arc_list.h"
#include "core/overlay/polygon_view.h"

namespace sqc {
namespace {

// Calls visit(place) for the ends and vertices of the stretches of a path between two meridians.
void for_each_within(std::span<const LonLat> path, double west, double east, auto visit) {
  for (size_t i = 0; i < path.size(); ++i) {
    poll();
    const LonLat from = path[i == 0 ? 0 : i - 1];
    const LonLat to = path[i];
    const auto [left, right] = std::minmax(from, to);
    for (const double lon : from.lon < to.lon ? std::array{west, east} : std::array{east, west}) {
      if (left.lon < lon && lon < right.lon) {
        visit(LonLat{lon, latitude_at(left, right, Edges::planar, lon)});
      }
    }
    if (west <= to.lon && to.lon <= east) visit(to);
  }
}

class MapFolder {
 public:
  Geometry run(const Geometry& geometry, bool traces_rings) && {
    Vector<PolygonView> polygons;
    add_polygons(geometry, polygons);
    for (const PolygonView& polygon : polygons) add_polygon(polygon);
    for_each_path(geometry, [&](GeometryType type, std::span<const LonLat> path) {
      if (type != GeometryType::ring || traces_rings) add_line(path);
    });
    return std::move(out_);
  }

 private:
  void open_member(GeometryType type) {
    ++out_.elements.front().count;
    member_ = out_.elements.size();
    out_.elements.push_back({type, 0});
  }

  // A polygon with a ring wider than the world has what any of its three copies has. In any other,
  // the copies count as rings of one. See ArcList.
  void add_polygon(const PolygonView& polygon) {
    LonLatBox widest;
    polygon.for_each_ring([&widest](std::span<const LonLat> ring) {
      const LonLatBox box = box_of_path(ring, Edges::planar).value_or(widest);
      if (box.east - box.west > widest.east - widest.west) widest = box;
    });
    const bool is_wide = widest.east - widest.west > 360;
    bool is_inside_out = false;
    if (polygon.oriented) {
      const ArcList list = cut_into_arcs(polygon.copy());
      is_inside_out = is_wide ? list.has_frame : list.contains_north.back() != 0;
    }
    const Geometry frame =
        rectangle(is_wide ? LonLatBox{widest.west, -90, widest.east, 90} : LonLatBox::world());
    for (const double shift : {0, -360, 360}) {
      if (is_wide || shift == 0) open_member(GeometryType::polygon);
      polygon.for_each_ring([&](std::span<const LonLat> ring) { add_ring(ring, shift); });
      if (is_inside_out) add_ring(frame.vertices, shift);
    }
  }

  void add_ring(std::span<const LonLat> ring, double shift) {
    const size_t first = out_.vertices.size();
    for_each_within(ring, -180 - shift, 180 - shift, [&](LonLat p) {
      out_.vertices.push_back({p.lon + shift, p.lat});
    });
    if (out_.vertices.size() < first + 3) return out_.vertices.resize(first);
    out_.vertices.push_back(LonLat(out_.vertices[first]));
    out_.elements.push_back(
        {GeometryType::ring, static_cast<uint32_t>(out_.vertices.size() - first)});
    ++out_.elements[member_].count;
  }

  // A line of one vertex stands for a point.
  void add_line(std::span<const LonLat> path) {
    std::optional<double> shift;
    const auto add_step = [&](LonLat from, LonLat to) {
      const double middle = (from.lon + to.lon) / 2;
      if (!shift || std::abs(middle + *shift) > 180) {
        shift = std::abs(middle) > 180 ? std::copysign(360.0, -middle) : 0;
        open_member(GeometryType::line);
        out_.vertices.push_back({from.lon + *shift, from.lat});
        ++out_.elements.back().count;
      }
      out_.vertices.push_back({to.lon + *shift, to.lat});
      ++out_.elements.back().count;
    };
    LonLat from = path.front();
    for (const LonLat to : path.subspan(path.size() > 1 ? 1 : 0)) {
      const std::array edge = {from, to};
      for_each_within(edge, -180, 180, [&](LonLat cut) {
        if (cut != edge[0] && cut != to) add_step(std::exchange(from, cut), cut);
      });
      add_step(std::exchange(from, to), to);
    }
  }

  Geometry out_ = {{{GeometryType::collection, 0}}, {}, Edges::planar};
  size_t member_ = 0;
};

}  // namespace

bool fit_flat(std::span<const Geometry> geometries) {
  std::optional<LonLatBox> all;
  for (const Geometry& geometry : geometries) {
    if (geometry.oriented) return false;
    if (geometry.vertices.empty()) continue;
    const LonLatBox box = box_of_path(geometry.vertices, Edges::planar).value_or(LonLatBox{});
    all = box.joined(all.value_or(box));
  }
  return !all || all->east - all->west <= 360;
}

void add_twins(std::span<const LonLat> path, const LonLatBox& map,
               Vector<std::array<LonLat, 2>>& out) {
  for (size_t i = 0; i < path.size(); ++i) {
    poll();
    const auto [lon, lat] = path[i];
    if (std::abs(lat) == 90) out.push_back({{{map.west, lat}, {map.east, lat}}});
    if (map.east - map.west < 360 || (lon != map.west && lon != map.east)) continue;
    const double opposite = lon == map.west ? map.east : map.west;
    out.push_back(
        {{{opposite, i > 0 && path[i - 1].lon == lon ? path[i - 1].lat : lat}, {opposite, lat}}});
  }
}

Geometry onto_map(const Geometry& geometry, Radians grain, bool traces_rings) {
  SQC_ASSERT(geometry.edges == Edges::planar);
  Geometry folded = MapFolder().run(geometry, traces_rings);
  for (LonLat& vertex : folded.vertices) {
    poll();
    if (180 - std::abs(vertex.lon) < 2 * grain.degrees())
      vertex.lon = std::copysign(180, vertex.lon);
  }
  return folded;
}

}  // namespace sqc
