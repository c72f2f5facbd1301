// Between rasters, as arrays, and maps.
#include "core/analysis/maps/regrid.h"
#include "pg/datum/map_datum.h"
#include "pg/datum/number_array.h"

namespace sqc::pg {
namespace {

PixelKind kind_arg(FunctionCallInfo fcinfo, int n) {
  return choice_arg<PixelKind>(
      fcinfo, n, "kind",
      {{"mean", PixelKind::mean}, {"total", PixelKind::total}, {"class", PixelKind::category}});
}

// Arguments 1 to 4 are the bounds.
PixelGrid grid_args(FunctionCallInfo fcinfo, int columns, int rows) {
  return {PG_GETARG_FLOAT8(1),
          PG_GETARG_FLOAT8(2),
          PG_GETARG_FLOAT8(3),
          PG_GETARG_FLOAT8(4),
          columns,
          rows};
}

}  // namespace

// It is not strict, since a NULL level asks for the one that fits.
SQC_FUNCTION(sqc_map_from_grid) {
  constexpr int level = 5;
  for (int n = 0; n < PG_NARGS(); ++n) {
    if (n != level && PG_ARGISNULL(n)) PG_RETURN_NULL();
  }
  const NumberArray pixels(fcinfo, 0);
  if (pixels.dimensions().size() != 2) {
    fail(Fault::invalid_parameter,
         cat("the array of pixels must have 2 dimensions, not ", pixels.dimensions().size()),
         "It is an array of rows, as in {{1,2,3},{4,5,6}}.");
  }
  const PixelGrid grid = grid_args(fcinfo, pixels.dimensions()[1], pixels.dimensions()[0]);
  return map_datum(
      map_from_grid(grid, pixels.numbers(), kind_arg(fcinfo, 6),
                    PG_ARGISNULL(level) ? grid.fitting_level() : level_arg(fcinfo, level)));
}

SQC_FUNCTION(sqc_map_to_grid) {
  const PixelGrid grid = grid_args(fcinfo, PG_GETARG_INT32(5), PG_GETARG_INT32(6));
  const StoredMap map = call_state<SlicedMap>(fcinfo)(PG_GETARG_DATUM(0));
  return number_table_datum(map_to_grid(map, grid, kind_arg(fcinfo, 7)), PG_GETARG_INT32(5));
}

}  // namespace sqc::pg
