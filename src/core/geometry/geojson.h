// Reads GeoJSON (RFC 7946): a geometry, a Feature or a FeatureCollection.
//
// Names may have any letter case, and coordinates may be in quotes. Z and M values are dropped, and
// so are properties. A null geometry is an empty collection, but a missing one is an error, like
// any member that the RFC requires and the shape depends on. The "crs" member of older files must
// name longitude and latitude.
#pragma once

#include "core/geometry/geometry.h"
#include "core/geometry/json_tree.h"

namespace sqc {

Geometry read_geojson(const Json& root, Edges edges);

}  // namespace sqc
