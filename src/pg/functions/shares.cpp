// How much of each cell is in a shape, and a line's way through the cells.
#include "core/analysis/maps/trace.h"
#include "pg/functions/any_cell_shares.h"

namespace sqc::pg {

SQC_FUNCTION(sqc_shares) {
  return stream_rows(fcinfo, [fcinfo] { return ShareRows<CellId>(fcinfo, shares_of); });
}

SQC_FUNCTION(sqc_trace) {
  return stream_rows(fcinfo, [fcinfo] {
    return each_of(trace(shape_arg(fcinfo, 0), level_arg(fcinfo, 1)),
                   [row = RowMaker(fcinfo)](const Transit& transit) {
                     return row(cell_datum(transit.cell), Float8GetDatum(transit.from.meters()),
                                Float8GetDatum(transit.to.meters()));
                   });
  });
}

}  // namespace sqc::pg
