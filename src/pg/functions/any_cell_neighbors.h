// The bodies of the SQL functions on neighbors, for every type of cell.
#pragma once

#include "core/grid/neighbors.h"
#include "pg/datum/rows.h"

namespace sqc::pg {

inline Adjacency adjacency_arg(FunctionCallInfo fcinfo, int n) {
  return choice_arg<Adjacency>(fcinfo, n, "adjacency",
                               {{"vertex", Adjacency::vertex}, {"edge", Adjacency::edge}});
}

inline int64_t steps_arg(FunctionCallInfo fcinfo, int n) {
  const int64_t steps = PG_GETARG_INT64(n);
  if (steps < 0) fail(Fault::invalid_parameter, cat("number of steps ", steps, " is negative"));
  return steps;
}

// (cell, direction)
template <class Id>
Datum cell_neighbor(FunctionCallInfo fcinfo) {
  const auto direction = choice_arg<Direction>(
      fcinfo, 1, "direction",
      {{"west", Direction::west}, {"east", Direction::east}, {"vertical", Direction::vertical}});
  return cell_datum(neighbor(cell_arg<Id>(fcinfo, 0), direction));
}

// (cell, adjacency)
template <class Id>
Datum cell_neighbors(FunctionCallInfo fcinfo) {
  return stream_rows(fcinfo, [fcinfo] {
    return each_of(neighbors(cell_arg<Id>(fcinfo, 0), adjacency_arg(fcinfo, 1)),
                   [](Id cell) { return cell_datum(cell); });
  });
}

// (a, b, adjacency)
template <class Id>
Datum cells_adjacent(FunctionCallInfo fcinfo) {
  PG_RETURN_BOOL(
      adjacent(cell_arg<Id>(fcinfo, 0), cell_arg<Id>(fcinfo, 1), adjacency_arg(fcinfo, 2)));
}

}  // namespace sqc::pg
