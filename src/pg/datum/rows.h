// Functions that return rows, one for each call, so that a LIMIT stops them early.
//
//     SQC_FUNCTION(sqc_example) {
//       return stream_rows(fcinfo, [fcinfo] { return each_of(make_sets(fcinfo), set_datum); });
//     }
#pragma once

#include "core/grid/cell_id.h"
#include "pg/datum/datum.h"

extern "C" {
#include "funcapi.h"
}

namespace sqc::pg {

// The body of such a function. On the first call start() reads the arguments and returns a
// generator, whose `std::optional<Datum> operator()()` then gives each row. The generator and what
// start() allocates live in a context that the server deletes, also after a LIMIT or an error.
// Rows are made in the caller's context, so a generator's own Vectors must not grow there.
template <class Start>
Datum stream_rows(FunctionCallInfo fcinfo, Start start) {
  using Generator = decltype(start());
  if (SRF_IS_FIRSTCALL()) {
    FuncCallContext* first = call([fcinfo] { return SRF_FIRSTCALL_INIT(); });
    const InContext scope(first->multi_call_memory_ctx);
    first->user_fctx = create<Generator>(start());
  }
  FuncCallContext* rows = SRF_PERCALL_SETUP();
  if (const std::optional<Datum> row = (*static_cast<Generator*>(rows->user_fctx))()) {
    SRF_RETURN_NEXT(rows, *row);
  }
  SRF_RETURN_DONE(rows);
}

// A generator of to_datum(item) for each of the items, which it keeps.
template <class Items, class ToDatum>
auto each_of(Items items, ToDatum to_datum) {
  return [items = std::move(items), to_datum, next = size_t{0}]() mutable -> std::optional<Datum> {
    if (next == items.size()) return std::nullopt;
    return to_datum(items[next++]);
  };
}

// A generator of a cell's descendants of one level.
template <class Id>
class Descendants {
 public:
  Descendants() = default;
  Descendants(Id cell, Level level)
      : next_(cell.first_at(level)), left_(uint64_t{1} << 2 * (level - cell.level())) {}

  std::optional<Datum> operator()() {
    if (left_ == 0) return std::nullopt;
    --left_;
    return cell_datum(std::exchange(next_, next_.next()));
  }

 private:
  Id next_;
  uint64_t left_ = 0;
};

}  // namespace sqc::pg
