// Encoding and decoding cells, their hierarchy and their areas.
#include "core/grid/cell_area.h"
#include "core/grid/projection.h"
#include "pg/functions/any_cell.h"

namespace sqc::pg {

SQC_FUNCTION(sqc_cell) {
  return cell_datum(leaf_at(lonlat_args(fcinfo, 0)).parent(level_arg(fcinfo, 2)));
}

SQC_FUNCTION(sqc_cell_at) {
  return cell_datum(leaf_at(point_arg(fcinfo, 0)).parent(level_arg(fcinfo, 1)));
}

SQC_FUNCTION(sqc_center) { return point_datum(center(cell_arg(fcinfo, 0))); }
SQC_FUNCTION(sqc_lon) { PG_RETURN_FLOAT8(center(cell_arg(fcinfo, 0)).lon); }
SQC_FUNCTION(sqc_lat) { PG_RETURN_FLOAT8(center(cell_arg(fcinfo, 0)).lat); }
SQC_FUNCTION(sqc_vertices) { return point_array_datum(vertices(to_triangle(cell_arg(fcinfo, 0)))); }
SQC_FUNCTION(sqc_level) { PG_RETURN_INT32(cell_arg(fcinfo, 0).level()); }
SQC_FUNCTION(sqc_face) { PG_RETURN_INT32(cell_arg(fcinfo, 0).face()); }
SQC_FUNCTION(sqc_is_inverted) { PG_RETURN_BOOL(to_triangle(cell_arg(fcinfo, 0)).inverted); }
SQC_FUNCTION(sqc_level_for) { PG_RETURN_INT32(level_for(PG_GETARG_FLOAT8(0))); }

SQC_FUNCTION(sqc_parent) { return cell_parent<CellId>(fcinfo); }
SQC_FUNCTION(sqc_children) { return cell_children<CellId>(fcinfo); }
SQC_FUNCTION(sqc_first_leaf) { return cell_datum(cell_arg(fcinfo, 0).first_leaf()); }
SQC_FUNCTION(sqc_last_leaf) { return cell_datum(cell_arg(fcinfo, 0).last_leaf()); }

SQC_FUNCTION(sqc_common_ancestor) {
  const std::optional<CellId> ancestor = cell_arg(fcinfo, 0).common_ancestor(cell_arg(fcinfo, 1));
  if (!ancestor) PG_RETURN_NULL();
  return cell_datum(*ancestor);
}

SQC_FUNCTION(sqc_faces) { return all_faces<CellId>(fcinfo); }

SQC_FUNCTION(sqc_cell_area) {
  PG_RETURN_FLOAT8(square_meters(area(to_triangle(cell_arg(fcinfo, 0)))));
}
SQC_FUNCTION(sqc_cell_spheroid_area) {
  PG_RETURN_FLOAT8(spheroid_area(to_triangle(cell_arg(fcinfo, 0))));
}

}  // namespace sqc::pg
