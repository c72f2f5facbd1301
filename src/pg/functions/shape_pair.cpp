// Relations and measures of two shapes.
#include "core/shape/overlap_area.h"
#include "pg/functions/relate.h"

namespace sqc::pg {

SQC_FUNCTION(sqc_shape_contains_shape) { return relate<Shape, Shape>(fcinfo, a_contains_b); }
SQC_FUNCTION(sqc_shape_within_shape) { return relate<Shape, Shape>(fcinfo, a_within_b); }
SQC_FUNCTION(sqc_touches) { return relate<Shape, Shape>(fcinfo, touches); }

SQC_FUNCTION(sqc_overlap_area) {
  PG_RETURN_FLOAT8(square_meters(apply_to<Shape, Shape>(fcinfo, overlap_area)));
}

}  // namespace sqc::pg
