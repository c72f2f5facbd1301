// All the memory of a running Cell Join, and how its budget is divided.
//
// The buffer of points has an eighth. The indexed rows may take five eighths, with what is promised
// to a guest for them. The index grows into what they and the batches leave, and a guest's caches
// into what is left after that, until something else needs it.
#pragma once

#include "pg/guard.h"

extern "C" {
#include "miscadmin.h"
#include "utils/memutils.h"
}

namespace sqc::pg {

constexpr size_t share_of_rows(size_t budget) { return budget / 8 * 5; }
constexpr size_t share_of_batch(size_t budget) { return budget / 2; }  // the files take room too
constexpr size_t share_of_sort(size_t budget) { return budget / 4; }
constexpr size_t share_of_points(size_t budget) { return budget / 8; }
constexpr size_t share_of_read_ahead(size_t budget) { return budget / 16; }
constexpr size_t share_of_guest(size_t budget) { return budget / 16; }  // beyond its promise

// Its contexts are below the one that is current when it is made.
class JoinMemory {
 public:
  JoinMemory()
      : all_(AllocSetContextCreate(CurrentMemoryContext, "Cell Join", ALLOCSET_SMALL_SIZES)) {
    rows = AllocSetContextCreate(all_, "Cell Join rows", ALLOCSET_SMALL_SIZES);
    batches = AllocSetContextCreate(all_, "Cell Join batches", ALLOCSET_SMALL_SIZES);
    points = AllocSetContextCreate(all_, "Cell Join points", ALLOCSET_SMALL_SIZES);
    ahead = AllocSetContextCreate(all_, "Cell Join read-ahead", ALLOCSET_SMALL_SIZES);
    guest = AllocSetContextCreate(all_, "Cell Join guest", ALLOCSET_SMALL_SIZES);
  }

  // A node of the index counts its entries in 32 bits.
  const size_t budget = std::min(get_hash_memory_limit(), size_t{64} << 30);

  MemoryContext rows;
  MemoryContext batches;
  MemoryContext points;
  MemoryContext ahead;
  MemoryContext guest;

  size_t promised = 0;  // to a guest, for the indexed rows
  size_t unseen = 0;    // what a guest is thought to hold outside any context

  // The batches count only up to their share, since an index that cannot grow at all is a list.
  bool may_index_grow(size_t bytes) const {
    const size_t others = std::min(held_in(batches), share_of_sort(budget)) + held_in(ahead);
    const size_t of_guest = promised > 0 ? promised + share_of_guest(budget) : 0;
    return held_in(rows) + of_guest + others + bytes <= limit();
  }

  // Whether a guest must give up caches, if so much more is to be taken.
  bool is_short_of(size_t bytes) const { return held() - held_in(points) + bytes > limit(); }

  // Call it before anything large is freed.
  void note_peak() { peak_ = std::max(peak_, held()); }
  size_t peak() const { return peak_; }

  static size_t held_in(MemoryContext context) { return MemoryContextMemAllocated(context, true); }

 private:
  size_t limit() const { return budget - share_of_points(budget); }
  size_t held() const { return held_in(all_) + unseen; }

  MemoryContext all_;
  size_t peak_ = 0;
};

}  // namespace sqc::pg
