// What the index's part of a Cell Index Scan costs. The server's costing of index and bitmap scans
// does the rest, so the scan competes with them on equal terms and obeys the same settings.
#pragma once

#include "pg/index/btree/cell_scan.h"
#include "pg/index/btree/index_match.h"

namespace sqc::pg {

// Of one run. Conditions on the columns after the cell leave fewer rows, but as a rule spare the
// B-tree no entry.
struct ScanWork {
  double rows;               // that the index gives
  double entries_in_region;  // whatever their later columns; of one group if the scan sweeps
  double entries_read;
  double entries_given;          // by the B-tree, to be sifted
  double searches;               // one for each value of an array on a leading column
  double descents;               // in each
  bool searches_groups = false;  // a sweep is expected to meet large ones

  Cost cost_of_ranges = 0;        // of finding them
  Cost cost_of_first_ranges = 0;  // those that a run begins with if it may stop
};

// A copy of the index that has our estimator, for making a path.
struct PricedIndex : IndexOptInfo {
  PricedIndex(PlannerInfo* root, const IndexOptInfo& index, int column, const IndexMatch& match,
              Visit visit);

  RestrictInfo* region;  // null if the scan only orders the rows
  ScanWork work;
};

}  // namespace sqc::pg
