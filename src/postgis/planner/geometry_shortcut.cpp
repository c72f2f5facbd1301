// What a plan calls for ST_DistanceSpheroid and ST_DistanceSphere, besides those themselves.
#include "postgis/figure/settle.h"
#include "postgis/format/head.h"
#include "postgis/index/measure.h"

namespace sqc::postgis {
namespace {

// A point of a geometry, with its coordinates read as degrees. A point is never in TOAST storage.
Operand as_place(Datum geometry) {
  if (!is_plain(geometry)) return {};
  const Serialized value(content_of(geometry));
  const std::optional<LonLat> point = value.point();
  return {Surface::sphere, value.srid(),
          point && is_in_range(Surface::sphere, *point) ? point : std::nullopt};
}

}  // namespace

// A spheroid begins with its two semiaxes.
SQC_FUNCTION(sqc_meridian_radius) {
  const auto [a, b] =
      load<std::array<double, 2>>(reinterpret_cast<const uint8_t*>(PG_GETARG_POINTER(0)));
  PG_RETURN_FLOAT8(PG_GETARG_BOOL(1) ? a * (a / b) : b * (b / a));
}

// Only pairs of points are settled. PostGIS 3.3 finds most points inside a polygon to be as far
// from it as from its border.
SQC_FUNCTION(sqc_settle_geometry_distance) {
  const Operand a = as_place(PG_GETARG_DATUM(0));
  const Operand b = as_place(PG_GETARG_DATUM(1));
  const double meters = PG_GETARG_FLOAT8(2);
  const Measure measure = Measure::of_geometry(PG_GETARG_FLOAT8(3), PG_GETARG_FLOAT8(4));
  if (!a.point || !b.point || a.srid != b.srid || !measure.is_known() || std::isnan(meters)) {
    PG_RETURN_NULL();
  }
  const Verdict verdict = settle(Relation::dwithin, a, b, measure.body.bound(meters));
  if (verdict == Verdict::maybe) PG_RETURN_NULL();
  PG_RETURN_BOOL(verdict == Verdict::yes);
}

}  // namespace sqc::postgis
