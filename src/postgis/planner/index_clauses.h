// The conditions by which a table's paths search its indexes.
#pragma once

#include "pg/planner/nodes.h"
#include "postgis/planner/nearest_path.h"

namespace sqc::postgis {

// Calls visit(index, clause) for each condition of each index that these paths search.
template <class Visit>
void for_each_index_clause(List* paths, Visit visit) {
  for (Path* path : pg::Each<Path>(paths)) {
    if (IsA(path, IndexPath)) {
      const IndexPath* scan = castNode(IndexPath, path);
      for (IndexClause* clause : pg::Each<IndexClause>(scan->indexclauses)) {
        visit(scan->indexinfo, clause);
      }
    } else if (IsA(path, BitmapHeapPath)) {
      for_each_index_clause(pg::list_of({castNode(BitmapHeapPath, path)->bitmapqual}), visit);
    } else if (IsA(path, BitmapAndPath)) {
      for_each_index_clause(castNode(BitmapAndPath, path)->bitmapquals, visit);
    } else if (IsA(path, BitmapOrPath)) {
      for_each_index_clause(castNode(BitmapOrPath, path)->bitmapquals, visit);
    } else if (IsA(path, SortPath)) {
      for_each_index_clause(pg::list_of({castNode(SortPath, path)->subpath}), visit);
    } else if (is_nearest_path(path)) {
      for_each_index_clause(castNode(CustomPath, path)->custom_paths, visit);
    }
  }
}

}  // namespace sqc::postgis
