// Relations between sets, and between sets and cells.
#include "pg/functions/relate.h"

namespace sqc::pg {

SQC_RELATIONS(cell, CellId, set, StoredSet)
SQC_RELATIONS(set, StoredSet, cell, CellId)
SQC_RELATIONS(set, StoredSet, set, StoredSet)

}  // namespace sqc::pg
