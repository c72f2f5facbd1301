// The shapes that one cast has built in a query. On the inner side of a join the same values come
// round for every outer row, and building a shape costs far more than testing it.
#pragma once

#include <unordered_map>

#include "pg/datum.h"

namespace sqc::postgis {

// It keeps values up to hash_mem or 64 MB, whichever is more, and after that the latest one too.
// Nothing is evicted: for values that come in a cycle, that would lose each one before its turn.
class ShapeCache {
 public:
  // The shape for a PostGIS datum. It is valid until the next call of keep().
  std::optional<Datum> find(Datum source) const;

  // Copies both, and returns the copy of the shape.
  Datum keep(Datum source, Datum shape);

 private:
  struct HashEnds {
    size_t operator()(std::string_view source) const noexcept;
  };
  using Entry = std::pair<const std::string_view, Datum>;

  MemoryContext context_ = CurrentMemoryContext;
  std::unordered_map<std::string_view, Datum, HashEnds, std::equal_to<>, HostAllocator<Entry>>
      shapes_;
  size_t bytes_kept_ = 0;
  std::optional<std::string_view> over_budget_;
};

}  // namespace sqc::postgis
