// A clause as a search for any of several regions: one relation, an OR of them, or one with ANY.
//
//     find_alternatives(clause, [&](const Condition& view) { return is_my_column(view.subject());
//     });
//
// The result points into the clause, and lives in the current memory context.
#pragma once

#include "pg/planner/condition.h"
#include "pg/planner/gates.h"
#include "pg/planner/nodes.h"

extern "C" {
#include "nodes/nodeFuncs.h"
}

namespace sqc::pg {

struct Alternatives {
  List* arms = NIL;  // Conditions that have ranges. The clause implies one of them

  // Each of them also implies the clause. That is not so if an arm of an OR has other conditions.
  bool is_exact = true;

  Each<const Condition> each() const { return Each<const Condition>(arms); }
};

// Whether a region is computed from a value that another condition of its arm tests. Computing it
// before that condition could fail.
inline bool may_have_gate(const Alternatives& found, const BoolExpr* arm, const Expr* own) {
  List* others = list_delete_ptr(list_copy(arm->args), const_cast<Expr*>(own));
  for (const Condition* condition : found.each()) {
    for (Expr* arg : Each<Expr>(condition->region_args())) {
      if (is_computed(arg) && shares_a_value(arg, others)) return true;
    }
  }
  return false;
}

// Each arm is a view that satisfies the predicate.
template <class Predicate>
std::optional<Alternatives> find_alternatives(const Expr* clause, Predicate fits) {
  if (is_orclause(clause)) {
    Alternatives all;
    for (const Expr* arm : Each<Expr>(reinterpret_cast<const BoolExpr*>(clause)->args)) {
      const std::optional<Alternatives> found = find_alternatives(arm, fits);
      if (!found) return std::nullopt;
      all = {list_concat(all.arms, found->arms), all.is_exact && found->is_exact};
    }
    return all;
  }
  if (is_andclause(clause)) {
    const auto* arm = reinterpret_cast<const BoolExpr*>(clause);
    for (const Expr* part : Each<Expr>(arm->args)) {
      const std::optional<Alternatives> found = find_alternatives(part, fits);
      if (found && !may_have_gate(*found, arm, part)) return Alternatives{found->arms, false};
    }
    return std::nullopt;
  }
  std::optional<Condition> view = to_array_condition(clause);
  if (!view) {
    view = to_condition(clause);
    if (view && !(view->has_ranges() && fits(*view))) view = view->commuted();
  }
  if (!view || !view->has_ranges() || !fits(*view)) return std::nullopt;
  return Alternatives{list_of({create<Condition>(*view)})};
}

}  // namespace sqc::pg
