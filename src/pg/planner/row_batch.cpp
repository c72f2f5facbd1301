#include "pg/planner/row_batch.h"

#include <numeric>

extern "C" {
#include "access/htup_details.h"
#include "access/tableam.h"
#include "miscadmin.h"
#include "storage/bufmgr.h"
#include "utils/rel.h"
#include "utils/spccache.h"
}

namespace sqc::pg {

RowBatch::RowBatch(Relation table)
    : table_(table),
      capacity_(static_cast<size_t>(work_mem) * 1024 / (4 * sizeof(Row))),
      prefetches_(table->rd_tableam == GetHeapamTableAmRoutine() &&
                  get_tablespace_io_concurrency(table->rd_rel->reltablespace) > 0) {}

void RowBatch::add(const ItemPointerData& row) {
  if (rows_.size() == rows_.capacity()) [[unlikely]] {
    const InContext scope(context_);
    rows_.reserve(std::max<size_t>(2 * rows_.size(), 64));
  }
  rows_.push_back(
      {ItemPointerGetBlockNumberNoCheck(&row), ItemPointerGetOffsetNumberNoCheck(&row)});
}

// A radix sort by block, a byte at a time. Comparing would take a quarter of the whole scan's time.
void RowBatch::sort() {
  constexpr size_t least_worth_sorting = 64;
  if (rows_.size() >= least_worth_sorting) {
    const InContext scope(context_);
    spare_.resize(rows_.size());
    const uint64_t last_block = std::ranges::max(rows_, {}, &Row::block).block;
    for (int shift = 0; last_block >> shift != 0; shift += 8) {
      poll();
      std::array<size_t, 256> starts{};
      for (const Row row : rows_) ++starts[row.block >> shift & 0xFF];
      std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), size_t{0});
      for (const Row row : rows_) spare_[starts[row.block >> shift & 0xFF]++] = row;
      rows_.swap(spare_);
    }
  }
  for (size_t position = 0; position < lookahead; ++position) prefetch_page(position);
}

ItemPointerData RowBatch::take() {
  prefetch_tuple(next_ + lookahead / 2);
  prefetch_page(next_ + lookahead);
  ItemPointerData row;
  ItemPointerSet(&row, rows_[next_].block, rows_[next_].offset);
  ++next_;
  return row;
}

void RowBatch::prefetch_page(size_t position) {
  if (!prefetches_ || position >= rows_.size()) return;
  const Row row = rows_[position];
  const bool same_page = position > 0 && rows_[position - 1].block == row.block;
  const Buffer buffer = same_page ? buffers_[(position - 1) % lookahead]
                                  : PrefetchBuffer(table_, MAIN_FORKNUM, row.block).recent_buffer;
  buffers_[position % lookahead] = buffer;
  if (buffer == InvalidBuffer) return;
  Page page = BufferGetPage(buffer);
  __builtin_prefetch(page);
  __builtin_prefetch(PageGetItemId(page, row.offset));
}

// The page is not pinned, so the line pointer may be anything by now. It only steers a hint.
void RowBatch::prefetch_tuple(size_t position) const {
  if (!prefetches_ || position >= rows_.size()) return;
  const Buffer buffer = buffers_[position % lookahead];
  if (buffer == InvalidBuffer) return;
  Page page = BufferGetPage(buffer);
  const char* tuple = page + ItemIdGetOffset(PageGetItemId(page, rows_[position].offset)) % BLCKSZ;
  __builtin_prefetch(tuple);
  __builtin_prefetch(tuple + SizeofHeapTupleHeader + sizeof(Datum));
}

}  // namespace sqc::pg
