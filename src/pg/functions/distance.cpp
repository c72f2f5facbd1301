// Distances between shapes and from sets, and sqc_dwithin with a shape on either side.
#include "core/shape/shape_distance.h"
#include "pg/functions/relate.h"

namespace sqc::pg {
namespace {

// A cell is measured from its center, as its shape is.
Radians between(const Shape& a, const Shape& b) { return distance(a, b); }
Radians between(const StoredSet& set, const Shape& shape) { return distance(set, shape); }
Radians between(const StoredSet& set, CellId cell) { return distance(set, Shape(store(cell))); }
Radians between(const auto& other, const StoredSet& set) { return between(set, other); }

template <class A, class B>
Datum measure(FunctionCallInfo fcinfo) {
  const auto meters = [](const A& a, const B& b) { return between(a, b).meters(); };
  PG_RETURN_FLOAT8((apply_to<A, B>(fcinfo, meters)));
}

bool are_within(const Shape& a, const Shape& b, double meters) { return is_within(a, b, meters); }
bool are_within(const Shape& shape, CellId cell, double meters) {
  return is_within(shape, center(cell), meters);
}
bool are_within(CellId cell, const Shape& shape, double meters) {
  return are_within(shape, cell, meters);
}

template <class A, class B>
Datum dwithin(FunctionCallInfo fcinfo) {
  const double meters = bound_arg(fcinfo, 2);
  return relate<A, B>(fcinfo,
                      [meters](const A& a, const B& b) { return are_within(a, b, meters); });
}

}  // namespace

SQC_FUNCTION(sqc_shape_distance_shape) { return measure<Shape, Shape>(fcinfo); }
SQC_FUNCTION(sqc_set_distance_cell) { return measure<StoredSet, CellId>(fcinfo); }
SQC_FUNCTION(sqc_cell_distance_set) { return measure<CellId, StoredSet>(fcinfo); }
SQC_FUNCTION(sqc_set_distance_shape) { return measure<StoredSet, Shape>(fcinfo); }
SQC_FUNCTION(sqc_shape_distance_set) { return measure<Shape, StoredSet>(fcinfo); }

SQC_FUNCTION(sqc_shape_dwithin_shape) { return dwithin<Shape, Shape>(fcinfo); }
SQC_FUNCTION(sqc_cell_dwithin_shape) { return dwithin<CellId, Shape>(fcinfo); }
SQC_FUNCTION(sqc_shape_dwithin_cell) { return dwithin<Shape, CellId>(fcinfo); }

SQC_FUNCTION(sqc_closest_point) {
  const Shape& shape = call_state<Prepared<Shape>>(fcinfo)(PG_GETARG_DATUM(0));
  if (shape.empty()) PG_RETURN_NULL();
  return point_datum(nearest_point(shape, center(cell_arg(fcinfo, 1))));
}

}  // namespace sqc::pg
