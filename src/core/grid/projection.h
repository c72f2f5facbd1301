// Between the sphere and the faces of the octahedron, after Otoo and Zhu:
//
//     v = |lat| / 90        u = (degrees east of the face's west meridian / 90) * (1 - v)
//
// A cell's edges are straight in (u, v). One is a parallel; none is a great circle, but for those
// on a face's border. Each step here is one IEEE 754 operation, so ids are the same everywhere.
#pragma once

#include <array>
#include <cmath>

#include "core/assertion.h"
#include "core/grid/triangle.h"
#include "core/sphere/error_budget.h"
#include "core/sphere/lonlat.h"

namespace sqc {

constexpr bool is_southern(int face) { return face >= 4; }

// The longitude of a face's west meridian: 0, 90, -180 or -90.
constexpr int west_meridian(int face) { return 90 * (((face + 2) & 3) - 2); }

// The leaf that contains a place. The equator belongs to the north, and a meridian to its east.
inline CellId leaf_at(LonLat place) {
  SQC_ASSERT(std::abs(place.lat) <= 90 && std::isfinite(place.lon));
  const double v = std::abs(place.lat) / 90;
  const double turns = v < 1 ? place.lon / 90 : 0;
  const int truncated = static_cast<int>(turns);
  const int quadrant = truncated - static_cast<int>(turns < truncated);
  const int face = (quadrant & 3) + 4 * static_cast<int>(place.lat < 0);
  return leaf_at(face, {(turns - quadrant) * (1 - v), v});
}

// The face coordinates of a place whose longitude is from the face's west meridian to 90 more.
inline FacePoint to_face(int face, LonLat place) {
  const double v = std::abs(place.lat) / 90;
  const int quadrant = west_meridian(face) / 90;
  return {(place.lon / 90 - quadrant) * (1 - v), v};
}

// The place of a point of a face. A pole has longitude 0.
inline LonLat to_lonlat(int face, FacePoint p) {
  const double lon = p.v < 1 ? west_meridian(face) + 90 * std::min(p.u / (1 - p.v), 1.0) : 0;
  return {lon, (is_southern(face) ? -90 : 90) * p.v + 0.0};
}

// The same for a point in steps of 1 / steps, correctly rounded: only the divisions are inexact.
inline LonLat to_lonlat(int face, LatticePoint p, int64_t steps) {
  const int64_t to_pole = steps - p.y;
  const int64_t lon = west_meridian(face) * to_pole + 90 * p.x;
  const int64_t lat = (90 - 45 * (face & 4)) * p.y;
  return {static_cast<double>(lon) / static_cast<double>(std::max<int64_t>(to_pole, 1)),
          static_cast<double>(lat) / static_cast<double>(steps)};
}

inline LonLat center(const Triangle& t) { return to_lonlat(t.face, t.centroid(), 3 * t.squares()); }
inline LonLat center(CellId cell) { return center(to_triangle(cell)); }

// Apex, west and east. Those on the antimeridian have longitude 180 in faces 1 and 5.
std::array<LonLat, 3> vertices(const Triangle& t);

// The least box around a cell.
LonLatBox bounds(const Triangle& t);

// No point of the cell is farther than this from its center.
Radians reach(const Triangle& t);

// The same for every cell of a level. The worst are beside a pole.
inline Radians reach(Level level) { return {std::ldexp(leaf_reach.value, leaf_level - level)}; }

// The length of a cell's edge on the equator.
inline Radians edge_length(Level level) { return {std::ldexp(pi / 2, -level)}; }

// The coarsest level whose edge is no longer than this, or else the finest. The defaults are
// sqcell's.
Level level_for(double meters, Radians edge_of_face = edge_length(Level(0)),
                Level finest = leaf_level);

}  // namespace sqc
