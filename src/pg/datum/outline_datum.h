// The arguments and results that the functions which draw outlines have in common.
//
//     return wkb_datum(outline(spec, Edges::planar, tolerance_arg(fcinfo, 1)));
//
// Since such a function is not STRICT, it must test its other arguments for NULL by itself.
#pragma once

#include "core/analysis/outline/densify.h"
#include "core/geometry/geometry.h"
#include "pg/datum/datum.h"

namespace sqc::pg {

// Meters, or NULL for the default. The function is not STRICT.
inline std::optional<Radians> tolerance_arg(FunctionCallInfo fcinfo, int n) {
  if (PG_ARGISNULL(n)) return std::nullopt;
  return checked_tolerance(PG_GETARG_FLOAT8(n));
}

Datum wkb_datum(const Geometry& geometry);

// A GeoJSON geometry of type jsonb. Coordinates keep all their digits.
Datum geojson_datum(const Geometry& geometry);

}  // namespace sqc::pg
