// Offers the planner the Cell Index Scan, for each B-tree with a column of cells that a clause
// relates to regions, or by whose distance the rows are ordered.
#pragma once

namespace sqc::pg {

// Registers the scan, and hooks into set_rel_pathlist to add its paths to each plain table's.
void install_cell_scan();

}  // namespace sqc::pg
