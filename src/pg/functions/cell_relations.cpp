// Relations and distances between cells, and from cells to points.
#include "core/grid/projection.h"
#include "core/shape/relations.h"
#include "core/sphere/distance.h"
#include "pg/datum/datum.h"

namespace sqc::pg {
namespace {

double meters_to_cell(LonLat place, CellId cell) {
  return Origin(place).distance_to(center(cell)).meters();
}

double meters_between_cell_args(FunctionCallInfo fcinfo) {
  return meters_to_cell(center(cell_arg(fcinfo, 0)), cell_arg(fcinfo, 1));
}

}  // namespace

SQC_FUNCTION(sqc_cell_intersects_cell) {
  PG_RETURN_BOOL(intersects(cell_arg(fcinfo, 0), cell_arg(fcinfo, 1)));
}
SQC_FUNCTION(sqc_cell_contains_cell) {
  PG_RETURN_BOOL(contains(cell_arg(fcinfo, 0), cell_arg(fcinfo, 1)));
}
SQC_FUNCTION(sqc_cell_within_cell) {
  PG_RETURN_BOOL(within(cell_arg(fcinfo, 0), cell_arg(fcinfo, 1)));
}

SQC_FUNCTION(sqc_cell_distance_cell) { PG_RETURN_FLOAT8(meters_between_cell_args(fcinfo)); }
SQC_FUNCTION(sqc_cell_distance_point) {
  PG_RETURN_FLOAT8(meters_to_cell(point_arg(fcinfo, 1), cell_arg(fcinfo, 0)));
}
SQC_FUNCTION(sqc_point_distance_cell) {
  PG_RETURN_FLOAT8(meters_to_cell(point_arg(fcinfo, 0), cell_arg(fcinfo, 1)));
}

SQC_FUNCTION(sqc_dwithin) {
  PG_RETURN_BOOL(meters_between_cell_args(fcinfo) <= bound_arg(fcinfo, 2));
}

}  // namespace sqc::pg
