// Which of a table's clauses a B-tree can answer when one of its columns is searched for a region.
#pragma once

#include "pg/planner/condition.h"

namespace sqc::pg {

struct IndexMatch {
  Condition condition;
  IndexClause* region;  // has no index quals: the scan makes them
  List* others;         // the IndexClauses that the B-tree checks by itself, in column order
  int unbound_column;   // the first before the region's that has no equality, or else -1
  bool has_arrays;      // some column is compared with = ANY

  List* all() const { return lappend(list_copy(others), region); }
};

// The view of a clause that searches this column for a region.
std::optional<Condition> condition_on_column(PlannerInfo* root, IndexOptInfo* index, int column,
                                             const RestrictInfo* clause);

// There is no match unless one of the clauses is such a search. Of several, the most selective
// is taken.
std::optional<IndexMatch> match_index(PlannerInfo* root, IndexOptInfo* index, int column,
                                      List* clauses);

// Those of the clauses that remain to be checked on the rows.
List* unmatched_clauses(const IndexOptInfo* index, const IndexMatch& match, List* clauses);

// Whether the index has every column that the query and the unmatched clauses need.
bool index_suffices(const IndexOptInfo* index, List* unmatched);

}  // namespace sqc::pg
