// The GiST classes on sets and on shapes, which differ only in how they make a row's key:
//
//     uint8 version, uint8 whether some region below holds no leaf, LeafRange...
//
// The ranges cover each region below, so the server checks every match again.
#include <numeric>

#include "core/search/probe.h"
#include "pg/datum/region_datum.h"
#include "pg/index/gist/support.h"

namespace sqc::pg::gist {
namespace {

constexpr size_t ranges_per_row = 8;
constexpr size_t ranges_per_subtree = 24;

struct RegionKey {
  static constexpr size_t header_size = 2;

  explicit RegionKey(Datum key) {
    const ByteSpan bytes = to_bytes(key);
    if (bytes.size() % sizeof(LeafRange) != header_size || bytes[0] != key_version) fail_key(bytes);
    has_empty = bytes[1] != 0;
    ranges = Ranges(bytes.data() + header_size, bytes.size() / sizeof(LeafRange));
  }

  static Datum datum(bool has_empty, std::span<const LeafRange> ranges) {
    Bytes bytes = {key_version, static_cast<uint8_t>(has_empty)};
    append_all(bytes, ranges);
    return bytes_datum(bytes);
  }

  bool any_range(auto test) const {
    for (size_t i = 0; i < ranges.size(); ++i) {
      if (test(ranges[i])) return true;
    }
    return false;
  }

  double breadth() const {
    uint64_t leaves = 0;
    for (size_t i = 0; i < ranges.size(); ++i) leaves += ranges[i].end - ranges[i].begin;
    return static_cast<double>(leaves);
  }

  bool has_empty;
  Ranges ranges;
};

// The middle of the longest range. Empty regions come first.
uint64_t region_key_position(Datum datum) {
  const RegionKey key(datum);
  LeafRange longest;
  for (size_t i = 0; i < key.ranges.size(); ++i) {
    if (const LeafRange range = key.ranges[i];
        range.end - range.begin > longest.end - longest.begin) {
      longest = range;
    }
  }
  return std::midpoint(longest.begin, longest.end);
}

Datum unite_region_keys(std::span<const Datum> keys) {
  bool has_empty = false;
  Vector<LeafRange> ranges;
  for (const Datum datum : keys) {
    const RegionKey key(datum);
    has_empty |= key.has_empty;
    for (size_t i = 0; i < key.ranges.size(); ++i) ranges.push_back(key.ranges[i]);
  }
  return RegionKey::datum(has_empty, range_cover(std::move(ranges), ranges_per_subtree));
}

bool may_match_shape(const RegionKey& key, StrategyNumber strategy, ShapeProbe& query) {
  const auto meet = [&] {
    return key.any_range([&](LeafRange range) { return query.shape().may_intersect(range); });
  };
  switch (strategy) {
    case of_shape + op::intersects: return meet();
    case of_shape + op::within: return key.has_empty || meet();
    case of_shape + op::contains: return query.contains_no_leaf() || meet();
    default: fail_strategy(strategy);
  }
}

bool may_match_set(const RegionKey& key, StrategyNumber strategy, const StoredSet& query) {
  switch (strategy) {
    case of_set + op::intersects: return any_range_intersects(key.ranges, query);
    case of_set + op::within: return key.has_empty || any_range_intersects(key.ranges, query);
    case of_set + op::contains: return ranges_contain(key.ranges, query);
    case of_set + op::equals:
      return query.empty() ? key.has_empty : ranges_contain(key.ranges, query);
    default: fail_strategy(strategy);
  }
}

bool may_match_cell(const RegionKey& key, StrategyNumber strategy, CellId query) {
  switch (strategy) {
    case of_cell + op::intersects: return any_range_intersects(key.ranges, query.leaves());
    case of_cell + op::within:
      return key.has_empty || any_range_intersects(key.ranges, query.leaves());
    case of_cell + op::contains: return any_range_contains(key.ranges, query.leaves());
    case of_cell + op::center_within:
      return any_range_intersects(key.ranges, query.center_leaf().leaves());
    default: fail_strategy(strategy);
  }
}

}  // namespace

SQC_FUNCTION(sqcset_gist_compress) {
  const GISTENTRY& entry = entry_arg(fcinfo, 0);
  if (!entry.leafkey) return PG_GETARG_DATUM(0);
  const StoredSet set(stored_form(entry.key));
  return entry_datum(entry, RegionKey::datum(set.empty(), range_cover(set, ranges_per_row)));
}

SQC_FUNCTION(sqcshape_gist_compress) {
  const GISTENTRY& entry = entry_arg(fcinfo, 0);
  if (!entry.leafkey) return PG_GETARG_DATUM(0);
  const Shape shape(stored_form(entry.key));
  return entry_datum(entry,
                     RegionKey::datum(contains_no_leaf(shape), range_cover(shape, ranges_per_row)));
}

SQC_FUNCTION(sqc_region_gist_consistent) {
  const RegionKey key(entry_arg(fcinfo, 0).key);
  const Datum query = PG_GETARG_DATUM(1);
  const StrategyNumber strategy = PG_GETARG_UINT16(2);
  result_arg<bool>(fcinfo, 4) = true;
  if (strategy >= of_shape) {
    PG_RETURN_BOOL(may_match_shape(key, strategy, call_state<Prepared<ShapeProbe>>(fcinfo)(query)));
  }
  if (strategy >= of_set) {
    PG_RETURN_BOOL(may_match_set(key, strategy, call_state<Prepared<StoredSet>>(fcinfo)(query)));
  }
  PG_RETURN_BOOL(may_match_cell(key, strategy, to_cell(query)));
}

// Empty regions are kept together, since each search with <@ must visit them all.
SQC_FUNCTION(sqc_region_gist_penalty) {
  const RegionKey subtree(entry_arg(fcinfo, 0).key);
  const RegionKey added(entry_arg(fcinfo, 1).key);
  const bool misplaced = (added.has_empty && !subtree.has_empty) ||
                         (added.ranges.size() > 0 && subtree.ranges.size() == 0);
  const double stretch = misplaced ? static_cast<double>(all_leaves.end)
                                   : stretch_to_contain(subtree.ranges, added.ranges);
  return penalty(fcinfo, stretch, subtree.breadth());
}

SQC_FUNCTION(sqc_region_gist_union) { return key_union(fcinfo, unite_region_keys); }
SQC_FUNCTION(sqc_region_gist_picksplit) {
  return picksplit(fcinfo, region_key_position, unite_region_keys);
}
SQC_FUNCTION(sqc_region_gist_sortsupport) { return sortsupport<region_key_position>(fcinfo); }

}  // namespace sqc::pg::gist
