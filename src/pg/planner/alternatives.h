// A clause as a search for any of several regions: one relation, an OR of them, or one with ANY.
#pragma once

#include "pg/planner/condition.h"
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
    for (const Expr* part : Each<Expr>(reinterpret_cast<const BoolExpr*>(clause)->args)) {
      if (const auto found = find_alternatives(part, fits)) return Alternatives{found->arms, false};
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
