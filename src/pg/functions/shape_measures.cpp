// Lengths, centroids and bounds of shapes.
#include "core/shape/shape_measures.h"

#include "pg/datum/region_datum.h"

namespace sqc::pg {
namespace {

Datum box_datum(FunctionCallInfo fcinfo, const std::optional<BoxSpec>& box) {
  if (!box) PG_RETURN_NULL();
  return shape_datum(*box);
}

}  // namespace

SQC_FUNCTION(sqc_length) { PG_RETURN_FLOAT8(length(shape_arg(fcinfo, 0)).meters()); }
SQC_FUNCTION(sqc_shape_perimeter) { PG_RETURN_FLOAT8(perimeter(shape_arg(fcinfo, 0)).meters()); }
SQC_FUNCTION(sqc_shape_spheroid_area) { PG_RETURN_FLOAT8(spheroid_area(shape_arg(fcinfo, 0))); }

SQC_FUNCTION(sqc_shape_centroid) {
  const std::optional<LonLat> place = centroid(shape_arg(fcinfo, 0));
  if (!place) PG_RETURN_NULL();
  return point_datum(*place);
}

SQC_FUNCTION(sqc_vertex_count) {
  const Shape shape = shape_arg(fcinfo, 0);
  const auto* tree = shape.as<EdgeTree>();
  PG_RETURN_INT32(tree != nullptr ? tree->vertex_count() : 0);
}

SQC_FUNCTION(sqc_cell_bounds) {
  return box_datum(fcinfo, bounding_box(Shape(store(cell_arg(fcinfo, 0)))));
}
SQC_FUNCTION(sqc_set_bounds) { return box_datum(fcinfo, bounding_box(set_arg(fcinfo, 0))); }
SQC_FUNCTION(sqc_shape_bounds) { return box_datum(fcinfo, bounding_box(shape_arg(fcinfo, 0))); }

}  // namespace sqc::pg
