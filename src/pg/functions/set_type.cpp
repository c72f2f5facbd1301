// The type sqcset: input, output and casts.
#include "core/set/set_formats.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/wire_datum.h"

namespace sqc::pg {

SQC_FUNCTION(sqcset_in) { return set_datum(parse_set(PG_GETARG_CSTRING(0))); }
SQC_FUNCTION(sqcset_out) { return cstring_datum(set_text(set_arg(fcinfo, 0))); }
SQC_FUNCTION(sqcset_recv) { return set_datum(read_set_binary(message_arg(fcinfo))); }
SQC_FUNCTION(sqcset_send) { return bytes_datum(set_binary(set_arg(fcinfo, 0))); }

SQC_FUNCTION(sqcset_from_cell) { return set_datum(CellSet::of({cell_arg(fcinfo, 0)})); }

SQC_FUNCTION(sqcset_from_array) {
  Vector<CellId> cells;
  for (const Datum element : elements_arg(fcinfo, 0, "the array of cells")) {
    poll();
    make_room(cells);
    cells.push_back(to_cell(element));
  }
  return set_datum(CellSet::of(std::move(cells)));
}

}  // namespace sqc::pg
