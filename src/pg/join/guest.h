// How the Cell Join serves the relations of another extension, its guest.
//
// The join knows nothing of a guest's types. An operand is one of its values, detoasted. The guest
// says where an operand's partners can be, and tests the pairs that the join brings together.
#pragma once

#include "pg/join/cell_join.h"
#include "pg/join/join_memory.h"

namespace sqc::pg {

// What the values of an expression are like, as a rule.
struct GuestValues {
  bool are_points = false;
  double bytes = 0;  // once detoasted
};

// What a guest knows of one of its clauses. That stands for a call, whose first two arguments
// are the values, and whose third, if any, is a distance.
//
// The planner may take a guest's function to cost many times what it does. So its prices for other
// plans are no guide, and the guest must say when such a plan is better left alone.
struct GuestClause {
  std::array<GuestValues, 2> values;

  double pairs;    // that it holds for, as a share of all
  Cost test_cost;  // what a call of its function really takes

  // Whether an index on each value can find the pairs, and if either can, whether one pass is
  // quicker all the same.
  std::array<bool, 2> has_index{};
  bool is_pass_quicker = false;
};

// A guest's part of one join. It lives in the query's memory context, and keeps all that grows
// below JoinMemory::guest.
class GuestRun {
 public:
  // The indexed rows start anew. Their operands will keep their addresses until the next call. The
  // guest is promised so much memory for each.
  virtual void start_indexing() = 0;
  virtual size_t bytes_to_prepare(const JoinOperand& operand) const = 0;

  // The streamed operand has changed. This is not needed for one that has a leaf.
  virtual void start_streamed() = 0;

  // Gives up caches until the join can take so many more bytes, or it has none to spare.
  virtual void make_room(size_t bytes) = 0;

  // For a streamed operand that is a point with no distance: its territory, which is one leaf. For
  // any other it is the default CellId.
  virtual CellId leaf_of(const JoinOperand& operand) const = 0;

  // It is valid until the next call for the same side.
  virtual Territory territory_of(const JoinOperand& operand, const JoinSide& side) = 0;

  // The clause's answer for a pair, if that is certain. `is_inside` says that the streamed operand
  // has a leaf, and that it is inside the other's territory.
  virtual std::optional<bool> settle(const JoinOperand& streamed, const JoinOperand& indexed,
                                     bool is_inside) = 0;

  // Calls the clause's own function, in memory that is soon reset.
  virtual bool test(const JoinOperand& streamed, const JoinOperand& indexed) = 0;

 protected:
  ~GuestRun() = default;
};

struct JoinGuest {
  // Nothing if the clause is not the guest's, or is better left to another plan.
  std::optional<GuestClause> (*read)(PlannerInfo* root, RestrictInfo* clause);

  // The call that a clause stands for, if the clause is the guest's and is not that call itself.
  std::optional<Call> (*call_behind)(const Expr* clause);

  GuestRun* (*start)(Expr* clause, const CellJoinPlan& plan, JoinMemory& memory);
};

// It is set when the library is loaded.
inline JoinGuest join_guest;

// Of the clause of any Cell Join.
inline Call call_of(const Expr* clause) {
  return join_guest.call_behind(clause).value_or(to_call(clause));
}

}  // namespace sqc::pg
