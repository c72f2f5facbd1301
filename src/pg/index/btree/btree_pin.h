// Lets a B-tree scan that reads the index's entries give up its leaf page, as other scans do.
//
// A B-tree takes every scan that wants entries for an index-only scan, and keeps its current leaf
// pinned, which makes VACUUM wait for as long as a cursor stands there. A scan that visits the
// table for each row needs no pin: "Making concurrent TID recycling safe" in the server's
// nbtree/README says why. The server has no call for this, so this file, and no other, reaches into
// the B-tree's own state. The entries are copies in the scan's memory, and stay valid.
#pragma once

#include "pg/server.h"

extern "C" {
#include "access/nbtree.h"
#include "access/relscan.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"
}

namespace sqc::pg {

// The B-tree's own conditions, less the one on entries.
inline bool may_drop_pins(IndexScanDesc scan) {
  return IsMVCCSnapshot(scan->xs_snapshot) && RelationNeedsWAL(scan->indexRelation);
}

// A scan that may drop its pins calls both of these. Each version of the server needs one.
#if PG_VERSION_NUM >= 180000

inline void drop_pins_after_rescan(IndexScanDesc scan) {
  static_cast<BTScanOpaque>(scan->opaque)->dropPin = true;
}
inline void drop_pin_after_entry(IndexScanDesc /*scan*/) {}

#else

inline void drop_pins_after_rescan(IndexScanDesc /*scan*/) {}
inline void drop_pin_after_entry(IndexScanDesc scan) {
  BTScanPosUnpinIfPinned(static_cast<BTScanOpaque>(scan->opaque)->currPos);
}

#endif

}  // namespace sqc::pg
