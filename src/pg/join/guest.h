// How the Cell Join serves the relations of another extension, its guest.
//
// The join knows nothing of a guest's types. The guest turns each value into a key, says where the
// key's partners can be, and tests the pairs that the join brings together.
#pragma once

#include "pg/join/cell_join.h"

namespace sqc::pg {

// What a guest knows of one of its clauses. That is a call, whose first two arguments are the
// values, and whose third, if any, is a distance.
struct GuestClause {
  std::array<bool, 2> has_points;

  double pairs;  // that it holds for, as a share of all

  // Whether an index can find the pairs. The planner then overprices that way by so many times. The
  // join must be as overpriced, and with it the scans of the two tables, which cost so much.
  bool has_index = false;
  double inflation = 1;
  Cost scans = 0;
};

// A guest's part of one join. It lives in the query's memory context.
class GuestKeys {
 public:
  // A value of variable length, in the current memory context. The value is detoasted.
  virtual Datum key_of(Datum value, const JoinSide& side) = 0;

  // For a streamed key that is a point with no distance: its territory, which is one leaf. For any
  // other it is the default CellId.
  virtual CellId leaf_of(const JoinKey& key) const = 0;

  // It is valid until the next call for the same side.
  virtual Territory territory_of(const JoinKey& key, const JoinSide& side) = 0;

  // Tests a pair, in memory that is soon reset. `is_inside` says that the streamed key has a leaf,
  // and that it is inside the other's territory. It counts each call of the clause's own function.
  virtual bool holds(const JoinKey& streamed, const JoinKey& indexed, bool is_inside,
                     uint64& calls) = 0;

 protected:
  ~GuestKeys() = default;
};

struct JoinGuest {
  // Nothing if the clause is not the guest's, or is better left to another plan.
  std::optional<GuestClause> (*read)(PlannerInfo* root, RestrictInfo* clause);

  GuestKeys* (*start)(Expr* clause, const CellJoinPlan& plan);
};

// It is set when the library is loaded.
inline JoinGuest join_guest;

}  // namespace sqc::pg
