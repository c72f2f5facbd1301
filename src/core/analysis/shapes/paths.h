// The points, lines and rings of some geometries in one array, for choosing which vertices to keep.
//
// A vertex's *point* is its unit vector if edges are geodesic, and (longitude, latitude, 1) if they
// are planar. Either way an edge lies in a plane through the origin, so one exact predicate serves
// both kinds. Two vertices are at the same place if their points are equal.
#pragma once

#include <tuple>

#include "core/geometry/geometry.h"
#include "core/sphere/vec3.h"

namespace sqc {

struct PathVertex {
  Vec3 point;
  LonLat place;
  uint32_t path;
  bool is_kept = false;
  bool is_junction = false;  // it is kept, and another path has it too
  bool is_start = false;     // of its path as that was given
};

// No vertex is at the same place as the one before it. A ring ends with its first vertex.
struct Path {
  uint32_t first;
  uint32_t last;
  uint32_t row;  // which geometry it is from
  GeometryType type;
  bool is_fixed;  // all its vertices stay, and it gains none
};

struct Paths {
  Edges edges;
  Vector<Path> paths = {};
  Vector<PathVertex> vertices = {};

  // The geometry must have this kind of edges. Rows must come in order.
  void add(const Geometry& geometry, uint32_t row, bool is_fixed);

  // Keeps the vertices at which paths join or part. Then it turns each ring to start at a vertex
  // that is kept, so that a border is the same stretch in all paths that share it.
  void keep_junctions();

  // The points on either side of a vertex. At the end of a line, one of them is its own.
  std::pair<Vec3, Vec3> around(uint32_t vertex) const;

  // A geometry that was added, with only the vertices that are kept.
  Geometry kept_of(const Geometry& geometry, uint32_t row) const;
};

// An order of points.
inline auto rank_of(const Vec3& point) { return std::tuple(point.x, point.y, point.z); }

}  // namespace sqc
