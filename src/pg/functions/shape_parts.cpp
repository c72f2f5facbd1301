// Taking shapes apart, and the cast of a set to a shape.
#include "core/analysis/outline/outline.h"
#include "core/analysis/shapes/inner_point.h"
#include "core/analysis/shapes/parts.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/rows.h"

namespace sqc::pg {

SQC_FUNCTION(sqc_parts) {
  return stream_rows(fcinfo,
                     [fcinfo] { return each_of(parts_of(shape_arg(fcinfo, 0)), shape_datum); });
}

SQC_FUNCTION(sqc_dimension) {
  const std::optional<int> highest = dimension(shape_arg(fcinfo, 0));
  if (!highest) PG_RETURN_NULL();
  PG_RETURN_INT32(*highest);
}

SQC_FUNCTION(sqc_inner_point) {
  const std::optional<LonLat> place = inner_point(shape_arg(fcinfo, 0));
  if (!place) PG_RETURN_NULL();
  return point_datum(*place);
}

SQC_FUNCTION(sqcshape_from_set) { return shape_datum(outline(set_arg(fcinfo, 0).decode())); }

}  // namespace sqc::pg
