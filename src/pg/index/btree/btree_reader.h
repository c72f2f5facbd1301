// Reads the entries of a B-tree whose cells are in a range of ids, and that meet the scan's other
// conditions.
#pragma once

#include "pg/index/btree/cell_scan.h"

extern "C" {
#include "access/genam.h"
#include "nodes/execnodes.h"
}

namespace sqc::pg {

// Call start() for each scan, then enter() and advance() for each range, and close() at the end. It
// lives in the query's memory context.
class BtreeReader {
 public:
  // `quals` are the index quals. It opens the index.
  BtreeReader(ScanState* node, const CellScanPlan& plan, List* quals);

  // Evaluates the other conditions' values, in a context that it has just reset.
  void start();
  ExprContext* context() const { return context_; }

  void enter(IdRange range);
  void enter_nulls();

  // Moves on to the next entry, which scan() then has. False if there is none.
  bool advance(ScanDirection direction = ForwardScanDirection);
  CellId cell() const;

  // Call it before a row leaves the scan, since no call may follow for a long time.
  void pause();

  bool is_descending() const;
  IndexScanDesc scan() const { return scan_; }
  uint64 ranges_entered() const { return ranges_entered_; }
  void close();

 private:
  void open_scan();
  void rescan();

  ScanState* node_;
  CellScanPlan plan_;
  Relation index_;
  IndexScanDesc scan_ = nullptr;
  bool drops_pins_ = false;
  ExprContext* context_;
  uint64 ranges_entered_ = 0;

  ScanKey keys_ = nullptr;
  int key_count_ = 0;
  IndexRuntimeKeyInfo* runtime_keys_ = nullptr;
  int runtime_key_count_ = 0;
};

}  // namespace sqc::pg
