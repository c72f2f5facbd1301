// Places along a line, and its length on the spheroid.
#include "core/analysis/shapes/measured_line.h"
#include "core/shape/shape_measures.h"
#include "pg/datum/region_datum.h"

namespace sqc::pg {
namespace {

// The first argument. Its route is cached, so that a line is measured once for all its stops.
class LineArgument {
 public:
  const Shape& shape(Datum line) { return shape_(line); }

  MeasuredLine route(Datum line, MeasuredLine::Use use) {
    const auto measure = [&] { return MeasuredLine::store(line_of(shape(line)), use); };
    if (points_into_memory(line)) return MeasuredLine(to_bytes(bytes_datum(measure())));

    const size_t size = VARSIZE_ANY(DatumGetPointer(line));
    Bytes key;
    append(key, size);
    append_all(key, telling_bytes(line, size));
    const Datum source = bytes_datum(key);
    const Derivation as =
        use == MeasuredLine::Use::locating ? Derivation::searchable_route : Derivation::route;
    if (const auto found = cache_.find(as, source)) return MeasuredLine(to_bytes(found->borrow()));
    const Bytes stored = measure();
    return MeasuredLine(
        to_bytes(cache_.keep(as, source, [&] { return bytes_datum(stored); }).borrow()));
  }

 private:
  Prepared<Shape> shape_;
  CacheUser cache_;
};

MeasuredLine measured_line_arg(FunctionCallInfo fcinfo) {
  return call_state<LineArgument>(fcinfo).route(PG_GETARG_DATUM(0), MeasuredLine::Use::measuring);
}

}  // namespace

SQC_FUNCTION(sqc_locate) {
  auto& line = call_state<LineArgument>(fcinfo);
  const MeasuredLine route = line.route(PG_GETARG_DATUM(0), MeasuredLine::Use::locating);
  if (route.empty()) PG_RETURN_NULL();
  const EdgeTree& tree = *line.shape(PG_GETARG_DATUM(0)).as<EdgeTree>();
  PG_RETURN_FLOAT8(route.locate(tree, center(cell_arg(fcinfo, 1))));
}

SQC_FUNCTION(sqc_point_at) {
  const double meters = bound_arg(fcinfo, 1);
  const MeasuredLine route = measured_line_arg(fcinfo);
  if (route.empty()) PG_RETURN_NULL();
  return point_datum(route.point_at(meters));
}

SQC_FUNCTION(sqc_line_part) {
  const double from = bound_arg(fcinfo, 1);
  const double to = bound_arg(fcinfo, 2);
  const MeasuredLine route = measured_line_arg(fcinfo);
  return route.empty() ? PG_GETARG_DATUM(0) : shape_datum(route.part(from, to));
}

SQC_FUNCTION(sqc_spheroid_length) { PG_RETURN_FLOAT8(spheroid_length(shape_arg(fcinfo, 0))); }

}  // namespace sqc::pg
