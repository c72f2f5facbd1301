// What S2 says of geodesic geometries, and GEOS of planar ones.
#pragma once

#include <string>

#include "core/overlay/choices.h"

namespace sqc::test {

// What these throw if the peer fails, as GEOS does on about one scene in 3,000.
struct PeerGivesUp {};

// Empty if it is valid.
std::string fault_by_s2(const Geometry& geometry);
std::string fault_by_geos(const Geometry& geometry);

// The area by which the peer's overlay of two valid geometries differs from ours, in steradians or
// in square degrees. Only polygons count.
double difference_by_s2(const Geometry& a, const Geometry& b, Operation operation,
                        const Geometry& ours);
double difference_by_geos(const Geometry& a, const Geometry& b, Operation operation,
                          const Geometry& ours);

}  // namespace sqc::test
