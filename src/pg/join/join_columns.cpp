#include "pg/join/join_columns.h"

#include "pg/planner/nodes.h"

extern "C" {
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "optimizer/tlist.h"
}

namespace sqc::pg {
namespace {

bool is_column(const Node* node) { return IsA(node, Var) || IsA(node, PlaceHolderVar); }

bool is_whole_row(Node* column) { return IsA(column, Var) && castNode(Var, column)->varattno == 0; }

bool is_same_column(Node* a, Node* b) {
  if (IsA(a, Var) && IsA(b, Var)) {
    return castNode(Var, a)->varno == castNode(Var, b)->varno &&
           castNode(Var, a)->varattno == castNode(Var, b)->varattno;
  }
  return IsA(a, PlaceHolderVar) && IsA(b, PlaceHolderVar) &&
         castNode(PlaceHolderVar, a)->phid == castNode(PlaceHolderVar, b)->phid;
}

Node* find_column(List* columns, Node* wanted) {
  for (Node* column : Each<Node>(columns)) {
    if (is_same_column(column, wanted)) return column;
  }
  return nullptr;
}

// Each use of a given column, also in the placeholders that this join computes.
List* uses_in(const PathTarget* target, List* given) {
  List* uses = NIL;
  rewritten(as_node(target->exprs), [&](Node* node) -> Node* {
    if (!is_column(node) || find_column(given, node) == nullptr) return nullptr;
    uses = lappend(uses, node);
    return node;
  });
  return uses;
}

}  // namespace

// The address of a row that is to be changed in a partitioned table is a column of no table, which
// the server allows only in the columns of its own joins. Nor could EXPLAIN name the fields
// of an anonymous record there.
bool has_scannable_columns(const RelOptInfo* join, const RelOptInfo* left,
                           const RelOptInfo* right) {
  List* given = list_concat_copy(left->reltarget->exprs, right->reltarget->exprs);
  for (Node* column : Each<Node>(given)) {
    if (IsA(column, Var) && castNode(Var, column)->varno == ROWID_VAR) return false;
    if (exprType(column) == RECORDOID && !is_whole_row(column)) return false;
  }
  List* uses = uses_in(join->reltarget, given);
  for (Node* use : Each<Node>(uses)) {
    if (!equal(find_column(uses, use), use)) return false;
  }
  return true;
}

List* scan_columns(const PathTarget* target, List* children) {
  List* given = NIL;
  for (const Plan* child : Each<Plan>(children)) {
    given = list_concat(given, get_tlist_exprs(child->targetlist, true));
  }
  List* uses = uses_in(target, given);
  List* columns = NIL;
  for (Node* column : Each<Node>(given)) {
    Node* marked = find_column(uses, column);
    auto* copy = static_cast<Expr*>(copyObjectImpl(marked != nullptr ? marked : column));
    const auto number = static_cast<AttrNumber>(list_length(columns) + 1);
    columns = lappend(columns, makeTargetEntry(copy, number, nullptr, false));
  }
  return columns;
}

List* marked_like(List* columns, List* expressions) {
  List* known = get_tlist_exprs(columns, true);
  return castNode(List, rewritten(as_node(expressions), [known](Node* node) {
                    return is_column(node) ? as_node(copyObjectImpl(find_column(known, node)))
                                           : nullptr;
                  }));
}

}  // namespace sqc::pg
