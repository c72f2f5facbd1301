// The one cache of values that are costly to get from a datum: large sets and shapes fetched from
// TOAST storage, shapes built from PostGIS's values, and the results of costly functions. On the
// inner side of a join the same datums come round for every outer row, and getting the value costs
// far more than testing it.
//
// All calls in the backend share the cache and its budget, which is 64 MB or the hash memory,
// whichever is more. It is freed when its last user ends, and so as a rule with the query.
#pragma once

#include "pg/guard.h"

namespace sqc::pg {

// What a cached value is of its source.
enum class Derivation : uint8_t {
  detoasted,
  sliced,
  shape_from_postgis,
  figure_from_postgis,
  route,
  searchable_route,
  result
};

// Such a datum says nothing of its content, so it cannot be a source.
inline bool points_into_memory(Datum datum) {
  return VARATT_IS_EXTERNAL(DatumGetPointer(datum)) &&
         !VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(datum));
}

// While this stands still, a borrowed value is as good as newly borrowed. It moves with each value
// that the cache takes in, and after every few that it finds.
extern uint64_t cache_clock;

struct CacheEntry;

// A value in the cache.
class CachedValue {
 public:
  explicit CachedValue(CacheEntry* entry) : entry_(entry) {}

  // It stays valid while the cache takes in one more value. So a function can hold two at a time.
  Datum borrow() const;

  // It stays valid until the current memory context is reset, as a function's result must.
  Datum share() const;

 private:
  CacheEntry* entry_;
};

// A function's way to the cache. Keep it in the call_state(): it has to live in the memory context
// that is current when it is made, and uses the cache until that is reset.
class CacheUser {
 public:
  // A source is known by its datum's own bytes, so one in TOAST storage is found without a fetch.
  std::optional<CachedValue> find(Derivation derivation, Datum source);

  // Follows a find() that failed. `make` runs in the cache's memory context, and returns a new
  // variable-length value. It must leave nothing else there.
  template <class Make>
  CachedValue keep(Derivation derivation, Datum source, Make make) {
    const InContext scope(cache_context());
    return adopt(derivation, source, make());
  }

 private:
  static MemoryContext cache_context();
  static CachedValue adopt(Derivation derivation, Datum source, Datum value);

  MemoryContext home_ = CurrentMemoryContext;
  MemoryContextCallback on_reset_{};
};

}  // namespace sqc::pg
