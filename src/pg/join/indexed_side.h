// Reading a Cell Join's indexed input: into memory, or into batches if it does not fit.
#pragma once

#include "pg/join/join_batches.h"

namespace sqc::pg {

// It lives in the query's memory context, and its owner must call close().
class IndexedSide {
 public:
  // A row that can match nothing is kept only if the join returns such rows.
  IndexedSide(JoinInput& streamed, JoinInput& indexed, JoinMemory& memory, bool keeps_unmatched);

  // Reads one more row into memory, where it stays at least until the next call. Null if the input
  // has ended, and all is read.
  IndexedRows::Row* read_row();

  // Reads the rest. Memory then has all the rows, or the first batch.
  void read_all();

  bool has_begun() const { return state_ != State::unread; }
  bool is_read() const { return state_ == State::read; }

  IndexedRows& rows() { return rows_; }

  // Null while the rows fit in memory.
  JoinBatches* batches() const { return batches_; }

  // Forgets all the rows.
  void close();

 private:
  enum class State : uint8_t { unread, reading, read };

  bool fetch();
  void spill_if_full();
  void spill();

  JoinInput* streamed_;
  JoinInput* input_;
  JoinMemory* memory_;
  bool keeps_unmatched_;
  IndexedRows rows_;
  JoinBatches* batches_ = nullptr;
  State state_ = State::unread;
};

}  // namespace sqc::pg
