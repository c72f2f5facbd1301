// Buffers of sets and shapes.
#include "core/analysis/buffer/buffer.h"

#include "core/analysis/shapes/shape_buffer.h"
#include "pg/datum/outline_datum.h"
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

// With a third argument it is not STRICT.
SQC_FUNCTION(sqc_shape_buffer_as_shape) {
  if (PG_ARGISNULL(0) || PG_ARGISNULL(1)) PG_RETURN_NULL();
  const std::optional<Radians> tolerance = PG_NARGS() > 2 ? tolerance_arg(fcinfo, 2) : std::nullopt;
  const auto compute = [&] {
    return shape_datum(buffer_as_shape(shape_arg(fcinfo, 0), PG_GETARG_FLOAT8(1), tolerance));
  };
  return PG_NARGS() > 2 && !tolerance ? compute() : remembered(fcinfo, compute);
}

}  // namespace sqc::pg
