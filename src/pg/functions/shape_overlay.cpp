// Union, intersection and difference of shapes, and their valid forms and borders.
#include "core/analysis/shapes/shape_overlay.h"

#include "core/shape/shape_formats.h"
#include "pg/datum/outline_datum.h"
#include "pg/functions/relate.h"

namespace sqc::pg {
namespace {

// With a third argument it is not STRICT.
Datum overlay_args(FunctionCallInfo fcinfo, Operation operation) {
  if (PG_ARGISNULL(0) || PG_ARGISNULL(1)) PG_RETURN_NULL();
  const std::optional<Radians> tolerance = PG_NARGS() > 2 ? tolerance_arg(fcinfo, 2) : std::nullopt;
  return shape_datum(apply_to<Shape, Shape>(
      fcinfo, [&](const Shape& a, const Shape& b) { return overlay(a, b, operation, tolerance); }));
}

// The state of sqc_union_agg lives in the aggregate's memory context, and is NULL until a value
// arrives. Workers hand it over as the binary forms of its parts, each after its length.
ShapeUnion& union_arg(FunctionCallInfo fcinfo) {
  return *reinterpret_cast<ShapeUnion*>(PG_GETARG_POINTER(0));
}

// A transition: calls add(state, argument 1). That is fetched in the row's own context.
Datum add_to_union(FunctionCallInfo fcinfo, auto add) {
  MemoryContext context = aggregate_context(fcinfo);
  if (PG_ARGISNULL(1)) {
    fcinfo->isnull = PG_ARGISNULL(0);
    return PG_GETARG_DATUM(0);
  }
  const ByteSpan bytes = to_bytes(PG_GETARG_DATUM(1));
  const InContext scope(context);
  ShapeUnion* state = PG_ARGISNULL(0) ? create<ShapeUnion>() : &union_arg(fcinfo);
  add(*state, bytes);
  PG_RETURN_POINTER(state);
}

// For a call that may change the state.
auto in_aggregate(FunctionCallInfo fcinfo, auto method) {
  const InContext scope(aggregate_context(fcinfo));
  return (union_arg(fcinfo).*method)();
}

}  // namespace

SQC_FUNCTION(sqc_shape_union) { return overlay_args(fcinfo, Operation::either); }
SQC_FUNCTION(sqc_shape_intersection) { return overlay_args(fcinfo, Operation::both); }
SQC_FUNCTION(sqc_shape_difference) { return overlay_args(fcinfo, Operation::first_only); }
SQC_FUNCTION(sqc_shape_symmetric_difference) { return overlay_args(fcinfo, Operation::just_one); }

SQC_FUNCTION(sqc_make_valid) { return shape_datum(make_valid(shape_arg(fcinfo, 0))); }
SQC_FUNCTION(sqc_boundary) { return shape_datum(boundary(shape_arg(fcinfo, 0))); }

SQC_FUNCTION(sqc_shape_union_agg_add) {
  return add_to_union(fcinfo, [](ShapeUnion& state, ByteSpan bytes) {
    state.add(Shape(without_digest(bytes)).spec());
  });
}

SQC_FUNCTION(sqc_shape_union_agg_combine) {
  return add_to_union(fcinfo, [](ShapeUnion& state, ByteSpan bytes) {
    while (!bytes.empty()) {
      const ByteSpan part = bytes.subspan(sizeof(uint64_t), load<uint64_t>(bytes.data()));
      state.add(read_shape_binary(part));
      bytes = bytes.subspan(sizeof(uint64_t) + part.size());
    }
  });
}

SQC_FUNCTION(sqc_shape_union_agg_serialize) {
  Bytes out;
  for (Geometry& part : in_aggregate(fcinfo, &ShapeUnion::parts)) {
    const Bytes binary = shape_binary(std::move(part));
    append<uint64_t>(out, binary.size());
    append_all<uint8_t>(out, binary);
  }
  return bytes_datum(out);
}

SQC_FUNCTION(sqc_shape_union_agg_result) {
  return shape_datum(in_aggregate(fcinfo, &ShapeUnion::result));
}

}  // namespace sqc::pg
