// What a Cell Join costs, in the planner's units.
//
// The planner of the join fills in a JoinWork for each path that it offers. A guest needs only
// inner_join(), to ask the server's estimators about its own clause, and the measured times.
#pragma once

#include "pg/join/guest.h"

namespace sqc::pg {

// A worker takes several times as long to load a guest's libraries as to start.
inline constexpr double guest_setups = 4;

// Measured times, over that of a comparison in a scan's filter.
inline constexpr double operators_per_gist_lookup = 1200;
inline constexpr double operators_per_btree_lookup = 400;
inline constexpr double operators_per_row_looked_up = 45;

struct JoinWork {
  CellJoinPlan plan;
  Path* streamed;
  Path* indexed;
  RestrictInfo* clause;
  List* other_clauses;  // as RestrictInfos
  List* equalities;     // those of them that make the key
  std::optional<GuestClause> guest;

  // Of all pairs, those that meet the equalities, and those that meet the clause.
  double key_share = 1;
  double near_share = 1;

  Path* lookup_scan = nullptr;
  bool is_index_useless = false;  // there is such a scan, but the server would not take it
  double pairs = 0;               // that the join has to look at, by cost_cell_join()
  bool is_partial = false;        // each process has a part of the streamed input

  double pairs_with_one_key() const { return streamed->rows * indexed->rows * key_share; }
  const Path* driver() const { return plan.lookups.is_of_indexed ? streamed : indexed; }
};

// Sets the work's two shares. It comes before all else here.
void estimate_shares(PlannerInfo* root, JoinWork& work);

// Sets the path's costs, and the works of the plan's lookups. The path's rows and target must be
// set.
void cost_cell_join(PlannerInfo* root, JoinWork& work, Path& path);

// Whether a hash join would spend longer on a guest's function than this join on finding places.
bool beats_hash_join(PlannerInfo* root, const JoinWork& work, const GuestClause& guest);

// What the server's estimators are told of an inner join.
SpecialJoinInfo inner_join(Relids left, Relids right);

}  // namespace sqc::pg
