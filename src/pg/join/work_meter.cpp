#include "pg/join/work_meter.h"

#include "pg/planner/nodes.h"

extern "C" {
#include "executor/instrument.h"
}

namespace sqc::pg {
namespace {

constexpr double per_page = 16;
constexpr double per_bitmap_entry = 2;

bool list_scans(PlanState* node, void* list) {
  if (IsA(node, IndexScanState) || IsA(node, IndexOnlyScanState) || IsA(node, SeqScanState) ||
      IsA(node, BitmapHeapScanState) || IsA(node, BitmapIndexScanState) ||
      IsA(node, CustomScanState)) {
    *static_cast<List**>(list) = lappend(*static_cast<List**>(list), node);
  }
  return planstate_tree_walker(node, as_callback(list_scans), list);
}

}  // namespace

// The server keeps these counts for EXPLAIN ANALYZE, in any node that has room for them.
WorkMeter::WorkMeter(PlanState* plan) {
  List* scans = NIL;
  list_scans(plan, static_cast<void*>(&scans));
  for (PlanState* scan : Each<PlanState>(scans)) {
    if (scan->instrument == nullptr) {
#if PG_VERSION_NUM >= 190000
      scan->instrument = InstrAllocNode(INSTRUMENT_ROWS, false);
#else
      scan->instrument = InstrAlloc(1, INSTRUMENT_ROWS, false);
#endif
    }
    scans_.push_back(scan);
  }
}

double WorkMeter::of_hidden_rows() const {
  double work = 0;
  for (const PlanState* scan : scans_) {
    const auto& counts = *scan->instrument;
    work += IsA(scan, BitmapIndexScanState)
                ? per_bitmap_entry * (counts.ntuples + counts.tuplecount)
                : per_row * (counts.nfiltered1 + counts.nfiltered2);
  }
  return work;
}

double WorkMeter::of_pages() {
  const BufferUsage& pages = pgBufferUsage;
  return per_page * static_cast<double>(pages.shared_blks_hit + pages.shared_blks_read +
                                        pages.local_blks_hit + pages.local_blks_read);
}

}  // namespace sqc::pg
