// A value, prepared to tell how near to it one of PostGIS's functions may find the rows of a key.
//
// The index scan below a Nearest Scan is ordered by `key <#> sqc_geography_nearest(value, ...)`.
// That function's result is the address of one of these, and lives as an IndexSearch does.
#pragma once

#include "postgis/index/measure.h"
#include "postgis/index/probe.h"

namespace sqc::postgis {

class NearestProbe {
 public:
  NearestProbe(const Serialized& query, Measure measure);

  // In meters, and no more than the distance of any row of the key. It is infinite if none has one.
  double operator()(const Key& key) const;

 private:
  double least_meters_to(const SpaceBox& box, double angle) const;
  double least_meters_to(Vec3 point) const;

  Measure measure_;
  bool is_empty_;
  DistanceProbe angle_;
  std::optional<Vec3> place_;  // if the query is a point, and the body much like the Earth
  double semimajor_;
  double flattening_;
};

}  // namespace sqc::postgis
