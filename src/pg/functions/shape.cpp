// Making shapes, their coverings and their areas.
#include "core/geometry/doubts.h"
#include "core/geometry/geojson.h"
#include "core/geometry/wkb.h"
#include "core/geometry/wkt.h"
#include "core/grid/projection.h"
#include "core/shape/cover.h"
#include "pg/datum/json_datum.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/remembered.h"
#include "pg/datum/rows.h"

namespace sqc::pg {
namespace {

Edges edges_arg(FunctionCallInfo fcinfo) {
  return choice_arg<Edges>(fcinfo, 1, "kind of edges",
                           {{"geodesic", Edges::geodesic}, {"planar", Edges::planar}});
}

void warn(const std::optional<Doubt>& doubt) {
  if (!doubt) return;
  call([&] {
    ereport(WARNING, (errcode(ERRCODE_WARNING), errmsg("%s", doubt->message.c_str()),
                      errhint("%s", doubt->hint)));
  });
}

Datum oriented_datum(FunctionCallInfo fcinfo, Geometry geometry) {
  warn(collapsed_band(geometry));
  geometry.oriented = PG_GETARG_BOOL(2);
  return shape_datum(std::move(geometry));
}

// Planar edges are the default here, so the user may not have chosen them.
Datum from_geojson_datum(FunctionCallInfo fcinfo, Geometry geometry) {
  warn(long_way_round(geometry));
  return oriented_datum(fcinfo, std::move(geometry));
}

// The tree is freed before the shape is built.
Geometry geojson_arg(FunctionCallInfo fcinfo, Vector<Json> (*tree_arg)(FunctionCallInfo, int)) {
  const Edges edges = edges_arg(fcinfo);
  return read_geojson(tree_arg(fcinfo, 0).front(), edges);
}

// The tree of the whole document lasts as long as the rows, each of which is built in its turn.
Datum stream_features(FunctionCallInfo fcinfo, Vector<Json> (*tree_arg)(FunctionCallInfo, int)) {
  return stream_rows(fcinfo, [=] {
    const Edges edges = edges_arg(fcinfo);
    GeoJsonFeatures features(create<Vector<Json>>(tree_arg(fcinfo, 0))->front(), edges);
    return [fcinfo, features]() mutable -> std::optional<Datum> {
      std::optional<GeoJsonFeatures::Row> row = features.next();
      if (!row) return std::nullopt;
      const std::optional<Datum> properties =
          row->properties != nullptr ? std::optional(jsonb_datum(*row->properties)) : std::nullopt;
      return row_datum(fcinfo, {properties, from_geojson_datum(fcinfo, std::move(row->geometry))});
    };
  });
}

Datum place_datum(LonLat place) {
  return shape_datum(Geometry{{{GeometryType::point, 1}}, {place}});
}

}  // namespace

SQC_FUNCTION(sqc_point) { return place_datum(lonlat_args(fcinfo, 0)); }
SQC_FUNCTION(sqcshape_from_point) { return place_datum(point_arg(fcinfo, 0)); }
SQC_FUNCTION(sqcshape_from_cell) { return shape_datum(cell_arg(fcinfo, 0)); }

SQC_FUNCTION(sqc_circle) {
  return shape_datum(CircleSpec::checked(lonlat_args(fcinfo, 0), PG_GETARG_FLOAT8(2)));
}

SQC_FUNCTION(sqc_circle_around_cell) {
  return shape_datum(CircleSpec::checked(center(cell_arg(fcinfo, 0)), PG_GETARG_FLOAT8(1)));
}

SQC_FUNCTION(sqc_ellipse) {
  return shape_datum(EllipseSpec::checked(lonlat_args(fcinfo, 0), PG_GETARG_FLOAT8(2),
                                          PG_GETARG_FLOAT8(3), PG_GETARG_FLOAT8(4)));
}

SQC_FUNCTION(sqc_box) {
  return shape_datum(BoxSpec::checked(PG_GETARG_FLOAT8(0), PG_GETARG_FLOAT8(1), PG_GETARG_FLOAT8(2),
                                      PG_GETARG_FLOAT8(3)));
}

SQC_FUNCTION(sqc_tile) {
  return shape_datum(TileSpec::checked(PG_GETARG_INT32(0), PG_GETARG_INT32(1), PG_GETARG_INT32(2)));
}

SQC_FUNCTION(sqc_from_wkt) {
  return remembered(fcinfo, [fcinfo] {
    return oriented_datum(fcinfo, read_wkt(text_arg(fcinfo, 0), edges_arg(fcinfo)));
  });
}

SQC_FUNCTION(sqc_from_wkb) {
  return remembered(fcinfo, [fcinfo] {
    return oriented_datum(fcinfo, read_wkb(bytes_arg(fcinfo, 0), edges_arg(fcinfo)));
  });
}

SQC_FUNCTION(sqc_from_geojson) {
  return remembered(
      fcinfo, [fcinfo] { return from_geojson_datum(fcinfo, geojson_arg(fcinfo, jsonb_arg)); });
}

SQC_FUNCTION(sqc_from_geojson_text) {
  return remembered(
      fcinfo, [fcinfo] { return from_geojson_datum(fcinfo, geojson_arg(fcinfo, json_text_arg)); });
}

SQC_FUNCTION(sqc_features) { return stream_features(fcinfo, jsonb_arg); }
SQC_FUNCTION(sqc_features_text) { return stream_features(fcinfo, json_text_arg); }

SQC_FUNCTION(sqc_cover) {
  return remembered(fcinfo, [fcinfo] {
    const Level level = level_arg(fcinfo, 1);
    const CoverMode mode = mode_arg(fcinfo, 2);
    const int budget = PG_GETARG_INT32(3);
    if (budget < 0) {
      fail(Fault::invalid_parameter, cat("max_cells ", budget, " is negative"),
           "Give 0 for a covering without a budget.");
    }
    const Shape shape = shape_arg(fcinfo, 0);
    return set_datum(budget == 0 ? cover(shape, level, mode)
                                 : cover_within_budget(shape, level, mode, budget));
  });
}

SQC_FUNCTION(sqc_shape_area) { PG_RETURN_FLOAT8(square_meters(shape_arg(fcinfo, 0).area())); }

}  // namespace sqc::pg
