// Reads GeoJSON (RFC 7946): a geometry, a Feature or a FeatureCollection.
//
// Names may have any letter case, and coordinates may be in quotes. Z and M values are dropped, and
// so are properties. A null geometry is an empty collection. The "crs" member of older files must
// name longitude and latitude.
#pragma once

#include "core/shape/geometry.h"
#include "pg/server.h"

namespace sqc::pg {

Geometry read_geojson(Datum jsonb, Edges edges);

// The text may start with a byte-order mark.
Geometry read_geojson(std::string_view text, Edges edges);

}  // namespace sqc::pg
