// The papers' spellings of cells and sets.
#include "core/grid/spelling.h"

#include "core/set/set_spelling.h"
#include "pg/datum/region_datum.h"

namespace sqc::pg {

SQC_FUNCTION(sqc_to_semiquad) { return text_datum(to_semiquad(cell_arg(fcinfo, 0))); }
SQC_FUNCTION(sqc_from_semiquad) { return cell_datum(from_semiquad(text_arg(fcinfo, 0))); }
SQC_FUNCTION(sqc_set_from_semiquad) { return set_datum(set_from_semiquad(text_arg(fcinfo, 0))); }

SQC_FUNCTION(sqc_to_packed32) { PG_RETURN_INT64(to_packed32(cell_arg(fcinfo, 0))); }
SQC_FUNCTION(sqc_from_packed32) {
  return cell_datum(from_packed32(PG_GETARG_INT32(0), PG_GETARG_INT64(1)));
}
SQC_FUNCTION(sqc_to_packed48) { PG_RETURN_INT64(to_packed48(cell_arg(fcinfo, 0))); }
SQC_FUNCTION(sqc_from_packed48) { return cell_datum(from_packed48(PG_GETARG_INT64(0))); }

SQC_FUNCTION(sqc_to_qtm) { return text_datum(to_qtm(cell_arg(fcinfo, 0))); }
SQC_FUNCTION(sqc_from_qtm) { return cell_datum(from_qtm(text_arg(fcinfo, 0))); }

SQC_FUNCTION(sqc_to_xy) {
  const Triangle t = to_triangle(cell_arg(fcinfo, 0));
  return row_datum(fcinfo, {Int32GetDatum(t.face), Int32GetDatum(t.level), UInt32GetDatum(t.x),
                            UInt32GetDatum(t.y), BoolGetDatum(t.inverted)});
}
SQC_FUNCTION(sqc_from_xy) {
  return cell_datum(from_xy(PG_GETARG_INT32(0), PG_GETARG_INT32(1), PG_GETARG_INT32(2),
                            PG_GETARG_INT32(3), PG_GETARG_BOOL(4)));
}

SQC_FUNCTION(sqc_to_df) {
  const Vector<char> letters = to_df(set_arg(fcinfo, 0).decode());
  return text_datum({letters.data(), letters.size()});
}
SQC_FUNCTION(sqc_from_df) { return set_datum(from_df(text_arg(fcinfo, 0))); }

}  // namespace sqc::pg
