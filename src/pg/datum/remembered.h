// Spares a costly function the work for arguments that it has seen. In a join the server calls it
// for every pair of rows, though its arguments come from one side.
//
//     return remembered(fcinfo, [fcinfo] { return set_datum(buffer(...)); });
//
// The function must be IMMUTABLE and STRICT, have no other call_state(), and return a new value of
// variable length.
#pragma once

#include "pg/datum/stored_value.h"

namespace sqc::pg {

// The calls from one place in a query. Its results are kept in the one cache.
class CallHistory {
 public:
  // What tells this call from others, as a datum. There is none for the first call, which is often
  // the only one, or for arguments that cannot be told apart by their bytes.
  std::optional<Datum> source_of(FunctionCallInfo fcinfo);

  CacheUser cache;

 private:
  struct Argument {
    int16 length;
    bool by_value;
    bool has_digest;
  };

  void look_up_arguments(FunctionCallInfo fcinfo);

  static constexpr size_t most_arguments = 6;
  std::array<Argument, most_arguments> arguments_{};
  uint64_t calls_ = 0;
};

template <class Compute>
Datum remembered(FunctionCallInfo fcinfo, Compute compute) {
  auto& history = call_state<CallHistory>(fcinfo);
  const std::optional<Datum> source = history.source_of(fcinfo);
  if (!source) return compute();
  if (const auto found = history.cache.find(Derivation::result, *source)) return found->share();
  const Datum result = compute();
  const auto copy = [result] { return bytes_datum(to_bytes(result)); };
  const Datum kept = history.cache.keep(Derivation::result, *source, copy).share();
  pfree(DatumGetPointer(result));
  return kept;
}

}  // namespace sqc::pg
