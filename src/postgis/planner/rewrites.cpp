#include "postgis/planner/rewrites.h"

#include "pg/planner/nodes.h"
#include "pg/planner/rights.h"
#include "pg/settings.h"
#include "postgis/index/strategies.h"
#include "postgis/planner/distance_call.h"
#include "postgis/planner/index_class.h"
#include "postgis/planner/index_clauses.h"
#include "postgis/planner/relation_call.h"

extern "C" {
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "optimizer/restrictinfo.h"
#include "utils/lsyscache.h"
}

namespace sqc::postgis {
namespace {

using pg::as_node;
using pg::Each;

// The condition with &&# that can stand for PostGIS's with &&~, if any.
Expr* search_by_cells(PlannerInfo* root, const IndexOptInfo* index, const IndexClause* clause,
                      Expr* key) {
  const Oid op = search_operator(index, clause->indexcol);
  const std::optional<RelationCall> call = to_relation_call(as_node(clause->rinfo->clause));
  if (!pg::settings.enable_postgis_shortcuts || !OidIsValid(op) || !call) return nullptr;
  Const* zero =
      makeConst(FLOAT8OID, -1, InvalidOid, sizeof(double), Float8GetDatum(0), false, true);
  List* args = pg::list_of({call->value(equal(key, call->value(0)) ? 1 : 0),
                            call->meters() != nullptr ? call->meters() : &zero->xpr});
  return probe_of_index(root, op, key, "sqc_geography_search", args);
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
  const Oid may_touch = may_touch_operator(index, column);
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

// An index on the distance itself takes the very clause as its condition.
bool has_indexed_operand(PlannerInfo* root, Node* comparison) {
  for (const RelOptInfo* rel : std::span(root->simple_rel_array, root->simple_rel_array_size)) {
    for (const IndexOptInfo* index : Each<IndexOptInfo>(rel != nullptr ? rel->indexlist : NIL)) {
      for (const Node* operand : Each<Node>(castNode(OpExpr, comparison)->args)) {
        if (list_member(index->indexprs, operand)) return true;
      }
    }
  }
  return false;
}

// A bound on a distance stays in the plan, to decide whatever our function leaves open. For an
// empty value that may say false where the bound is NULL, so the bound must not be under a NOT.
Node* settled_bound(PlannerInfo* root, Node* node, Oid known) {
  const std::optional<DistanceBound> bound =
      to_distance_bound(root, reinterpret_cast<Expr*>(node), known);
  if (!bound || has_indexed_operand(root, node)) return nullptr;
  List* args = lappend(list_copy(bound->distance.values), bound->meters);
  Expr* verdict =
      call_of_ours(root, known, "sqc_settle_distance", list_concat(args, bound->distance.body));
  if (verdict == nullptr) return nullptr;
  CoalesceExpr* either = makeNode(CoalesceExpr);
  either->coalescetype = BOOLOID;
  either->args = pg::list_of({verdict, node});
  either->location = -1;
  return as_node(either);
}

// The paths all point to these clauses. An expression itself may be shared with the query, and so
// is not changed in place. Only calls under AND, OR and NOT are replaced: one inside a comparison
// may be part of an index's expression, which the clause must go on matching.
void replace_calls(PlannerInfo* root, List* clauses, Oid known) {
  bool has_changed = false;
  const auto replacement = [&](Node* part) -> Node* {
    if (is_notclause(part) && is_opclause(get_notclausearg(part))) return part;
    if (IsA(part, BoolExpr) || IsA(part, List)) return nullptr;
    Node* quicker = quicker_form(root, part, known);
    has_changed |= quicker != nullptr;
    return quicker != nullptr ? quicker : part;
  };
  for (RestrictInfo* clause : Each<RestrictInfo>(clauses)) {
    Node* changed = pg::rewritten(as_node(clause->clause), replacement);
    if (std::exchange(has_changed, false)) clause->clause = reinterpret_cast<Expr*>(changed);
  }
}

// Whether a clause, or the one that it negates, is the expression of one of an index's columns.
bool is_column_of(const IndexOptInfo* index, const Expr* clause) {
  return list_member(index->indexprs, clause) ||
         (is_notclause(clause) && is_column_of(index, get_notclausearg(clause)));
}

}  // namespace

Node* quicker_form(PlannerInfo* root, Node* node, Oid known) {
  const Oid shortcut = shortcut_for(root, node, known);
  if (!OidIsValid(shortcut)) return settled_bound(root, node, known);
  return as_node(makeFuncExpr(shortcut, BOOLOID, castNode(FuncExpr, node)->args, InvalidOid,
                              InvalidOid, COERCE_EXPLICIT_CALL));
}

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
  const auto amend = [root](const IndexOptInfo* index, IndexClause* clause) {
    amend_index_condition(root, index, clause);
  };
  for_each_index_clause(rel->pathlist, amend);
  for_each_index_clause(rel->partial_pathlist, amend);
}

}  // namespace sqc::postgis
