// The Cell Index Scan, which searches a B-tree for regions, or for the rows nearest to a target.
//
// The server's index scan takes one range of keys. This one turns each region into as many ranges
// as pay off, when it gets to know the region, and tests each cell that it finds in the index
// before it visits the table, unless it knows all the cells around that one to be in the region.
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
  index_order,  // as the entries come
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
  bool is_ordered;  // the plan relies on the order of the rows
  bool may_stop;    // as under EXISTS or LIMIT

  // Of the columns before the cell, how many have no equality, and the first such one.
  int unbound_columns;
  int unbound_column;
  bool bounds_next_column;  // the one after the cell has a condition
  bool has_arrays;          // for which the B-tree may go through a range many times

  int expected_rows;
  int expected_entries;  // in the region, before later columns are tested, and in one group
  TargetKind target;
  std::span<const ScanArm> arms;  // none if it only orders the rows

  // Whether the entries with one value in the unbound column come in the order of their cells.
  bool has_groups() const { return unbound_columns == 1 && !has_arrays; }
  double entries_per_row() const { return 1.0 * expected_entries / expected_rows; }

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
