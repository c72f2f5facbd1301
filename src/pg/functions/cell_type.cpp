// The type sqcell: input, output and the cast from bigint.
#include "pg/functions/any_cell.h"

namespace sqc::pg {

SQC_FUNCTION(sqcell_in) { return cell_in<CellId>(fcinfo); }
SQC_FUNCTION(sqcell_out) { return cell_out<CellId>(fcinfo); }
SQC_FUNCTION(sqcell_recv) { return cell_recv<CellId>(fcinfo); }
SQC_FUNCTION(sqcell_from_bigint) { return cell_from_bigint<CellId>(fcinfo); }

}  // namespace sqc::pg
