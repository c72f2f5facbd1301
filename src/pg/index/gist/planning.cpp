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
#include "utils/selfuncs.h"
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

bool is_of_geography(const IndexOptInfo* index, int column) {
  return distance_function(index, column) == "sqc_geography_distance";
}

bool is_of_our_types(const IndexOptInfo* index, int column) {
  return is_of_regions(index, column) || distance_function(index, column) == "sqcell_gist_distance";
}

bool has_column(const IndexOptInfo* index, bool (*test)(const IndexOptInfo*, int)) {
  for (int column = 0; column < index->nkeycolumns; ++column) {
    if (test(index, column)) return true;
  }
  return false;
}

double keys_per_page(const IndexOptInfo* index) {
  return index->tuples / std::max<double>(index->pages, 1);
}

// The first column decides a row's page. A search that leaves it open reads a leaf for each of its
// values, of which the server knows nothing.
void estimate_with_first_column(PlannerInfo* root, IndexPath* path, double loops, Cost* startup,
                                Cost* total, Selectivity* selectivity, double* correlation,
                                double* pages) {
  gistcostestimate(root, path, loops, startup, total, selectivity, correlation, pages);
  const IndexOptInfo* index = path->indexinfo;
  const bool searches_first =
      list_member_int(path->indexorderbycols, 0) ||
      (path->indexclauses != NIL && linitial_node(IndexClause, path->indexclauses)->indexcol == 0);
  if (searches_first || index->nkeycolumns == 1) return;
  VariableStatData first;
  examine_variable(root, as_node(linitial_node(TargetEntry, index->indextlist)->expr), 0, &first);
  bool is_guess = false;
  const double leaves = std::min<double>(get_variable_numdistinct(&first, &is_guess), index->pages);
  ReleaseVariableStats(first);
  const Cost reading = leaves * keys_per_page(index) * 2 * cpu_operator_cost;
  *startup += reading;
  *total += reading;
}

// The server prices a descent as a binary search. But GiST tests every key of each page on the way,
// and of a second leaf as a rule. Without this it would always seem cheaper than a Cell Index Scan,
// which is about twice as fast.
void estimate_with_whole_pages(PlannerInfo* root, IndexPath* path, double loops, Cost* startup,
                               Cost* total, Selectivity* selectivity, double* correlation,
                               double* pages) {
  estimate_with_first_column(root, path, loops, startup, total, selectivity, correlation, pages);
  const IndexOptInfo* index = path->indexinfo;
  const Cost descent = (index->tree_height + 2) * keys_per_page(index) * cpu_operator_cost;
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

// An index on geography competes with PostGIS's, whose descents are not priced in full either.
void reprice_indexes(const RelOptInfo* rel) {
  for (IndexOptInfo* index : Each<IndexOptInfo>(rel->indexlist)) {
    if (has_column(index, is_of_our_types)) {
      set_cost_estimator(*index, estimate_with_whole_pages);
    } else if (index->nkeycolumns > 1 && has_column(index, is_of_geography)) {
      set_cost_estimator(*index, estimate_with_first_column);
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
    if (is_of_regions(scan->indexinfo, column) || is_of_geography(scan->indexinfo, column)) {
      return true;
    }
  }
  return false;
}

bool has_our_index(const RelOptInfo* rel) {
  for (const IndexOptInfo* index : Each<IndexOptInfo>(rel->indexlist)) {
    if (has_column(index, is_of_our_types) || has_column(index, is_of_geography)) return true;
  }
  return false;
}

// The scan of an index in nearest order that a path is, or that it only passes rows on from.
const IndexPath* nearest_scan_of(const Path* path) {
  if (IsA(path, CustomPath)) {
    const List* children = reinterpret_cast<const CustomPath*>(path)->custom_paths;
    return list_length(children) == 1 ? nearest_scan_of(static_cast<Path*>(linitial(children)))
                                      : nullptr;
  }
  const auto* scan = reinterpret_cast<const IndexPath*>(path);
  return IsA(path, IndexPath) && scan->indexorderbys != NIL ? scan : nullptr;
}

// The server spreads the pages of a whole scan evenly over its rows, although the first rows each
// have a page to themselves. So to pass by a thousand rows seems almost free, beside a search of
// another index that pays for each page.
void charge_for_rows_passed(PlannerInfo* root, const IndexPath& scan, Path& path) {
  const RelOptInfo* rel = path.parent;
  const double rejected = scan.indexselectivity * rel->tuples - path.rows;
  const double passed = std::min(root->limit_tuples / path.rows, 1.0) * rejected;
  if (passed < 1) return;
  const double pages = index_pages_fetched(passed, rel->pages, scan.indexinfo->pages, root);
  path.startup_cost = std::min(path.startup_cost + pages * random_page_cost, path.total_cost);
}

// A scan that searches by every condition passes by no row. For a few rows it reads no more than
// any other plan, and far less if more match than was estimated. So it is made to cost no more than
// the cheapest path, which has yet to be sorted.
void favor(const PlannerInfo* root, Path& path) {
  constexpr double few = 1000;
  if (root->limit_tuples > few) return;
  const Cost least = static_cast<Path*>(linitial(path.parent->pathlist))->total_cost;
  path.total_cost = std::min(std::max(least, path.startup_cost), path.total_cost);
}

// For the nearest rows of one table that meet some conditions. A scan of PostGIS's index is priced
// in the same way, or it would displace ours.
void price_nearest_scans(PlannerInfo* root, const RelOptInfo* rel) {
  if (root->limit_tuples <= 0 || rel->baserestrictinfo == NIL ||
      !bms_equal(root->all_baserels, rel->relids)) {
    return;
  }
  for (Path* path : Each<Path>(rel->pathlist)) {
    const IndexPath* scan = nearest_scan_of(path);
    if (scan == nullptr || !has_our_index(rel)) continue;
    if (list_length(scan->indexclauses) >= list_length(rel->baserestrictinfo)) {
      favor(root, *path);
    } else {
      charge_for_rows_passed(root, *scan, *path);
    }
  }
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
  price_nearest_scans(root, rel);
}

}  // namespace sqc::pg::gist
