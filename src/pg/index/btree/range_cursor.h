// Walks the entries of a B-tree whose cells satisfy a condition, one range of ids after another.
#pragma once

#include "pg/index/btree/cell_scan.h"

extern "C" {
#include "access/genam.h"
#include "nodes/execnodes.h"
}

namespace sqc::pg {

// Call start() for each region, then advance() until it returns false, and close() at the end. It
// lives in the query's memory context.
class RangeCursor {
 public:
  // For EXPLAIN ANALYZE.
  struct Counts {
    uint64 regions = 0;
    uint64 ranges = 0;
    uint64 rejected = 0;
  };

  // `quals` are the index quals, `clause` is the region's, and `region_args` are that clause's
  // arguments but for the key. It opens the index.
  RangeCursor(ScanState* node, const CellScanPlan& plan, List* quals, Expr* clause,
              List* region_args);

  // Evaluates the region and the other keys, and goes back to before the first entry.
  void start();

  // Moves on to the next entry, which scan() then has. False if there is none.
  bool advance();

  bool finished() const { return finished_; }
  IndexScanDesc scan() const { return scan_; }
  const Counts& counts() const { return counts_; }
  void close();

 private:
  void open_scan();
  bool evaluate_region();
  bool enter_next_range();
  bool entry_passes();

  ScanState* node_;
  CellScanPlan plan_;
  Relation index_;
  IndexScanDesc scan_ = nullptr;
  bool drops_pins_ = false;

  ScanKey keys_ = nullptr;
  int key_count_ = 0;
  IndexRuntimeKeyInfo* runtime_keys_ = nullptr;
  int runtime_key_count_ = 0;

  ExprContext* context_;  // holds the keys, the region and its ranges until the next start()
  List* region_args_;
  FmgrInfo function_{};
  FunctionCallInfo test_;

  std::span<const IdRange> ranges_;  // those not yet entered
  bool in_range_ = false;
  bool finished_ = false;
  double expected_rows_;
  double rows_ = 0;
  Counts counts_;
};

}  // namespace sqc::pg
