#include "pg/join/join_run.h"

#include "pg/planner/nodes.h"
#include "pg/planner/rights.h"

extern "C" {
#include "executor/instrument.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "utils/memutils.h"
}

namespace sqc::pg {
namespace {

// A node of the index counts its entries in 32 bits.
constexpr size_t greatest_budget = size_t{64} << 30;

size_t share_of_batch(size_t budget) { return budget / 2; }  // the files take room too
size_t share_of_sort(size_t budget) { return budget / 4; }
size_t share_of_buffer(size_t budget) { return budget / 8; }

// The size of index from which it pays to sort the streamed points. A smaller one stays in the
// processor's cache, unless it is one batch of many.
size_t least_worth_sorting_for(size_t budget) { return std::min(size_t{256} << 10, budget / 4); }

bool has_parameters(Node* node) {
  return any_node(node, [](const Node* part) {
    return IsA(part, SubPlan) ||
           (IsA(part, Param) && reinterpret_cast<const Param*>(part)->paramkind == PARAM_EXEC);
  });
}

}  // namespace

void JoinCounts::add(const JoinCounts& other) {
  cells = std::max(cells, other.cells);
  bytes = std::max(bytes, other.bytes);
  batches = std::max(batches, other.batches);
  exact_tests += other.exact_tests;
  filtered += other.filtered;
}

JoinRun::JoinRun(CustomScanState* node, const CellJoinPlan& plan)
    : node_(node),
      plan_(plan),
      test_(static_cast<FunctionCallInfo>(palloc0(SizeForFunctionCallInfo(3)))),
      budget_(std::min(get_hash_memory_limit(), greatest_budget)),
      memory_(AllocSetContextCreate(CurrentMemoryContext, "Cell Join", ALLOCSET_SMALL_SIZES)),
      batch_memory_(AllocSetContextCreate(memory_, "Cell Join batches", ALLOCSET_SMALL_SIZES)) {
  const CustomScan* scan = castNode(CustomScan, node->ss.ps.plan);
  auto* filter = static_cast<List*>(list_nth(scan->custom_exprs, join_filter));
  join_filter_ = ExecInitQual(filter, &node->ss.ps);

  auto* expression = static_cast<Expr*>(list_nth(scan->custom_exprs, join_clause));
  if (plan.is_guest) guest_ = join_guest.start(expression, plan);
  const Call clause = to_call(expression);
  check_right_to_execute(clause.function);
  fmgr_info(clause.function, &function_);
  InitFunctionCallInfoData(*test_, &function_, static_cast<int16>(list_length(clause.args)),
                           InvalidOid, nullptr, nullptr);
  const auto gates = [scan](CellJoinExpressions which) {
    return static_cast<List*>(list_nth(scan->custom_exprs, which));
  };
  List* operand_parts = list_delete_nth_cell(list_copy(clause.args), plan.streamed.position);
  operand_has_parameters_ =
      has_parameters(as_node(list_concat(operand_parts, gates(indexed_gates))));

  Bitmapset* wanted = nullptr;
  pull_varattnos(as_node(list_of({scan->scan.plan.targetlist, scan->scan.plan.qual, filter})),
                 static_cast<Index>(INDEX_VAR), &wanted);
  auto* streamed = static_cast<PlanState*>(linitial(node->custom_ps));
  auto* indexed = static_cast<PlanState*>(lsecond(node->custom_ps));
  streamed_ = create<JoinInput>(node, streamed, plan.streamed, clause.args, gates(streamed_gates),
                                0, wanted, guest_);
  indexed_ = create<JoinInput>(node, indexed, plan.indexed, clause.args, gates(indexed_gates),
                               list_length(streamed->plan->targetlist), wanted, guest_);
  rows_ = create<IndexedRows>(*indexed_, memory_, budget_ - share_of_buffer(budget_));
  buffer_ = create<PointBuffer>(*streamed_, share_of_buffer(budget_));
}

void JoinRun::build() {
  is_built_ = true;
  while (indexed_->fetch()) {
    poll();
    if (!indexed_->operand() && !keeps_unmatched_indexed()) continue;
    if (batches_ != nullptr) {
      batches_->add();
    } else if (rows_->add(); rows_->bytes() > share_of_rows(budget_)) {
      spill();
    }
  }
  if (batches_ == nullptr) return;
  batches_->cut(*rows_, share_of_batch(budget_));
  batches_->load_next(*rows_);
}

void JoinRun::spill() {
  {
    const InContext scope(batch_memory_);
    batches_ = create<JoinBatches>(*streamed_, *indexed_, batch_memory_, share_of_sort(budget_));
  }
  for (const Row* row = rows_->first(); row != nullptr; row = row->following()) {
    poll();
    rows_->show(*row);
    batches_->add();
  }
  note_sizes();
  rows_->clear();
}

void JoinRun::note_sizes() {
  if (!is_built_) return;
  counts_.add({.cells = rows_->index().cell_count(),
               .bytes = MemoryContextMemAllocated(memory_, true) + buffer_->bytes_allocated(),
               .batches = batches_ != nullptr ? batches_->count() : 1});
}

const JoinCounts& JoinRun::counts() {
  note_sizes();
  return counts_;
}

void JoinRun::forget_index() {
  note_sizes();
  close();
  rows_->clear();
  is_built_ = false;
}

void JoinRun::close() {
  if (batches_ != nullptr) std::exchange(batches_, nullptr)->close();
  MemoryContextReset(batch_memory_);
}

// A child whose parameters have changed starts again by itself.
void JoinRun::rescan() {
  Bitmapset* changed = node_->ss.ps.chgParam;
  for (PlanState* child : Each<PlanState>(changed != nullptr ? node_->custom_ps : NIL)) {
    UpdateChangedParamSet(child, changed);
  }
  if (streamed_->child()->chgParam == nullptr) ExecReScan(streamed_->child());
  const bool has_same_rows = indexed_->child()->chgParam == nullptr;
  if (!has_same_rows || batches_ != nullptr || (changed != nullptr && operand_has_parameters_)) {
    if (has_same_rows) ExecReScan(indexed_->child());
    forget_index();
  } else if (plan_.indexes_left) {
    for (Row* row = rows_->first(); row != nullptr; row = row->following()) row->is_matched = false;
  }
  if (!buffer_->used_up()) buffer_->clear();
  has_stream_ended_ = false;
  phase_ = Phase::next_streamed;
}

// With nothing to stream, the other input is not even read, unless its rows are wanted.
bool JoinRun::fetch_unbuffered() {
  if (batches_ != nullptr && !batches_->is_first()) {
    const std::optional<bool> is_matched = batches_->fetch_waiting();
    is_matched_ = is_matched.value_or(false);
    return is_matched.has_value();
  }
  is_matched_ = false;
  const bool has_row = streamed_->fetch();
  if (is_built_) [[likely]] {
    return has_row;
  }
  if (has_row || keeps_unmatched_indexed()) build();
  return has_row && (rows_->first() != nullptr || keeps_unmatched_streamed());
}

bool JoinRun::fill_buffer() {
  buffer_->clear();
  while (!buffer_->full() && !has_stream_ended_) {
    poll();
    has_stream_ended_ = !fetch_unbuffered();
    if (!has_stream_ended_) buffer_->add(is_matched_);
  }
  buffer_->sort();
  return !buffer_->used_up();
}

bool JoinRun::fetch_streamed() {
  if (buffer_->used_up()) {
    if (has_stream_ended_) return false;
    const bool is_worth_sorting =
        plan_.streamed.has_leaves() && rows_->bytes() >= least_worth_sorting_for(budget_);
    if (!is_worth_sorting) return fetch_unbuffered();
    if (!fill_buffer()) return false;
  }
  is_matched_ = buffer_->take();
  return true;
}

bool JoinRun::start_streamed_row() {
  if (!fetch_streamed()) {
    phase_ = Phase::unmatched;
    unmatched_ = keeps_unmatched_indexed() ? rows_->first() : nullptr;
    return false;
  }
  phase_ = Phase::pairs;
  leaf_ = streamed_->leaf();
  if (has_leaf()) {
    search_.start(rows_->index(), leaf_, buffer_->cell_ahead(CellIndex::tests_to_refine));
  } else {
    territory_ = streamed_->territory();
    sketch_ = territory_.sketch();
    if (!streamed_->operand()) return end_streamed_row();
    search_.start(rows_->index(), territory_, sketch_);
  }
  return find_pair();
}

MemoryContext JoinRun::fresh_memory() {
  MemoryContext memory = node_->ss.ps.ps_ExprContext->ecxt_per_tuple_memory;
  if (!memory->isReset) MemoryContextReset(memory);
  return memory;
}

bool JoinRun::passes(ExprState* conditions) {
  fresh_memory();
  return ExecQual(conditions, node_->ss.ps.ps_ExprContext);
}

// The test is the clause's own function, so this join and a nested loop always agree. It frees what
// it allocates.
bool JoinRun::meets_clause(const CellIndexSearch::Candidate& candidate) {
  if (candidate.holds_searched && plan_.indexed.vouches_for(plan_.streamed)) return true;
  if (candidate.within_searched && plan_.indexed.is_plain_cell() &&
      plan_.streamed.vouches_for(plan_.indexed)) {
    return true;
  }
  const Row& row = *static_cast<Row*>(candidate.row);
  const std::optional<JoinOperand>& operand = streamed_->operand();
  if (!row.has_operand || !operand) return false;
  test_->args[plan_.streamed.position].value = operand->value;
  test_->args[plan_.indexed.position].value = row.operand.value;
  test_->args[2].value = Float8GetDatum(
      plan_.indexed.role == Role::surroundings ? row.operand.meters : operand->meters);
  ++counts_.exact_tests;
  return DatumGetBool(FunctionCallInvoke(test_));
}

bool JoinRun::meets_filter(const Row& row) {
  rows_->show_columns(row);
  if (join_filter_ == nullptr || passes(join_filter_)) return true;
  ++counts_.filtered;
  return false;
}

// A guest's function is slow and may fail, so as in any other plan it comes after the filter.
bool JoinRun::is_match_of_guest(const CellIndexSearch::Candidate& candidate) {
  const Row& row = *static_cast<Row*>(candidate.row);
  const std::optional<JoinOperand>& operand = streamed_->operand();
  if (!row.has_operand || !operand) return false;
  const auto in_fresh_memory = [this](auto work) {
    const InContext scope(fresh_memory());
    return work();
  };
  const bool is_inside = has_leaf() && candidate.holds_searched;
  const std::optional<bool> holds =
      in_fresh_memory([&] { return guest_->settle(*operand, row.operand, is_inside); });
  if (holds == false || !meets_filter(row)) return false;
  counts_.exact_tests += holds ? 0 : 1;
  return holds || in_fresh_memory([&] { return guest_->test(*operand, row.operand); });
}

bool JoinRun::is_match(const CellIndexSearch::Candidate& candidate) {
  if (guest_ != nullptr) return is_match_of_guest(candidate);
  const Row& row = *static_cast<Row*>(candidate.row);
  return plan_.filters_first && join_filter_ != nullptr
             ? meets_filter(row) && meets_clause(candidate)
             : meets_clause(candidate) && meets_filter(row);
}

bool JoinRun::find_pair() {
  const bool matches_indexed_once = plan_.indexes_left && wants_one_match();
  while (const CellIndexSearch::Candidate candidate = search_.next()) {
    poll();
    Row& row = *static_cast<Row*>(candidate.row);
    if ((matches_indexed_once && row.is_matched) || !is_match(candidate)) continue;
    is_matched_ = true;
    if (plan_.indexes_left) {
      row.is_matched = true;
    } else if (wants_one_match()) {
      phase_ = Phase::next_streamed;
    }
    return plan_.type != JOIN_ANTI;
  }
  return end_streamed_row();
}

bool JoinRun::end_streamed_row() {
  phase_ = Phase::next_streamed;
  if (batches_ != nullptr) {
    const bool waits =
        has_leaf() ? batches_->pass_on(false, {&leaf_, 1}, is_matched_)
                   : batches_->pass_on(territory_.is_everywhere(),
                                       {sketch_.cells.data(), sketch_.cells.size()}, is_matched_);
    if (waits) return false;
  }
  if (is_matched_ || !keeps_unmatched_streamed()) return false;
  indexed_->set_null_row();
  return true;
}

bool JoinRun::find_unmatched() {
  if (unmatched_ == nullptr) {
    note_sizes();
    const bool has_more = batches_ != nullptr && batches_->load_next(*rows_);
    has_stream_ended_ = false;
    phase_ = has_more ? Phase::next_streamed : Phase::done;
    return false;
  }
  const Row& row = *std::exchange(unmatched_, unmatched_->following());
  if (row.is_matched) return false;
  rows_->show_columns(row);
  streamed_->set_null_row();
  return true;
}

TupleTableSlot* JoinRun::next() {
  PlanState* state = &node_->ss.ps;
  while (phase_ != Phase::done) {
    poll();
    const bool has_row = phase_ == Phase::pairs           ? find_pair()
                         : phase_ == Phase::next_streamed ? start_streamed_row()
                                                          : find_unmatched();
    if (!has_row) continue;
    if (passes(state->qual)) return ExecProject(state->ps_ProjInfo);
    InstrCountFiltered1(state, 1);
  }
  return nullptr;
}

}  // namespace sqc::pg
