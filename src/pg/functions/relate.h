// The body of the operators that have a set or a shape on either side. Each side remembers its last
// value and those that it fetched, so a large one is read once per query whichever way a join runs.
#pragma once

#include "core/shape/relations.h"
#include "pg/datum/region_datum.h"

namespace sqc::pg {

struct CellReader {
  CellId operator()(Datum datum) const { return to_cell(datum); }
};

template <class T>
using Reader = std::conditional_t<std::is_same_v<T, CellId>, CellReader, Prepared<T>>;

// Returns action(first argument, second argument).
template <class A, class B, class Action>
auto apply_to(FunctionCallInfo fcinfo, Action action) {
  auto& [a, b] = call_state<std::pair<Reader<A>, Reader<B>>>(fcinfo);
  return action(a(PG_GETARG_DATUM(0)), b(PG_GETARG_DATUM(1)));
}

template <class A, class B, class Relation>
Datum relate(FunctionCallInfo fcinfo, Relation relation) {
  PG_RETURN_BOOL((apply_to<A, B>(fcinfo, relation)));
}

inline constexpr auto a_intersects_b = [](const auto& a, const auto& b) {
  return intersects(a, b);
};
inline constexpr auto a_contains_b = [](const auto& a, const auto& b) { return contains(a, b); };
inline constexpr auto a_within_b = [](const auto& a, const auto& b) { return within(a, b); };

// Defines the functions of &&, @> and <@ for a pair of types.
#define SQC_RELATIONS(a, A, b, B)                                                         \
  SQC_FUNCTION(sqc_##a##_intersects_##b) { return relate<A, B>(fcinfo, a_intersects_b); } \
  SQC_FUNCTION(sqc_##a##_contains_##b) { return relate<A, B>(fcinfo, a_contains_b); }     \
  SQC_FUNCTION(sqc_##a##_within_##b) { return relate<A, B>(fcinfo, a_within_b); }

}  // namespace sqc::pg
