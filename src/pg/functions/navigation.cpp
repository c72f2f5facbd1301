// Bearings, moves, and distances on the spheroid. Each goes by a cell's center.
#include "core/grid/projection.h"
#include "core/sphere/bearing.h"
#include "core/sphere/spheroid.h"
#include "pg/datum/datum.h"

namespace sqc::pg {

SQC_FUNCTION(sqc_spheroid_distance) {
  PG_RETURN_FLOAT8(
      spheroid::meters_between(center(cell_arg(fcinfo, 0)), center(cell_arg(fcinfo, 1))));
}

SQC_FUNCTION(sqc_bearing) {
  const std::optional<double> degrees =
      bearing(center(cell_arg(fcinfo, 0)), center(cell_arg(fcinfo, 1)));
  if (!degrees) PG_RETURN_NULL();
  PG_RETURN_FLOAT8(*degrees);
}

SQC_FUNCTION(sqc_move) {
  const CellId cell = cell_arg(fcinfo, 0);
  const Radians distance = Radians::from_meters(checked_finite(PG_GETARG_FLOAT8(1), "distance"));
  const double degrees = checked_finite(PG_GETARG_FLOAT8(2), "bearing");
  return cell_datum(leaf_at(moved(center(cell), distance, degrees)).parent(cell.level()));
}

}  // namespace sqc::pg
