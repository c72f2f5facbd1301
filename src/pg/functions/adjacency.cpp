// Neighbors, and distances and paths in grid steps.
#include "core/analysis/nearest/morphology.h"
#include "core/grid/steps.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/remembered.h"
#include "pg/functions/any_cell_neighbors.h"

namespace sqc::pg {
namespace {

// (cell, steps, adjacency)
Datum around_cell(FunctionCallInfo fcinfo, decltype(disk) operation) {
  return set_datum(operation(cell_arg(fcinfo, 0), steps_arg(fcinfo, 1), adjacency_arg(fcinfo, 2)));
}

}  // namespace

SQC_FUNCTION(sqc_neighbor) { return cell_neighbor<CellId>(fcinfo); }
SQC_FUNCTION(sqc_neighbors) { return cell_neighbors<CellId>(fcinfo); }
SQC_FUNCTION(sqc_adjacent) { return cells_adjacent<CellId>(fcinfo); }

SQC_FUNCTION(sqc_grid_distance) {
  PG_RETURN_INT64(
      grid_distance(cell_arg(fcinfo, 0), cell_arg(fcinfo, 1), adjacency_arg(fcinfo, 2)));
}

SQC_FUNCTION(sqc_path) {
  return stream_rows(fcinfo, [fcinfo] {
    GridPath path(cell_arg(fcinfo, 0), cell_arg(fcinfo, 1), adjacency_arg(fcinfo, 2));
    return [path]() mutable -> std::optional<Datum> {
      if (const std::optional<CellId> cell = path.next()) return cell_datum(*cell);
      return std::nullopt;
    };
  });
}

SQC_FUNCTION(sqc_disk) {
  return remembered(fcinfo, [fcinfo] { return around_cell(fcinfo, disk); });
}
SQC_FUNCTION(sqc_ring) {
  return remembered(fcinfo, [fcinfo] { return around_cell(fcinfo, ring); });
}

}  // namespace sqc::pg
