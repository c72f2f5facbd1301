// The icosahedral grid. All but its geometry is sqcell's code.
#include "core/analysis/ico_cover.h"
#include "core/analysis/outline/ico_outline.h"
#include "core/grid/snyder.h"
#include "pg/datum/outline_datum.h"
#include "pg/datum/region_datum.h"
#include "pg/functions/any_cell.h"
#include "pg/functions/any_cell_neighbors.h"

namespace sqc::pg {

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

SQC_FUNCTION(ico_cover) {
  return stream_rows(fcinfo, [fcinfo] {
    IcoCover cells(shape_arg(fcinfo, 0), level_arg<IcoId>(fcinfo, 1));
    return [cells]() mutable {
      const std::optional<IcoId> cell = cells.next();
      return cell ? std::optional(cell_datum(*cell)) : std::nullopt;
    };
  });
}

SQC_FUNCTION(ico_parent) { return cell_parent<IcoId>(fcinfo); }
SQC_FUNCTION(ico_children) { return cell_children<IcoId>(fcinfo); }

SQC_FUNCTION(ico_neighbor) { return cell_neighbor<IcoId>(fcinfo); }
SQC_FUNCTION(ico_neighbors) { return cell_neighbors<IcoId>(fcinfo); }
SQC_FUNCTION(ico_adjacent) { return cells_adjacent<IcoId>(fcinfo); }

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
