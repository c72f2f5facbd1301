// Reading sets, shapes and covering modes from arguments, and returning sets and shapes.
//
//     SQC_FUNCTION(sqc_example) { return set_datum(complement(set_arg(fcinfo, 0))); }
//
// An argument must not be NULL. It is a view of bytes that last until the call's memory is reset.
#pragma once

#include "core/set/descent.h"
#include "core/set/stored_set.h"
#include "core/shape/shape.h"
#include "pg/datum/stored_value.h"

namespace sqc::pg {

// These fetch the value on each call. A function that may see one value for many rows keeps a
// Prepared<StoredSet> or Prepared<Shape> instead.
inline StoredSet set_arg(FunctionCallInfo fcinfo, int n) {
  return StoredSet(stored_form(PG_GETARG_DATUM(n)));
}
inline Shape shape_arg(FunctionCallInfo fcinfo, int n) {
  return Shape(stored_form(PG_GETARG_DATUM(n)));
}

inline Datum set_datum(const CellSet& set) { return stored_datum(store(set)); }
inline Datum shape_datum(const ShapeSpec& spec) { return stored_datum(store(spec)); }

inline CoverMode mode_arg(FunctionCallInfo fcinfo, int n) {
  return choice_arg<CoverMode>(
      fcinfo, n, "mode",
      {{"touch", CoverMode::touch}, {"center", CoverMode::center}, {"inside", CoverMode::inside}});
}

}  // namespace sqc::pg
