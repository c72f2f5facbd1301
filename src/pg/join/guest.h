// How the Cell Join serves the relations of another extension, its guest.
//
// The join knows nothing of a guest's types. An operand is one of its values, detoasted. The guest
// says where an operand's partners can be, and tests the pairs that the join brings together.
#pragma once

#include "pg/join/cell_join.h"

namespace sqc::pg {

// What a guest knows of one of its clauses. That is a call, whose first two arguments are the
// values, and whose third, if any, is a distance.
struct GuestClause {
  std::array<bool, 2> has_points;

  double pairs;  // that it holds for, as a share of all

  // If an index can find the pairs, the planner overprices that nested loop by a factor of
  // `inflation`. To compare fairly, the join's cost is raised by the same factor, and so is
  // `scans`, the cost of reading the two tables.
  bool has_index = false;
  double inflation = 1;
  Cost scans = 0;

  // Whether to look up one match in this side for each row of the other is quicker than a join.
  std::array<bool, 2> is_quick_to_probe{};
};

// A guest's part of one join. It lives in the query's memory context.
class GuestRun {
 public:
  // The indexed rows start anew. Their operands will keep their addresses, and this memory will
  // last, until the next call. The guest may take so much of it for each.
  virtual void start_indexing(MemoryContext memory) = 0;
  virtual size_t bytes_to_prepare(const JoinOperand& operand) const = 0;

  // For a streamed operand that is a point with no distance: its territory, which is one leaf. For
  // any other it is the default CellId.
  virtual CellId leaf_of(const JoinOperand& operand) const = 0;

  // It is valid until the next call for the same side. Each streamed operand without a leaf comes
  // here first.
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

  GuestRun* (*start)(Expr* clause, const CellJoinPlan& plan);
};

// It is set when the library is loaded.
inline JoinGuest join_guest;

}  // namespace sqc::pg
