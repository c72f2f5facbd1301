// The GiST classes on sets and on shapes, which differ only in how they make a row's key:
//
//     uint8 version, uint8 whether some region below contains no leaf, Range...
//
// The ranges only surround each region below, so the server checks every match again.
#include <numeric>

#include "core/search/probe.h"
#include "core/search/range_cover.h"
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
    if (bytes.size() % sizeof(Range) != header_size || bytes[0] != key_version) fail_key(bytes);
    has_empty = bytes[1] != 0;
    ranges = RangeCover(bytes.data() + header_size, bytes.size() / sizeof(Range));
  }

  static Datum datum(bool has_empty, std::span<const Range> ranges) {
    Bytes bytes = {key_version, static_cast<uint8_t>(has_empty)};
    append_all(bytes, ranges);
    return bytes_datum(bytes);
  }

  bool has_empty;
  RangeCover ranges;
};

// The middle of the longest range. Empty regions come first.
uint64_t region_key_position(Datum datum) {
  const RegionKey key(datum);
  Range longest;
  for (size_t i = 0; i < key.ranges.size(); ++i) {
    if (const Range range = key.ranges[i]; range.size() > longest.size()) {
      longest = range;
    }
  }
  return std::midpoint(longest.begin, longest.end);
}

Datum unite_region_keys(std::span<const Datum> keys) {
  bool has_empty = false;
  Vector<Range> ranges;
  for (const Datum datum : keys) {
    const RegionKey key(datum);
    has_empty |= key.has_empty;
    for (size_t i = 0; i < key.ranges.size(); ++i) ranges.push_back(key.ranges[i]);
  }
  return RegionKey::datum(has_empty, range_cover(std::move(ranges), ranges_per_subtree));
}

bool may_match_shape(const RegionKey& key, StrategyNumber strategy, ShapeProbe& query) {
  switch (strategy) {
    case of_shape + op::intersects: return key.ranges.may_intersect(query.shape());
    case of_shape + op::within: return key.has_empty || key.ranges.may_intersect(query.shape());
    case of_shape + op::contains:
      return query.contains_no_leaf() || key.ranges.may_intersect(query.shape());
    default: fail_strategy(strategy);
  }
}

bool may_match_set(const RegionKey& key, StrategyNumber strategy, const StoredSet& query) {
  switch (strategy) {
    case of_set + op::intersects: return key.ranges.intersects(query);
    case of_set + op::within: return key.has_empty || key.ranges.intersects(query);
    case of_set + op::contains: return key.ranges.contains(query);
    case of_set + op::equals: return query.empty() ? key.has_empty : key.ranges.contains(query);
    default: fail_strategy(strategy);
  }
}

bool may_match_cell(const RegionKey& key, StrategyNumber strategy, CellId query) {
  switch (strategy) {
    case of_cell + op::intersects: return key.ranges.intersects(query.leaves());
    case of_cell + op::within: return key.has_empty || key.ranges.intersects(query.leaves());
    case of_cell + op::contains: return key.ranges.contains(query.leaves());
    case of_cell + op::center_within: return key.ranges.intersects(query.center_leaf().leaves());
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
                                   : subtree.ranges.stretch_to_contain(added.ranges);
  return penalty(fcinfo, stretch, static_cast<double>(subtree.ranges.leaf_count()));
}

SQC_FUNCTION(sqc_region_gist_union) { return key_union(fcinfo, unite_region_keys); }
SQC_FUNCTION(sqc_region_gist_picksplit) {
  return picksplit(fcinfo, region_key_position, unite_region_keys);
}
SQC_FUNCTION(sqc_region_gist_sortsupport) { return sortsupport<region_key_position>(fcinfo); }

}  // namespace sqc::pg::gist
