// Neighbors, and distances and paths in grid steps.
#include "pg/cell_neighbors.h"

namespace sqc::pg {

SQC_FUNCTION(sqc_neighbor) { return cell_neighbor<CellId>(fcinfo); }
SQC_FUNCTION(sqc_neighbors) { return cell_neighbors<CellId>(fcinfo); }
SQC_FUNCTION(sqc_adjacent) { return cells_adjacent<CellId>(fcinfo); }

}  // namespace sqc::pg
