// The way to make a Geometry, for the readers of WKT, WKB and GeoJSON and for code that computes
// one: the names of the types, and a builder that checks a geometry as it arrives.
//
//     GeometryBuilder out(Edges::geodesic, Fault::invalid_parameter);
//     out.open(GeometryType::line);
//     for (const LonLat place : places) out.add_vertex(place.lon, place.lat);
//     out.close();
//     const Geometry line = std::move(out).finish();
#pragma once

#include <optional>
#include <string_view>

#include "core/error.h"
#include "core/geometry/geometry.h"

namespace sqc {

// The name in WKT.
std::string_view name_of(GeometryType type);

// The type with a name, in any letter case, or with a number of WKB. A triangle is read as a
// polygon, and a mesh as a multipolygon. A curve type is an error.
std::optional<GeometryType> type_named(std::string_view name);
std::optional<GeometryType> type_numbered(uint32_t number);

// What a polygon or a multi form is made of.
GeometryType member_type(GeometryType type);

// The multi form of points, lines or polygons.
GeometryType multi_type(GeometryType type);

// It mends what real tools write:
//   - a ring that ends within rounding of its start is closed;
//   - a ring that has collapsed to fewer than four vertices is dropped, and a shell with its holes,
//     so long as something is left;
//   - a line of one vertex is that point;
//   - a part on another copy of the world is moved to this one.
class GeometryBuilder {
 public:
  enum class OpenRings : uint8_t { refused, closed };

  // A geometry that is badly formed raises this fault.
  GeometryBuilder(Edges edges, Fault fault, OpenRings open_rings = OpenRings::refused)
      : fault_(fault), open_rings_(open_rings) {
    geometry_.edges = edges;
  }

  // Starts an element within the one that is open.
  void open(GeometryType type);
  void add_vertex(double lon, double lat);

  // Ends the element opened last. An empty ring is dropped.
  void close();

  Geometry finish() && { return std::move(geometry_); }

 private:
  Element& current() { return geometry_.elements[open_.back()]; }
  void close_ring();
  void close_lone_vertex();
  void close_part(size_t element);
  void drop_from(size_t element, size_t vertex);

  Fault fault_;
  OpenRings open_rings_;
  Geometry geometry_;
  Vector<size_t> open_;    // indexes of elements, outermost first
  size_t part_start_ = 0;  // the first vertex of the current point, line or polygon
  bool is_part_far_ = false;
  bool is_shell_dropped_ = false;
  uint32_t collapsed_size_ = 0;  // of the last ring that was dropped for being short
};

}  // namespace sqc
