// The icosahedral grid. All but its geometry is sqcell's code.
#include "core/analysis/ico_cover.h"
#include "core/analysis/ico_disk.h"
#include "core/analysis/maps/ico_shares.h"
#include "core/analysis/outline/ico_outline.h"
#include "core/grid/snyder.h"
#include "pg/datum/outline_datum.h"
#include "pg/datum/region_datum.h"
#include "pg/functions/any_cell.h"
#include "pg/functions/any_cell_neighbors.h"
#include "pg/functions/any_cell_shares.h"

namespace sqc::pg {
namespace {

// A generator of the descendants at a level of each of some cells.
auto each_descendant(Vector<IcoId> cells, Level level) {
  return [cells = std::move(cells), level, next = size_t{0},
          inner = Descendants<IcoId>()]() mutable -> std::optional<Datum> {
    if (const std::optional<Datum> cell = inner()) return cell;
    if (next == cells.size()) return std::nullopt;
    inner = Descendants(cells[next++], level);
    return inner();
  };
}

}  // namespace

SQC_FUNCTION(ico_cell) {
  return cell_datum(ico_leaf_at(lonlat_args(fcinfo, 0)).parent(level_arg<IcoId>(fcinfo, 2)));
}

SQC_FUNCTION(ico_center) { return point_datum(center(cell_arg<IcoId>(fcinfo, 0))); }
SQC_FUNCTION(ico_vertices) { return point_array_datum(vertices(cell_arg<IcoId>(fcinfo, 0))); }
SQC_FUNCTION(ico_level) { PG_RETURN_INT32(cell_arg<IcoId>(fcinfo, 0).level()); }
SQC_FUNCTION(ico_face) { PG_RETURN_INT32(cell_arg<IcoId>(fcinfo, 0).face()); }

SQC_FUNCTION(ico_faces) { return all_faces<IcoId>(fcinfo); }
SQC_FUNCTION(ico_level_for) {
  PG_RETURN_INT32(level_for(PG_GETARG_FLOAT8(0), ico_edge_length(Level(0)), IcoId::max_level));
}

SQC_FUNCTION(ico_contains) {
  PG_RETURN_BOOL(cell_arg<IcoId>(fcinfo, 0).contains(cell_arg<IcoId>(fcinfo, 1)));
}
SQC_FUNCTION(ico_within) {
  PG_RETURN_BOOL(cell_arg<IcoId>(fcinfo, 1).contains(cell_arg<IcoId>(fcinfo, 0)));
}

// (shape, level [, mode]). The mode is read for each row, to choose its generator.
SQC_FUNCTION(ico_cover) {
  const CoverMode mode = PG_NARGS() > 2 ? mode_arg(fcinfo, 2) : CoverMode::center;
  const Level level = level_arg<IcoId>(fcinfo, 1);
  if (mode == CoverMode::inside) {
    return stream_rows(fcinfo, [&] {
      return each_descendant(ico_cells_inside(shape_arg(fcinfo, 0), level), level);
    });
  }
  return stream_rows(fcinfo, [&] {
    return [cells = IcoCover(shape_arg(fcinfo, 0), level, mode)]() mutable {
      const std::optional<IcoId> cell = cells.next();
      return cell ? std::optional(cell_datum(*cell)) : std::nullopt;
    };
  });
}

SQC_FUNCTION(ico_shares) {
  return stream_rows(fcinfo, [fcinfo] { return ShareRows<IcoId>(fcinfo, ico_shares_of); });
}

SQC_FUNCTION(ico_parent) { return cell_parent<IcoId>(fcinfo); }
SQC_FUNCTION(ico_children) { return cell_children<IcoId>(fcinfo); }

SQC_FUNCTION(ico_neighbor) { return cell_neighbor<IcoId>(fcinfo); }
SQC_FUNCTION(ico_neighbors) { return cell_neighbors<IcoId>(fcinfo); }
SQC_FUNCTION(ico_adjacent) { return cells_adjacent<IcoId>(fcinfo); }

SQC_FUNCTION(ico_disk) {
  return stream_rows(fcinfo, [fcinfo] {
    const IcoId cell = cell_arg<IcoId>(fcinfo, 0);
    return each_of(disk(cell, steps_arg(fcinfo, 1), adjacency_arg(fcinfo, 2)),
                   [](IcoId near) { return cell_datum(near); });
  });
}

SQC_FUNCTION(ico_distance) {
  PG_RETURN_FLOAT8(
      distance(center(cell_arg<IcoId>(fcinfo, 0)), center(cell_arg<IcoId>(fcinfo, 1))).meters());
}

SQC_FUNCTION(sqcshape_from_icocell) {
  const IcoId cell = cell_arg<IcoId>(fcinfo, 0);
  const Radians tolerance = {ico_edge_length(cell.level()).value / 1e6};
  return shape_datum(outline(cell, std::max(tolerance, distance_tolerance)));
}

SQC_FUNCTION(ico_area) { PG_RETURN_FLOAT8(square_meters(area(cell_arg<IcoId>(fcinfo, 0)))); }

SQC_FUNCTION(ico_to_geojson) {
  if (PG_ARGISNULL(0)) PG_RETURN_NULL();
  return geojson_datum(outline(cell_arg<IcoId>(fcinfo, 0), tolerance_arg(fcinfo, 1)));
}

SQC_FUNCTION(ico_to_wkb) {
  if (PG_ARGISNULL(0)) PG_RETURN_NULL();
  return wkb_datum(outline(cell_arg<IcoId>(fcinfo, 0), tolerance_arg(fcinfo, 1)));
}

}  // namespace sqc::pg
