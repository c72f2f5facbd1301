// The GiST class on cells: searching. A row's key holds its whole cell, so every answer and every
// distance is exact, and the server need check none again.
#include "core/search/probe.h"
#include "pg/datum/stored_value.h"
#include "pg/index/gist/cell_key.h"

extern "C" {
#include "utils/geo_decls.h"
}

namespace sqc::pg::gist {
namespace {

SetProbe& set_query(FunctionCallInfo fcinfo) {
  return call_state<Prepared<SetProbe>>(fcinfo)(PG_GETARG_DATUM(1));
}

ShapeProbe& shape_query(FunctionCallInfo fcinfo) {
  return call_state<Prepared<ShapeProbe>>(fcinfo)(PG_GETARG_DATUM(1));
}

bool row_matches_shape(CellId cell, StrategyNumber strategy, ShapeProbe& query) {
  const Shape& shape = query.shape();
  switch (strategy) {
    case of_shape + op::within: return within(cell, shape);
    case of_shape + op::center_within: return center_within(cell, shape);
    case of_shape + op::intersects: return intersects(cell, shape);
    case of_shape + op::contains:
      return query.contains_no_leaf() || (intersects(shape, cell) && contains(cell, shape));
    default: fail_strategy(strategy);
  }
}

[[gnu::noinline]] bool row_matches(CellId cell, StrategyNumber strategy, FunctionCallInfo fcinfo) {
  if (strategy >= of_shape) return row_matches_shape(cell, strategy, shape_query(fcinfo));
  switch (strategy) {
    case of_cell + op::equals: return cell == cell_arg(fcinfo, 1);
    case of_cell + op::within: return within(cell, cell_arg(fcinfo, 1));
    case of_cell + op::intersects: return cell.intersects(cell_arg(fcinfo, 1));
    case of_cell + op::contains: return cell.contains(cell_arg(fcinfo, 1));
    case of_set + op::within: return set_query(fcinfo).classify(cell) == Overlap::inside;
    case of_set + op::intersects: return set_query(fcinfo).classify(cell) != Overlap::outside;
    case of_set + op::contains: return contains(cell, set_query(fcinfo).set());
    default: fail_strategy(strategy);
  }
}

[[gnu::noinline]] bool subtree_may_match(Datum datum, StrategyNumber strategy,
                                         FunctionCallInfo fcinfo) {
  const InnerKey key(datum);
  const CellSummary::Bounds cells = key.bounds();
  if (strategy >= of_shape) {
    ShapeProbe& query = shape_query(fcinfo);
    return (query.window().intersects(cells.hull) && query.may_intersect(key.summary())) ||
           (strategy == of_shape + op::contains && query.contains_no_leaf());
  }
  switch (strategy) {
    case of_cell + op::equals: return cells.middles.contains(middle_leaf(cell_arg(fcinfo, 1)));
    case of_cell + op::within: return cells.middles.intersects(cell_arg(fcinfo, 1).leaves());
    case of_cell + op::intersects: return cells.leaves.intersects(cell_arg(fcinfo, 1).leaves());
    case of_cell + op::contains: return cells.leaves.contains(cell_arg(fcinfo, 1).leaves());
    case of_set + op::within: return intersects(set_query(fcinfo).set(), cells.middles);
    case of_set + op::intersects: return intersects(set_query(fcinfo).set(), cells.leaves);
    case of_set + op::contains: {
      const auto cursor = set_query(fcinfo).set().cursor();
      return cursor.done() || cells.leaves.contains(cursor.cell().leaves());
    }
    default: fail_strategy(strategy);
  }
}

// Most of the rows that a radius search looks at end here, with no call made.
[[gnu::always_inline]] inline bool is_out_of_window(const RowKey& row, StrategyNumber strategy,
                                                    FunctionCallInfo fcinfo) {
  const bool center_decides = strategy == of_shape + op::within ||
                              strategy == of_shape + op::center_within ||
                              (strategy == of_shape + op::intersects && row.cell().is_leaf());
  auto* query = static_cast<Prepared<ShapeProbe>*>(fcinfo->flinfo->fn_extra);
  return center_decides && query != nullptr && query->is_current(PG_GETARG_DATUM(1)) &&
         !query->last().window().intersects(row.around_center());
}

// The place from which a scan measures, prepared anew only when the query changes.
class LastOrigin {
 public:
  const Origin& of(LonLat point) {
    if (point != point_) [[unlikely]] {
      origin_ = Origin(LonLat::checked(point.lon, point.lat));
      point_ = point;
    }
    return origin_;
  }
  const Origin& of(CellId cell) {
    if (cell != cell_) [[unlikely]] {
      origin_ = Origin(center(cell));
      cell_ = cell;
    }
    return origin_;
  }

 private:
  LonLat point_;
  CellId cell_;
  Origin origin_{point_};
};

[[gnu::noinline]] Radians subtree_distance(Datum key, const auto& target) {
  return least_distance(target, InnerKey(key).summary());
}

[[gnu::flatten]] Radians key_distance(Datum key, const auto& target) {
  const RowKey* row = RowKey::from(key);
  return row != nullptr ? target.distance_to(center(row->cell())) : subtree_distance(key, target);
}

const Origin& origin_query(FunctionCallInfo fcinfo, StrategyNumber strategy) {
  auto& origin = call_state<LastOrigin>(fcinfo);
  if (strategy == of_cell + op::distance) return origin.of(cell_arg(fcinfo, 1));
  if (strategy != of_point + op::distance) fail_strategy(strategy);
  const Point* point = PG_GETARG_POINT_P(1);
  return origin.of(LonLat{point->x, point->y});
}

[[gnu::noinline]] bool may_be_reached(Datum key, FunctionCallInfo fcinfo) {
  const VicinityProbe& query = call_state<Prepared<VicinityProbe>>(fcinfo)(PG_GETARG_DATUM(1));
  if (const RowKey* row = RowKey::from(key)) {
    return query.window().intersects(row->around_center()) && query.reaches(row->cell());
  }
  const InnerKey inner(key);
  if (!query.window().intersects(inner.bounds().hull)) return false;
  const CellSummary cells = inner.summary();
  return std::ranges::any_of(cells.boxes(),
                             [&](const FixedBox& box) { return query.may_intersect(box); });
}

}  // namespace

SQC_FUNCTION(sqcell_gist_consistent) {
  const Datum key = entry_arg(fcinfo, 0).key;
  const StrategyNumber strategy = PG_GETARG_UINT16(2);
  result_arg<bool>(fcinfo, 4) = false;
  if (strategy == of_vicinity + op::reached) PG_RETURN_BOOL(may_be_reached(key, fcinfo));
  const RowKey* row = RowKey::from(key);
  if (row == nullptr) PG_RETURN_BOOL(subtree_may_match(key, strategy, fcinfo));
  PG_RETURN_BOOL(!is_out_of_window(*row, strategy, fcinfo) &&
                 row_matches(row->cell(), strategy, fcinfo));
}

SQC_FUNCTION(sqcell_gist_distance) {
  const Datum key = entry_arg(fcinfo, 0).key;
  const StrategyNumber strategy = PG_GETARG_UINT16(2);
  result_arg<bool>(fcinfo, 4) = false;
  const Radians distance = strategy == of_shape + op::distance
                               ? key_distance(key, shape_query(fcinfo).shape())
                               : key_distance(key, origin_query(fcinfo, strategy));
  PG_RETURN_FLOAT8(distance.meters());
}

}  // namespace sqc::pg::gist
