// Outlines and perimeters of cells and sets.
#include "core/analysis/outline/outline.h"

#include "core/analysis/outline/border.h"
#include "pg/datum/outline_datum.h"
#include "pg/datum/region_datum.h"

namespace sqc::pg {
namespace {

CellSet lone_cell_arg(FunctionCallInfo fcinfo, int n) { return CellSet::of({cell_arg(fcinfo, n)}); }

}  // namespace

SQC_FUNCTION(sqc_cell_to_geojson) {
  if (PG_ARGISNULL(0)) PG_RETURN_NULL();
  return geojson_datum(outline(lone_cell_arg(fcinfo, 0), tolerance_arg(fcinfo, 1)));
}

SQC_FUNCTION(sqc_set_to_geojson) {
  if (PG_ARGISNULL(0)) PG_RETURN_NULL();
  return geojson_datum(outline(set_arg(fcinfo, 0).decode(), tolerance_arg(fcinfo, 1)));
}

SQC_FUNCTION(sqc_cell_to_wkb) {
  if (PG_ARGISNULL(0)) PG_RETURN_NULL();
  return wkb_datum(outline(lone_cell_arg(fcinfo, 0), tolerance_arg(fcinfo, 1)));
}

SQC_FUNCTION(sqc_set_to_wkb) {
  if (PG_ARGISNULL(0)) PG_RETURN_NULL();
  return wkb_datum(outline(set_arg(fcinfo, 0).decode(), tolerance_arg(fcinfo, 1)));
}

SQC_FUNCTION(sqc_cell_perimeter) { PG_RETURN_FLOAT8(perimeter(lone_cell_arg(fcinfo, 0)).meters()); }
SQC_FUNCTION(sqc_set_perimeter) {
  PG_RETURN_FLOAT8(perimeter(set_arg(fcinfo, 0).decode()).meters());
}

}  // namespace sqc::pg
