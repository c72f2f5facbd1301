// A remedy for a fault in some minor versions of the server, 15.18 and 18.6 among them.
//
// If an index only bounds a distance, a scan in nearest order measures each row again and keeps it
// in a queue until its turn. A row that leaves the queue still has its address in the tuple, but
// not in the slot, where ctid, row locks and WHERE CURRENT OF look for it. So a DELETE by ctid
// would silently delete nothing.
#pragma once

#include "pg/server.h"

extern "C" {
#include "nodes/execnodes.h"
#include "nodes/pathnodes.h"
}

namespace sqc::pg::gist {

// Finds out by trying. It needs no transaction.
bool server_loses_row_addresses();

// Makes every ordered index scan of a started plan put the addresses back.
void keep_row_addresses(PlanState* plan);

// Whether a scan of this table would lose addresses that its query needs, in spite of that.
bool would_lose_row_addresses(const PlannerInfo* root, const RelOptInfo* rel);

}  // namespace sqc::pg::gist
