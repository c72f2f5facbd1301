#include "postgis/planner/rewrites.h"

#include "pg/planner/nodes.h"
#include "pg/planner/rights.h"
#include "pg/settings.h"
#include "postgis/index/index_search.h"
#include "postgis/planner/relation_call.h"

extern "C" {
#include "catalog/pg_am.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "optimizer/restrictinfo.h"
#include "utils/lsyscache.h"
}

namespace sqc::postgis {
namespace {

using pg::as_node;
using pg::Each;

// The operator of a strategy in a column's class, if it has the function of ours with this name.
Oid our_operator(const IndexOptInfo* index, int column, Oid right_type, int16 strategy,
                 std::string_view function) {
  const Oid type = index->opcintype[column];
  if (index->relam != GIST_AM_OID || type < FirstNormalObjectId) return InvalidOid;
  const Oid op = get_opfamily_member(index->opfamily[column], type, right_type, strategy);
  return OidIsValid(op) && get_func_name(get_opcode(op)) == function ? op : InvalidOid;
}

// The operator &&#, if the column is of our class. That of 0.1.0 has none until it is updated.
Oid search_operator(const IndexOptInfo* index, int column) {
  return our_operator(index, column, INTERNALOID, search_strategy, "sqc_may_match");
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

// The condition with &&# that can stand for PostGIS's with &&~, if any.
Expr* search_by_cells(PlannerInfo* root, const IndexOptInfo* index, const IndexClause* clause,
                      Expr* key) {
  const Oid op = search_operator(index, clause->indexcol);
  const std::optional<RelationCall> call = to_relation_call(as_node(clause->rinfo->clause));
  if (!pg::settings.enable_postgis_shortcuts || !OidIsValid(op) || !call) return nullptr;
  const Oid type = index->opcintype[clause->indexcol];
  const Oid test = get_opcode(op);
  const Oid maker =
      pg::sibling_function(test, "sqc_geography_search", {type, FLOAT8OID, INTERNALOID});
  if (!pg::may_add_call(root, test) || !pg::may_add_call(root, maker)) return nullptr;

  Const* zero =
      makeConst(FLOAT8OID, -1, InvalidOid, sizeof(double), Float8GetDatum(0), false, true);
  List* args = pg::list_of({call->value(equal(key, call->value(0)) ? 1 : 0),
                            call->meters() != nullptr ? call->meters() : &zero->xpr,
                            makeNullConst(INTERNALOID, -1, InvalidOid)});
  FuncExpr* search =
      makeFuncExpr(maker, INTERNALOID, args, InvalidOid, InvalidOid, COERCE_EXPLICIT_CALL);
  return make_opclause(op, BOOLOID, false, key, &search->xpr, InvalidOid, InvalidOid);
}

// For a role that may execute none of our functions. The index goes by the operator alone. The
// server calls the function only to check a row that changed under a lock, and for that PostGIS's
// own will do.
Expr* with_function_of(Oid other_operator, const Expr* condition) {
  auto* copy = static_cast<OpExpr*>(copyObjectImpl(condition));
  copy->opfuncid = get_opcode(other_operator);
  return &copy->xpr;
}

void amend_index_condition(PlannerInfo* root, const IndexOptInfo* index, IndexClause* clause) {
  const int column = clause->indexcol;
  const Oid type = index->opcintype[column];
  if (!is_funcclause(clause->rinfo->clause) || list_length(clause->indexquals) != 1) return;
  const Oid may_touch = our_operator(index, column, type, may_touch_strategy, "sqc_may_touch");
  const Expr* by_box = linitial_node(RestrictInfo, clause->indexquals)->clause;
  const pg::Call test = pg::to_call(by_box);
  if (!OidIsValid(may_touch) || test.function != get_opcode(may_touch)) return;

  Expr* condition = search_by_cells(root, index, clause, static_cast<Expr*>(linitial(test.args)));
  if (condition == nullptr && !pg::may_add_call(root, test.function)) {
    const Oid overlaps = get_opfamily_member(index->opfamily[column], type, type, overlap_strategy);
    condition = with_function_of(overlaps, by_box);
  }
  if (condition != nullptr) {
    clause->indexquals = pg::list_of({make_simple_restrictinfo(root, condition)});
  }
}

void amend_index_conditions_of(PlannerInfo* root, List* paths) {
  for (Path* path : Each<Path>(paths)) {
    if (IsA(path, IndexPath)) {
      const IndexPath* scan = castNode(IndexPath, path);
      for (IndexClause* clause : Each<IndexClause>(scan->indexclauses)) {
        amend_index_condition(root, scan->indexinfo, clause);
      }
    } else if (IsA(path, BitmapHeapPath)) {
      amend_index_conditions_of(root, pg::list_of({castNode(BitmapHeapPath, path)->bitmapqual}));
    } else if (IsA(path, BitmapAndPath)) {
      amend_index_conditions_of(root, castNode(BitmapAndPath, path)->bitmapquals);
    } else if (IsA(path, BitmapOrPath)) {
      amend_index_conditions_of(root, castNode(BitmapOrPath, path)->bitmapquals);
    }
  }
}

// The function that is to stand for a node, if any. It checks the right to execute PostGIS's only
// once it has a row.
Oid shortcut_for(PlannerInfo* root, const Node* node, Oid known) {
  const std::optional<RelationCall> call = to_relation_call(node);
  if (!call || call->surface != Surface::sphere) return InvalidOid;
  Oid* types = nullptr;
  int count = 0;
  get_func_signature(call->function, &types, &count);
  const Oid shortcut = pg::function_in(get_func_namespace(known), shortcut_name(call->relation),
                                       {types, types + count});
  const bool is_usable = OidIsValid(shortcut) && pg::may_add_call(root, shortcut) &&
                         pg::may_drop_call(root, call->function);
  return is_usable ? shortcut : InvalidOid;
}

// The paths all point to these clauses. An expression itself may be shared with the query, and so
// is not changed in place. Only calls under AND, OR and NOT are replaced: one inside a comparison
// may be part of an index's expression, which the clause must go on matching.
void replace_calls(PlannerInfo* root, List* clauses, Oid known) {
  const auto has_shortcut = [&](Node* part) { return OidIsValid(shortcut_for(root, part, known)); };
  const auto replacement = [&](Node* part) -> Node* {
    if (!has_shortcut(part)) return IsA(part, BoolExpr) || IsA(part, List) ? nullptr : part;
    const FuncExpr* call = castNode(FuncExpr, part);
    return as_node(makeFuncExpr(shortcut_for(root, part, known), BOOLOID, call->args, InvalidOid,
                                InvalidOid, COERCE_EXPLICIT_CALL));
  };
  for (RestrictInfo* clause : Each<RestrictInfo>(clauses)) {
    if (!pg::any_node(as_node(clause->clause), has_shortcut)) continue;
    clause->clause = reinterpret_cast<Expr*>(pg::rewritten(as_node(clause->clause), replacement));
  }
}

// Whether a clause, or the one that it negates, is the expression of one of an index's columns.
bool is_column_of(const IndexOptInfo* index, const Expr* clause) {
  return list_member(index->indexprs, clause) ||
         (is_notclause(clause) && is_column_of(index, get_notclausearg(clause)));
}

// An index may answer for a clause, by its predicate or by a column of booleans. It does so only as
// long as the clause stays as it is.
List* clauses_to_test(const RelOptInfo* rel) {
  const auto is_answered = [rel](const RestrictInfo* clause) {
    for (const IndexOptInfo* index : Each<IndexOptInfo>(rel->indexlist)) {
      if (index->predOK && !list_member_ptr(index->indrestrictinfo, clause)) return true;
      if (is_column_of(index, clause->clause)) return true;
    }
    return false;
  };
  List* clauses = NIL;
  for (RestrictInfo* clause : Each<RestrictInfo>(rel->baserestrictinfo)) {
    if (!is_answered(clause)) clauses = lappend(clauses, clause);
  }
  return clauses;
}

}  // namespace

// A join's clause may be on its way to a foreign server, which need not have our functions.
void put_shortcuts_into_filters(PlannerInfo* root) {
  if (!pg::settings.enable_postgis_shortcuts) return;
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

void amend_index_conditions(PlannerInfo* root, const RelOptInfo* rel) {
  amend_index_conditions_of(root, rel->pathlist);
  amend_index_conditions_of(root, rel->partial_pathlist);
}

bool has_shortcuts(const RelOptInfo* rel) {
  return pg::settings.enable_postgis_shortcuts && OidIsValid(known_function(rel));
}

}  // namespace sqc::postgis
