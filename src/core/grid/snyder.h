// Between the sphere and the faces of the icosahedron, by Snyder's equal-area projection (ISEA).
//
// Lines from a face's center to its corners cut it in three sectors. An arc from the center goes to
// the straight line that cuts off the same share of its sector's area. Along it, the distance from
// the center is in proportion to the chord, as in Lambert's azimuthal projection.
#pragma once

#include <array>

#include "core/grid/icosahedron.h"
#include "core/grid/triangle.h"
#include "core/sphere/vec3.h"

namespace sqc {

// A point of a face, as the weights of its apex, west and east corners. They add up to 1.
using CornerWeights = std::array<double, 3>;

// For a point in steps of 1 / steps.
constexpr CornerWeights corner_weights(LatticePoint p, int64_t steps) {
  const auto share = [steps](int64_t count) {
    return static_cast<double>(count) / static_cast<double>(steps);
  };
  return {share(p.y), share(steps - p.x - p.y), share(p.x)};
}

// The leaf that contains a place. A pole belongs to face 0 or 15.
IcoId ico_leaf_at(LonLat place);

// The face that a direction points at, and its coordinates in a face that it is in or beside. It
// may have any length but zero.
int ico_face_at(Vec3 direction);
FacePoint to_ico_face(int face, Vec3 direction);

// A point on a border gives the same bits from each face. A pole has longitude 0, and the
// antimeridian 180.
LonLat ico_place(int face, CornerWeights weights);

// The same place, but with longitude -180 if it is on the antimeridian and `inside` is east of
// that.
inline LonLat on_side_of(LonLat inside, LonLat place) {
  return place.lon == 180 && inside.lon < 0 ? LonLat{-180, place.lat} : place;
}

LonLat center(IcoId cell);

// Apex, west and east.
std::array<LonLat, 3> vertices(IcoId cell);

}  // namespace sqc
