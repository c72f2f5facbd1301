// Growing and shrinking sets in grid steps, their connected pieces, and Voronoi diagrams.
#include "core/analysis/components.h"
#include "core/analysis/nearest/morphology.h"
#include "core/analysis/nearest/voronoi.h"
#include "core/set/measures.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/remembered.h"
#include "pg/functions/any_cell_neighbors.h"

namespace sqc::pg {
namespace {

CellSet set_no_finer_arg(FunctionCallInfo fcinfo, int n, Level level) {
  const StoredSet set = set_arg(fcinfo, n);
  check_no_finer_than(set, level);
  return set.decode();
}

// (set, steps, level, adjacency)
Datum move_border(FunctionCallInfo fcinfo, decltype(dilate) operation) {
  const Level level = level_arg(fcinfo, 2);
  return set_datum(operation(set_no_finer_arg(fcinfo, 0, level), steps_arg(fcinfo, 1), level,
                             adjacency_arg(fcinfo, 3)));
}

}  // namespace

SQC_FUNCTION(sqc_dilate) {
  return remembered(fcinfo, [fcinfo] { return move_border(fcinfo, dilate); });
}
SQC_FUNCTION(sqc_erode) {
  return remembered(fcinfo, [fcinfo] { return move_border(fcinfo, erode); });
}

SQC_FUNCTION(sqc_border) {
  return remembered(fcinfo, [fcinfo] {
    const Level level = level_arg(fcinfo, 1);
    return set_datum(border(set_no_finer_arg(fcinfo, 0, level), level));
  });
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
    const auto metric = choice_arg<Metric>(
        fcinfo, 2, "metric", {{"geodesic", Metric::geodesic}, {"grid", Metric::grid}});
    Vector<ByteSpan> sites;
    for (const Datum site : elements_arg(fcinfo, 0, "sites")) sites.push_back(stored_form(site));
    return each_of(voronoi(sites, level, metric),
                   [fcinfo, site = 0](const CellSet& region) mutable {
                     return row_datum(fcinfo, {Int32GetDatum(++site), set_datum(region)});
                   });
  });
}

}  // namespace sqc::pg
