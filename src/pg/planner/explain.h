// What our plan nodes share in EXPLAIN.
//
// Call it from a custom scan's ExplainCustomScan, with expressions from its custom_exprs.
#pragma once

#include "pg/server.h"

extern "C" {
#include "commands/explain.h"
#if PG_VERSION_NUM >= 180000
#include "commands/explain_format.h"
#include "commands/explain_state.h"
#endif
#include "nodes/execnodes.h"
#include "nodes/makefuncs.h"
#include "utils/ruleutils.h"
}

namespace sqc::pg {

// Shows a list of conditions, or nothing if it is empty.
inline void explain_conditions(const char* label, List* conditions, CustomScanState* node,
                               List* ancestors, ExplainState* explain, bool names_tables) {
  if (conditions == NIL) return;
  List* context = set_deparse_context_plan(explain->deparse_cxt, node->ss.ps.plan, ancestors);
  auto* all = reinterpret_cast<Node*>(make_ands_explicit(conditions));
  ExplainPropertyText(label, deparse_expression(all, context, names_tables, false), explain);
}

// Shows a list of values, or nothing if it is empty.
inline void explain_list(const char* label, List* values, CustomScanState* node, List* ancestors,
                         ExplainState* explain) {
  if (values == NIL) return;
  List* context = set_deparse_context_plan(explain->deparse_cxt, node->ss.ps.plan, ancestors);
  ExplainPropertyText(
      label, deparse_expression(reinterpret_cast<Node*>(values), context, true, false), explain);
}

}  // namespace sqc::pg
