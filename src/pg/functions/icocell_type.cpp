// The type icocell: input, output and the cast from bigint.
#include "core/grid/icosahedron.h"
#include "pg/functions/any_cell.h"

namespace sqc::pg {

SQC_FUNCTION(icocell_in) { return cell_in<IcoId>(fcinfo); }
SQC_FUNCTION(icocell_out) { return cell_out<IcoId>(fcinfo); }
SQC_FUNCTION(icocell_recv) { return cell_recv<IcoId>(fcinfo); }
SQC_FUNCTION(icocell_from_bigint) { return cell_from_bigint<IcoId>(fcinfo); }

}  // namespace sqc::pg
