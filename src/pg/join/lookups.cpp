#include "pg/join/lookups.h"

#include "pg/join/current_row.h"

namespace sqc::pg {
namespace {

// A value that comes up in many lookups is fetched and read for each.
constexpr double work_per_byte = 0.25;

// To the test, the driver's row is an index of one row, and the table's rows stream past it.
CellJoinPlan with_driver_indexed(CellJoinPlan plan) {
  if (plan.lookups.is_of_indexed) std::swap(plan.streamed, plan.indexed);
  return plan;
}

}  // namespace

Lookups::Lookups(const CellJoinPlan& plan, JoinInput& streamed, JoinInput& indexed, PlanState* loop,
                 const PairTest& test, JoinMemory& memory)
    : plan_(plan.lookups),
      type_(plan.type),
      driver_(plan.lookups.is_of_indexed ? &streamed : &indexed),
      table_(plan.lookups.is_of_indexed ? &indexed : &streamed),
      loop_(loop),
      test_(test.for_plan(with_driver_indexed(plan), memory)),
      memory_(&memory) {}

// The rest are taken to cost what those so far did, but for the dearest. A few rows may be far
// dearer than all the others, so their work must also add up to something.
bool Lookups::is_worth_going_on() const {
  const Progress& so_far = progress_;
  if (so_far.work > 2 * plan_.pass_work) return false;
  if (plan_.may_stop_early) return true;
  const bool is_telling = so_far.lookups > 1 && so_far.work > plan_.pass_work / 16;
  const double each =
      is_telling ? (so_far.work - so_far.greatest_work) / static_cast<double>(so_far.lookups - 1)
                 : plan_.lookup_work;
  return so_far.rows_left > 0 && so_far.rows_left * each <= plan_.pass_work;
}

bool Lookups::start_lookup() {
  if (!driver_->fetch_columns()) {
    progress_.rows_left = 0;
    return false;
  }
  --progress_.rows_left;
  ++progress_.lookups;
  progress_.is_under_way = true;
  progress_.passes_gates = driver_->passes_gates();
  progress_.has_operand = progress_.is_matched = false;
  progress_.own_work = plan_.lookup_work - meter_->of_hidden_rows();
  if (!progress_.passes_gates) return true;
  const TupleTableSlot* slot = driver_->scan_slot();
  const int first = driver_->first_column();
  restart_with_row(loop_, slot->tts_values + first, slot->tts_isnull + first);
  return true;
}

// As in a nested loop, no operand is computed until there is a pair.
bool Lookups::is_match() {
  using enum PairTest::Hint;
  if (plan_.is_exact) return table_->passes_gates() && test_.holds({}, {}, meets_clause, [] {});
  table_->compute_operand();
  if (!std::exchange(progress_.has_operand, true)) driver_->compute_operand();
  const std::optional<JoinOperand>& own = driver_->operand();
  const std::optional<JoinOperand>& other = table_->operand();
  if (!own || !other) return false;
  if (table_->side().kind != RegionKind::cell) {
    progress_.own_work += work_per_byte * VARSIZE_ANY(DatumGetPointer(other->value));
  }
  if (test_.guest() != nullptr) test_.guest()->start_streamed();
  return test_.holds(*other, *own, none, [] {});
}

bool Lookups::find_pair() {
  const double pages_before = WorkMeter::of_pages();
  bool is_found = false;
  while (progress_.passes_gates && !is_found && table_->fetch_columns_from(loop_)) {
    progress_.own_work += WorkMeter::per_row;
    is_found = is_match();
  }
  progress_.own_work += WorkMeter::of_pages() - pages_before;
  return is_found;
}

void Lookups::end_lookup() {
  progress_.is_under_way = false;
  progress_.own_work += meter_->of_hidden_rows();
  progress_.work += progress_.own_work;
  progress_.greatest_work = std::max(progress_.greatest_work, progress_.own_work);
  if (test_.guest() != nullptr) test_.guest()->start_indexing();
}

bool Lookups::next() {
  if (!std::exchange(progress_.is_counted, true)) {
    if (meter_ == nullptr) meter_ = create<WorkMeter>(loop_);

    // The join may have been stopped during a lookup.
    if (test_.guest() != nullptr) test_.guest()->start_indexing();
    const double too_many = 1 + plan_.pass_work / plan_.lookup_work;
    progress_.rows_left = plan_.may_stop_early ? HUGE_VAL : driver_->read_ahead(too_many, *memory_);
  }
  while (progress_.is_under_way || is_worth_going_on()) {
    poll();
    if (!progress_.is_under_way && !start_lookup()) break;
    const bool is_found = find_pair();
    progress_.is_matched |= is_found;
    if (!is_found || wants_one_match(type_)) end_lookup();
    if (is_found && type_ != JOIN_ANTI) return true;
    if (!progress_.is_matched && keeps_unmatched(type_)) {
      table_->set_null_row();
      return true;
    }
  }
  return false;
}

}  // namespace sqc::pg
