// Running a Cell Join: the loop that turns its two inputs into rows.
#pragma once

#include "core/search/cell_index_search.h"
#include "pg/join/indexed_side.h"
#include "pg/join/lookups.h"
#include "pg/join/point_buffer.h"

namespace sqc::pg {

// It lives in the query's memory context, and its owner must call close().
class JoinRun {
 public:
  // The node's custom_ps must have its children.
  JoinRun(CustomScanState* node, const CellJoinPlan& plan);

  // The next row, projected, or null.
  TupleTableSlot* next();

  // Goes back to the start. The index is kept if it is whole, and no parameter of its rows has
  // changed.
  void rescan();

  const JoinCounts& counts();
  void close();

 private:
  using Row = IndexedRows::Row;

  enum class Phase : uint8_t {
    lookups,        // take the rows that those give
    next_streamed,  // get a row, and start its search
    early_pairs,    // go through the indexed rows that are read so far, and then read more
    pairs,          // go through the search's candidates
    unmatched,      // go through the indexed rows, after the last streamed row of a batch
    all_unmatched,  // go through the indexed input, since the streamed one has no row
    done,
  };

  bool keeps_unmatched_indexed() const { return plan_.indexes_left && keeps_unmatched(plan_.type); }
  bool keeps_unmatched_streamed() const {
    return !plan_.indexes_left && keeps_unmatched(plan_.type);
  }
  bool has_leaf() const { return leaf_ != CellId(); }

  bool can_keep_index(bool has_new_parameters);
  void note_sizes();

  // Each takes a step of its phase, and says whether the scan slot then has a row of the join.
  bool look_up();
  bool start_streamed_row();
  bool find_early_pair();
  bool find_pair();
  bool find_unmatched();
  bool fetch_unmatched();

  bool fetch_streamed();
  bool fetch_unbuffered();
  bool fill_buffer();
  bool has_open_rows();
  bool is_hopeless();
  void read_on();
  bool is_match(const CellIndexSearch::Candidate& candidate);
  bool take_match(Row& row);
  bool end_streamed_row(bool has_met_all);

  CustomScanState* node_;
  CellJoinPlan plan_;
  JoinCounts counts_;
  JoinMemory memory_;
  PairTest test_;
  JoinInput* streamed_;
  JoinInput* indexed_;
  IndexedSide side_;
  IndexedRows& rows_ = side_.rows();
  PointBuffer buffer_;
  Lookups* lookups_ = nullptr;
  bool operand_has_parameters_;
  bool has_stream_ended_ = false;  // in this batch, but for the rows in the buffer

  Phase phase_ = Phase::next_streamed;
  CellIndexSearch search_;
  Territory territory_ = Territory::nowhere();  // of the streamed row, unless that is a leaf
  Territory::Sketch sketch_;
  CellId leaf_;
  bool is_matched_ = false;
  Row* next_row_ = nullptr;  // in the phases that go through the rows
  size_t early_looks_ = 0;   // since read_on()
};

}  // namespace sqc::pg
