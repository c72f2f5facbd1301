// Neighbors, distances in grid steps, growing and shrinking, components and Voronoi diagrams.
#include "core/analysis/components.h"
#include "core/analysis/nearest/morphology.h"
#include "core/analysis/nearest/voronoi.h"
#include "core/grid/steps.h"
#include "core/set/measures.h"
#include "pg/datum/region_datum.h"
#include "pg/functions/cell_neighbors.h"

namespace sqc::pg {
namespace {

int64_t steps_arg(FunctionCallInfo fcinfo, int n) {
  const int64_t steps = PG_GETARG_INT64(n);
  if (steps < 0) fail(Fault::invalid_parameter, cat("number of steps ", steps, " is negative"));
  return steps;
}

CellSet set_no_finer_arg(FunctionCallInfo fcinfo, int n, Level level) {
  const StoredSet set = set_arg(fcinfo, n);
  check_no_finer_than(set, level);
  return set.decode();
}

// (cell, steps, adjacency)
Datum around_cell(FunctionCallInfo fcinfo, decltype(disk) operation) {
  return set_datum(operation(cell_arg(fcinfo, 0), steps_arg(fcinfo, 1), adjacency_arg(fcinfo, 2)));
}

// (set, steps, level, adjacency)
Datum move_border(FunctionCallInfo fcinfo, decltype(dilate) operation) {
  const Level level = level_arg(fcinfo, 2);
  return set_datum(operation(set_no_finer_arg(fcinfo, 0, level), steps_arg(fcinfo, 1), level,
                             adjacency_arg(fcinfo, 3)));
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

SQC_FUNCTION(sqc_disk) { return around_cell(fcinfo, disk); }
SQC_FUNCTION(sqc_ring) { return around_cell(fcinfo, ring); }
SQC_FUNCTION(sqc_dilate) { return move_border(fcinfo, dilate); }
SQC_FUNCTION(sqc_erode) { return move_border(fcinfo, erode); }

SQC_FUNCTION(sqc_border) {
  const Level level = level_arg(fcinfo, 1);
  return set_datum(border(set_no_finer_arg(fcinfo, 0, level), level));
}

SQC_FUNCTION(sqc_components) {
  return stream_rows(fcinfo, [fcinfo] {
    return each_of(components(set_arg(fcinfo, 0).decode(), adjacency_arg(fcinfo, 1)),
                   [](const CellSet& piece) { return set_datum(piece); });
  });
}

SQC_FUNCTION(sqc_voronoi) {
  return stream_rows(fcinfo, [fcinfo] {
    const Level level = level_arg(fcinfo, 1);
    const auto metric = static_cast<Metric>(choice_arg(fcinfo, 2, "metric", {"geodesic", "grid"}));
    Vector<ByteSpan> sites;
    for (const Datum site : elements_arg(fcinfo, 0, "sites")) sites.push_back(stored_form(site));
    return each_of(voronoi(sites, level, metric),
                   [fcinfo, site = 0](const CellSet& region) mutable {
                     return row_datum(fcinfo, {Int32GetDatum(++site), set_datum(region)});
                   });
  });
}

}  // namespace sqc::pg
