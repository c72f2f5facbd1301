// Rows that an index has found, gathered so that the table can be read in its own order.
#pragma once

#include "core/host.h"
#include "pg/guard.h"

extern "C" {
#include "storage/itemptr.h"
#include "utils/relcache.h"
}

namespace sqc::pg {

// add() rows until it is full(), sort(), take() them until it is used_up(), and clear(). It lives
// in a memory context, and takes at most work_mem there.
class RowBatch {
 public:
  explicit RowBatch(Relation table);

  size_t size() const { return rows_.size(); }
  bool full() const { return rows_.size() >= capacity_; }
  bool used_up() const { return next_ == rows_.size(); }
  void clear() {
    rows_.clear();
    next_ = 0;
  }
  void add(const ItemPointerData& row);

  // Ends the adding.
  void sort();

  // The next row. Those after it are meanwhile fetched into the buffer pool and the CPU's cache.
  ItemPointerData take();

 private:
  struct Row {
    BlockNumber block;
    OffsetNumber offset;
  };

  static constexpr size_t group_size = 32;

  void prefetch(std::span<const Row> rows) const;

  Relation table_;
  MemoryContext context_ = CurrentMemoryContext;
  size_t capacity_;
  bool prefetches_;
  Vector<Row> rows_;
  Vector<Row> spare_;
  size_t next_ = 0;
};

}  // namespace sqc::pg
