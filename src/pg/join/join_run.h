// Running a Cell Join: the loop that turns its two inputs into rows.
#pragma once

#include "core/search/cell_index_search.h"
#include "pg/join/join_batches.h"
#include "pg/join/point_buffer.h"

namespace sqc::pg {

// For EXPLAIN ANALYZE.
struct JoinCounts {
  uint64 cells = 0;  // these three are the most at any time
  uint64 bytes = 0;
  uint64 batches = 0;
  uint64 exact_tests = 0;  // and these are totals
  uint64 filtered = 0;

  void add(const JoinCounts& other);
};

// It lives in the query's memory context, and its owner must call close().
class JoinRun {
 public:
  // The node's custom_ps must have the two inputs.
  JoinRun(CustomScanState* node, const CellJoinPlan& plan);

  // The next row, projected, or null.
  TupleTableSlot* next();

  // Goes back to the start. The index is kept if no parameter of its rows has changed.
  void rescan();

  const JoinCounts& counts();
  void close();

 private:
  using Row = IndexedRows::Row;

  enum class Phase : uint8_t {
    next_streamed,  // get a row, and start its search
    pairs,          // go through the search's candidates
    unmatched,      // go through the indexed rows, after the last streamed row of a batch
    done,
  };

  bool keeps_unmatched() const { return plan_.type == JOIN_LEFT || plan_.type == JOIN_ANTI; }
  bool keeps_unmatched_indexed() const { return plan_.indexes_left && keeps_unmatched(); }
  bool keeps_unmatched_streamed() const { return !plan_.indexes_left && keeps_unmatched(); }
  bool wants_one_match() const { return plan_.type == JOIN_SEMI || plan_.type == JOIN_ANTI; }

  bool has_leaf() const { return leaf_ != CellId(); }

  void build();
  void spill();
  void forget_index();
  void note_sizes();

  // Each takes a step of its phase, and says whether the scan slot then has a row of the join.
  bool start_streamed_row();
  bool find_pair();
  bool find_unmatched();

  bool fetch_streamed();
  bool fetch_unbuffered();
  bool fill_buffer();
  bool end_streamed_row();
  bool is_match(const CellIndexSearch::Candidate& candidate);
  bool meets_clause(const CellIndexSearch::Candidate& candidate);
  bool is_match_of_guest(const CellIndexSearch::Candidate& candidate);
  bool meets_filter(const Row& row);
  MemoryContext fresh_memory();
  bool passes(ExprState* conditions);

  CustomScanState* node_;
  CellJoinPlan plan_;
  JoinInput* streamed_;
  JoinInput* indexed_;
  ExprState* join_filter_;
  FmgrInfo function_{};
  FunctionCallInfo test_;
  GuestRun* guest_ = nullptr;
  bool operand_has_parameters_;

  size_t budget_;
  MemoryContext memory_;
  IndexedRows* rows_;
  MemoryContext batch_memory_;
  JoinBatches* batches_ = nullptr;
  PointBuffer* buffer_;
  bool is_built_ = false;
  bool has_stream_ended_ = false;  // in this batch, but for the rows in the buffer

  Phase phase_ = Phase::next_streamed;
  CellIndexSearch search_;
  Territory territory_ = Territory::nowhere();  // of the streamed row, unless that is a leaf
  Territory::Sketch sketch_;
  CellId leaf_;
  bool is_matched_ = false;
  Row* unmatched_ = nullptr;
  JoinCounts counts_;
};

}  // namespace sqc::pg
