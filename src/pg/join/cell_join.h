// The Cell Join, which joins by place as a hash join does by equality.
//
// It puts one input in a CellIndex, and streams the other past it. A pair that the index finds is
// tested by the clause's own function, unless one row lies in a cell inside the other.
#pragma once

#include "core/search/territory.h"
#include "pg/planner/condition.h"

extern "C" {
#include "nodes/extensible.h"
}

namespace sqc::pg {

inline constexpr const char* cell_join_name = "Cell Join";

// Of the join's memory. The rest is for the index to grow in, or for the sort that takes the rows
// when they are too many.
constexpr size_t share_of_rows(size_t budget) { return budget / 8 * 5; }

// What the join's clause takes from one input.
struct JoinSide {
  int position;                   // among the clause's arguments
  RegionKind kind;                // a cell, set or shape; a guest's values count as shapes
  Role role;                      // Role::surroundings if this side also gives the distance
  bool has_guest_points = false;  // most of a guest's values are thought to be points

  bool is_plain_cell() const { return kind == RegionKind::cell && role != Role::surroundings; }
  bool has_leaves() const {
    return is_plain_cell() || (has_guest_points && role != Role::surroundings);
  }

  // Whether the clause holds for every row of the other side that is inside its territory.
  bool vouches_for(const JoinSide& other) const {
    return holds_if_inside(other.role, other.kind == RegionKind::shape, role);
  }
};

// A row's arguments of the join's clause. A set or shape is detoasted.
struct JoinOperand {
  Datum value = 0;
  double meters = 0;
};

// A CustomScan's custom_private is this, as a list of integers. Its custom_plans are the streamed
// input and the indexed one, and its custom_scan_tlist has all their columns in that order.
struct CellJoinPlan {
  JoinType type;       // inner, left, semi or anti
  bool indexes_left;   // the input whose rows such a join keeps is the indexed one
  bool filters_first;  // the join filter is tested before the clause
  JoinSide streamed;
  JoinSide indexed;
  bool is_guest = false;       // the clause is another extension's: see guest.h
  bool has_all_pairs = false;  // and any other plan would call it on every pair

  List* to_list() const;
  static CellJoinPlan from_list(const List* list);
};

// Its custom_exprs are the clause, and three lists of the other conditions that a pair must meet to
// match. A gate is on one input alone. It is tested before that input's operand is computed, which
// it may keep from failing.
enum CellJoinExpressions : uint8_t { join_clause, streamed_gates, indexed_gates, join_filter };

extern const CustomScanMethods cell_join_methods;

}  // namespace sqc::pg
