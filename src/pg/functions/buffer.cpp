// Buffers of sets and shapes.
#include "core/analysis/buffer/buffer.h"

#include "pg/datum/region_datum.h"
#include "pg/datum/remembered.h"

namespace sqc::pg {

SQC_FUNCTION(sqc_set_buffer) {
  return remembered(fcinfo, [fcinfo] {
    return set_datum(buffer(set_arg(fcinfo, 0).decode(), PG_GETARG_FLOAT8(1), level_arg(fcinfo, 2),
                            mode_arg(fcinfo, 3)));
  });
}

SQC_FUNCTION(sqc_shape_buffer) {
  return remembered(fcinfo, [fcinfo] {
    return set_datum(buffer(shape_arg(fcinfo, 0), PG_GETARG_FLOAT8(1), level_arg(fcinfo, 2),
                            mode_arg(fcinfo, 3)));
  });
}

}  // namespace sqc::pg
