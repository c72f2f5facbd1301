// Planning the Cell Index Scan.
#include "pg/index/btree/cell_scan_path.h"

#include "pg/index/btree/distance_order.h"
#include "pg/index/btree/index_match.h"
#include "pg/index/btree/scan_cost.h"
#include "pg/settings.h"

extern "C" {
#include "access/transam.h"
#include "catalog/pg_am.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "optimizer/restrictinfo.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"
#include "utils/typcache.h"
}

namespace sqc::pg {
namespace {

// With fewer rows, visiting the table in its own order saves nothing.
constexpr double least_rows_to_sort = 20;

// In an index qual a column is named by its place in the index.
Expr* index_variable(const IndexOptInfo* index, int column) {
  const Expr* key = list_nth_node(TargetEntry, index->indextlist, column)->expr;
  const auto* node = reinterpret_cast<const Node*>(key);
  return &makeVar(INDEX_VAR, static_cast<AttrNumber>(column + 1), exprType(node), exprTypmod(node),
                  exprCollation(node), 0)
              ->xpr;
}

Expr* to_index_qual(const IndexOptInfo* index, const IndexClause* clause) {
  const Expr* original = linitial_node(RestrictInfo, clause->indexquals)->clause;
  auto* qual = static_cast<Expr*>(copyObjectImpl(original));
  Expr* column = index_variable(index, clause->indexcol);
  if (IsA(qual, NullTest)) {
    castNode(NullTest, qual)->arg = column;
  } else if (IsA(qual, OpExpr)) {
    linitial(castNode(OpExpr, qual)->args) = column;
  } else {
    linitial(castNode(ScalarArrayOpExpr, qual)->args) = column;
  }
  return qual;
}

// The server tells of a LIMIT, a cursor and a subquery of EXISTS by the share of rows that it
// wants.
bool may_stop_early(const PlannerInfo* root, const RelOptInfo* rel, const Path& path) {
  Relids table = IS_OTHER_REL(rel) ? rel->top_parent_relids : rel->relids;
  for (const SpecialJoinInfo* join : Each<SpecialJoinInfo>(root->join_info_list)) {
    if ((join->jointype == JOIN_SEMI || join->jointype == JOIN_ANTI) &&
        path.param_info != nullptr && bms_is_subset(table, join->syn_righthand)) {
      return true;
    }
  }
  return root->tuple_fraction > 0;
}

// A path keeps no clauses, because the planner may yet restate them for the partitions of the
// other side of a join. So they are matched again here.
Plan* plan_cell_scan(PlannerInfo* root, RelOptInfo* rel, CustomPath* path, List* targets,
                     List* clauses) {
  auto* index = linitial_node(IndexOptInfo, path->custom_private);
  const int column = intVal(lsecond(path->custom_private));
  auto visit = static_cast<Visit>(intVal(lthird(path->custom_private)));
  const IndexMatch match = match_index(root, index, column, clauses);
  std::optional<DistanceOrder> order;
  if (visit == Visit::nearest) {
    order = distance_order(linitial_node(PathKey, path->path.pathkeys), index, column);
  }
  const bool is_as_planned =
      visit == Visit::nearest
          ? order.has_value() && match.unbound_columns == 0
          : match.region != nullptr && (path->path.pathkeys == NIL || match.keeps_order());
  if (!is_as_planned) elog(ERROR, "the clauses of a cell index scan are not those of its path");
  if (visit == Visit::index_only && !index_suffices(index, match.unmatched)) {
    visit = Visit::index_order;
  }

  List* before = NIL;
  List* after = NIL;
  List* originals = NIL;
  for (const IndexClause* clause : Each<IndexClause>(match.others)) {
    List*& quals = clause->indexcol < column ? before : after;
    quals = lappend(quals, to_index_qual(index, clause));
    originals = lappend(originals, clause->rinfo->clause);
  }
  if (match.region != nullptr) originals = lappend(originals, match.region->rinfo->clause);
  Expr* any_cell = cell_constant(index->opcintype[column], CellId::from_face(0));
  List* range = between(index_variable(index, column), any_cell, any_cell, index->opfamily[column]);

  auto& arms = *create<Vector<ScanArm>>();
  List* arm_args = NIL;
  for (const Condition* arm : match.search.each()) {
    arms.push_back({arm->function, arm->subject_position, arm->search});
    arm_args = lappend(arm_args, arm->region_args());
  }

  CustomScan* scan = makeNode(CustomScan);
  scan->scan.plan.targetlist = targets;
  scan->scan.plan.qual = match.unmatched;
  scan->scan.scanrelid = rel->relid;
  scan->flags = path->flags;
  scan->methods = &cell_scan_methods;
  const CellScanPlan plan = {.index = index->indexoid,
                             .column = column,
                             .range_key = list_length(before),
                             .tests_entries = match.region != nullptr && !match.region->lossy,
                             .visit = visit,
                             .is_ordered = path->path.pathkeys != NIL,
                             .may_stop = may_stop_early(root, rel, path->path),
                             .unbound_columns = match.unbound_columns,
                             .unbound_column = match.unbound_column,
                             .bounds_next_column = match.clauses_on(column + 1, column + 1) != NIL,
                             .has_arrays = match.has_arrays,
                             .expected_rows = intVal(lfourth(path->custom_private)),
                             .expected_entries = intVal(llast(path->custom_private)),
                             .target = order ? order->kind : TargetKind{},
                             .arms = arms};
  scan->custom_private = plan.to_list();
  scan->custom_exprs = list_of({list_concat(list_concat(before, range), after), originals, arm_args,
                                order ? list_of({order->distance, order->target}) : NIL});
  return &scan->scan.plan;
}

const CustomPathMethods cell_scan_path_methods = [] {
  CustomPathMethods methods = {};
  methods.CustomName = cell_scan_name;
  methods.PlanCustomPath = [](PlannerInfo* root, RelOptInfo* rel, CustomPath* path, List* targets,
                              List* clauses, List* /*children*/) {
    return guard([&] { return plan_cell_scan(root, rel, path, targets, clauses); });
  };
  return methods;
}();

// How often a scan that depends on these tables is likely to be repeated.
double loop_count(PlannerInfo* root, Relids outer) {
  double fewest = 0;
  for (int table = -1; (table = bms_next_member(outer, table)) >= 0;) {
    const RelOptInfo* rel = root->simple_rel_array[table];
    if (rel != nullptr && rel->rows > 0 && (fewest == 0 || rel->rows < fewest)) fewest = rel->rows;
  }
  return std::max(fewest, 1.0);
}

void add_priced_path(const Path& priced, IndexOptInfo* index, int column, Visit visit,
                     const ScanWork& work) {
  const auto count = [](double estimate) {
    return makeInteger(static_cast<int>(std::clamp(estimate, 1.0, 1e9)));
  };
  CustomPath* path = makeNode(CustomPath);
  path->path = priced;
  path->path.type = T_CustomPath;
  path->path.pathtype = T_CustomScan;
  path->flags = CUSTOMPATH_SUPPORT_PROJECTION;
  path->methods = &cell_scan_path_methods;
  path->custom_private = list_of({index, makeInteger(column), makeInteger(static_cast<int>(visit)),
                                  count(work.rows), count(work.entries_in_region)});
  add_path(index->rel, &path->path);
}

// Whether each row of a join would have the same entries swept anew. A Cell Join reads them once,
// and its price does not hang on their number being guessed well.
bool repeats_a_sweep(const IndexMatch& match, const ScanWork& work) {
  const auto is_of_a_join = [](const RestrictInfo* clause) {
    return bms_membership(clause->clause_relids) == BMS_MULTIPLE;
  };
  if (match.unbound_columns == 0 || work.searches_groups) return false;
  for (const RestrictInfo* clause : Each<RestrictInfo>(match.clauses_on(0, match.unbound_column))) {
    if (is_of_a_join(clause)) return false;
  }
  return is_of_a_join(match.region->rinfo);
}

void add_matched_paths(PlannerInfo* root, IndexOptInfo* index, int column, const IndexMatch& match,
                       Relids outer) {
  RelOptInfo* rel = index->rel;
  List* order = NIL;
  if (match.keeps_order() && !index->reverse_sort[column] && has_useful_pathkeys(root, rel)) {
    order = truncate_useless_pathkeys(root, rel,
                                      build_index_pathkeys(root, index, ForwardScanDirection));
  }
  const bool index_only = index_suffices(index, match.unmatched);
  const double loops = loop_count(root, outer);

  PricedIndex repriced(root, *index, column, match, Visit::any);
  if (repeats_a_sweep(match, repriced.work)) return;
  IndexPath* scan = create_index_path(root, &repriced, match.all(), NIL, NIL, order,
                                      ForwardScanDirection, index_only, outer, loops, false);
  const Visit visit = index_only     ? Visit::index_only
                      : order != NIL ? Visit::index_order
                                     : Visit::any;
  add_priced_path(scan->path, index, column, visit, repriced.work);
  if (repriced.work.rows >= least_rows_to_sort || !enable_indexscan) {
    add_priced_path(create_bitmap_heap_path(root, rel, &scan->path, outer, loops, 0)->path, index,
                    column, Visit::table_order, repriced.work);
  }
}

// The other keys of the order are left to an incremental sort. Returns whether there is a path.
bool add_nearest_path(PlannerInfo* root, IndexOptInfo* index, int column) {
  RelOptInfo* rel = index->rel;
  if (root->query_pathkeys == NIL || !bms_is_empty(rel->lateral_relids)) return false;
  auto* key = linitial_node(PathKey, root->query_pathkeys);
  const std::optional<DistanceOrder> order = distance_order(key, index, column);
  if (!order) return false;
  const IndexMatch match = match_index(root, index, column, rel->baserestrictinfo);
  if (match.unbound_columns > 0) return false;
  PricedIndex repriced(root, *index, column, match, Visit::nearest);
  IndexPath* scan = create_index_path(root, &repriced, match.all(), NIL, NIL, list_of({key}),
                                      ForwardScanDirection, false, nullptr, 1, false);

  // The server has judged the table's clauses, and a join judges its own. Nothing judges the order.
  scan->path.parallel_safe &= is_parallel_safe(root, as_node(order->distance));
  add_priced_path(scan->path, index, column, Visit::nearest, repriced.work);
  return true;
}

struct IndexColumn {
  IndexOptInfo* index;
  int column;
};

bool is_index_column(PlannerInfo* /*root*/, RelOptInfo* /*rel*/, EquivalenceClass* equals,
                     EquivalenceMember* member, void* argument) {
  const auto [index, column] = *static_cast<IndexColumn*>(argument);
  return list_member_oid(equals->ec_opfamilies, index->opfamily[column]) &&
         match_index_to_operand(as_node(member->em_expr), column, index);
}

// The join clauses that may give a column its value.
List* join_clauses_for(PlannerInfo* root, IndexColumn target) {
  RelOptInfo* rel = target.index->rel;
  List* clauses = NIL;
  if (rel->has_eclass_joins) {
    clauses = generate_implied_equalities_for_column(root, rel, is_index_column, &target,
                                                     rel->lateral_referencers);
  }
  for (RestrictInfo* clause : Each<RestrictInfo>(rel->joininfo)) {
    if (clause->mergeopfamilies != NIL && join_clause_is_movable_to(clause, rel) &&
        (match_index_to_operand(get_leftop(clause->clause), target.column, target.index) ||
         match_index_to_operand(get_rightop(clause->clause), target.column, target.index))) {
      clauses = lappend(clauses, clause);
    }
  }
  return clauses;
}

Relids with_tables_of(const RestrictInfo* clause, const RelOptInfo* rel, Relids outer) {
  return bms_union(outer, bms_difference(clause->clause_relids, rel->relids));
}

// Adds the paths that take values from the outer tables. If a leading column has none yet, each
// join that can give it one is tried as well.
void add_paths_given(PlannerInfo* root, IndexOptInfo* index, int column, Relids outer,
                     List*& tried) {
  for (const Bitmapset* earlier : Each<Bitmapset>(tried)) {
    if (bms_equal(earlier, outer)) return;
  }
  tried = lappend(tried, outer);

  RelOptInfo* rel = index->rel;
  List* clauses = rel->baserestrictinfo;
  if (const ParamPathInfo* joined = get_baserel_parampathinfo(root, rel, outer)) {
    clauses = list_concat_copy(clauses, joined->ppi_clauses);
  }
  const IndexMatch match = match_index(root, index, column, clauses);
  if (match.region == nullptr) return;
  add_matched_paths(root, index, column, match, outer);
  if (match.unbound_columns == 0) return;
  for (const RestrictInfo* clause :
       Each<RestrictInfo>(join_clauses_for(root, {index, match.unbound_column}))) {
    add_paths_given(root, index, column, with_tables_of(clause, rel, outer), tried);
  }
}

// The ranges are of no use to a B-tree that keeps cells in some other order.
bool is_in_id_order(const IndexOptInfo* index, int column) {
  return lookup_type_cache(index->opcintype[column], TYPECACHE_BTREE_OPFAMILY)->btree_opf ==
         index->opfamily[column];
}

// Only a TID scan can run WHERE CURRENT OF. From version 18 on, no cost keeps other scans from it.
bool wants_row_of_cursor(const RelOptInfo* rel) {
  for (const RestrictInfo* clause : Each<RestrictInfo>(rel->baserestrictinfo)) {
    if (IsA(clause->clause, CurrentOfExpr)) return true;
  }
  return false;
}

void add_paths_for_column(PlannerInfo* root, IndexOptInfo* index, int column) {
  RelOptInfo* rel = index->rel;
  if (wants_row_of_cursor(rel) || !is_in_id_order(index, column)) return;

  // To sort a region's rows for the first few is no faster if the rows are few, and far slower if
  // they only seemed so.
  const bool wants_first_rows =
      root->limit_tuples > 0 && bms_membership(root->all_baserels) == BMS_SINGLETON;
  if (add_nearest_path(root, index, column) && wants_first_rows && enable_indexscan) return;

  List* tried = NIL;
  const auto consider = [&](RestrictInfo* clause) {
    if (search_of_column(root, index, column, clause)) {
      add_paths_given(root, index, column, with_tables_of(clause, rel, rel->lateral_relids), tried);
    }
  };
  for (RestrictInfo* clause : Each<RestrictInfo>(rel->baserestrictinfo)) consider(clause);
  for (RestrictInfo* clause : Each<RestrictInfo>(rel->joininfo)) {
    if (join_clause_is_movable_to(clause, rel)) consider(clause);
  }
}

}  // namespace

// Columns of the server's own types leave at once.
void add_cell_scan_paths(PlannerInfo* root, RelOptInfo* rel, const RangeTblEntry* entry) {
  const bool is_plain_table =
      entry->rtekind == RTE_RELATION && !entry->inh && entry->tablesample == nullptr;
  if (!settings.enable_cell_scan || !is_plain_table || IS_DUMMY_REL(rel)) return;
  for (IndexOptInfo* index : Each<IndexOptInfo>(rel->indexlist)) {
    if (index->relam != BTREE_AM_OID || index->hypothetical) continue;
    if (index->indpred != NIL && !index->predOK) continue;
    for (int column = 0; column < index->nkeycolumns; ++column) {
      if (index->opcintype[column] >= FirstNormalObjectId) {
        add_paths_for_column(root, index, column);
      }
    }
  }
}

}  // namespace sqc::pg
