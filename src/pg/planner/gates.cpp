#include "pg/planner/gates.h"

#include "pg/planner/nodes.h"

extern "C" {
#include "nodes/makefuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "optimizer/prep.h"
#include "rewrite/rewriteManip.h"
}

namespace sqc::pg {
namespace {

// The conditions of the inner joins at the top of a join tree. One that is LATERAL to an outer
// join's other side ends up among that join's own.
List* conditions_at_top(Node* tree) {
  if (IsA(tree, FromExpr)) {
    List* found = list_copy(castNode(List, castNode(FromExpr, tree)->quals));
    for (Node* item : Each<Node>(castNode(FromExpr, tree)->fromlist)) {
      found = list_concat(found, conditions_at_top(item));
    }
    return found;
  }
  if (!IsA(tree, JoinExpr) || castNode(JoinExpr, tree)->jointype != JOIN_INNER) return NIL;
  const JoinExpr* join = castNode(JoinExpr, tree);
  return list_concat(list_concat(conditions_at_top(join->larg), conditions_at_top(join->rarg)),
                     castNode(List, join->quals));
}

// The argument lists of the relations in a condition.
List* relations_in(Expr* condition) {
  if (IsA(condition, BoolExpr)) {
    List* found = NIL;
    for (Expr* part : Each<Expr>(castNode(BoolExpr, condition)->args)) {
      found = list_concat(found, relations_in(part));
    }
    return found;
  }
  std::optional<Condition> relation = to_array_condition(condition);
  if (!relation) relation = to_condition(condition);
  return relation ? list_of({relation->args}) : NIL;
}

// A gate is tested for every outer row, and not only for those with a pair. So one that may fail
// counts only if it is about the argument, and nothing about the inner row comes before it.
List* gates_of(PlannerInfo* root, Expr* arg, const Expr* own, List* conditions, Relids outer) {
  List* gates = NIL;
  bool follows_inner = false;
  for (Node* other : Each<Node>(in_order_of_testing(root, conditions))) {
    if (other == static_cast<const void*>(own)) break;
    if (!bms_is_subset(pull_varnos(root, other), outer)) {
      follows_inner = true;
    } else if (!contain_volatile_functions(other) && !contain_subplans(other) &&
               (is_harmless(other) || (!follows_inner && shares_a_value(other, arg)))) {
      gates = lappend(gates, other);
    }
  }
  return gates;
}

void gate_regions_of(PlannerInfo* root, const JoinExpr* join) {
#if PG_VERSION_NUM >= 160000
  Relids outer = get_relids_in_jointree(join->larg, true, false);
#else
  Relids outer = get_relids_in_jointree(join->larg, false);
#endif
  List* conditions = list_concat(conditions_at_top(join->rarg), castNode(List, join->quals));
  for (Expr* condition : Each<Expr>(conditions)) {
    List* relations = relations_in(condition);
    if (relations == NIL) continue;
    Relids sides = pull_varnos(root, as_node(condition));
    if (!bms_overlap(sides, outer) || bms_is_subset(sides, outer)) continue;
    for (List* args : Each<List>(relations)) {
      for (int i = 0; i < list_length(args); ++i) {
        auto* arg = static_cast<Expr*>(list_nth(args, i));
        Relids tables = pull_varnos(root, as_node(arg));

        // The relation itself refuses a distance of NaN.
        const bool may_fail = is_computed(arg) || (i == 2 && !bms_is_empty(tables));
        if (!may_fail || !bms_is_subset(tables, outer)) continue;
        lfirst(list_nth_cell(args, i)) =
            behind_gates(gates_of(root, arg, condition, conditions, outer), arg);
      }
    }
  }
}

// The planner has turned right joins into left ones by now.
void gate_regions_in(PlannerInfo* root, Node* tree) {
  if (IsA(tree, FromExpr)) {
    for (Node* item : Each<Node>(castNode(FromExpr, tree)->fromlist)) gate_regions_in(root, item);
  } else if (IsA(tree, JoinExpr)) {
    const JoinExpr* join = castNode(JoinExpr, tree);
    if (join->jointype == JOIN_LEFT || join->jointype == JOIN_ANTI) gate_regions_of(root, join);
    gate_regions_in(root, join->larg);
    gate_regions_in(root, join->rarg);
  }
}

// Null unless the expression is a CASE with one WHEN and no other result.
const CaseWhen* only_branch(const Expr* expression) {
  if (!IsA(expression, CaseExpr)) return nullptr;
  const auto* choice = reinterpret_cast<const CaseExpr*>(expression);
  const bool has_one = choice->arg == nullptr && list_length(choice->args) == 1 &&
                       is_null_constant(choice->defresult);
  return has_one ? linitial_node(CaseWhen, choice->args) : nullptr;
}

// Whether an expression tests this gate by itself.
bool is_behind(const Node* gate, const Expr* expression) {
  const CaseWhen* branch = only_branch(expression);
  return branch != nullptr && (equal(branch->expr, gate) || is_behind(gate, branch->result));
}

Expr* behind_gate(const Node* gate, Expr* expression) {
  CaseWhen* branch = makeNode(CaseWhen);
  branch->expr = static_cast<Expr*>(copyObjectImpl(gate));
  branch->result = expression;
  branch->location = -1;
  CaseExpr* choice = makeNode(CaseExpr);
  choice->casetype = exprType(as_node(expression));
  choice->args = list_of({branch});
  choice->defresult = &makeNullConst(choice->casetype, -1, InvalidOid)->xpr;
  choice->location = -1;
  return &choice->xpr;
}

// Whether a node of a query chooses among subqueries, or has a condition that is on no row.
bool may_be_gate(Node* node) {
  if (IsA(node, CaseExpr) || IsA(node, CoalesceExpr)) return checkExprHasSubLink(node);
  Node* conditions = IsA(node, FromExpr)   ? castNode(FromExpr, node)->quals
                     : IsA(node, JoinExpr) ? castNode(JoinExpr, node)->quals
                     : IsA(node, BoolExpr) ? as_node(castNode(BoolExpr, node)->args)
                                           : nullptr;
  if (conditions == nullptr) return false;
  for (Node* one :
       Each<Node>(IsA(conditions, List) ? castNode(List, conditions) : list_of({conditions}))) {
    if (!IsA(one, Const) && !contain_var_clause(one)) return true;
  }
  return false;
}

// Whether a query may do without the subquery that it is now planning. Its expressions are planned
// before its tables are, and before its gates are marked.
bool may_skip_subquery(const PlannerInfo* query) {
  if (query->simple_rel_array != nullptr) return query->hasPseudoConstantQuals;
  const Query* parse = query->parse;
  return any_node(as_node(list_of({parse->jointree, parse->targetList, parse->havingQual})),
                  may_be_gate);
}

}  // namespace

List* in_order_of_testing(PlannerInfo* root, List* conditions) {
  const auto rank = [root](void* condition) {
    const bool has_level = IsA(condition, RestrictInfo);
    return std::pair(has_level ? castNode(RestrictInfo, condition)->security_level : 0,
                     cost_of(root, condition));
  };
  List* sorted = NIL;
  for (Node* condition : Each<Node>(conditions)) {
    int at = list_length(sorted);
    while (at > 0 && rank(condition) < rank(list_nth(sorted, at - 1))) --at;
    sorted = list_insert_nth(sorted, at, condition);
  }
  return sorted;
}

bool is_computed(const Expr* expression) {
  if (IsA(expression, RelabelType)) {
    return is_computed(reinterpret_cast<const RelabelType*>(expression)->arg);
  }
  return !IsA(expression, Var) && !IsA(expression, PlaceHolderVar) && !IsA(expression, Param) &&
         !IsA(expression, Const);
}

// A function that is leakproof raises no error that depends on its arguments.
bool is_harmless(void* condition) {
  return !contain_leaked_vars(as_node(condition)) &&
         !contain_volatile_functions(as_node(condition));
}

bool shares_a_value(void* expression, void* other) {
  return any_node(as_node(expression), [other](Node* value) {
    return (IsA(value, Var) || IsA(value, Param)) &&
           any_node(as_node(other), [value](Node* part) { return equal(part, value); });
  });
}

Expr* behind_gates(List* gates, Expr* expression) {
  for (int i = list_length(gates) - 1; i >= 0; --i) {
    const Node* gate = as_node(list_nth(gates, i));
    if (!is_behind(gate, expression)) expression = behind_gate(gate, expression);
  }
  return expression;
}

Expr* without_gates(Expr* expression) {
  const CaseWhen* branch = only_branch(expression);
  return branch != nullptr ? without_gates(branch->result) : expression;
}

bool has_gates_above(const PlannerInfo* root, const RelOptInfo* rel) {
  for (const RestrictInfo* clause : Each<RestrictInfo>(rel->joininfo)) {
    if (clause->pseudoconstant) return true;
  }
  for (const PlannerInfo* above = root->parent_root; above != nullptr; above = above->parent_root) {
    if (may_skip_subquery(above)) return true;
  }
  return false;
}

void gate_regions_of_outer_joins(PlannerInfo* root) {
  gate_regions_in(root, as_node(root->parse->jointree));
}

}  // namespace sqc::pg
