// From PostGIS's values to cells and shapes, and from those to what PostGIS reads as a geography.
#include "core/analysis/outline/outline.h"
#include "core/analysis/outline/shape_outline.h"
#include "core/geometry/geometry_builder.h"
#include "core/grid/projection.h"
#include "pg/datum/outline_datum.h"
#include "pg/datum/region_datum.h"
#include "postgis/format/reference_system.h"
#include "postgis/format/serialized.h"

namespace sqc::postgis {
namespace {

// A geography or a geometry.
Serialized lonlat_value_arg(FunctionCallInfo fcinfo, int n) {
  const Serialized value(pg::bytes_arg(fcinfo, n));
  check_degrees(value);
  return value;
}

}  // namespace

SQC_FUNCTION(sqc_cell_of) {
  const Serialized value = lonlat_value_arg(fcinfo, 0);
  const Level level = pg::level_arg(fcinfo, 1);
  if (const std::optional<LonLat> place = value.point()) {
    return pg::cell_datum(leaf_at(LonLat::checked(place->lon, place->lat)).parent(level));
  }
  const Geometry geometry = value.geometry();
  if (geometry.vertices.empty()) PG_RETURN_NULL();
  fail(Fault::invalid_parameter,
       cat("sqc_cell_of needs a POINT, not a ", name_of(geometry.elements.front().type)),
       "Take a point with ST_Centroid, or cast the value to sqcshape and use sqc_cover.");
}

SQC_FUNCTION(sqcshape_from_postgis) {
  const auto build = [fcinfo] { return store(lonlat_value_arg(fcinfo, 0).geometry()); };
  const Datum source = PG_GETARG_DATUM(0);
  if (pg::points_into_memory(source)) return pg::stored_datum(build());

  constexpr pg::Derivation shape = pg::Derivation::shape_from_postgis;
  auto& cache = pg::call_state<pg::CacheUser>(fcinfo);
  if (const auto found = cache.find(shape, source)) return found->share();
  const Bytes form = build();
  return cache.keep(shape, source, [&form] { return pg::stored_datum(form); }).share();
}

SQC_FUNCTION(sqc_geography_wkb) {
  if (PG_ARGISNULL(0)) PG_RETURN_NULL();
  return pg::wkb_datum(
      geography_outline(pg::set_arg(fcinfo, 0).decode(), pg::tolerance_arg(fcinfo, 1)));
}

SQC_FUNCTION(sqc_shape_geography_wkb) {
  if (PG_ARGISNULL(0)) PG_RETURN_NULL();
  return pg::wkb_datum(
      outline(pg::shape_arg(fcinfo, 0).spec(), Edges::geodesic, pg::tolerance_arg(fcinfo, 1)));
}

}  // namespace sqc::postgis
