// Angles, and the IVOA's MOCs.
#include "core/analysis/sky/healpix.h"
#include "core/analysis/sky/moc.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/remembered.h"

namespace sqc::pg {

SQC_FUNCTION(sqc_arc_length) {
  PG_RETURN_FLOAT8(Radians{PG_GETARG_FLOAT8(0) * radians_per_degree}.meters());
}

SQC_FUNCTION(sqc_from_moc) {
  return remembered(fcinfo, [fcinfo] {
    const Level level = level_arg(fcinfo, 1);
    const CoverMode mode = mode_arg(fcinfo, 2);
    return set_datum(cover(parse_moc(text_arg(fcinfo, 0)), level, mode));
  });
}

SQC_FUNCTION(sqc_to_moc) {
  const int order = PG_GETARG_INT32(1);
  if (order < 0 || order > healpix::finest_order) {
    fail(Fault::invalid_parameter,
         cat("HEALPix order ", order, " is out of range (0 to ", healpix::finest_order, ")"));
  }
  const Vector<char> text = moc_text(moc_around(set_arg(fcinfo, 0).decode(), order), order);
  return text_datum({text.data(), text.size()});
}

}  // namespace sqc::pg
