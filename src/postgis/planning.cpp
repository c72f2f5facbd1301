#include "postgis/planning.h"

#include "pg/planner/nodes.h"
#include "pg/planner/settings.h"
#include "postgis/index_search.h"
#include "postgis/relation_call.h"

extern "C" {
#include "catalog/pg_am.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "optimizer/paths.h"
#include "optimizer/planmain.h"
#include "optimizer/planner.h"
#include "optimizer/restrictinfo.h"
#include "utils/acl.h"
#include "utils/lsyscache.h"
}

namespace sqc::postgis {
namespace {

using pg::as_node;
using pg::Each;

// The operator &&#, if the column is of our class. That of 0.1.0 has none until it is updated.
Oid search_operator(const IndexOptInfo* index, int column) {
  const Oid type = index->opcintype[column];
  if (index->relam != GIST_AM_OID || type < FirstNormalObjectId) return InvalidOid;
  const Oid op = get_opfamily_member(index->opfamily[column], type, INTERNALOID, search_strategy);
  const bool is_ours =
      OidIsValid(op) && std::string_view(get_func_name(get_opcode(op))) == "sqc_may_match";
  return is_ours ? op : InvalidOid;
}

// A function of sqc_postgis, beside which the others are found, if the table has our index.
Oid known_function(const RelOptInfo* rel) {
  for (const IndexOptInfo* index : Each<IndexOptInfo>(rel->indexlist)) {
    for (int column = 0; column < index->nkeycolumns; ++column) {
      if (const Oid op = search_operator(index, column); OidIsValid(op)) return get_opcode(op);
    }
  }
  return InvalidOid;
}

// A plan may be run by another role than the one that made it.
bool anyone_may_execute(Oid function) { return pg::may_execute(ACL_ID_PUBLIC, function); }

void search_by_cells(PlannerInfo* root, const IndexOptInfo* index, IndexClause* clause) {
  const Oid op = search_operator(index, clause->indexcol);
  if (!OidIsValid(op) || list_length(clause->indexquals) != 1) return;
  const std::optional<RelationCall> call = to_relation_call(as_node(clause->rinfo->clause));
  const Oid type = index->opcintype[clause->indexcol];
  const Oid test = get_opcode(op);
  const Oid maker =
      pg::sibling_function(test, "sqc_geography_search", {type, FLOAT8OID, INTERNALOID});
  if (!call || !anyone_may_execute(test) || !anyone_may_execute(maker)) return;

  const Expr* by_box = linitial_node(RestrictInfo, clause->indexquals)->clause;
  auto* key = static_cast<Expr*>(linitial(pg::to_call(by_box).args));
  Const* zero =
      makeConst(FLOAT8OID, -1, InvalidOid, sizeof(double), Float8GetDatum(0), false, true);
  List* args = pg::list_of({call->value(equal(key, call->value(0)) ? 1 : 0),
                            call->meters() != nullptr ? call->meters() : &zero->xpr,
                            makeNullConst(INTERNALOID, -1, InvalidOid)});
  FuncExpr* search =
      makeFuncExpr(maker, INTERNALOID, args, InvalidOid, InvalidOid, COERCE_EXPLICIT_CALL);
  Expr* by_cells = make_opclause(op, BOOLOID, false, key, &search->xpr, InvalidOid, InvalidOid);
  clause->indexquals = pg::list_of({make_simple_restrictinfo(root, by_cells)});
}

void search_by_cells(PlannerInfo* root, List* paths) {
  for (Path* path : Each<Path>(paths)) {
    if (IsA(path, IndexPath)) {
      const IndexPath* scan = castNode(IndexPath, path);
      for (IndexClause* clause : Each<IndexClause>(scan->indexclauses)) {
        search_by_cells(root, scan->indexinfo, clause);
      }
    } else if (IsA(path, BitmapHeapPath)) {
      search_by_cells(root, pg::list_of({castNode(BitmapHeapPath, path)->bitmapqual}));
    } else if (IsA(path, BitmapAndPath)) {
      search_by_cells(root, castNode(BitmapAndPath, path)->bitmapquals);
    } else if (IsA(path, BitmapOrPath)) {
      search_by_cells(root, castNode(BitmapOrPath, path)->bitmapquals);
    }
  }
}

// The function that is to stand for a node, if any.
Oid shortcut_for(const Node* node, Oid known) {
  const std::optional<RelationCall> call = to_relation_call(node);
  if (!call || call->surface != Surface::sphere) return InvalidOid;
  Oid* types = nullptr;
  int count = 0;
  get_func_signature(call->function, &types, &count);
  const Oid shortcut = pg::function_in(get_func_namespace(known), shortcut_name(call->relation),
                                       {types, types + count});
  const bool is_usable =
      OidIsValid(shortcut) && anyone_may_execute(shortcut) && anyone_may_execute(call->function);
  return is_usable ? shortcut : InvalidOid;
}

// The paths all point to these clauses. An expression itself may be shared with the query, and so
// is not changed in place. Only calls under AND, OR and NOT are replaced: one inside a comparison
// may be part of an index's expression, which the clause must go on matching.
void replace_calls(PlannerInfo* root, List* clauses, Oid known) {
  const auto has_shortcut = [known](Node* part) { return OidIsValid(shortcut_for(part, known)); };
  const auto replacement = [&](Node* part) -> Node* {
    if (!has_shortcut(part)) return IsA(part, BoolExpr) || IsA(part, List) ? nullptr : part;
    const FuncExpr* call = castNode(FuncExpr, part);
    record_plan_function_dependency(root, call->funcid);
    return as_node(makeFuncExpr(shortcut_for(part, known), BOOLOID, call->args, InvalidOid,
                                InvalidOid, COERCE_EXPLICIT_CALL));
  };
  for (RestrictInfo* clause : Each<RestrictInfo>(clauses)) {
    if (!pg::any_node(as_node(clause->clause), has_shortcut)) continue;
    clause->clause = reinterpret_cast<Expr*>(pg::rewritten(as_node(clause->clause), replacement));
  }
}

// A clause that a partial index proves is left out of that index's scans, so long as it stays as it
// is.
List* clauses_to_test(const RelOptInfo* rel) {
  List* clauses = rel->baserestrictinfo;
  for (const IndexOptInfo* index : Each<IndexOptInfo>(rel->indexlist)) {
    if (!index->predOK) continue;
    clauses = list_difference_ptr(clauses, list_difference_ptr(clauses, index->indrestrictinfo));
  }
  return clauses;
}

// A join's clause may be on its way to a foreign server, which need not have our functions.
void replace_calls(PlannerInfo* root) {
  const std::span rels(root->simple_rel_array, root->simple_rel_array_size);
  const auto is_foreign = [](const RelOptInfo* rel) {
    return rel != nullptr && OidIsValid(rel->serverid);
  };
  for (const RelOptInfo* rel : rels) {
    const Oid known = rel != nullptr ? known_function(rel) : InvalidOid;
    if (!OidIsValid(known)) continue;
    replace_calls(root, clauses_to_test(rel), known);
    if (rel->joininfo == NIL || std::ranges::any_of(rels, is_foreign)) continue;
    replace_calls(root, rel->joininfo, known);
    if (rel->top_parent_relids == nullptr) continue;
    replace_calls(root, rels[bms_singleton_member(rel->top_parent_relids)]->joininfo, known);
  }
}

set_rel_pathlist_hook_type pathlist_hook_before_shortcuts = nullptr;
create_upper_paths_hook_type upper_paths_hook_before_shortcuts = nullptr;

void amend_index_conditions(PlannerInfo* root, RelOptInfo* rel, Index position,
                            RangeTblEntry* entry) {
  if (const auto hook = pathlist_hook_before_shortcuts) hook(root, rel, position, entry);
  if (!has_shortcuts(rel)) return;
  search_by_cells(root, rel->pathlist);
  search_by_cells(root, rel->partial_pathlist);
}

void amend_filters(PlannerInfo* root, UpperRelationKind stage, RelOptInfo* input,
                   RelOptInfo* output, void* extra) {
  if (const auto hook = upper_paths_hook_before_shortcuts) hook(root, stage, input, output, extra);
  if (stage == UPPERREL_FINAL && pg::settings.enable_postgis_shortcuts) replace_calls(root);
}

}  // namespace

bool has_shortcuts(const RelOptInfo* rel) {
  return pg::settings.enable_postgis_shortcuts && OidIsValid(known_function(rel));
}

void install_shortcuts() {
  pathlist_hook_before_shortcuts = std::exchange(set_rel_pathlist_hook, amend_index_conditions);
  upper_paths_hook_before_shortcuts = std::exchange(create_upper_paths_hook, amend_filters);
}

}  // namespace sqc::postgis
