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

constexpr bool keeps_unmatched(JoinType type) { return type == JOIN_LEFT || type == JOIN_ANTI; }
constexpr bool wants_one_match(JoinType type) { return type == JOIN_SEMI || type == JOIN_ANTI; }

// What the join's clause takes from one input.
struct JoinSide {
  int position;     // among the clause's arguments
  RegionKind kind;  // a cell, set or shape; a guest's values count as shapes
  Role role;        // Role::surroundings if this side also gives the distance

  bool is_plain_cell() const { return kind == RegionKind::cell && role != Role::surroundings; }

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

// See lookups.h. Work is in units of cpu_operator_cost.
struct LookupPlan {
  bool is_of_indexed = false;   // the table that has the index is the indexed input
  bool is_exact = false;        // its scan tests the join's clause
  bool may_stop_early = false;  // the query wants only a few rows
  double lookup_work = 1;       // of one that finds nothing
  double pass_work = 0;
};

// A CustomScan's custom_private is this, as a list.
struct CellJoinPlan {
  JoinType type;       // inner, left, semi or anti
  bool indexes_left;   // the input whose rows such a join keeps is the indexed one
  bool filters_first;  // the join filter is tested before the clause
  JoinSide streamed;
  JoinSide indexed;
  bool is_guest = false;          // the clause is another extension's: see guest.h
  bool has_all_pairs = false;     // and any other plan would call it on every pair
  bool starts_early = false;      // streamed rows meet the indexed ones while those are being read
  bool peeks_at_indexed = false;  // for a row, since the streamed input is dear to start
  LookupPlan lookups = {};

  List* to_list() const;
  static CellJoinPlan from_list(const List* list);
};

// Its custom_plans are these, of which the last may be missing. Its custom_scan_tlist has all the
// columns of the first two.
enum CellJoinChild : uint8_t { streamed_child, indexed_child, lookup_child };

// Its custom_exprs are the clause, and these lists. A pair must meet the gates and the filter to
// match. A gate is on one input alone. It is tested before that input's operand is computed, which
// it may keep from failing. For the keys, see join_key.h.
enum CellJoinExpressions : uint8_t {
  streamed_gates = 1,
  indexed_gates,
  join_filter,
  streamed_keys,
  indexed_keys,
};

inline Expr* clause_of(const CustomScanState* node) {
  return static_cast<Expr*>(linitial(castNode(CustomScan, node->ss.ps.plan)->custom_exprs));
}
inline List* expressions_of(const CustomScanState* node, CellJoinExpressions which) {
  return static_cast<List*>(list_nth(castNode(CustomScan, node->ss.ps.plan)->custom_exprs, which));
}

// For EXPLAIN ANALYZE.
struct JoinCounts {
  uint64 cells = 0;  // these three are the most at any time
  uint64 bytes = 0;
  uint64 batches = 0;
  uint64 exact_tests = 0;  // and these are totals
  uint64 filtered = 0;
  uint64 lookups = 0;

  void add(const JoinCounts& other);
};

extern const CustomScanMethods cell_join_methods;

}  // namespace sqc::pg
