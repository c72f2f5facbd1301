// The GiST class on cells: searching. A row's key holds its whole cell, so every answer and every
// distance is exact, and the server need check none again.
#include "core/shape/probe.h"
#include "pg/gist/cell_key.h"
#include "pg/stored_value.h"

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

bool row_matches_shape(const RowKey& row, StrategyNumber strategy, ShapeProbe& query) {
  const CellId cell = row.cell();
  const auto center_may_be_in = [&] { return query.window().meets(row.around_center()); };
  switch (strategy) {
    case of_shape + lies_in: return center_may_be_in() && contains(query.shape(), cell);
    case of_shape + centered_in: return center_may_be_in() && contains_center(query.shape(), cell);
    case of_shape + overlaps:
      return (!cell.is_leaf() || center_may_be_in()) && intersects(query.shape(), cell);
    case of_shape + holds:
      return query.holds_no_leaf() ||
             (intersects(query.shape(), cell) && contains(cell, query.shape()));
    default: fail_strategy(strategy);
  }
}

bool row_matches(const RowKey& row, StrategyNumber strategy, FunctionCallInfo fcinfo) {
  if (strategy >= of_shape) return row_matches_shape(row, strategy, shape_query(fcinfo));
  const CellId cell = row.cell();
  switch (strategy) {
    case of_cell + equals: return cell == cell_arg(fcinfo, 1);
    case of_cell + lies_in: return cell_arg(fcinfo, 1).contains(cell);
    case of_cell + overlaps: return cell.intersects(cell_arg(fcinfo, 1));
    case of_cell + holds: return cell.contains(cell_arg(fcinfo, 1));
    case of_set + lies_in: return set_query(fcinfo).overlap(cell) == Overlap::inside;
    case of_set + overlaps: return set_query(fcinfo).overlap(cell) != Overlap::outside;
    case of_set + holds: return contains(cell, set_query(fcinfo).set());
    default: fail_strategy(strategy);
  }
}

[[gnu::noinline]] bool subtree_may_match(InnerKey key, StrategyNumber strategy,
                                         FunctionCallInfo fcinfo) {
  const CellSummary::Extent cells = key.extent();
  if (strategy >= of_shape) {
    ShapeProbe& query = shape_query(fcinfo);
    return (query.window().meets(cells.hull) && query.may_meet(key.summary())) ||
           (strategy == of_shape + holds && query.holds_no_leaf());
  }
  switch (strategy) {
    case of_cell + equals: return cells.middles.contains(middle_leaf(cell_arg(fcinfo, 1)));
    case of_cell + lies_in: return cells.middles.meets(cell_arg(fcinfo, 1).leaves());
    case of_cell + overlaps: return cells.leaves.meets(cell_arg(fcinfo, 1).leaves());
    case of_cell + holds: return cells.leaves.contains(cell_arg(fcinfo, 1).leaves());
    case of_set + lies_in: return meets(set_query(fcinfo).set(), cells.middles);
    case of_set + overlaps: return meets(set_query(fcinfo).set(), cells.leaves);
    case of_set + holds: {
      const auto cursor = set_query(fcinfo).set().cursor();
      return cursor.done() || cells.leaves.contains(cursor.cell().leaves());
    }
    default: fail_strategy(strategy);
  }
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

Radians key_distance(Datum key, const auto& target) {
  if (const RowKey* row = RowKey::from(key)) return target.distance_to(center(row->cell()));
  return least_distance(target, InnerKey(key).summary());
}

const Origin& origin_query(FunctionCallInfo fcinfo, StrategyNumber strategy) {
  auto& origin = call_state<LastOrigin>(fcinfo);
  if (strategy == of_cell + nearness) return origin.of(cell_arg(fcinfo, 1));
  if (strategy != of_point + nearness) fail_strategy(strategy);
  const Point* point = PG_GETARG_POINT_P(1);
  return origin.of(LonLat{point->x, point->y});
}

}  // namespace

SQC_FUNCTION(sqcell_gist_consistent) {
  const Datum key = entry_arg(fcinfo, 0).key;
  const StrategyNumber strategy = PG_GETARG_UINT16(2);
  result_arg<bool>(fcinfo, 4) = false;
  const RowKey* row = RowKey::from(key);
  PG_RETURN_BOOL(row != nullptr ? row_matches(*row, strategy, fcinfo)
                                : subtree_may_match(InnerKey(key), strategy, fcinfo));
}

SQC_FUNCTION(sqcell_gist_distance) {
  const Datum key = entry_arg(fcinfo, 0).key;
  const StrategyNumber strategy = PG_GETARG_UINT16(2);
  result_arg<bool>(fcinfo, 4) = false;
  const Radians distance = strategy == of_shape + nearness
                               ? key_distance(key, shape_query(fcinfo).shape())
                               : key_distance(key, origin_query(fcinfo, strategy));
  PG_RETURN_FLOAT8(distance.meters());
}

}  // namespace sqc::pg::gist
