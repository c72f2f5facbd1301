// A scan that returns one row, which a Cell Join has handed to it.
//
// The server lets only a nested loop give parameters to a scan. So a join that looks up a row's
// partners in an index has a nested loop below it, and this is that loop's outer side.
#pragma once

#include "pg/server.h"

extern "C" {
#include "nodes/extensible.h"
}

namespace sqc::pg {

// It has the columns of this input.
Path* current_row_path(const Path* input);

// Starts the loop anew with a row. What the values point to must last while the loop runs.
void restart_with_row(PlanState* loop, const Datum* values, const bool* nulls);

extern const CustomScanMethods current_row_methods;

}  // namespace sqc::pg
