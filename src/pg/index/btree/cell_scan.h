// The Cell Index Scan, which searches a B-tree for regions, or for the rows nearest to a target.
//
// The server's index scan takes one range of keys. This one turns each region into as many ranges
// as pay off, when it gets to know the region, and tests each cell that it finds in the index
// before it visits the table.
#pragma once

#include "pg/planner/condition.h"

extern "C" {
#include "nodes/extensible.h"
}

namespace sqc::pg {

inline constexpr const char* cell_scan_name = "Cell Index Scan";

// The order in which the table's rows are visited.
enum class Visit : uint8_t {
  any,          // the first row is wanted soon
  index_order,  // the plan relies on it
  table_order,  // all rows are wanted, and are many
  index_only,   // in the index's order, and only where the visibility map demands it
  nearest,      // by their distances from the target
};

enum class TargetKind : uint8_t { cell, point, shape };

// One of the regions of the scan's clause, or an array of them.
struct ScanArm {
  Oid function;
  int subject_position;  // among its arguments
  Search search;
};

// A CustomScan's custom_private is this, as a list of integers.
struct CellScanPlan {
  Oid index;
  int column;          // of the index, from 0
  int range_key;       // the position among the index quals of the two that bound a range
  bool tests_entries;  // if not, the region's clause is also among the filters
  Visit visit;
  int expected_rows;
  TargetKind target;
  std::span<const ScanArm> arms;  // none if it only orders the rows

  List* to_list() const;
  static CellScanPlan from_list(const List* list);
};

// Its custom_exprs are these lists.
enum CellScanExpressions : uint8_t {
  index_quals,    // as an IndexScan has them
  index_clauses,  // what those stand for, in terms of the table, with the region's clause last
  arm_arguments,  // for each arm, a list of its arguments but for the subject
  ordering,       // the distance and its target, or nothing
};

extern const CustomScanMethods cell_scan_methods;

}  // namespace sqc::pg
