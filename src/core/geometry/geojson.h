// Reads GeoJSON (RFC 7946): a geometry, a Feature or a FeatureCollection.
//
// Names may have any letter case, and coordinates may be in quotes. Z and M values are dropped, and
// so are properties. An open ring is closed. A null geometry is an empty collection, but a missing
// one is an error, like any member that the RFC requires and the shape depends on. The "crs" member
// of older files must name longitude and latitude.
#pragma once

#include "core/geometry/geometry.h"
#include "core/geometry/json_tree.h"

namespace sqc {

Geometry read_geojson(const Json& root, Edges edges);

// The Features of a FeatureCollection, one at a time. Anything else is one Feature.
class GeoJsonFeatures {
 public:
  struct Row {
    const Json* properties;  // null if there are none
    Geometry geometry;
  };

  // The tree must outlive it.
  GeoJsonFeatures(const Json& root, Edges edges);

  std::optional<Row> next();

 private:
  Edges edges_;
  const Json* next_;
  bool is_collection_ = false;
  uint32_t index_ = 0;
  uint32_t count_ = 1;
};

}  // namespace sqc
