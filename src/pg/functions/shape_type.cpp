// The type sqcshape: input and output.
#include "core/shape/shape_formats.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/wire_datum.h"

namespace sqc::pg {

SQC_FUNCTION(sqcshape_in) { return shape_datum(parse_shape(PG_GETARG_CSTRING(0))); }
SQC_FUNCTION(sqcshape_out) { return cstring_datum(shape_text(shape_arg(fcinfo, 0).spec())); }
SQC_FUNCTION(sqcshape_recv) { return shape_datum(read_shape_binary(message_arg(fcinfo))); }
SQC_FUNCTION(sqcshape_send) { return bytes_datum(shape_binary(shape_arg(fcinfo, 0).spec())); }

}  // namespace sqc::pg
