// The GiST classes on sets and on shapes: making keys and placing them. The two differ only in how
// they make a row's key.
#include "pg/datum/region_datum.h"
#include "pg/index/gist/region_key.h"

namespace sqc::pg::gist {
namespace {

uint64_t region_key_position(Datum key) { return RegionKey(key).ranks().begin; }

Datum unite_region_keys(std::span<const Datum> keys) {
  RegionSummary summary = RegionKey(keys.front()).summary();
  for (const Datum key : keys.subspan(1)) summary.add(RegionKey(key).summary());
  return RegionKey::datum(summary);
}

template <class SetOrShape>
Datum compress(FunctionCallInfo fcinfo) {
  const GISTENTRY& entry = entry_arg(fcinfo, 0);
  if (!entry.leafkey) return PG_GETARG_DATUM(0);
  return entry_datum(entry,
                     RegionKey::datum(RegionSummary::of(SetOrShape(stored_form(entry.key)))));
}

}  // namespace

SQC_FUNCTION(sqcset_gist_compress) { return compress<StoredSet>(fcinfo); }
SQC_FUNCTION(sqcshape_gist_compress) { return compress<Shape>(fcinfo); }

SQC_FUNCTION(sqc_region_gist_penalty) {
  const Range subtree = RegionKey(entry_arg(fcinfo, 0).key).ranks();
  const uint64_t stretch = subtree.stretch_to_contain(RegionKey(entry_arg(fcinfo, 1).key).ranks());
  return penalty(fcinfo, static_cast<double>(stretch), static_cast<double>(subtree.size() - 1));
}

SQC_FUNCTION(sqc_region_gist_union) { return key_union(fcinfo, unite_region_keys); }
SQC_FUNCTION(sqc_region_gist_picksplit) {
  return picksplit(fcinfo, region_key_position, unite_region_keys);
}
SQC_FUNCTION(sqc_region_gist_sortsupport) { return sortsupport<region_key_position>(fcinfo); }

}  // namespace sqc::pg::gist
