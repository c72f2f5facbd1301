// A PostGIS line, polygon or multi form, prepared to tell what PostGIS would surely say of it.
//
//     const Bytes stored = Figure::store(value);
//     if (Figure(stored).classify(Ball{point}, Bound{}) == Overlap::inside) ...
//
// It is unsure near every edge, and wherever PostGIS's ways of reading a polygon disagree. A value
// that PostGIS may read oddly as a whole is known only by its box, or not at all. Those are
// collections, curves, values with an empty member or a coordinate out of range, edges of nearly
// 180 degrees, and polygons so large that PostGIS has to guess at their inside.
#pragma once

#include "core/geometry/window.h"
#include "postgis/figure/path_tree.h"
#include "postgis/figure/plane.h"
#include "postgis/format/body.h"

namespace sqc::postgis {

inline Surface surface_of(const Serialized& value) {
  return value.is_geodetic() ? Surface::sphere : Surface::plane;
}

// Whether coordinates are those of the surface. NaN is not.
inline bool is_in_range(Surface surface, LonLat coordinates) {
  const double x = std::abs(coordinates.lon);
  const double y = std::abs(coordinates.lat);
  return surface == Surface::sphere ? x <= 180 && y <= 90
                                    : x <= greatest_coordinate && y <= greatest_coordinate;
}

inline Vec3 to_point(Surface surface, LonLat coordinates) {
  return surface == Surface::sphere ? quick_vector(coordinates)
                                    : Vec3{coordinates.lon, coordinates.lat, 0};
}

// A distance, with room for PostGIS's rounding. One that is negative or NaN is sure of nothing.
inline Bound bound_on_plane(double distance) {
  return distance >= 0 ? Bound{distance * (1 - 1e-12), distance * (1 + 1e-12)} : Bound{-1, 0};
}

// Around the cells of a box on the plane.
Window folded_window(const SpaceBox& box);

// All of a surface that is within a distance of a point.
struct Ball {
  Vec3 center;
  double radius = 0;

  static Ball around(Surface surface, const Triangle& cell);
};

// What PostGIS finds of two figures.
enum class Contact : uint8_t {
  apart,         // they are not within the bound
  near,          // their edges are
  near_a_ring,   // the same, but a distance may be measured to another ring
  holds_other,   // the first has all of the second well inside it
  inside_other,  // the reverse
  unsure,
};

// A view of bytes that store() wrote. They must outlive it.
class Figure {
 public:
  // The value must be whole.
  static Bytes store(const Serialized& value);

  // About what store() takes, for all but the shortest paths, and for those.
  static constexpr size_t bytes_per_vertex = 40;
  static constexpr size_t most_bytes_per_vertex = 128;

  explicit Figure(ByteSpan stored);

  // One that knows only the box, and needs no bytes. Of a geography with a box, the head will do.
  static Figure of_box(const Serialized& value);

  int32_t srid() const { return header_.srid; }
  Surface surface() const { return header_.surface; }
  bool is_empty() const { return header_.box.is_empty(); }
  bool is_anywhere() const { return header_.box == SpaceBox::everywhere(); }
  const SpaceBox& box() const { return header_.box; }
  bool may_come_within(const SpaceBox& other, Bound bound) const;

  // Whether more is known than its box.
  bool has_paths() const { return paths_.has_value(); }

  // These two have all of it, and the second all that may be within the bound.
  Ball ball() const { return header_.ball; }
  Window window(Bound bound) const;

  // Whether PostGIS finds all of the ball within the bound, or none of it.
  Overlap classify(const Ball& ball, Bound bound) const;

  // The other must be on the same surface.
  Contact contact_with(const Figure& other, Bound bound) const;

 private:
  class Reader;

  struct Header {
    SpaceBox box;
    Ball ball;
    Vec3 outside;  // for PathTree::encloses()
    double margin;
    int32_t srid;
    Surface surface;
    bool is_polygon;

    // On the plane GEOS may ignore a path that has too few different vertices. And PostGIS measures
    // to only one ring of a polygon, which is the nearest only if the polygon is valid.
    bool has_collapsed_path = false;
    bool has_unmeasured_ring = false;
  };

  explicit Figure(const Header& header) : header_(header) {}

  Overlap classify_clear(Vec3 point) const;
  Overlap classify_clear(const PathTree& paths) const;

  Header header_;
  std::optional<PathTree> paths_;
};

bool has_empty_member(const Serialized& value);

}  // namespace sqc::postgis
