// The figures of a Cell Join's indexed values, each made when it is first asked for.
//
// They have the memory that the join has promised for them, and whatever else it can spare. Past
// that they are all forgotten, and made again as they are needed.
#pragma once

#include <unordered_map>

#include "pg/join/join_memory.h"
#include "postgis/join/lazy_figure.h"

namespace sqc::postgis {

class IndexedFigures {
 public:
  explicit IndexedFigures(pg::JoinMemory& memory) : memory_(&memory) {
    context_ = AllocSetContextCreate(memory.guest, "Cell Join figures", ALLOCSET_SMALL_SIZES);
  }

  // The value must be no point. The figure lasts until clear() or make_room().
  LazyFigure& of(Datum address, const Serialized& value) {
    const pg::InContext scope(context_);
    if (figures_ == nullptr) figures_ = pg::create<ByAddress>();
    const auto [at, is_new] = figures_->try_emplace(address, value, context_);
    if (is_new) largest_ = std::max(largest_, value.most_vertices());
    return at->second;
  }

  // Whether they have grown since the last call.
  bool have_grown() { return std::exchange(seen_bytes_, bytes()) < bytes(); }

  // They are not forgotten for the sake of one large value, or they would be at every turn.
  void make_room(size_t wanted) {
    const size_t own = memory_->promised + pg::share_of_guest(memory_->budget) +
                       largest_ * Figure::most_bytes_per_vertex;
    if (bytes() > own && memory_->is_short_of(wanted)) clear();
  }

  void clear() {
    if (figures_ == nullptr) return;
    memory_->note_peak();
    MemoryContextReset(context_);
    figures_ = nullptr;
    largest_ = 0;
  }

 private:
  using ByAddress = std::unordered_map<Datum, LazyFigure, std::hash<Datum>, std::equal_to<>,
                                       HostAllocator<std::pair<const Datum, LazyFigure>>>;

  size_t bytes() const { return context_->mem_allocated; }

  pg::JoinMemory* memory_;
  MemoryContext context_;
  ByAddress* figures_ = nullptr;
  size_t largest_ = 0;  // in vertices
  size_t seen_bytes_ = 0;
};

}  // namespace sqc::postgis
