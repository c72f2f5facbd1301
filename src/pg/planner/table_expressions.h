// The expressions that a table's definition has in indexes, partition keys and constraints.
//
// The planner uses one only for a clause that has the very same expression. So a clause that we
// would rewrite is left as it is if a table defines what it computes.
#pragma once

#include "pg/planner/catalog.h"

namespace sqc::pg {

// Whether a table, or with `inherits` any table below it, has a call like this one: of the same
// function, with the same constants, and with something else than a constant for the rest.
// The table must be locked.
bool defines_call_like(const Expr* call, Oid table, bool inherits);

}  // namespace sqc::pg
