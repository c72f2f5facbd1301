// A Cell Join whose indexed input does not fit in memory.
//
// That input is sorted by cell and cut into batches that do fit. A streamed row meets the first
// batch as it comes. Then it waits in the file of the next batch that it may match, and so on, with
// a note of whether it has matched. So rows that lie all in one place take time, but no more
// memory.
#pragma once

#include "core/search/batch_directory.h"
#include "pg/join/indexed_rows.h"

extern "C" {
#include "storage/buffile.h"
#include "utils/tuplesort.h"
}

namespace sqc::pg {

// add() each indexed row and cut(). Then, while load_next(), stream rows past the batch and
// pass_on() each. It lives in JoinMemory::batches, and its owner must call close().
class JoinBatches {
 public:
  JoinBatches(JoinInput& streamed, JoinInput& indexed, JoinMemory& memory);

  // Takes the indexed input's current row.
  void add();

  // No batch has more than one row beyond its share of the memory.
  void cut(const IndexedRows& rows);
  size_t count() const { return batches_.size(); }

  // Replaces the rows with those of the next batch. False if there is none.
  bool load_next(IndexedRows& rows);
  bool is_past_first() const { return next_ > 1; }

  // Puts the streamed input's current row, which has these cells, in the file of a later batch.
  // False if it can match in none.
  bool pass_on(bool is_everywhere, std::span<const CellId> cells, bool is_matched);

  // For a batch other than the first: makes a row of its file the streamed input's current one, and
  // says whether it has matched. There is nothing if the file has ended.
  std::optional<bool> fetch_waiting();

  void close();

 private:
  struct Batch {
    uint64 rows = 0;
    BufFile* waiting = nullptr;
  };

  bool fetch_sorted();
  void close_file(Batch& batch);

  JoinInput* streamed_;
  JoinInput* indexed_;
  JoinMemory* memory_;
  Tuplesortstate* sort_;
  BatchDirectory directory_;
  Vector<Batch> batches_;
  size_t next_ = 0;
};

}  // namespace sqc::pg
