// The key of a row of a Cell Join: a hash of its side of the join's equalities.
//
// The equalities stay in the join filter. So two keys that are equal by chance do no harm, and the
// columns of a key are kept with a row wherever it goes.
#pragma once

#include "core/host.h"
#include "pg/guard.h"

extern "C" {
#include "nodes/execnodes.h"
#include "nodes/pathnodes.h"
}

namespace sqc::pg {

// For the planner: the clause as `streamed = indexed`, if it is an equality that can go in a key.
// The operator is not commuted, so `is_reversed` tells which of its arguments is the streamed one.
struct Equality {
  OpExpr* call;
  bool is_reversed;
};
std::optional<Equality> to_equality(const RestrictInfo* clause, Relids streamed, Relids indexed);

// For the planner: a call of the hash function of one of an equality's arguments.
Expr* hash_of(const Equality& equality, int argument);

// It lives in the query's memory context.
class JoinKey {
 public:
  // Of calls that hash_of() has made. With none, every key is 0.
  JoinKey(List* hashes, PlanState* node);

  // Of the row that is in the context's scan slot. A row with a NULL has none, and matches nothing.
  std::optional<uint32> of_row(ExprContext* context) {
    return parts_.empty() ? 0 : hash_parts(context);
  }

 private:
  struct Part {
    ExprState* value;
    Oid collation;
    FmgrInfo hash;
  };

  std::optional<uint32> hash_parts(ExprContext* context);

  Vector<Part> parts_;
};

}  // namespace sqc::pg
