// Whether a streamed and an indexed row of a Cell Join match: its clause and its filter, in the
// order that is quicker and safe.
#pragma once

#include "pg/join/guest.h"

extern "C" {
#include "executor/executor.h"
}

namespace sqc::pg {

// It lives in the query's memory context. A copy counts in the same place.
class PairTest {
 public:
  // What is known of a pair beforehand. A guest must still be asked, and is told `is_inside`.
  enum class Hint : uint8_t { none, is_inside, meets_clause };

  PairTest(CustomScanState* node, const CellJoinPlan& plan, JoinMemory& memory, JoinCounts& counts);

  // The same test, with a guest of its own, for a plan that may have the sides the other way round.
  PairTest for_plan(const CellJoinPlan& plan, JoinMemory& memory) const;

  // Null for a clause of our own.
  GuestRun* guest() const { return guest_; }

  // show() must put both rows in the scan slot. It has been called if they match.
  bool holds(const JoinOperand& streamed, const JoinOperand& indexed, Hint hint, auto show) {
    const auto meets_filter = [&] {
      show();
      return filter_ == nullptr || passes_filter();
    };
    if (hint == Hint::meets_clause) return meets_filter();
    const bool filters_first = plan_.filters_first && filter_ != nullptr;
    if (filters_first && !meets_filter()) return false;
    if (guest_ == nullptr) {
      return meets_clause(streamed, indexed) && (filters_first || meets_filter());
    }

    // A guest's function is slow and may fail, so as in any other plan it comes after the filter.
    const std::optional<bool> is_met = settle(streamed, indexed, hint == Hint::is_inside);
    return is_met != false && (filters_first || meets_filter()) &&
           (is_met.has_value() || ask_guest(streamed, indexed));
  }

  // Tests conditions on the scan slot.
  bool passes(ExprState* conditions) {
    fresh_memory();
    return ExecQual(conditions, context_);
  }

 private:
  MemoryContext fresh_memory() {
    MemoryContext memory = context_->ecxt_per_tuple_memory;
    if (!memory->isReset) MemoryContextReset(memory);
    return memory;
  }

  // The test is the clause's own function, so this join and a nested loop always agree. It frees
  // what it allocates.
  bool meets_clause(const JoinOperand& streamed, const JoinOperand& indexed) {
    call_->args[plan_.streamed.position].value = streamed.value;
    call_->args[plan_.indexed.position].value = indexed.value;
    call_->args[2].value =
        Float8GetDatum((plan_.indexed.role == Role::surroundings ? indexed : streamed).meters);
    ++counts_->exact_tests;
    return DatumGetBool(FunctionCallInvoke(call_));
  }

  std::optional<bool> settle(const JoinOperand& streamed, const JoinOperand& indexed,
                             bool is_inside) {
    const InContext scope(fresh_memory());
    return guest_->settle(streamed, indexed, is_inside);
  }

  bool ask_guest(const JoinOperand& streamed, const JoinOperand& indexed);
  bool passes_filter();

  CellJoinPlan plan_;
  Expr* clause_;
  ExprContext* context_;
  ExprState* filter_;
  FunctionCallInfo call_;
  GuestRun* guest_;
  JoinCounts* counts_;
};

}  // namespace sqc::pg
