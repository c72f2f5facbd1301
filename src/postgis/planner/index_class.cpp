#include "postgis/planner/index_class.h"

#include "pg/planner/nodes.h"
#include "postgis/index/strategies.h"

extern "C" {
#include "access/transam.h"
#include "catalog/pg_am.h"
#include "catalog/pg_type.h"
#include "utils/lsyscache.h"
}

namespace sqc::postgis {
namespace {

// The operator of a strategy in a column's class, if it has the function of ours with this name.
Oid our_operator(const IndexOptInfo* index, int column, Oid right_type, int16 strategy,
                 std::string_view function) {
  const Oid type = index->opcintype[column];
  if (index->relam != GIST_AM_OID || type < FirstNormalObjectId) return InvalidOid;
  const Oid op = get_opfamily_member(index->opfamily[column], type, right_type, strategy);
  return OidIsValid(op) && get_func_name(get_opcode(op)) == function ? op : InvalidOid;
}

}  // namespace

Oid may_touch_operator(const IndexOptInfo* index, int column) {
  return our_operator(index, column, index->opcintype[column], may_touch_strategy, "sqc_may_touch");
}

Oid search_operator(const IndexOptInfo* index, int column) {
  return our_operator(index, column, INTERNALOID, search_strategy, "sqc_may_match");
}

Oid nearest_operator(const IndexOptInfo* index, int column) {
  return our_operator(index, column, INTERNALOID, nearest_strategy, "sqc_least_distance");
}

Oid known_function(const RelOptInfo* rel) {
  for (const IndexOptInfo* index : pg::Each<IndexOptInfo>(rel->indexlist)) {
    for (int column = 0; column < index->nkeycolumns; ++column) {
      if (const Oid op = search_operator(index, column); OidIsValid(op)) return get_opcode(op);
    }
  }
  return InvalidOid;
}

}  // namespace sqc::postgis
