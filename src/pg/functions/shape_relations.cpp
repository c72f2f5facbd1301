// Relations of shapes to cells, sets and shapes, and distances from cells to shapes.
#include "pg/functions/relate.h"

namespace sqc::pg {
namespace {

const Shape& prepared_shape_arg(FunctionCallInfo fcinfo, int n) {
  return call_state<Prepared<Shape>>(fcinfo)(PG_GETARG_DATUM(n));
}

}  // namespace

SQC_RELATIONS(cell, CellId, shape, Shape)
SQC_RELATIONS(shape, Shape, cell, CellId)
SQC_RELATIONS(set, StoredSet, shape, Shape)
SQC_RELATIONS(shape, Shape, set, StoredSet)

SQC_FUNCTION(sqc_shape_intersects_shape) { return relate<Shape, Shape>(fcinfo, a_intersects_b); }

SQC_FUNCTION(sqc_cell_center_within_shape) {
  PG_RETURN_BOOL(center_within(cell_arg(fcinfo, 0), prepared_shape_arg(fcinfo, 1)));
}
SQC_FUNCTION(sqc_shape_contains_center_cell) {
  PG_RETURN_BOOL(center_within(cell_arg(fcinfo, 1), prepared_shape_arg(fcinfo, 0)));
}

SQC_FUNCTION(sqc_cell_distance_shape) {
  PG_RETURN_FLOAT8(prepared_shape_arg(fcinfo, 1).distance_to(center(cell_arg(fcinfo, 0))).meters());
}
SQC_FUNCTION(sqc_shape_distance_cell) {
  PG_RETURN_FLOAT8(prepared_shape_arg(fcinfo, 0).distance_to(center(cell_arg(fcinfo, 1))).meters());
}

}  // namespace sqc::pg
