#include "pg/join/join_batches.h"

extern "C" {
#include "access/htup_details.h"
#include "catalog/pg_operator.h"
}

namespace sqc::pg {
namespace {

// Every streamed row must visit each batch that has a row whose territory is everywhere. Those rows
// are sorted first, so that such batches are few.
int64 sort_key(const Territory& territory) {
  const Territory::Sketch sketch = territory.sketch();
  if (!sketch.cells.empty()) return sketch.cells.front().value();
  return territory.is_everywhere() ? PG_INT64_MIN : PG_INT64_MAX;
}

void read_exactly(BufFile* file, void* into, size_t bytes) {
  if (BufFileRead(file, into, bytes) == bytes) return;
  ereport(ERROR,
          (errcode(ERRCODE_IO_ERROR), errmsg("a temporary file of a cell join is cut short")));
}

}  // namespace

JoinBatches::JoinBatches(JoinInput& streamed, JoinInput& indexed, JoinMemory& memory)
    : streamed_(&streamed), indexed_(&indexed), memory_(&memory) {
  AttrNumber column = 1;
  Oid less = Int8LessOperator;
  Oid collation = InvalidOid;
  bool nulls_first = false;
  const auto kilobytes = static_cast<int>(share_of_sort(memory.budget) / 1024);
  sort_ = call([&] {
    return tuplesort_begin_heap(indexed.unpacked_slot()->tts_tupleDescriptor, 1, &column, &less,
                                &collation, &nulls_first, kilobytes, nullptr,
                                TUPLESORT_RANDOMACCESS);
  });
}

void JoinBatches::add() {
  tuplesort_puttupleslot(sort_, indexed_->packed(sort_key(indexed_->territory())));
  memory_->note_peak();
}

bool JoinBatches::fetch_sorted() {
  poll();
  if (!tuplesort_gettupleslot(sort_, true, false, indexed_->unpacked_slot(), nullptr)) return false;
  indexed_->unpack();
  return true;
}

void JoinBatches::cut(const IndexedRows& rows) {
  const size_t limit = share_of_batch(memory_->budget);
  tuplesort_performsort(sort_);
  const auto list_row = [this] {
    const Territory territory = indexed_->territory();
    const Territory::Sketch sketch = territory.sketch();
    const InContext scope(memory_->batches);
    directory_.add(territory, sketch);
    return sketch.cells.size();
  };
  for (bool has_row = fetch_sorted(); has_row;) {
    Batch batch;
    for (size_t bytes = 0; has_row && bytes < limit; has_row = fetch_sorted()) {
      bytes += rows.bytes_for_row(list_row());
      ++batch.rows;
    }
    const InContext scope(memory_->batches);
    if (!batches_.empty()) batch.waiting = call([] { return BufFileCreateTemp(false); });
    batches_.push_back(batch);
    directory_.end_batch();
    if (!has_row) directory_.finish();
  }
  tuplesort_rescan(sort_);
}

bool JoinBatches::load_next(IndexedRows& rows) {
  if (next_ > 0) close_file(batches_[next_ - 1]);
  if (next_ == batches_.size()) return false;
  const Batch& batch = batches_[next_++];
  rows.clear();
  for (uint64 i = 0; i < batch.rows && fetch_sorted(); ++i) rows.add();
  if (batch.waiting != nullptr && BufFileSeek(batch.waiting, 0, 0, SEEK_SET) != 0) {
    ereport(ERROR, (errcode_for_file_access(),
                    errmsg("could not rewind a temporary file of a cell join")));
  }
  return true;
}

bool JoinBatches::pass_on(bool is_everywhere, std::span<const CellId> cells, bool is_matched) {
  const std::optional<size_t> next = directory_.next_batch(next_, is_everywhere, cells);
  if (!next) return false;
  MinimalTuple tuple = ExecCopySlotMinimalTuple(streamed_->packed(is_matched ? 1 : 0));
  BufFileWrite(batches_[*next].waiting, tuple, tuple->t_len);
  pfree(tuple);
  return true;
}

// A tuple starts with its length.
std::optional<bool> JoinBatches::fetch_waiting() {
  BufFile* file = batches_[next_ - 1].waiting;
  uint32 length = 0;
  if (BufFileRead(file, &length, sizeof length) == 0) return std::nullopt;
  auto* tuple = static_cast<MinimalTuple>(palloc(length));
  tuple->t_len = length;
  read_exactly(file, reinterpret_cast<char*>(tuple) + sizeof length, length - sizeof length);
  ExecStoreMinimalTuple(tuple, streamed_->unpacked_slot(), true);
  return streamed_->unpack() != 0;
}

void JoinBatches::close_file(Batch& batch) {
  if (batch.waiting != nullptr) BufFileClose(std::exchange(batch.waiting, nullptr));
}

void JoinBatches::close() {
  ExecClearTuple(indexed_->unpacked_slot());
  for (Batch& batch : batches_) close_file(batch);
  tuplesort_end(sort_);
}

}  // namespace sqc::pg
