// The type sqcrotation, rotated sets and moments.
#include "core/analysis/rotation/moment.h"
#include "core/analysis/rotation/rotated_set.h"
#include "core/analysis/rotation/rotation_formats.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/remembered.h"
#include "pg/datum/wire_datum.h"

namespace sqc::pg {
namespace {

static_assert(sizeof(Rotation) == 24, "the INTERNALLENGTH of sqcrotation");

Rotation rotation_arg(FunctionCallInfo fcinfo, int n) {
  return *reinterpret_cast<const Rotation*>(PG_GETARG_POINTER(n));
}

Datum rotation_datum(const Rotation& rotation) {
  return PointerGetDatum(create<Rotation>(rotation));
}

// The level follows the rotation.
RotatedSet rotated_args(FunctionCallInfo fcinfo, int set, int rotation) {
  return {set_arg(fcinfo, set), rotation_arg(fcinfo, rotation), level_arg(fcinfo, rotation + 1)};
}

}  // namespace

SQC_FUNCTION(sqcrotation_in) { return rotation_datum(read_rotation_text(PG_GETARG_CSTRING(0))); }
SQC_FUNCTION(sqcrotation_out) { return cstring_datum(rotation_text(rotation_arg(fcinfo, 0))); }
SQC_FUNCTION(sqcrotation_recv) { return rotation_datum(read_rotation_binary(message_arg(fcinfo))); }
SQC_FUNCTION(sqcrotation_send) { return bytes_datum(rotation_binary(rotation_arg(fcinfo, 0))); }

SQC_FUNCTION(sqc_rotation) {
  return rotation_datum(
      Rotation::checked(PG_GETARG_FLOAT8(0), PG_GETARG_FLOAT8(1), PG_GETARG_FLOAT8(2)));
}

SQC_FUNCTION(sqc_rotation_between) {
  return rotation_datum(
      Rotation::between(point_arg(fcinfo, 0), point_arg(fcinfo, 1), PG_GETARG_FLOAT8(2)));
}

SQC_FUNCTION(sqc_inverse) { return rotation_datum(rotation_arg(fcinfo, 0).inverse()); }

SQC_FUNCTION(sqc_compose) {
  return rotation_datum(rotation_arg(fcinfo, 0).followed_by(rotation_arg(fcinfo, 1)));
}

SQC_FUNCTION(sqc_rotate_point) {
  return point_datum(Rotator(rotation_arg(fcinfo, 1))(point_arg(fcinfo, 0)));
}

SQC_FUNCTION(sqc_rotate) {
  return remembered(fcinfo, [fcinfo] { return set_datum(rotate(rotated_args(fcinfo, 0, 1))); });
}

SQC_FUNCTION(sqc_overlay) {
  return remembered(fcinfo, [fcinfo] {
    const auto operation =
        choice_arg<OverlayOperation>(fcinfo, 4, "operation",
                                     {{"intersection", OverlayOperation::intersection},
                                      {"union", OverlayOperation::union_of},
                                      {"difference", OverlayOperation::difference}});
    return set_datum(overlay(set_arg(fcinfo, 0).decode(), rotated_args(fcinfo, 1, 2), operation));
  });
}

SQC_FUNCTION(sqc_window) {
  return remembered(fcinfo, [fcinfo] {
    return set_datum(window(rotated_args(fcinfo, 0, 2), shape_arg(fcinfo, 1)));
  });
}

SQC_FUNCTION(sqc_match) {
  const Agreement areas = match(set_arg(fcinfo, 0).decode(), rotated_args(fcinfo, 1, 2));
  return row_datum(fcinfo, {Float8GetDatum(square_meters(areas.shared)),
                            Float8GetDatum(square_meters(areas.only_a)),
                            Float8GetDatum(square_meters(areas.only_b))});
}

SQC_FUNCTION(sqc_moment) {
  const auto exponents =
      Exponents::checked(PG_GETARG_INT32(1), PG_GETARG_INT32(2), PG_GETARG_INT32(3));
  PG_RETURN_FLOAT8(moment(set_arg(fcinfo, 0), exponents, rotation_arg(fcinfo, 4)));
}

SQC_FUNCTION(sqc_centroid) {
  const std::optional<LonLat> place = centroid(set_arg(fcinfo, 0));
  if (!place) PG_RETURN_NULL();
  return point_datum(*place);
}

}  // namespace sqc::pg
