// Gates: conditions that the server tests before a relation, and that may keep the relation's
// arguments from failing. In `r >= 0 AND cell <@ sqc_circle(center, r)`, the first is a gate.
//
// A search computes its region before it has a row to test, and so ahead of some gates. Such a
// region is given its gates to test by itself: CASE WHEN r >= 0 THEN sqc_circle(center, r) END.
// Every relation is strict, so a closed gate makes the search find nothing.
#pragma once

#include "pg/planner/condition.h"

namespace sqc::pg {

// A copy of a list of conditions or RestrictInfos, in the order in which the server would test
// them: those of row security first, and then the cheap ones.
List* in_order_of_testing(PlannerInfo* root, List* conditions);

// Whether it is anything but a value that is at hand, and so may fail.
bool is_computed(const Expr* expression);

// Whether a condition cannot fail, and so may be tested on rows that the server would spare it.
bool is_harmless(void* condition);

// Whether an expression reads a column or parameter that another does.
bool shares_a_value(void* expression, void* other);

// An expression that is NULL unless all the gates hold.
Expr* behind_gates(List* gates, Expr* expression);

// The reverse, for estimates.
Expr* without_gates(Expr* expression);

// Whether a gate may stand above the table: at a join, or in a query around this one.
bool has_gates_above(const PlannerInfo* root, const RelOptInfo* rel);

// An outer join tests its conditions on the outer row only once it has a pair, which is after the
// inner side was searched. This puts each region that is computed from the outer row behind them.
//
// It changes the query, so call it before the server hands out the clauses. A second call does no
// harm.
void gate_regions_of_outer_joins(PlannerInfo* root);

}  // namespace sqc::pg
