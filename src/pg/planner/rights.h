// The right to execute, where a plan of ours calls other functions than its query names. Such a
// plan must need no right that the query does not, and must skip no check that the query would
// make.
//
// A saved plan that relies on one of these answers is made again when the answer may have changed.
#pragma once

#include "pg/server.h"

extern "C" {
#include "nodes/pathnodes.h"
}

namespace sqc::pg {

// Whether the role can run a plan that calls this function.
bool may_add_call(PlannerInfo* root, Oid function);

// Whether a plan can do without a call of this function, and so without the server's check of it.
bool may_drop_call(PlannerInfo* root, Oid function);

// That check, for a function that we call without the server's help.
void check_right_to_execute(Oid function);

}  // namespace sqc::pg
