#include "pg/index/gist/planning.h"

#include "pg/index/gist/region_key.h"
#include "pg/index/gist/row_addresses.h"
#include "pg/index/nearest_cost.h"
#include "pg/planner/nodes.h"

extern "C" {
#include "access/genam.h"
#include "access/gist_private.h"
#include "access/transam.h"
#include "catalog/pg_am.h"
#include "optimizer/clauses.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "utils/index_selfuncs.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
}

namespace sqc::pg::gist {
namespace {

// Our classes are known by their functions.
std::string_view distance_function(const IndexOptInfo* index, int column) {
  const Oid type = index->opcintype[column];
  if (index->relam != GIST_AM_OID || type < FirstNormalObjectId) return "";
  const Oid function = get_opfamily_proc(index->opfamily[column], type, type, GIST_DISTANCE_PROC);
  return OidIsValid(function) ? get_func_name(function) : "";
}

bool is_of_regions(const IndexOptInfo* index, int column) {
  const std::string_view name = distance_function(index, column);
  return name == "sqcshape_gist_distance" || name == "sqcset_gist_distance";
}

// The server prices a descent as a binary search. But GiST tests every key of each page on the way,
// and of a second leaf as a rule. Without this it would always seem cheaper than a Cell Index Scan,
// which is about twice as fast.
void estimate_with_whole_pages(PlannerInfo* root, IndexPath* path, double loops, Cost* startup,
                               Cost* total, Selectivity* selectivity, double* correlation,
                               double* pages) {
  gistcostestimate(root, path, loops, startup, total, selectivity, correlation, pages);
  const IndexOptInfo* index = path->indexinfo;
  const double keys_per_page = index->tuples / std::max<double>(index->pages, 1);
  const Cost descent = (index->tree_height + 2) * keys_per_page * cpu_operator_cost;
  *startup += descent;

  // Nor does it count that a set or shape is tested again on its row.
  Cost per_row = 4 * cpu_operator_cost;
  for (const IndexClause* clause : Each<IndexClause>(path->indexclauses)) {
    QualCost test;
    cost_qual_eval(&test, clause->indexquals, root);
    if (is_of_regions(index, clause->indexcol)) per_row += test.per_tuple;
  }
  if (path->indexorderbys != NIL) per_row += cost_of_nearest_row();
  *total += descent + *selectivity * index->tuples * per_row;
}

void reprice_indexes(const RelOptInfo* rel) {
  for (IndexOptInfo* index : Each<IndexOptInfo>(rel->indexlist)) {
    for (int column = 0; column < index->nkeycolumns; ++column) {
      if (is_of_regions(index, column) ||
          distance_function(index, column) == "sqcell_gist_distance") {
        set_cost_estimator(*index, estimate_with_whole_pages);
      }
    }
  }
}

// The index of a partitioned table has none, nor has one that another extension only imagines.
bool has_file(const IndexOptInfo* index) {
  return !index->hypothetical && get_rel_relkind(index->indexoid) == RELKIND_INDEX;
}

// The root's keys stand for all below them.
bool has_keys_of_leaves_only(Oid index_id, int column) {
  Relation index = index_open(index_id, NoLock);
  const Buffer buffer = ReadBuffer(index, GIST_ROOT_BLKNO);
  LockBuffer(buffer, GIST_SHARE);
  Page page = BufferGetPage(buffer);
  bool found = false;
  for (OffsetNumber at = FirstOffsetNumber; !found && at <= PageGetMaxOffsetNumber(page); ++at) {
    auto* entry = reinterpret_cast<IndexTuple>(PageGetItem(page, PageGetItemId(page, at)));
    bool is_null = false;
    const Datum key = index_getattr(entry, column + 1, RelationGetDescr(index), &is_null);
    found = !is_null && RegionKey(key).has_leaves_only();
  }
  UnlockReleaseBuffer(buffer);
  index_close(index, NoLock);
  return found;
}

// The keys of 0.1.0 bound no distance, so an ordered scan would hold the whole table in memory.
void withhold_order_of_old_indexes(const PlannerInfo* root, const RelOptInfo* rel) {
  if (root->parse->sortClause == NIL && root->parse->windowClause == NIL &&
      root->parse->groupClause == NIL && root->parse->distinctClause == NIL) {
    return;
  }
  for (IndexOptInfo* index : Each<IndexOptInfo>(rel->indexlist)) {
    for (int column = 0; column < index->nkeycolumns; ++column) {
      if (is_of_regions(index, column) && has_file(index) &&
          has_keys_of_leaves_only(index->indexoid, column)) {
        index->amcanorderbyop = false;
      }
    }
  }
}

// Whether its keys only bound the distance, so that the server measures each row again.
bool orders_by_bounds(const IndexPath* scan) {
  for (int i = 0; i < list_length(scan->indexorderbycols); ++i) {
    const int column = list_nth_int(scan->indexorderbycols, i);
    if (is_of_regions(scan->indexinfo, column) ||
        distance_function(scan->indexinfo, column) == "sqc_geography_distance") {
      return true;
    }
  }
  return false;
}

}  // namespace

void amend_indexes(const PlannerInfo* root, const RelOptInfo* rel) {
  reprice_indexes(rel);
  withhold_order_of_old_indexes(root, rel);
}

void amend_ordered_scans(PlannerInfo* root, const RelOptInfo* rel) {
  for (Path* path : Each<Path>(rel->pathlist)) {
    if (!IsA(path, IndexPath) || castNode(IndexPath, path)->indexorderbys == NIL) continue;
    IndexPath* scan = castNode(IndexPath, path);

    // The server would send it to a worker, which has no value for a column of an outer query.
    path->parallel_safe &= is_parallel_safe(root, as_node(scan->indexorderbys));
    if (!orders_by_bounds(scan)) continue;

    // An index-only scan cannot measure a row again, even if the index includes its value.
    path->pathtype = T_IndexScan;
    if (would_lose_row_addresses(root, rel)) {
      path->pathkeys = scan->indexorderbys = scan->indexorderbycols = NIL;
    }
  }
}

}  // namespace sqc::pg::gist
