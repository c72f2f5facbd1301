#include "pg/index/btree/btree_reader.h"

#include "pg/index/btree/btree_pin.h"

extern "C" {
#include "access/itup.h"
#include "access/relscan.h"
#include "access/tableam.h"
#include "executor/executor.h"
#include "executor/nodeIndexscan.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"
}

namespace sqc::pg {
namespace {

// The flag is SK_SEARCHNULL or SK_SEARCHNOTNULL.
ScanKeyData null_test(int column, int flag) {
  ScanKeyData key;
  ScanKeyEntryInitialize(&key, SK_ISNULL | flag, static_cast<AttrNumber>(column + 1),
                         InvalidStrategy, InvalidOid, InvalidOid, InvalidOid, 0);
  return key;
}

}  // namespace

BtreeReader::BtreeReader(ScanState* node, const CellScanPlan& plan, List* quals)
    : node_(node), plan_(plan), context_(CreateExprContext(node->ps.state)) {
  const Index table = reinterpret_cast<Scan*>(node->ps.plan)->scanrelid;
  index_ = index_open(plan.index, exec_rt_fetch(table, node->ps.state)->rellockmode);
  ExecIndexBuildScanKeys(&node->ps, index_, quals, false, &keys_, &key_count_, &runtime_keys_,
                         &runtime_key_count_, nullptr, nullptr);
  const bool is_backward = has_option(plan.column, INDOPTION_DESC);
  direction_ = is_backward ? BackwardScanDirection : ForwardScanDirection;
  one_cell_ = comparison(plan.column, BTEqualStrategyNumber);
  given_keys_.resize(key_count_ + (plan.has_groups() ? 1 : 0));
  if (!plan.has_groups()) return;
  const bool rises = has_option(plan.unbound_column, INDOPTION_DESC) == is_backward;
  same_group_ = comparison(plan.unbound_column, BTEqualStrategyNumber);
  later_groups_ =
      comparison(plan.unbound_column, rises ? BTGreaterStrategyNumber : BTLessStrategyNumber);
  null_group_ = null_test(plan.unbound_column, SK_SEARCHNULL);
}

bool BtreeReader::has_option(int column, int option) const {
  return (index_->rd_indoption[column] & option) != 0;
}

// With a value of the column's own type, which is yet to be filled in.
ScanKeyData BtreeReader::comparison(int column, StrategyNumber strategy) const {
  const Oid type = index_->rd_opcintype[column];
  const Oid family = index_->rd_opfamily[column];
  const Oid op = get_opfamily_member(family, type, type, static_cast<int16>(strategy));
  if (!OidIsValid(op)) elog(ERROR, "missing operator %d in opfamily %u", strategy, family);
  ScanKeyData key;
  ScanKeyEntryInitialize(&key, 0, static_cast<AttrNumber>(column + 1), strategy, type,
                         index_->rd_indcollation[column], get_opcode(op), 0);
  return key;
}

void BtreeReader::open_scan() {
  Snapshot snapshot = node_->ps.state->es_snapshot;
  const auto keys = static_cast<int>(given_keys_.size());
#if PG_VERSION_NUM >= 190000
  scan_ = index_beginscan(node_->ss_currentRelation, index_, snapshot, nullptr, keys, 0, SO_NONE);
#elif PG_VERSION_NUM >= 180000
  scan_ = index_beginscan(node_->ss_currentRelation, index_, snapshot, nullptr, keys, 0);
#else
  scan_ = index_beginscan(node_->ss_currentRelation, index_, snapshot, keys, 0);
#endif
  scan_->xs_want_itup = true;
  drops_pins_ = plan_.visit != Visit::index_only && may_drop_pins(scan_);
}

void BtreeReader::start() {
  if (scan_ == nullptr) open_scan();
  ResetExprContext(context_);
  ExecIndexEvalRuntimeKeys(context_, runtime_keys_, runtime_key_count_);
  group_key_ = nullptr;
}

// The keys must be in the order of their columns, and as many each time. Any room that is left is
// filled with the last, since a B-tree drops the keys that others imply.
void BtreeReader::rescan(const Bounds& bounds, std::span<const ScanKeyData> later) {
  const std::span<const ScanKeyData> earlier(keys_, plan_.range_key);
  auto end = std::ranges::copy(earlier, given_keys_.begin()).out;
  if (group_key_ != nullptr) {
    const auto place = std::ranges::upper_bound(given_keys_.begin(), end, group_key_->sk_attno, {},
                                                &ScanKeyData::sk_attno);
    std::shift_right(place, ++end, 1);
    *place = *group_key_;
  }
  end = std::ranges::copy(later, std::ranges::copy(bounds, end).out).out;
  std::fill(end, given_keys_.end(), end[-1]);
  index_rescan(scan_, given_keys_.data(), static_cast<int>(given_keys_.size()), nullptr, 0);
  if (drops_pins_) drop_pins_after_rescan(scan_);
  ++ranges_entered_;
}

// Only after an equality does a B-tree stop at a bound of the next column.
BtreeReader::Bounds BtreeReader::bounds_of(IdRange range) const {
  Bounds bounds = range.first == range.last && plan_.bounds_next_column
                      ? Bounds{one_cell_, one_cell_}
                      : Bounds{keys_[plan_.range_key], keys_[plan_.range_key + 1]};
  bounds[0].sk_argument = cell_datum(range.first);
  bounds[1].sk_argument = cell_datum(range.last);
  return bounds;
}

std::span<const ScanKeyData> BtreeReader::later_keys() const {
  return std::span(keys_, key_count_).subspan(plan_.range_key + 2);
}

void BtreeReader::enter(IdRange range) { rescan(bounds_of(range), later_keys()); }

void BtreeReader::look_into(IdRange range) { rescan(bounds_of(range), {}); }

void BtreeReader::enter_all() {
  const ScanKeyData key = null_test(plan_.column, SK_SEARCHNOTNULL);
  rescan({key, key}, later_keys());
}

void BtreeReader::enter_nulls() {
  const ScanKeyData key = null_test(plan_.column, SK_SEARCHNULL);
  rescan({key, key}, later_keys());
}

bool BtreeReader::advance() {
  poll();
  return index_getnext_tid(scan_, direction_) != nullptr;
}

CellId BtreeReader::cell() const {
  bool is_null = false;
  return to_cell(index_getattr(scan_->xs_itup, plan_.column + 1, scan_->xs_itupdesc, &is_null));
}

std::optional<uint32> BtreeReader::hash_of_group() const {
  const FormData_pg_attribute* type = TupleDescAttr(scan_->xs_itupdesc, plan_.unbound_column);
  bool is_null = false;
  const Datum value =
      index_getattr(scan_->xs_itup, plan_.unbound_column + 1, scan_->xs_itupdesc, &is_null);
  if (is_null) return std::nullopt;
  return datum_image_hash(value, type->attbyval, type->attlen);
}

// The B-tree has the copy of the last group's value in its keys, but reads no more with those.
void BtreeReader::keep_to_group() {
  const FormData_pg_attribute* type = TupleDescAttr(scan_->xs_itupdesc, plan_.unbound_column);
  Datum& copy = same_group_.sk_argument;
  if (!type->attbyval && copy != 0) pfree(DatumGetPointer(copy));
  bool is_null = false;
  const Datum value =
      index_getattr(scan_->xs_itup, plan_.unbound_column + 1, scan_->xs_itupdesc, &is_null);
  MemoryContext before = MemoryContextSwitchTo(query_memory_);
  copy = datumCopy(value, type->attbyval, type->attlen);
  MemoryContextSwitchTo(before);
  group_key_ = &same_group_;
}

void BtreeReader::keep_to_later_groups() {
  later_groups_.sk_argument = same_group_.sk_argument;
  group_key_ = &later_groups_;
}

bool BtreeReader::keep_to_last_nulls() {
  group_key_ = &null_group_;
  return has_option(plan_.unbound_column, INDOPTION_NULLS_FIRST) ==
         ScanDirectionIsBackward(direction_);
}

void BtreeReader::pause() {
  if (drops_pins_) drop_pin_after_entry(scan_);
}

void BtreeReader::close() {
  if (scan_ != nullptr) index_endscan(scan_);
  index_close(index_, NoLock);
}

}  // namespace sqc::pg
