// A geometry as its writer gave it: what the readers of WKT, WKB and GeoJSON produce, and what a
// shape's text and binary forms are written from.
#pragma once

#include <cstdint>

#include "core/assertion.h"
#include "core/host.h"
#include "core/sphere/lonlat.h"

namespace sqc {

inline constexpr size_t max_vertices = 10'000'000;
inline constexpr int max_nesting = 100;

// An edge is the shorter great-circle arc, or straight in longitude and latitude. The numbers are
// stored in shapes.
enum class Edges : uint8_t { geodesic = 0, planar = 1 };

// The numbers are those of WKB.
enum class GeometryType : uint32_t {
  ring = 0,
  point = 1,
  line = 2,
  polygon = 3,
  multipoint = 4,
  multiline = 5,
  multipolygon = 6,
  collection = 7,
};

// A point, line or ring counts its vertices. The others count the elements directly inside them.
struct Element {
  GeometryType type;
  uint32_t count;

  constexpr bool has_vertices() const { return type <= GeometryType::line; }
  friend constexpr bool operator==(Element, Element) = default;
};

// The elements of a tree in preorder, and the vertices of all of them in the same order. A ring
// ends with its first vertex.
struct Geometry {
  Vector<Element> elements;
  Vector<LonLat> vertices;
  Edges edges = Edges::geodesic;
  bool oriented = false;  // a polygon lies to the left of its first ring

  friend bool operator==(const Geometry&, const Geometry&) = default;
};

// The ring must end with its first vertex.
inline Geometry polygon_of(Vector<LonLat> ring, Edges edges) {
  SQC_ASSERT(!ring.empty() && ring.front() == ring.back());
  const auto count = static_cast<uint32_t>(ring.size());
  return {{{GeometryType::polygon, 1}, {GeometryType::ring, count}}, std::move(ring), edges};
}

inline Geometry rectangle(const LonLatBox& box) {
  const auto [west, south, east, north] = box;
  return polygon_of({{west, south}, {east, south}, {east, north}, {west, north}, {west, south}},
                    Edges::planar);
}

// Calls visit(type, vertices) for each point, line and ring that has any.
void for_each_path(const Geometry& geometry, auto visit) {
  std::span<const LonLat> rest = geometry.vertices;
  for (const Element element : geometry.elements) {
    poll();
    if (!element.has_vertices() || element.count == 0) continue;
    visit(element.type, rest.first(element.count));
    rest = rest.subspan(element.count);
  }
}

}  // namespace sqc
