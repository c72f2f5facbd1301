// Walks the entries of a B-tree in the order of their distances from a target.
#pragma once

#include "core/search/nearest_search.h"
#include "pg/index/btree/btree_reader.h"
#include "pg/index/btree/region_filter.h"

namespace sqc::pg {

// Call start() for each scan, then next(), and end() to learn from it. It lives in the query's
// memory context.
//
// The rows that it has found wait in memory, with no page pinned. As in a bitmap scan, one that is
// vacuumed away meanwhile and its successor are both invisible.
class NearestCursor final : NearestSearch::Source {
 public:
  NearestCursor(BtreeReader& reader, RegionFilter& filter, const CellScanPlan& plan,
                ExprState* target);

  void start();
  void end();

  // Rows whose cell is NULL come last.
  std::optional<ItemPointerData> next();

 private:
  bool may_have(IdRange range) const override;
  void open(IdRange range) override;
  std::optional<NearestSearch::Row> read() override;
  bool is_wanted(CellId cell) override;

  NearestSearch::Target evaluate_target();

  BtreeReader* reader_;
  RegionFilter* filter_;
  CellScanPlan plan_;
  ExprState* target_;
  int runs_to_wait_;  // before it tries to read a region whole
  int last_wait_ = 0;
  bool tries_all_ = false;
  bool has_read_all_ = false;
  MemoryContext query_memory_ = CurrentMemoryContext;
  NearestSearch* search_ = nullptr;  // in the reader's context, until it has ended
  uint64 misses_ = 0;
  bool has_nulls_ = false;
};

}  // namespace sqc::pg
