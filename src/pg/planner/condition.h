// Recognizes the clauses that relate a subject to a region: @>, <@, &&, @@, -|- and sqc_dwithin.
// Also recognizes <->.
//
// The planner's code is written as the server's is. It calls the server freely, and so keeps no
// object with a destructor alive while it does.
#pragma once

#include "core/search/id_ranges.h"
#include "pg/datum/datum.h"
#include "pg/planner/catalog.h"

extern "C" {
#include "access/amapi.h"
#include "nodes/pathnodes.h"
}

namespace sqc::pg {

// The numbers are part of BRIN's strategy numbers, and so of the catalog.
enum class RegionKind : uint8_t {
  cell = 0,
  set = 1,
  shape = 2,
  circle = 3,    // a cell, and the distance of sqc_dwithin
  corridor = 4,  // a shape, and that distance
  vicinity = 5,  // the same in one value
};

constexpr bool has_meters(RegionKind kind) {
  return kind == RegionKind::circle || kind == RegionKind::corridor;
}
constexpr bool is_by_value(RegionKind kind) {
  return kind == RegionKind::cell || kind == RegionKind::circle;
}

// What is looked for, apart from the region itself. It travels in plans as an integer.
struct Search {
  Match match;
  RegionKind kind;
  bool is_any = false;  // the value is an array of regions

  int code() const {
    return static_cast<int>(is_any) << 16 | static_cast<int>(match) << 8 | static_cast<int>(kind);
  }
  static Search from_code(int code) {
    return {static_cast<Match>(code >> 8 & 0xFF), static_cast<RegionKind>(code & 0xFF),
            code >> 16 != 0};
  }
};

// The region that these values make. The second counts only if the kind has_meters().
SearchRegion to_region(RegionKind kind, Datum value, Datum meters);

// id_ranges(), left in the current memory context.
std::span<const IdRange> lasting_ranges(const SearchRegion& region, Match match,
                                        RangeBudget budget);

// The elements of an array that are not NULL, left in the current memory context.
std::span<const Datum> elements_of(Datum array);

// id_ranges() of the region that these values make, or of all in an array, each within the budget.
IdRanges ranges_of(Search search, Datum value, Datum meters, RangeBudget budget);

// A call of one of the relations, seen from one of its first two arguments, the subject.
struct Condition {
  Oid function;
  List* args;
  int subject_position;
  Oid subject_type;  // as the function declares it, and so never a domain
  Oid region_type;
  RegionKind subject_kind;
  Search search;
  bool is_touch;  // it is sqc_touches, which is searched for as && is

  Expr* subject() const { return static_cast<Expr*>(list_nth(args, subject_position)); }
  Expr* region() const { return static_cast<Expr*>(list_nth(args, 1 - subject_position)); }
  Expr* meters() const {
    return has_meters(search.kind) ? static_cast<Expr*>(lthird(args)) : nullptr;
  }

  // Whether the meters are the constant NaN, for which the call fails if a row comes to it.
  bool has_nan_meters() const;

  // The arguments other than the subject.
  List* region_args() const;

  // Whether the subject is a cell, and ranges of ids can narrow the search for it.
  bool has_ranges() const {
    return subject_kind == RegionKind::cell &&
           !(search.match == Match::contains && search.kind == RegionKind::shape);
  }

  // The same call, seen from its other argument. A shape that contains a center counts as
  // containing.
  Condition commuted() const;

  // The values of the region and the meters, if those are constants and neither is NULL.
  std::optional<std::pair<Datum, Datum>> constants() const;

  // The region that they make. It must not be an array.
  std::optional<SearchRegion> constant_region() const;
};

// There is no condition if the call is of some other function.
std::optional<Condition> to_condition(Oid function, List* args);
std::optional<Condition> to_condition(const Expr* clause);

// For `subject OP ANY (array)`. It cannot be commuted.
std::optional<Condition> to_array_condition(const Expr* clause);

// A call of <-> between cells, points and shapes. That of sets is none, nor is PostGIS's.
struct Distance {
  Oid function;
  List* args;
  std::array<Oid, 2> types;  // as the function declares them
};
std::optional<Distance> to_distance(const Expr* expression);

// `subject >= first AND subject <= last` as a list, with the operators of a B-tree family.
List* between(Expr* subject, Expr* first, Expr* last, Oid family);

Expr* cell_constant(Oid type, CellId cell);

// Before version 16 the server declares the estimator without parameters.
inline void set_cost_estimator(IndexOptInfo& index, amcostestimate_function estimator) {
  index.amcostestimate =
      reinterpret_cast<decltype(index.amcostestimate)>(reinterpret_cast<void (*)()>(estimator));
}

}  // namespace sqc::pg
