#include "pg/index/btree/nearest_cursor.h"

#include "core/grid/projection.h"
#include "pg/datum/stored_value.h"

extern "C" {
#include "access/relscan.h"
#include "executor/executor.h"
}

namespace sqc::pg {
namespace {

uint64_t to_address(const ItemPointerData& row) {
  return uint64_t{ItemPointerGetBlockNumberNoCheck(&row)} << 16 |
         ItemPointerGetOffsetNumberNoCheck(&row);
}

ItemPointerData to_item_pointer(uint64_t address) {
  ItemPointerData row;
  ItemPointerSet(&row, static_cast<BlockNumber>(address >> 16), static_cast<OffsetNumber>(address));
  return row;
}

}  // namespace

NearestCursor::NearestCursor(BtreeReader& reader, RegionFilter& filter, const CellScanPlan& plan,
                             ExprState* target)
    : reader_(&reader),
      filter_(&filter),
      plan_(plan),
      target_(target),
      runs_to_wait_(static_cast<size_t>(plan.expected_entries) > NearestSearch::few_rows ? 1 : 0) {}

// From a NULL every row is equally far, and any order will do.
NearestSearch::Target NearestCursor::evaluate_target() {
  bool is_null = false;
  const Datum value = ExecEvalExpr(target_, reader_->context(), &is_null);
  if (is_null) return Origin({});
  switch (plan_.target) {
    case TargetKind::cell: return Origin(center(to_cell(value)));
    case TargetKind::point: return Origin(to_place(value));
    default: return Shape(stored_form(value));
  }
}

// The region's ranges only keep the search from straying, so a few will do until it does stray.
void NearestCursor::start() {
  misses_ = 0;
  reader_->start();
  filter_->start(reader_->context(), 1,
                 std::min<double>(plan_.expected_entries, NearestSearch::few_rows));
  tries_all_ = filter_->has_arms() && runs_to_wait_ == 0;
  const auto all = tries_all_ ? std::optional(filter_->ranges()) : std::nullopt;
  MemoryContext before = MemoryContextSwitchTo(reader_->context()->ecxt_per_tuple_memory);
  search_ =
      create<NearestSearch>(static_cast<NearestSearch::Source&>(*this), evaluate_target(), all);
  MemoryContextSwitchTo(before);
  has_read_all_ = search_->has_read_all();
  has_nulls_ = !filter_->has_arms();
}

// Each time that the region has too many rows to be read whole, the next try is put off for longer.
void NearestCursor::end() {
  constexpr int longest_wait = 31;
  if (tries_all_) last_wait_ = has_read_all_ ? 0 : std::min(2 * last_wait_ + 1, longest_wait);
  runs_to_wait_ = tries_all_ ? last_wait_ : std::max(runs_to_wait_ - 1, 0);
}

bool NearestCursor::may_have(IdRange range) const { return intersects(filter_->ranges(), range); }

// What the index and the tests allocate must outlive the search.
void NearestCursor::open(IdRange range) {
  MemoryContext before = MemoryContextSwitchTo(query_memory_);
  reader_->enter(range);
  MemoryContextSwitchTo(before);
}

std::optional<NearestSearch::Row> NearestCursor::read() {
  MemoryContext before = MemoryContextSwitchTo(query_memory_);
  const bool is_found = reader_->advance();
  MemoryContextSwitchTo(before);
  if (!is_found) return std::nullopt;
  return NearestSearch::Row{reader_->cell(), to_address(reader_->scan()->xs_heaptid)};
}

bool NearestCursor::is_wanted(CellId cell) {
  constexpr uint64 misses_between_reviews = 256;
  if (!filter_->has_arms() || filter_->passes_anywhere(cell)) return true;
  if (++misses_ % misses_between_reviews == 0)
    filter_->tighten_for(16 * static_cast<double>(misses_));
  return false;
}

std::optional<ItemPointerData> NearestCursor::next() {
  std::optional<ItemPointerData> found;
  if (search_ != nullptr) {
    MemoryContext before = MemoryContextSwitchTo(reader_->context()->ecxt_per_tuple_memory);
    const std::optional<NearestSearch::Row> row = search_->next();
    MemoryContextSwitchTo(before);
    if (row) {
      found = to_item_pointer(row->address);
    } else {
      search_ = nullptr;
      if (has_nulls_) reader_->enter_nulls();
    }
  }
  if (!found && has_nulls_) {
    has_nulls_ = reader_->advance();
    if (has_nulls_) found = reader_->scan()->xs_heaptid;
  }
  reader_->pause();
  return found;
}

}  // namespace sqc::pg
