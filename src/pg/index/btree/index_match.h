// Which of a table's clauses a B-tree can answer when one of its columns is searched for a region.
#pragma once

#include "pg/planner/alternatives.h"

namespace sqc::pg {

struct IndexMatch {
  Alternatives search;

  // It has no index quals: the scan makes them. It is lossy if its arms are not exact, or if row
  // security forbids testing them on the index's entries. The scan then only keeps to its ranges,
  // and the clause stays a filter. It is null if no clause searches the column.
  IndexClause* region = nullptr;

  List* others = NIL;  // the IndexClauses that the B-tree checks by itself, in column order
  List* unmatched =
      NIL;  // the expressions that remain to be checked on the rows, in the order given
  int unbound_columns = 0;  // those before the region's that have no equality
  int unbound_column = -1;  // the first of them
  bool has_arrays = false;  // some column is compared with = ANY

  // The clauses among the others that are on the columns from `first` to `last`, as RestrictInfos.
  List* clauses_on(int first, int last) const;

  // The region and the others, in column order.
  List* all() const;

  // Whether one range after another gives the entries in the index's order.
  bool keeps_order() const { return !has_arrays; }
};

// The arms of a clause that searches this column for regions.
std::optional<Alternatives> search_of_column(PlannerInfo* root, IndexOptInfo* index, int column,
                                             const RestrictInfo* clause);

// `clauses` are all the RestrictInfos that the scan must enforce. Of several that are such
// searches, the most selective is taken.
//
// The result depends on what the clauses say and not on which nodes they are, so a path and its
// plan agree even if the server has copied the clauses in between.
IndexMatch match_index(PlannerInfo* root, IndexOptInfo* index, int column, List* clauses);

// Whether the index has every column that the query and the unmatched clauses need.
bool index_suffices(const IndexOptInfo* index, List* unmatched);

}  // namespace sqc::pg
