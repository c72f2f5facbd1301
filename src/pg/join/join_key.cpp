#include "pg/join/join_key.h"

#include <bit>

#include "pg/planner/nodes.h"

extern "C" {
#include "catalog/pg_type.h"
#include "executor/executor.h"
#include "nodes/makefuncs.h"
#include "optimizer/clauses.h"
#include "utils/lsyscache.h"
}

namespace sqc::pg {

// The server has set hashjoinoperator only if nothing in the clause is volatile.
std::optional<Equality> to_equality(const RestrictInfo* clause, Relids streamed, Relids indexed) {
  if (!clause->can_join || !OidIsValid(clause->hashjoinoperator) ||
      !op_strict(clause->hashjoinoperator) || contain_subplans(as_node(clause->clause))) {
    return std::nullopt;
  }
  for (const bool is_reversed : {false, true}) {
    if (bms_is_subset(clause->left_relids, is_reversed ? indexed : streamed) &&
        bms_is_subset(clause->right_relids, is_reversed ? streamed : indexed)) {
      return Equality{castNode(OpExpr, clause->clause), is_reversed};
    }
  }
  return std::nullopt;
}

Expr* hash_of(const Equality& equality, int argument) {
  std::array<Oid, 2> functions = {};
  if (!get_op_hash_functions(equality.call->opno, &functions.front(), &functions.back())) {
    elog(ERROR, "could not find hash function for hash operator %u", equality.call->opno);
  }
  List* args = list_of({list_nth(equality.call->args, argument)});
  return &makeFuncExpr(functions[argument], INT4OID, args, InvalidOid, equality.call->inputcollid,
                       COERCE_EXPLICIT_CALL)
              ->xpr;
}

// A hash join needs no right to execute its hash functions, so they are not left to the executor.
JoinKey::JoinKey(List* hashes, PlanState* node) {
  parts_.reserve(list_length(hashes));
  for (const FuncExpr* hash : Each<FuncExpr>(hashes)) {
    Part& part = parts_.emplace_back();
    call([&] {
      part.value = ExecInitExpr(static_cast<Expr*>(linitial(hash->args)), node);
      part.collation = hash->inputcollid;
      fmgr_info(hash->funcid, &part.hash);
    });
  }
}

std::optional<uint32> JoinKey::hash_parts(ExprContext* context) {
  ResetExprContext(context);
  MemoryContext before = MemoryContextSwitchTo(context->ecxt_per_tuple_memory);
  uint32 key = 0;
  bool is_null = false;
  for (Part& part : parts_) {
    const Datum value = ExecEvalExpr(part.value, context, &is_null);
    if (is_null) break;
    key = std::rotl(key, 1) ^ DatumGetUInt32(FunctionCall1Coll(&part.hash, part.collation, value));
  }
  MemoryContextSwitchTo(before);
  return is_null ? std::nullopt : std::optional(key);
}

}  // namespace sqc::pg
