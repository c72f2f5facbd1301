#include "pg/index/gist/planning.h"

#include "pg/index/gist/region_key.h"
#include "pg/planner/condition.h"
#include "pg/planner/nodes.h"

extern "C" {
#include "access/genam.h"
#include "access/gist_private.h"
#include "access/sysattr.h"
#include "access/transam.h"
#include "catalog/pg_am.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/paths.h"
#include "optimizer/plancat.h"
#include "optimizer/restrictinfo.h"
#include "utils/index_selfuncs.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
}

namespace sqc::pg::gist {
namespace {

// Our classes on cells, sets and shapes are known by their functions.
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
    for (int column = 0; column < index->nkeycolumns && !index->hypothetical; ++column) {
      if (is_of_regions(index, column) && has_keys_of_leaves_only(index->indexoid, column)) {
        index->amcanorderbyop = false;
      }
    }
  }
}

bool orders_by_region(const IndexPath* scan) {
  for (int i = 0; i < list_length(scan->indexorderbycols); ++i) {
    if (is_of_regions(scan->indexinfo, list_nth_int(scan->indexorderbycols, i))) return true;
  }
  return false;
}

bool needs_row_addresses(const RelOptInfo* rel) {
  List* uses =
      list_of({rel->reltarget->exprs, extract_actual_clauses(rel->baserestrictinfo, false)});
  return any_node(as_node(uses), [](Node* part) {
    return IsA(part, Var) && castNode(Var, part)->varattno == SelfItemPointerAttributeNumber;
  });
}

// A region's key only bounds its distance, so the server measures each row again and reorders them.
// It cannot do that in an index-only scan, which it chooses if the index also includes the region.
// And a row that waits for its turn loses its address, by which it would be locked.
void mend_ordered_scans(const RelOptInfo* rel) {
  for (Path* path : Each<Path>(rel->pathlist)) {
    if (!IsA(path, IndexPath) || !orders_by_region(castNode(IndexPath, path))) continue;
    path->pathtype = T_IndexScan;
    if (needs_row_addresses(rel)) {
      IndexPath* scan = castNode(IndexPath, path);
      path->pathkeys = scan->indexorderbys = scan->indexorderbycols = NIL;
    }
  }
}

get_relation_info_hook_type relation_info_hook_before_gist = nullptr;
set_rel_pathlist_hook_type pathlist_hook_before_gist = nullptr;

void amend_indexes(PlannerInfo* root, Oid table, bool inherits, RelOptInfo* rel) {
  if (const auto hook = relation_info_hook_before_gist) hook(root, table, inherits, rel);
  if (inherits) return;  // its indexes have no pages
  reprice_indexes(rel);
  guard([&] { withhold_order_of_old_indexes(root, rel); });
}

void amend_paths(PlannerInfo* root, RelOptInfo* rel, Index position, RangeTblEntry* entry) {
  mend_ordered_scans(rel);
  if (const auto hook = pathlist_hook_before_gist) hook(root, rel, position, entry);
}

}  // namespace

void install_planning_hooks() {
  relation_info_hook_before_gist = std::exchange(get_relation_info_hook, amend_indexes);
  pathlist_hook_before_gist = std::exchange(set_rel_pathlist_hook, amend_paths);
}

}  // namespace sqc::pg::gist
