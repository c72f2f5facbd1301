#include "pg/index/btree/btree_reader.h"

#include "pg/index/btree/btree_pin.h"

extern "C" {
#include "access/itup.h"
#include "access/relscan.h"
#include "access/tableam.h"
#include "executor/executor.h"
#include "executor/nodeIndexscan.h"
}

namespace sqc::pg {

BtreeReader::BtreeReader(ScanState* node, const CellScanPlan& plan, List* quals)
    : node_(node), plan_(plan), context_(CreateExprContext(node->ps.state)) {
  const Index table = reinterpret_cast<Scan*>(node->ps.plan)->scanrelid;
  index_ = index_open(plan.index, exec_rt_fetch(table, node->ps.state)->rellockmode);
  ExecIndexBuildScanKeys(&node->ps, index_, quals, false, &keys_, &key_count_, &runtime_keys_,
                         &runtime_key_count_, nullptr, nullptr);
}

void BtreeReader::open_scan() {
  Snapshot snapshot = node_->ps.state->es_snapshot;
#if PG_VERSION_NUM >= 190000
  scan_ =
      index_beginscan(node_->ss_currentRelation, index_, snapshot, nullptr, key_count_, 0, SO_NONE);
#elif PG_VERSION_NUM >= 180000
  scan_ = index_beginscan(node_->ss_currentRelation, index_, snapshot, nullptr, key_count_, 0);
#else
  scan_ = index_beginscan(node_->ss_currentRelation, index_, snapshot, key_count_, 0);
#endif
  scan_->xs_want_itup = true;
  drops_pins_ = plan_.visit != Visit::index_only && may_drop_pins(scan_);
}

void BtreeReader::start() {
  if (scan_ == nullptr) open_scan();
  ResetExprContext(context_);
  ExecIndexEvalRuntimeKeys(context_, runtime_keys_, runtime_key_count_);
}

void BtreeReader::rescan() {
  index_rescan(scan_, keys_, key_count_, nullptr, 0);
  if (drops_pins_) drop_pins_after_rescan(scan_);
  ++ranges_entered_;
}

void BtreeReader::enter(IdRange range) {
  keys_[plan_.range_key].sk_argument = cell_datum(range.first);
  keys_[plan_.range_key + 1].sk_argument = cell_datum(range.last);
  rescan();
}

// The scan takes a copy of the keys.
void BtreeReader::enter_nulls() {
  ScanKey bounds = &keys_[plan_.range_key];
  const std::array before = {bounds[0], bounds[1]};
  for (ScanKeyData& bound : std::span(bounds, 2)) {
    ScanKeyEntryInitialize(&bound, SK_ISNULL | SK_SEARCHNULL, bound.sk_attno, InvalidStrategy,
                           InvalidOid, InvalidOid, InvalidOid, 0);
  }
  rescan();
  std::ranges::copy(before, bounds);
}

bool BtreeReader::advance(ScanDirection direction) {
  poll();
  return index_getnext_tid(scan_, direction) != nullptr;
}

CellId BtreeReader::cell() const {
  bool is_null = false;
  return to_cell(index_getattr(scan_->xs_itup, plan_.column + 1, scan_->xs_itupdesc, &is_null));
}

void BtreeReader::pause() {
  if (drops_pins_) drop_pin_after_entry(scan_);
}

bool BtreeReader::is_descending() const {
  return (index_->rd_indoption[plan_.column] & INDOPTION_DESC) != 0;
}

void BtreeReader::close() {
  if (scan_ != nullptr) index_endscan(scan_);
  index_close(index_, NoLock);
}

}  // namespace sqc::pg
