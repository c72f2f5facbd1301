#include "pg/join/pair_test.h"

#include "pg/planner/rights.h"

namespace sqc::pg {

PairTest::PairTest(CustomScanState* node, const CellJoinPlan& plan, JoinMemory& memory,
                   JoinCounts& counts)
    : plan_(plan),
      clause_(clause_of(node)),
      context_(node->ss.ps.ps_ExprContext),
      filter_(ExecInitQual(expressions_of(node, join_filter), &node->ss.ps)),
      call_(static_cast<FunctionCallInfo>(palloc0(SizeForFunctionCallInfo(3)))),
      guest_(plan.is_guest ? join_guest.start(clause_, plan, memory) : nullptr),
      counts_(&counts) {
  const Call clause = call_of(clause_);
  check_right_to_execute(clause.function);
  auto* function = create<FmgrInfo>();
  fmgr_info(clause.function, function);
  InitFunctionCallInfoData(*call_, function, static_cast<int16>(list_length(clause.args)),
                           InvalidOid, nullptr, nullptr);
}

PairTest PairTest::for_plan(const CellJoinPlan& plan, JoinMemory& memory) const {
  PairTest other = *this;
  other.plan_ = plan;
  if (plan.is_guest) other.guest_ = join_guest.start(clause_, plan, memory);
  return other;
}

bool PairTest::ask_guest(const JoinOperand& streamed, const JoinOperand& indexed) {
  ++counts_->exact_tests;
  const InContext scope(fresh_memory());
  return guest_->test(streamed, indexed);
}

bool PairTest::passes_filter() {
  if (passes(filter_)) return true;
  ++counts_->filtered;
  return false;
}

}  // namespace sqc::pg
