// What a map's values around a place tell of it: their mean, their slope, and the cost of a way.
#include "core/analysis/maps/cost_distance.h"
#include "core/analysis/maps/slope.h"
#include "core/analysis/maps/smooth.h"
#include "pg/datum/map_datum.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/remembered.h"

namespace sqc::pg {

SQC_FUNCTION(sqc_smooth) {
  const double meters = PG_GETARG_FLOAT8(1);
  if (!(meters >= 0) || std::isinf(meters)) {
    fail(Fault::invalid_parameter,
         cat("distance ", meters, " is not a number of meters from 0 up"));
  }
  const auto kernel = choice_arg<Kernel>(
      fcinfo, 2, "kernel",
      {{"gaussian", Kernel::gaussian}, {"quartic", Kernel::quartic}, {"uniform", Kernel::uniform}});
  return remembered(fcinfo, [&] {
    return map_datum(smooth(map_arg(fcinfo, 0), Radians::from_meters(meters), kernel));
  });
}

SQC_FUNCTION(sqc_slope) {
  return remembered(fcinfo, [fcinfo] { return map_datum(slope(map_arg(fcinfo, 0))); });
}

SQC_FUNCTION(sqc_cost_distance) {
  const double most = PG_GETARG_FLOAT8(3);
  if (!(most >= 0)) {
    fail(Fault::invalid_parameter, cat("max_cost ", most, " is not a number from 0 up"));
  }
  return remembered(fcinfo, [&] {
    return map_datum(
        cost_distance(map_arg(fcinfo, 0), set_arg(fcinfo, 1), level_arg(fcinfo, 2), most));
  });
}

}  // namespace sqc::pg
