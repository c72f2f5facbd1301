// The type sqcvicinity. An index condition has one operand, so this carries both a shape and the
// distance of sqc_dwithin to GiST and BRIN.
#include "core/search/vicinity.h"

#include "core/shape/shape_formats.h"
#include "pg/datum/remembered.h"
#include "pg/datum/wire_datum.h"
#include "pg/functions/relate.h"

namespace sqc::pg {
namespace {

Datum vicinity_datum(const VicinitySpec& spec) {
  return stored_datum(Vicinity::store(store(spec.shape), spec.meters));
}

VicinitySpec spec_arg(FunctionCallInfo fcinfo) {
  const Vicinity vicinity(stored_form(PG_GETARG_DATUM(0)));
  return {vicinity.meters, vicinity.shape.spec()};
}

constexpr auto is_reached = [](const auto& key, const Vicinity& vicinity) {
  return vicinity.reaches(key);
};

}  // namespace

SQC_FUNCTION(sqcvicinity_in) { return vicinity_datum(parse_vicinity(PG_GETARG_CSTRING(0))); }
SQC_FUNCTION(sqcvicinity_out) { return cstring_datum(vicinity_text(spec_arg(fcinfo))); }
SQC_FUNCTION(sqcvicinity_recv) { return vicinity_datum(read_vicinity_binary(message_arg(fcinfo))); }
SQC_FUNCTION(sqcvicinity_send) { return bytes_datum(vicinity_binary(spec_arg(fcinfo))); }

SQC_FUNCTION(sqc_vicinity_of_cell) {
  const double meters = bound_arg(fcinfo, 1);
  if (meters < 0) PG_RETURN_NULL();
  return vicinity_datum({meters, cell_arg(fcinfo, 0)});
}

// An index scan calls it again for each row that it checks, so a large shape is copied only once.
SQC_FUNCTION(sqc_vicinity_of_shape) {
  constexpr size_t longest_copied = 512;
  const double meters = bound_arg(fcinfo, 1);
  if (meters < 0) PG_RETURN_NULL();
  const Datum shape = PG_GETARG_DATUM(0);
  const auto make = [=] { return stored_datum(Vicinity::store(stored_form(shape), meters)); };
  const bool is_small =
      !is_worth_caching(shape) && VARSIZE_ANY(DatumGetPointer(shape)) <= longest_copied;
  return is_small ? make() : remembered(fcinfo, make);
}

SQC_FUNCTION(sqc_cell_is_reached) { return relate<CellId, Vicinity>(fcinfo, is_reached); }
SQC_FUNCTION(sqc_shape_is_reached) { return relate<Shape, Vicinity>(fcinfo, is_reached); }

}  // namespace sqc::pg
