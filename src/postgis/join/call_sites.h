// Calls of one of PostGIS's functions, and the caches that PostGIS keeps for them.
//
// PostGIS prepares a line or polygon that it gets in two successive calls, and keeps one for each
// call site. Streamed rows meet the indexed ones in turn, which would defeat that. So each large
// indexed value gets a site of its own, for as long as the join has the memory.
#pragma once

#include "pg/join/join_memory.h"
#include "postgis/planner/relation_call.h"

namespace sqc::postgis {

class CallSites {
 public:
  // What PostGIS keeps of a geography that it has prepared, and GEOS of a geometry.
  static constexpr size_t bytes_per_vertex = 200;

  CallSites(Oid function, pg::JoinMemory& memory) : function_(function), memory_(&memory) {}

  // `owner` is the value whose site to use, or 0 for the one that all others share. `unseen` is
  // what the call may leave outside the server's memory.
  NullableDatum call(Datum owner, size_t unseen, std::span<const NullableDatum> args);

  // The owners' addresses are about to be used for other values.
  void forget_owners();

  // Frees caches, the least recently used first, until the join can take so many more bytes. The
  // last one used stays, as it would in any other plan.
  void make_room(size_t bytes);

 private:
  struct Site {
    Datum owner = 0;
    uint64 last_use = 0;
    MemoryContext context = nullptr;
    OriginalFunction* function = nullptr;  // in that context, while the site is in use
    size_t bytes = 0;
    size_t unseen = 0;
  };

  Site& site_of(Datum owner);
  void release(Site& site);

  Oid function_;
  pg::JoinMemory* memory_;
  std::array<Site, 64> sites_;  // the first is the shared one
  size_t count_ = 1;            // of those that were ever used
  uint64 clock_ = 0;
};

}  // namespace sqc::postgis
