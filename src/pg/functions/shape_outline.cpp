// Shapes as WKT, WKB and GeoJSON, all for the flat map.
#include "core/analysis/outline/shape_outline.h"

#include "core/analysis/outline/frame.h"
#include "core/geometry/wkt.h"
#include "pg/datum/outline_datum.h"
#include "pg/datum/region_datum.h"

namespace sqc::pg {
namespace {

Geometry flat_outline_args(FunctionCallInfo fcinfo) {
  return outline(shape_arg(fcinfo, 0).spec(), Edges::planar, tolerance_arg(fcinfo, 1));
}

}  // namespace

SQC_FUNCTION(sqc_shape_to_wkt) {
  if (PG_ARGISNULL(0)) PG_RETURN_NULL();
  Vector<char> text;
  append_wkt(text, flat_outline_args(fcinfo));
  return text_datum({text.data(), text.size()});
}

SQC_FUNCTION(sqc_shape_to_wkb) {
  if (PG_ARGISNULL(0)) PG_RETURN_NULL();
  return wkb_datum(flat_outline_args(fcinfo));
}

SQC_FUNCTION(sqc_shape_to_geojson) {
  if (PG_ARGISNULL(0)) PG_RETURN_NULL();
  Geometry geometry = flat_outline_args(fcinfo);
  wind_rings(geometry);
  return geojson_datum(geometry);
}

}  // namespace sqc::pg
