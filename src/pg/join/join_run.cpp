#include "pg/join/join_run.h"

#include "core/grid/projection.h"
#include "pg/planner/nodes.h"

extern "C" {
#include "executor/instrument.h"
}

namespace sqc::pg {
namespace {

// The size of index from which it pays to sort the streamed points. A smaller one stays in the
// processor's cache, unless it is one batch of many.
size_t least_worth_sorting_for(size_t budget) { return std::min(size_t{256} << 10, budget / 4); }

// To read and index a row takes about as long as so many looks at one.
constexpr size_t looks_per_row = 4;

// Whether anything that is computed from an indexed row can differ between scans.
bool has_indexed_parameters(const CustomScanState* node, const CellJoinPlan& plan) {
  List* args = list_copy(call_of(clause_of(node)).args);
  List* parts = list_of({list_delete_nth_cell(args, plan.streamed.position),
                         expressions_of(node, indexed_gates), expressions_of(node, indexed_keys)});
  return any_node(as_node(parts), [](const Node* part) {
    return IsA(part, SubPlan) ||
           (IsA(part, Param) && reinterpret_cast<const Param*>(part)->paramkind == PARAM_EXEC);
  });
}

}  // namespace

JoinRun::JoinRun(CustomScanState* node, const CellJoinPlan& plan)
    : node_(node),
      plan_(plan),
      test_(node, plan, memory_, counts_),
      streamed_(create<JoinInput>(node, streamed_child, plan.streamed, test_.guest())),
      indexed_(create<JoinInput>(node, indexed_child, plan.indexed, test_.guest())),
      side_(*streamed_, *indexed_, memory_, keeps_unmatched_indexed()),
      buffer_(*streamed_, memory_),
      operand_has_parameters_(has_indexed_parameters(node, plan)),
      search_(!plan.indexes_left && wants_one_match(plan.type)) {
  if (list_length(node->custom_ps) <= lookup_child) return;
  auto* loop = static_cast<PlanState*>(list_nth(node->custom_ps, lookup_child));
  lookups_ = create<Lookups>(plan, *streamed_, *indexed_, loop, test_, memory_);
  phase_ = Phase::lookups;
}

void JoinRun::note_sizes() {
  memory_.note_peak();
  const JoinBatches* batches = side_.batches();
  counts_.add({.cells = rows_.index().cell_count(),
               .bytes = memory_.peak(),
               .batches = std::max<size_t>(batches != nullptr ? batches->count() : 0,
                                           side_.has_begun() ? 1 : 0)});
}

const JoinCounts& JoinRun::counts() {
  note_sizes();
  return counts_;
}

void JoinRun::close() {
  note_sizes();
  side_.close();
  streamed_->forget_rows_ahead();
  indexed_->forget_rows_ahead();
}

bool JoinRun::can_keep_index(bool has_new_parameters) {
  const bool lacks_rows =
      lookups_ != nullptr && !plan_.lookups.is_of_indexed && lookups_->count() > 0;
  return side_.has_begun() && indexed_->child()->chgParam == nullptr &&
         side_.batches() == nullptr && !rows_.has_dropped() && !lacks_rows &&
         !(has_new_parameters && operand_has_parameters_);
}

// A child whose parameters have changed starts again by itself.
void JoinRun::rescan() {
  Bitmapset* changed = node_->ss.ps.chgParam;
  for (PlanState* child : Each<PlanState>(changed != nullptr ? node_->custom_ps : NIL)) {
    UpdateChangedParamSet(child, changed);
  }
  streamed_->forget_rows_ahead();
  if (streamed_->child()->chgParam == nullptr) ExecReScan(streamed_->child());

  // A scan that was stopped, as by LIMIT, must give the same rows again if nothing has changed.
  // What it has learned would change their order.
  const bool must_repeat = changed == nullptr && phase_ != Phase::done;
  if (must_repeat) {
    search_.forget();
    buffer_.forget();
    leaf_ = {};
    early_looks_ = 0;
  }
  if (must_repeat || !can_keep_index(changed != nullptr)) {
    close();
    if (indexed_->child()->chgParam == nullptr) ExecReScan(indexed_->child());
  } else if (plan_.indexes_left) {
    for (Row* row = rows_.first(); row != nullptr; row = row->following()) row->is_matched = false;
  }
  if (!buffer_.used_up()) buffer_.clear();
  if (lookups_ != nullptr) lookups_->restart();
  has_stream_ended_ = false;
  phase_ = lookups_ != nullptr && !side_.has_begun() ? Phase::lookups : Phase::next_streamed;
}

bool JoinRun::look_up() {
  const uint64 before = lookups_->count();
  const bool has_row = lookups_->next();
  counts_.lookups += lookups_->count() - before;
  if (!has_row) phase_ = lookups_->has_left_rows() ? Phase::next_streamed : Phase::done;
  return has_row;
}

// Whether more streamed rows could still make a difference.
bool JoinRun::has_open_rows() {
  return rows_.has_open_rows() || keeps_unmatched_streamed() || !side_.is_read() ||
         side_.batches() != nullptr;
}

bool JoinRun::is_hopeless() {
  return plan_.peeks_at_indexed && !keeps_unmatched_streamed() && !indexed_->has_rows_ahead() &&
         indexed_->read_ahead(1, memory_) == 0;
}

// With nothing to stream, nothing is indexed.
bool JoinRun::fetch_unbuffered() {
  if (JoinBatches* batches = side_.batches(); batches != nullptr && batches->is_past_first()) {
    const std::optional<bool> is_matched = batches->fetch_waiting();
    is_matched_ = is_matched.value_or(false);
    return is_matched.has_value();
  }
  is_matched_ = false;
  if (!side_.has_begun() && is_hopeless()) [[unlikely]] {
    return false;
  }
  const bool has_row = streamed_->fetch();
  if (has_row && !side_.is_read()) [[unlikely]] {
    read_on();
  }
  return has_row;
}

// A join that may need only a few of the indexed rows starts as a nested loop would. That pays for
// reading on, so it does not go on for long.
void JoinRun::read_on() {
  if (!plan_.starts_early) return side_.read_all();
  for (; early_looks_ >= looks_per_row; early_looks_ -= looks_per_row) side_.read_row();
  if (side_.batches() != nullptr) side_.read_all();
}

bool JoinRun::fill_buffer() {
  buffer_.clear();
  while (!buffer_.full() && !has_stream_ended_) {
    poll();
    has_stream_ended_ = !fetch_unbuffered();
    if (!has_stream_ended_) buffer_.add(is_matched_);
  }
  buffer_.sort();
  return !buffer_.used_up();
}

// A guest's next values are taken to be points if its last one was.
bool JoinRun::fetch_streamed() {
  if (!has_open_rows()) return false;
  if (buffer_.used_up()) {
    if (has_stream_ended_) return false;
    const bool is_worth_sorting = (has_leaf() || plan_.streamed.is_plain_cell()) &&
                                  rows_.bytes() >= least_worth_sorting_for(memory_.budget) &&
                                  side_.is_read();
    if (!is_worth_sorting) return fetch_unbuffered();
    if (!fill_buffer()) return false;
  }
  is_matched_ = buffer_.take();
  return true;
}

bool JoinRun::start_streamed_row() {
  if (!fetch_streamed()) {
    phase_ =
        keeps_unmatched_indexed() && !side_.is_read() ? Phase::all_unmatched : Phase::unmatched;
    next_row_ = keeps_unmatched_indexed() ? rows_.first() : nullptr;
    return false;
  }
  const std::optional<uint32> key = streamed_->key();
  const bool has_all_rows = side_.is_read() && side_.batches() == nullptr;
  if (!key || (has_all_rows && !rows_.index().may_have_key(*key))) return end_streamed_row(true);
  leaf_ = streamed_->leaf();
  if (!has_leaf()) {
    if (test_.guest() != nullptr) test_.guest()->start_streamed();
    territory_ = streamed_->territory();
    sketch_ = territory_.sketch();
  }
  if (!side_.is_read()) [[unlikely]] {
    if (has_leaf()) sketch_.window = FixedBox::around(LonLatBox::around(center(leaf_)));
    if (!has_leaf() && territory_.is_nowhere()) sketch_.window = FixedBox::none();
    phase_ = Phase::early_pairs;
    next_row_ = rows_.first();
    return false;
  }
  phase_ = Phase::pairs;
  if (has_leaf()) {
    search_.start(rows_.index(), *key, leaf_, buffer_.cell_ahead(CellIndex::tests_to_refine));
  } else {
    search_.start(rows_.index(), *key, territory_, sketch_);
  }
  return find_pair();
}

[[gnu::always_inline]] inline bool JoinRun::is_match(const CellIndexSearch::Candidate& candidate) {
  using enum PairTest::Hint;
  const Row& row = *static_cast<Row*>(candidate.row);
  const std::optional<JoinOperand>& operand = streamed_->operand();
  if (!row.has_operand || !operand) return false;
  PairTest::Hint hint = none;
  if (plan_.is_guest) {
    if (candidate.holds_searched && has_leaf()) hint = is_inside;
  } else if ((candidate.holds_searched && plan_.indexed.vouches_for(plan_.streamed)) ||
             (candidate.within_searched && plan_.indexed.is_plain_cell() &&
              plan_.streamed.vouches_for(plan_.indexed))) {
    hint = meets_clause;
  }
  return test_.holds(*operand, row.operand, hint, [&] { rows_.show_columns(row); });
}

// Says whether the pair is a row of the join.
bool JoinRun::take_match(Row& row) {
  is_matched_ = true;
  if (plan_.indexes_left) {
    row.is_matched = true;
    if (wants_one_match(plan_.type)) rows_.drop(row);
  } else if (wants_one_match(plan_.type)) {
    phase_ = Phase::next_streamed;
  }
  return plan_.type != JOIN_ANTI;
}

bool JoinRun::find_early_pair() {
  const bool is_everywhere = !has_leaf() && territory_.is_everywhere();
  for (;;) {
    poll();
    Row* row = next_row_ != nullptr ? next_row_ : side_.read_row();
    if (row == nullptr) return end_streamed_row(true);
    if (next_row_ != nullptr) {
      next_row_ = row->following();
      ++early_looks_;
    }
    const bool is_near =
        is_everywhere || row->is_everywhere || row->window.intersects(sketch_.window);
    if (is_near && is_match({row})) return take_match(*row);
  }
}

bool JoinRun::find_pair() {
  while (const CellIndexSearch::Candidate candidate = search_.next()) {
    poll();
    if (is_match(candidate)) return take_match(*static_cast<Row*>(candidate.row));
  }
  return end_streamed_row(false);
}

// Unless it has met all the rows that it could match, it may have to wait for another batch.
bool JoinRun::end_streamed_row(bool has_met_all) {
  phase_ = Phase::next_streamed;
  if (JoinBatches* batches = side_.batches(); batches != nullptr && !has_met_all) {
    const bool waits =
        has_leaf() ? batches->pass_on(false, {&leaf_, 1}, is_matched_)
                   : batches->pass_on(territory_.is_everywhere(),
                                      {sketch_.cells.data(), sketch_.cells.size()}, is_matched_);
    if (waits) return false;
  }
  if (is_matched_ || !keeps_unmatched_streamed()) return false;
  indexed_->set_null_row();
  return true;
}

bool JoinRun::find_unmatched() {
  if (next_row_ == nullptr) {
    note_sizes();
    const bool has_more =
        side_.is_read() && side_.batches() != nullptr && side_.batches()->load_next(rows_);
    has_stream_ended_ = false;
    phase_ = has_more ? Phase::next_streamed : Phase::done;
    return false;
  }
  const Row& row = *std::exchange(next_row_, next_row_->following());
  if (row.is_matched) return false;
  rows_.show_columns(row);
  streamed_->set_null_row();
  return true;
}

bool JoinRun::fetch_unmatched() {
  streamed_->set_null_row();
  if (!indexed_->fetch_columns()) phase_ = Phase::done;
  return phase_ != Phase::done;
}

TupleTableSlot* JoinRun::next() {
  PlanState* state = &node_->ss.ps;
  while (phase_ != Phase::done) {
    poll();
    const bool has_row = phase_ == Phase::pairs           ? find_pair()
                         : phase_ == Phase::next_streamed ? start_streamed_row()
                         : phase_ == Phase::early_pairs   ? find_early_pair()
                         : phase_ == Phase::lookups       ? look_up()
                         : phase_ == Phase::unmatched     ? find_unmatched()
                                                          : fetch_unmatched();
    if (!has_row) continue;
    if (test_.passes(state->qual)) return ExecProject(state->ps_ProjInfo);
    InstrCountFiltered1(state, 1);
  }
  return nullptr;
}

}  // namespace sqc::pg
