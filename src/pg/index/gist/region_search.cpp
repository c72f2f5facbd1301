// The GiST classes on sets and on shapes: searching. A key only surrounds its regions, so the
// server checks every match and every distance again.
//
// Each relation implies that the two regions are in the same place, unless one is empty. So all
// come down to whether a key may intersect the query.
#include "core/search/probe.h"
#include "pg/datum/stored_value.h"
#include "pg/index/gist/region_key.h"

namespace sqc::pg::gist {
namespace {

// A cell as a query, prepared anew only when it changes.
class LastCell {
 public:
  // To contain a cell, a region must contain its center.
  const FixedBox& box_of(CellId cell, StrategyNumber strategy) {
    if (cell != cell_) [[unlikely]] {
      const bool center_tells = strategy == op::contains || strategy == op::center_within;
      box_ = FixedBox::around(center_tells ? LonLatBox::around(center(cell))
                                           : bounds(to_triangle(cell)));
      cell_ = cell;
    }
    return box_;
  }

  bool is_apart(CellId cell, const FixedBox& box) const {
    return cell == cell_ && !box_.intersects(box);
  }

  const ShapeProbe& probe_of(CellId cell) {
    if (cell != cell_ || !probe_) [[unlikely]] {
      probe_.emplace(Shape(store(cell)));
      cell_ = cell;
    }
    return *probe_;
  }

 private:
  CellId cell_;
  FixedBox box_;
  std::optional<ShapeProbe> probe_;
};

template <class Probe>
[[gnu::always_inline]] inline Probe& query_as(FunctionCallInfo fcinfo) {
  return call_state<Prepared<Probe>>(fcinfo)(PG_GETARG_DATUM(1));
}

[[gnu::always_inline]] inline bool may_intersect(const RegionKey& key, const auto& query) {
  return query.window().intersects(key.hull()) &&
         key.has_box([&](const FixedBox& box) { return query.may_intersect(box); });
}

bool may_match_cell(const RegionKey& key, StrategyNumber relation, FunctionCallInfo fcinfo) {
  const CellId cell = cell_arg(fcinfo, 1);
  if (relation == op::within && key.has_empty()) return true;
  if (key.is_of_ranges()) [[unlikely]] {
    if (relation == op::contains) return key.ranges().contains(cell.leaves());
    return key.ranges().intersects(
        (relation == op::center_within ? cell.center_leaf() : cell).leaves());
  }
  const FixedBox& query = call_state<LastCell>(fcinfo).box_of(cell, relation);
  return query.intersects(key.hull()) &&
         key.has_box([&](const FixedBox& box) { return query.intersects(box); });
}

[[gnu::noinline]] bool may_match_set(const RegionKey& key, StrategyNumber relation,
                                     SetProbe& query) {
  if (key.has_empty() && (relation == op::within || relation == op::equals)) return true;
  if (query.set().empty()) return relation == op::contains;
  const bool must_contain = relation == op::contains || relation == op::equals;
  if (key.is_of_ranges()) {
    return must_contain ? key.ranges().contains(query.set()) : key.ranges().intersects(query.set());
  }
  if (!must_contain)
    return key.has_box([&](const FixedBox& box) { return query.may_intersect(box); });
  const FixedBox place = FixedBox::around(LonLatBox::around(center(query.set().cursor().cell())));
  return key.has_box([&](const FixedBox& box) { return place.intersects(box); });
}

bool may_match_shape(const RegionKey& key, StrategyNumber relation, ShapeProbe& query) {
  switch (relation) {
    case op::intersects: break;
    case op::within:
      if (key.has_empty()) return true;
      break;
    case op::contains:
      if (query.contains_no_leaf()) return true;
      break;
    case op::covers:
      if (key.has_leaves_only() || query.shape().empty()) return true;
      break;
    case op::covered_by:
    case op::equals:
    case op::touches:
      if (key.has_leaves_only() || (key.has_empty() && relation != op::touches)) return true;
      break;
    default: fail_strategy(of_shape + relation);
  }
  return key.is_of_ranges() ? key.ranges().may_intersect(query.shape()) : may_intersect(key, query);
}

[[gnu::noinline]] bool may_match(const RegionKey& key, StrategyNumber strategy,
                                 FunctionCallInfo fcinfo) {
  if (strategy < of_set) return may_match_cell(key, strategy, fcinfo);
  if (strategy < of_shape) return may_match_set(key, strategy - of_set, query_as<SetProbe>(fcinfo));
  if (strategy < of_point)
    return may_match_shape(key, strategy - of_shape, query_as<ShapeProbe>(fcinfo));
  if (strategy != of_vicinity + op::reached) fail_strategy(strategy);
  const VicinityProbe& query = query_as<VicinityProbe>(fcinfo);
  return key.has_leaves_only() || query.reaches_all() || may_intersect(key, query);
}

template <class Probe>
[[gnu::always_inline]] inline bool is_out_of_window(const FixedBox& hull, FunctionCallInfo fcinfo) {
  auto& query = *static_cast<Prepared<Probe>*>(fcinfo->flinfo->fn_extra);
  return query.is_current(PG_GETARG_DATUM(1)) && !query.last().window().intersects(hull);
}

// Most keys end here, with no call made. A query that may be empty is left to may_match().
[[gnu::always_inline]] inline bool is_plainly_apart(const RegionKey& key, StrategyNumber strategy,
                                                    FunctionCallInfo fcinfo) {
  if (!key.is_plain() || fcinfo->flinfo->fn_extra == nullptr) return false;
  switch (strategy) {
    case of_cell + op::contains:
    case of_cell + op::center_within:
    case of_cell + op::intersects:
      return static_cast<LastCell*>(fcinfo->flinfo->fn_extra)
          ->is_apart(cell_arg(fcinfo, 1), key.hull());
    case of_shape + op::intersects:
    case of_shape + op::covered_by:
    case of_shape + op::touches: return is_out_of_window<ShapeProbe>(key.hull(), fcinfo);
    case of_vicinity + op::reached: return is_out_of_window<VicinityProbe>(key.hull(), fcinfo);
    default: return false;
  }
}

[[gnu::noinline]] Radians distance_to_boxes(const RegionKey& key, const ShapeProbe& query,
                                            Radians to_hull) {
  Radians least = infinitely_far;
  key.has_box([&](const FixedBox& box) {
    least = std::min(least, query.least_distance(box));
    return least <= to_hull;
  });
  return std::max(least, to_hull);
}

}  // namespace

// Each condition of a scan has a state of its own, so the strategy never changes.
SQC_FUNCTION(sqc_region_gist_consistent) {
  const RegionKey key(entry_arg(fcinfo, 0).key);
  const StrategyNumber strategy = PG_GETARG_UINT16(2);
  result_arg<bool>(fcinfo, 4) = true;
  PG_RETURN_BOOL(!is_plainly_apart(key, strategy, fcinfo) && may_match(key, strategy, fcinfo));
}

// From afar the hull tells as much as the boxes do.
SQC_FUNCTION(sqc_region_gist_distance) {
  const RegionKey key(entry_arg(fcinfo, 0).key);
  result_arg<bool>(fcinfo, 4) = true;
  if (!key.is_plain()) [[unlikely]] {
    if (key.has_leaves_only()) PG_RETURN_FLOAT8(0);
    if (key.hull() == FixedBox::none()) PG_RETURN_FLOAT8(infinitely_far.meters());
  }
  const ShapeProbe& query = PG_GETARG_UINT16(2) == of_cell + op::distance
                                ? call_state<LastCell>(fcinfo).probe_of(cell_arg(fcinfo, 1))
                                : query_as<ShapeProbe>(fcinfo);
  const Radians to_hull = query.least_distance(key.hull());
  const LonLatBox hull = key.hull().degrees();
  const bool hull_tells =
      key.boxes().size() == 0 || 2 * to_hull.degrees() > hull.north - hull.south;
  PG_RETURN_FLOAT8((hull_tells ? to_hull : distance_to_boxes(key, query, to_hull)).meters());
}

}  // namespace sqc::pg::gist
