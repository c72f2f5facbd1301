// Reading maps from arguments, and returning them.
//
//     SQC_FUNCTION(sqc_example) { return map_datum(average(map_arg(fcinfo, 0), Level(8))); }
//
// An argument must not be NULL.
#pragma once

#include "core/map/stored_map.h"
#include "pg/datum/stored_value.h"

namespace sqc::pg {

// For a function that reads all over a map. It fetches the value on each call, and the view lasts
// until the call's memory is reset.
inline StoredMap map_arg(FunctionCallInfo fcinfo, int n) {
  return StoredMap(stored_form(PG_GETARG_DATUM(n)));
}

// The same for a function that reads a map in id order, with one or two cursors, within one call.
// Of one in TOAST storage it holds only a few stretches at a time: fresh memory for all of it would
// take longer to get than most operations do.
StoredMap streamed_map_arg(FunctionCallInfo fcinfo, int n);

// From what a MapBuilder wrote in the current memory context. A large one keeps that memory.
Datum map_datum(Bytes form);

// For an aggregate's transition: whether an argument after the state is NULL. The function must
// then return the state as it is.
inline bool skips_row(FunctionCallInfo fcinfo) {
  for (int n = 1; n < PG_NARGS(); ++n) {
    if (!PG_ARGISNULL(n)) continue;
    fcinfo->isnull = PG_ARGISNULL(0);
    return true;
  }
  return false;
}

// For a function that reads a part of a map. Of one in TOAST storage it fetches only the bytes that
// are read, and keeps in the cache the chunks that are read often. Keep it in the call_state().
class SlicedMap final : private SliceSource {
 public:
  // Valid while the datum is, until the next call. The cache may take in one value meanwhile.
  StoredMap operator()(Datum datum);

 private:
  struct Chunk;

  const uint8_t* fetch(size_t offset, size_t size) override;
  void read(size_t offset, std::span<uint8_t> out);
  void locate_around(size_t chunk);

  MemoryContext home_ = CurrentMemoryContext;
  CacheUser cache_;
  Bytes last_read_;
  Datum datum_ = 0;
  size_t size_ = 0;
  std::span<Chunk> chunks_;     // in the cache
  uint8_t* content_ = nullptr;  // after those, room for all of it
};

}  // namespace sqc::pg
