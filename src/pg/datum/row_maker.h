// Makes many rows of a function's result type, which it looks up once. For a single row there is
// row_datum().
#pragma once

#include "pg/datum/datum.h"

extern "C" {
#include "access/htup_details.h"
#include "funcapi.h"
}

namespace sqc::pg {

// It lasts as long as the memory context in which it is made.
class RowMaker {
 public:
  explicit RowMaker(FunctionCallInfo fcinfo)
      : description_(call([fcinfo] {
          TupleDesc description = nullptr;
          get_call_result_type(fcinfo, nullptr, &description);
          return BlessTupleDesc(description);
        })) {}

  // No column is NULL.
  template <class... Datums>
  Datum operator()(Datums... columns) const {
    std::array<Datum, sizeof...(columns)> values = {columns...};
    std::array<bool, sizeof...(columns)> nulls{};
    return call([&] {
      return HeapTupleGetDatum(heap_form_tuple(description_, values.data(), nulls.data()));
    });
  }

 private:
  TupleDesc description_;
};

}  // namespace sqc::pg
