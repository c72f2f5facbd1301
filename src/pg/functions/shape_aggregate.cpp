// The aggregates that make a shape. Their state is a Vector of what they were given, in the
// aggregate's memory context, or NULL until a value arrives.
#include "core/analysis/outline/collect.h"
#include "pg/datum/region_datum.h"

namespace sqc::pg {
namespace {

template <class Item>
Vector<Item>& items_arg(FunctionCallInfo fcinfo) {
  return *reinterpret_cast<Vector<Item>*>(PG_GETARG_POINTER(0));
}

// A transition. Reading happens in the row's own context, and the item is then copied.
template <class Read>
Datum gather(FunctionCallInfo fcinfo, Read read) {
  using Item = decltype(read());
  MemoryContext context = aggregate_context(fcinfo);
  if (PG_ARGISNULL(1)) {
    fcinfo->isnull = PG_ARGISNULL(0);
    return PG_GETARG_DATUM(0);
  }
  const Item item = read();
  const InContext scope(context);
  Vector<Item>* items = PG_ARGISNULL(0) ? create<Vector<Item>>() : &items_arg<Item>(fcinfo);
  items->push_back(item);
  PG_RETURN_POINTER(items);
}

}  // namespace

SQC_FUNCTION(sqc_shape_agg_add_cell) {
  return gather(fcinfo, [fcinfo] { return center(cell_arg(fcinfo, 1)); });
}

SQC_FUNCTION(sqc_shape_agg_add_shape) {
  return gather(fcinfo, [fcinfo] { return shape_arg(fcinfo, 1).spec(); });
}

SQC_FUNCTION(sqc_line_agg_result) { return shape_datum(line_through(items_arg<LonLat>(fcinfo))); }
SQC_FUNCTION(sqc_hull_agg_result) { return shape_datum(convex_hull(items_arg<LonLat>(fcinfo))); }
SQC_FUNCTION(sqc_collect_agg_result) { return shape_datum(collect(items_arg<ShapeSpec>(fcinfo))); }

}  // namespace sqc::pg
