// What the GiST classes share: strategy numbers, keys as bytea values, and the support functions
// that need only a key's position along the order of the leaves.
//
// A class supplies compress and consistent, a Position and a Unite. The rest follows from those.
#pragma once

#include "pg/datum/datum.h"

extern "C" {
#include "access/gist.h"
#include "access/stratnum.h"
#include "utils/sortsupport.h"
}

namespace sqc::pg::gist {

// A strategy number is the server's usual one for the relation, plus one of these for the type on
// the operator's right.
enum QueryType : StrategyNumber {
  of_cell = 0,
  of_set = 20,
  of_shape = 40,
  of_point = 60,
  of_vicinity = 80
};

namespace op {
inline constexpr StrategyNumber intersects = RTOverlapStrategyNumber;          // &&
inline constexpr StrategyNumber contains = RTContainsStrategyNumber;           // @>
inline constexpr StrategyNumber within = RTContainedByStrategyNumber;          // <@
inline constexpr StrategyNumber center_within = RTContainsElemStrategyNumber;  // @@
inline constexpr StrategyNumber distance = RTKNNSearchStrategyNumber;          // <->
inline constexpr StrategyNumber equals = RTEqualStrategyNumber;                // =
inline constexpr StrategyNumber touches = RTAdjacentStrategyNumber;            // -|-
inline constexpr StrategyNumber reached = RTContainsElemStrategyNumber;        // @~

// @> and <@ between two shapes, which go by their edges and not by their leaves.
inline constexpr StrategyNumber covers = RTOldContainsStrategyNumber;
inline constexpr StrategyNumber covered_by = RTOldContainedByStrategyNumber;
}  // namespace op

[[noreturn]] void fail_strategy(StrategyNumber strategy);

// Every key begins with its version. This is the first.
inline constexpr uint8_t key_version = 1;
[[noreturn]] void fail_key(ByteSpan key);

inline GISTENTRY& entry_arg(FunctionCallInfo fcinfo, int n) {
  return *reinterpret_cast<GISTENTRY*>(PG_GETARG_POINTER(n));
}

// An argument through which a support function gives a result.
template <class T>
T& result_arg(FunctionCallInfo fcinfo, int n) {
  return *reinterpret_cast<T*>(PG_GETARG_POINTER(n));
}

// A copy of the entry with another key.
Datum entry_datum(const GISTENTRY& entry, Datum key);

// What a class says of its keys. Pages are cut, and builds sorted, by position alone.
using Position = uint64_t (*)(Datum key);
using Unite = Datum (*)(std::span<const Datum> keys);

// The bodies of the support functions of these names.
Datum key_union(FunctionCallInfo fcinfo, Unite unite);
Datum picksplit(FunctionCallInfo fcinfo, Position position, Unite unite);
Datum penalty(FunctionCallInfo fcinfo, double stretch, double breadth);

// A position is its own abbreviation, which the server's fastest sort then compares inline.
template <Position position>
Datum sortsupport(FunctionCallInfo fcinfo) {
  static constexpr auto abbreviate = [](Datum key, SortSupport /*sort*/) {
    return guard([key] { return UInt64GetDatum(position(key)); });
  };
  constexpr auto compare = [](Datum a, Datum b, SortSupport sort) {
    const Datum first = abbreviate(a, sort);
    const Datum second = abbreviate(b, sort);
    return static_cast<int>(first > second) - static_cast<int>(first < second);
  };
  auto& sort = result_arg<SortSupportData>(fcinfo, 0);
  sort.comparator = compare;
  if (sort.abbreviate) {
    sort.comparator = ssup_datum_unsigned_cmp;
    sort.abbrev_converter = abbreviate;
    sort.abbrev_abort = [](int /*count*/, SortSupport /*sort*/) { return false; };
    sort.abbrev_full_comparator = compare;
  }
  PG_RETURN_VOID();
}

}  // namespace sqc::pg::gist
