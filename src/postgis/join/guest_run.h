// The bridge's part in a running Cell Join, whose operands are PostGIS's values as they are stored.
//
// pg/hooks.cpp makes this and read_join_clause() the join's guest: see pg/join/guest.h.
#pragma once

#include "pg/join/guest.h"

namespace sqc::postgis {

// The clause must be one that read_join_clause() has accepted. The result lives in the current
// memory context.
pg::GuestRun* start_join(Expr* clause, const pg::CellJoinPlan& plan, pg::JoinMemory& memory);

}  // namespace sqc::postgis
