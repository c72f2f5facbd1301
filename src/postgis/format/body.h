// The body that an SRID measures on, and what a distance in meters is there as an angle.
//
//     const Bound bound = body_of(srid, use_spheroid).bound(meters);  // see reference_system.h
//     if (angle <= bound.sure) ... else if (angle > bound.possible) ...
#pragma once

#include "core/sphere/lonlat.h"

namespace sqc::postgis {

// PostGIS inflates boxes by 1% more than a radius is on WGS 84. That leaves room for a body that
// is smaller by this factor, and so for every ellipsoid of the Earth.
inline constexpr double least_body_radius = 0.998 * earth_radius;

// A distance in meters is an angle only to within some parts in a thousand, on a spheroid. If
// `sure` is negative, not even a point inside a polygon is surely within it.
struct Bound {
  double sure = 0;
  double possible = 0;
};

// The least and greatest meters to the radian on a body, in any place and direction.
struct Body {
  double least_radius;
  double greatest_radius;

  // A distance that is negative or NaN is sure of nothing.
  Bound bound(double meters) const {
    if (!(meters >= 0)) return {-1, 0};
    return {std::min(meters / greatest_radius, 2 * pi), std::min(meters / least_radius, 2 * pi)};
  }
};

}  // namespace sqc::postgis
