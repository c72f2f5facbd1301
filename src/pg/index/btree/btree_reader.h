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
  void enter_all();  // but for those whose cell is NULL
  void enter_nulls();

  // As enter(), but the conditions on the cell's column and the later ones are left out.
  void look_into(IdRange range);

  // Moves on to the next entry, which scan() then has. False if there is none. Entries that agree
  // in the columns before the cell come in id order, unless the plan has arrays.
  bool advance();
  CellId cell() const;

  // For a plan that has groups. A group is the entries with one value in the unbound column, and
  // that of the NULLs has no hash.
  std::optional<uint32> hash_of_group() const;

  // Each of these limits what is entered from then on: to the group of this entry, which is not
  // NULL; to those after that group but for the NULLs; or to the NULLs, if they do come last.
  void keep_to_group();
  void keep_to_later_groups();
  bool keep_to_last_nulls();

  // Call it before a row leaves the scan, since no call may follow for a long time.
  void pause();

  IndexScanDesc scan() const { return scan_; }
  uint64 ranges_entered() const { return ranges_entered_; }
  void close();

 private:
  using Bounds = std::array<ScanKeyData, 2>;

  bool has_option(int column, int option) const;
  ScanKeyData comparison(int column, StrategyNumber strategy) const;
  Bounds bounds_of(IdRange range) const;
  std::span<const ScanKeyData> later_keys() const;
  void open_scan();
  void rescan(const Bounds& bounds, std::span<const ScanKeyData> later);

  ScanState* node_;
  CellScanPlan plan_;
  Relation index_;
  ScanDirection direction_;  // in which the ids rise
  IndexScanDesc scan_ = nullptr;
  bool drops_pins_ = false;
  ExprContext* context_;
  MemoryContext query_memory_ = CurrentMemoryContext;
  uint64 ranges_entered_ = 0;

  ScanKey keys_ = nullptr;  // of the index quals
  int key_count_ = 0;
  IndexRuntimeKeyInfo* runtime_keys_ = nullptr;
  int runtime_key_count_ = 0;
  ScanKeyData one_cell_;

  ScanKeyData same_group_;
  ScanKeyData later_groups_;
  ScanKeyData null_group_;
  const ScanKeyData* group_key_ = nullptr;  // one of those, if any is in force

  Vector<ScanKeyData> given_keys_;  // room for what the B-tree is given
};

}  // namespace sqc::pg
