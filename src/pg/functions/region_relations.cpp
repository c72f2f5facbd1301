// The operators that have a set or a shape on either side. Each side remembers its last value and
// those that it fetched, so a large one is read once per query whichever way a join runs.
#include "core/shape/relations.h"
#include "pg/datum/region_datum.h"

namespace sqc::pg {
namespace {

struct CellReader {
  CellId operator()(Datum datum) const { return to_cell(datum); }
};

template <class T>
using Reader = std::conditional_t<std::is_same_v<T, CellId>, CellReader, Prepared<T>>;

template <class A, class B, class Relation>
Datum relate(FunctionCallInfo fcinfo, Relation relation) {
  auto& [a, b] = call_state<std::pair<Reader<A>, Reader<B>>>(fcinfo);
  PG_RETURN_BOOL(relation(a(PG_GETARG_DATUM(0)), b(PG_GETARG_DATUM(1))));
}

const Shape& prepared_shape_arg(FunctionCallInfo fcinfo, int n) {
  return call_state<Prepared<Shape>>(fcinfo)(PG_GETARG_DATUM(n));
}

constexpr auto a_intersects_b = [](const auto& a, const auto& b) { return intersects(a, b); };
constexpr auto a_contains_b = [](const auto& a, const auto& b) { return contains(a, b); };
constexpr auto a_within_b = [](const auto& a, const auto& b) { return contains(b, a); };

}  // namespace

// Defines the functions of &&, @> and <@ for a pair of types.
#define SQC_RELATIONS(a, A, b, B)                                                         \
  SQC_FUNCTION(sqc_##a##_intersects_##b) { return relate<A, B>(fcinfo, a_intersects_b); } \
  SQC_FUNCTION(sqc_##a##_contains_##b) { return relate<A, B>(fcinfo, a_contains_b); }     \
  SQC_FUNCTION(sqc_##a##_within_##b) { return relate<A, B>(fcinfo, a_within_b); }

SQC_RELATIONS(cell, CellId, set, StoredSet)
SQC_RELATIONS(set, StoredSet, cell, CellId)
SQC_RELATIONS(set, StoredSet, set, StoredSet)
SQC_RELATIONS(cell, CellId, shape, Shape)
SQC_RELATIONS(shape, Shape, cell, CellId)
SQC_RELATIONS(set, StoredSet, shape, Shape)
SQC_RELATIONS(shape, Shape, set, StoredSet)

SQC_FUNCTION(sqc_shape_intersects_shape) { return relate<Shape, Shape>(fcinfo, a_intersects_b); }

SQC_FUNCTION(sqc_cell_center_within_shape) {
  PG_RETURN_BOOL(contains_center(prepared_shape_arg(fcinfo, 1), cell_arg(fcinfo, 0)));
}
SQC_FUNCTION(sqc_shape_contains_center_cell) {
  PG_RETURN_BOOL(contains_center(prepared_shape_arg(fcinfo, 0), cell_arg(fcinfo, 1)));
}

SQC_FUNCTION(sqc_cell_distance_shape) {
  PG_RETURN_FLOAT8(prepared_shape_arg(fcinfo, 1).distance_to(center(cell_arg(fcinfo, 0))).meters());
}
SQC_FUNCTION(sqc_shape_distance_cell) {
  PG_RETURN_FLOAT8(prepared_shape_arg(fcinfo, 0).distance_to(center(cell_arg(fcinfo, 1))).meters());
}

}  // namespace sqc::pg
