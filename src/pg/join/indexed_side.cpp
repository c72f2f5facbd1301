#include "pg/join/indexed_side.h"

namespace sqc::pg {

IndexedSide::IndexedSide(JoinInput& streamed, JoinInput& indexed, JoinMemory& memory,
                         bool keeps_unmatched)
    : streamed_(&streamed),
      input_(&indexed),
      memory_(&memory),
      keeps_unmatched_(keeps_unmatched),
      rows_(indexed, memory) {}

// At the end of the input it finishes the batches.
bool IndexedSide::fetch() {
  if (is_read()) return false;
  state_ = State::reading;
  while (input_->fetch()) {
    poll();
    if (input_->operand() || keeps_unmatched_) return true;
  }
  state_ = State::read;
  if (batches_ != nullptr) {
    spill();
    batches_->cut(rows_);
    batches_->load_next(rows_);
  }
  return false;
}

IndexedRows::Row* IndexedSide::read_row() {
  spill_if_full();
  return fetch() ? &rows_.add() : nullptr;
}

void IndexedSide::read_all() {
  while (batches_ == nullptr && read_row() != nullptr) continue;
  while (fetch()) batches_->add();
}

void IndexedSide::spill_if_full() {
  if (is_read() || rows_.bytes() <= share_of_rows(memory_->budget)) return;
  if (batches_ == nullptr) {
    const InContext scope(memory_->batches);
    batches_ = create<JoinBatches>(*streamed_, *input_, *memory_);
  }
  spill();
}

void IndexedSide::spill() {
  if (input_->guest() != nullptr) input_->guest()->make_room(share_of_sort(memory_->budget));
  for (const IndexedRows::Row* row = rows_.first(); row != nullptr; row = row->following()) {
    poll();
    rows_.show(*row);
    batches_->add();
  }
  rows_.clear();
}

void IndexedSide::close() {
  if (batches_ != nullptr) std::exchange(batches_, nullptr)->close();
  MemoryContextReset(memory_->batches);
  rows_.clear();
  state_ = State::unread;
}

}  // namespace sqc::pg
