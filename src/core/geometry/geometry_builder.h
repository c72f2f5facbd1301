// What the readers of WKT, WKB and GeoJSON share: the names of the types, and a builder that checks
// a geometry as it arrives.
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

// Coordinates must be longitude and latitude on WGS 84, or of an unknown system.
void check_srid(int64_t srid);

class GeometryBuilder {
 public:
  // A geometry that is badly formed raises this fault.
  GeometryBuilder(Edges edges, Fault fault) : fault_(fault) { geometry_.edges = edges; }

  // Starts an element within the one that is open.
  void open(GeometryType type);
  void add_vertex(double lon, double lat);

  // Ends the element opened last. An empty ring is dropped.
  void close();

  Geometry finish() && { return std::move(geometry_); }

 private:
  Element& current() { return geometry_.elements[open_.back()]; }
  void close_ring(uint32_t count);

  Fault fault_;
  Geometry geometry_;
  Vector<size_t> open_;  // indexes of elements, outermost first
};

}  // namespace sqc
