#include "core/edges/arc_list.h"

#include <span>
#include <utility>

#include "core/error.h"
#include "core/sphere/vec3.h"

namespace sqc {
namespace {

std::string spell_place(LonLat place) { return cat("(", place.lon, " ", place.lat, ")"); }

// Where an arc whose ends are in different hemispheres crosses the equator.
double equator_crossing(LonLat a, LonLat b, Edges edges) {
  double offset = (b.lon - a.lon) * (a.lat / (a.lat - b.lat));
  if (edges == Edges::geodesic) {
    const Vec3 first = to_vector({0, a.lat});
    const Vec3 second = to_vector({b.lon - a.lon, b.lat});
    offset = to_lonlat(std::abs(second.z) * first + std::abs(first.z) * second).lon;
  }
  return std::clamp(a.lon + offset, a.lon, b.lon);
}

// Calls found(arc, quadrant, eastward) for the arcs of an edge.
template <class Found>
class EdgeCutter {
 public:
  EdgeCutter(Edges edges, Found found) : edges_(edges), found_(found) {}

  void add(LonLat from, LonLat to) {
    const int quadrant = static_cast<int>(from.lon * (1.0 / 90) + 4) - 4;
    const auto is_well_inside = [&](LonLat p) {
      return std::abs(p.lon - 90 * quadrant - 45) < 44.999 && std::abs(p.lat) < 90;
    };
    if (is_well_inside(from) && is_well_inside(to) && std::abs(from.lon) < 180 && from != to) {
      eastward_ = from < to;
      return add_in_quadrant(from, to, quadrant);
    }
    if (edges_ == Edges::geodesic) {
      add_geodesic(from, to);
    } else {
      add_run(from, to, 0);
    }
  }

 private:
  void add_geodesic(LonLat from, LonLat to) {
    const LonLat a = {wrap_longitude(from.lon), from.lat};
    const LonLat b = {wrap_longitude(to.lon), to.lat};
    // Nearer than this to the antipode, the edge's way would be a matter of rounding.
    if (std::abs(a.lat + b.lat) < 1e-4 && norm(to_vector(a) + to_vector(b)) < least_angle / 10) {
      fail(Fault::invalid_parameter,
           cat("edge from ", spell_place(from), " to ", spell_place(to), " joins antipodes"),
           "Add a vertex between them to choose its way. For the edges of a flat map, give "
           "'planar'.");
    }
    if (std::abs(a.lat) < 90 && std::abs(b.lat) < 90 && std::abs(b.lon - a.lon) != 180) {
      add_shorter_way(a, b);
      return;
    }
    const double pole = std::copysign(90.0, a.lat + b.lat);
    add_run(a, {a.lon, pole}, 0);
    add_shorter_way({a.lon, pole}, {b.lon, pole});
    add_run({b.lon, pole}, b, 0);
  }

  void add_shorter_way(LonLat a, LonLat b) {
    add_run(a, b, std::abs(b.lon - a.lon) > 180 ? 360 : 0);
  }

  // Cuts an edge at the faces' meridians. It is always walked eastward, so an edge and its reverse
  // give the same arcs. `turn` is 360 if it crosses the antimeridian.
  void add_run(LonLat a, LonLat b, int turn) {
    if (a == b) return;
    eastward_ = (a < b) == (turn == 0);
    const LonLat west = eastward_ ? a : b;
    const LonLat east = eastward_ ? b : a;
    int quadrant = static_cast<int>(std::floor(west.lon / 90));
    const auto shift = [&quadrant] { return west_meridian(quadrant) - 90 * quadrant; };
    LonLat from = {west.lon + shift(), west.lat};
    for (; east.lon > 90 * (quadrant + 1) - turn; ++quadrant) {
      const double lat = std::abs(west.lat) == 90 && west.lat == east.lat
                             ? west.lat
                             : latitude_at(west, east, edges_, 90 * (quadrant + 1));
      add_in_quadrant(from, {west_meridian(quadrant) + 90.0, lat}, quadrant);
      from = {static_cast<double>(west_meridian(quadrant + 1)), lat};
    }
    add_in_quadrant(from, {east.lon + (turn + shift()), east.lat}, quadrant);
  }

  void add_in_quadrant(LonLat from, LonLat to, int quadrant) {
    if (to < from) std::swap(from, to);
    if (std::min(from.lat, to.lat) < 0 && std::max(from.lat, to.lat) > 0) {
      const LonLat middle = {equator_crossing(from, to, edges_), 0};
      add_in_quadrant(from, middle, quadrant);
      add_in_quadrant(middle, to, quadrant);
      return;
    }
    found_({from, to, (quadrant & 3) + (from.lat + to.lat < 0 ? 4 : 0), edges_}, quadrant,
           eastward_);
  }

  Edges edges_;
  Found found_;
  bool eastward_ = true;
};

class ArcCutter {
 public:
  explicit ArcCutter(const Geometry& geometry) : geometry_(geometry) {}

  ArcList run() && {
    list_.arcs.reserve(geometry_.vertices.size());
    list_.contains_north.push_back(0);
    const std::span<const Element> elements = geometry_.elements;
    for (size_t i = 0; i < elements.size(); ++i) {
      poll();
      if (elements[i].type == GeometryType::polygon) {
        add_polygon(elements.subspan(i + 1, elements[i].count));
        i += elements[i].count;
      } else if (elements[i].has_vertices() && elements[i].count > 0) {
        part_ = points_and_lines;
        is_wide_ = needs_area_ = false;
        add_path(elements[i].count);
      }
    }
    const auto by_part = [](const PartArc& a, const PartArc& b) { return a.part < b.part; };
    if (!std::ranges::is_sorted(list_.arcs, by_part)) {
      std::ranges::sort(list_.arcs, polling(by_part));
    }
    return std::move(list_);
  }

 private:
  // Adds the rings that start at the next vertex.
  void add_polygon(std::span<const Element> rings) {
    const LonLatBox widest = geometry_.edges == Edges::planar ? widest_of(rings) : LonLatBox{};
    is_wide_ = widest.east - widest.west > 360;
    part_ = list_.contains_north.size() + (is_wide_ ? 1 : 0);
    list_.contains_north.resize(list_.contains_north.size() + (is_wide_ ? 3 : 1));
    bool contains_north = false;
    for (const Element& ring : rings) {
      const size_t first_arc = list_.arcs.size();
      needs_area_ = geometry_.oriented || may_hold_north(ring.count);
      add_path(ring.count);
      contains_north ^=
          flips_north(std::span(list_.arcs).subspan(first_arc), &ring == rings.data());
    }
    if (is_wide_ && contains_north) {
      add_frame(widest);
    } else {
      list_.contains_north[part_] = contains_north;
    }
  }

  // For the ring that starts at the next vertex. A geodesic one that stays off the poles and the
  // antimeridian has an area of less than its travel in longitude.
  bool may_hold_north(uint32_t count) const {
    if (geometry_.edges == Edges::planar) return false;
    const std::span<const LonLat> ring = std::span(geometry_.vertices).subspan(next_vertex_, count);
    double travel = 0;
    for (size_t i = 1; i < ring.size() && travel < 180; ++i) {
      poll();
      travel += std::abs(ring[i].lon - ring[i - 1].lon) + (std::abs(ring[i].lat) == 90 ? 180 : 0);
    }
    return travel >= 180;
  }

  // The box of the widest of the rings that start at the next vertex.
  LonLatBox widest_of(std::span<const Element> rings) const {
    LonLatBox widest;
    auto vertex = geometry_.vertices.begin() + next_vertex_;
    for (const Element ring : rings) {
      LonLatBox box = LonLatBox::around(*vertex);
      for (const auto end = vertex + ring.count; vertex != end; ++vertex) {
        poll();
        box = box.joined(LonLatBox::around(*vertex));
      }
      if (box.east - box.west > widest.east - widest.west) widest = box;
    }
    return widest;
  }

  // The outside of a wide ring would cover the world from beside it, so it ends where the ring
  // does.
  void add_frame(const LonLatBox& ring) {
    for (const double pole : {-90, 90}) add_edge({ring.west, pole}, {ring.east, pole});
    for (const double lon : {ring.west, ring.east}) add_edge({lon, -90}, {lon, 90});
    list_.has_frame = true;
  }

  void add_edge(LonLat from, LonLat to) {
    EdgeCutter(geometry_.edges, [this](const Arc& arc, int quadrant, bool eastward) {
      add_arc(arc, quadrant, eastward);
    }).add(from, to);
  }

  void add_path(uint32_t count) {
    const size_t before = list_.arcs.size();
    signed_area_ = 0;
    area_terms_ = 0;
    vertex_ = next_vertex_;
    next_vertex_ += count;
    for (; vertex_ + 1 < next_vertex_; ++vertex_) {
      poll();
      add_edge(geometry_.vertices[vertex_], geometry_.vertices[vertex_ + 1]);
    }
    if (list_.arcs.size() == before) add_point(geometry_.vertices[vertex_], part_);
  }

  // Quadrants are counted from longitude 0, and go on past the antimeridian.
  void add_arc(const Arc& arc, int quadrant, bool eastward) {
    const auto [from, to] = std::pair(arc.from, arc.to);
    const uint32_t part = part_ + (is_wide_ ? (quadrant + 2) >> 2 : 0);
    list_.arcs.push_back({arc, part, vertex_});

    // An end on the face's border may belong to the face beyond.
    for (const LonLat end : {from, to}) {
      const bool is_well_inside = std::abs(end.lon - west_meridian(arc.face) - 45) < 44.999 &&
                                  std::abs(std::abs(end.lat) - 45) < 44.999;
      if (!is_well_inside && leaf_at(end).face() != arc.face) add_point(end, part);
    }
    if (needs_area_) {
      const double to_south_pole = arc.area_to_equator() + (to.lon - from.lon) * radians_per_degree;
      signed_area_ += eastward ? -to_south_pole : to_south_pole;
      area_terms_ += (to.lon - from.lon) * radians_per_degree;
    }
  }

  void add_point(LonLat place, uint32_t part) {
    list_.arcs.push_back({{place, place, leaf_at(place).face(), geometry_.edges}, part, vertex_});
  }

  // Whether the ring just added changes its polygon's contains_north. The signed area is that of
  // the places that the ring passes north of an odd number of times, and is positive if they are on
  // its left.
  bool flips_north(std::span<const PartArc> ring, bool is_first) {
    const bool geodesic = geometry_.edges == Edges::geodesic;
    const double spheres = geodesic ? std::round(signed_area_ / (4 * pi)) : 0;
    const double enclosed = signed_area_ - 4 * pi * spheres;
    const bool encloses_north = std::fmod(spheres, 2) != 0;
    if (!geometry_.oriented) {
      if (geodesic && std::abs(enclosed) > 2 * pi - least_angle) {
        fail(Fault::invalid_parameter,
             cat("ring from ", spell_place(geometry_.vertices[vertex_]),
                 " encloses exactly a hemisphere"),
             "Use oriented => true to take the side on its left.");
      }
      return encloses_north;
    }
    if (is_first) {
      const auto length = [](const PartArc& a) { return distance(a.arc.from, a.arc.to).value; };
      longest_of_first_ring_ = *std::ranges::max_element(ring, polling(std::less<>()), length);
      return encloses_north != (enclosed < -chord_rounding * area_terms_);
    }

    // Whichever side of this ring the first one is on stays as it is. Unlike a vertex, the middle
    // of an arc is unlikely to be where the two touch.
    const LonLat on_first_ring = longest_of_first_ring_.arc.halves()[0].to;
    bool is_south = false;
    for (const PartArc& a : ring) {
      poll();
      is_south ^= a.part == longest_of_first_ring_.part && a.arc.passes_north_of(on_first_ring);
    }
    return is_south;
  }

  const Geometry& geometry_;
  ArcList list_;
  uint32_t part_ = points_and_lines;  // for a wide polygon, the middle one of its three
  bool is_wide_ = false;
  bool needs_area_ = false;   // the current path is a ring whose side is told by its area
  uint32_t vertex_ = 0;       // the start of the current edge
  uint32_t next_vertex_ = 0;  // the start of the next path
  double signed_area_ = 0;
  double area_terms_ = 0;  // the size of what was summed, which sets the rounding
  PartArc longest_of_first_ring_{};
};

}  // namespace

ArcList cut_into_arcs(const Geometry& geometry) { return ArcCutter(geometry).run(); }

void add_arcs(LonLat from, LonLat to, Edges edges, Vector<SignedArc>& out) {
  EdgeCutter(edges, [&out](const Arc& arc, int /*quadrant*/, bool eastward) {
    make_room(out);
    out.push_back({arc, eastward ? -1 : 1});
  }).add(from, to);
}

}  // namespace sqc
