// The GiST class sqc_geography_ops, and its operators &&~, &&# and <#>.
#include "pg/datum/fingerprint.h"
#include "pg/index/gist/support.h"
#include "postgis/format/head.h"
#include "postgis/format/reference_system.h"
#include "postgis/index/index_search.h"
#include "postgis/index/nearest_probe.h"
#include "postgis/index/strategies.h"

extern "C" {
#include "access/itup.h"
#include "access/reloptions.h"
}

namespace sqc::postgis {
namespace {

using pg::gist::entry_arg;
using pg::gist::result_arg;

constexpr size_t most_keys_on_page =
    BLCKSZ / (sizeof(ItemIdData) + sizeof(IndexTupleData) + VARHDRSZ_SHORT + Key::point_size);

// Keys are made with a one-byte length, and are too small for the server to compress.
[[gnu::always_inline]] inline Key to_key(Datum datum) {
  const auto* value = static_cast<const char*>(DatumGetPointer(datum));
  return Key({reinterpret_cast<const uint8_t*>(VARDATA_SHORT(value)),
              VARSIZE_SHORT(value) - VARHDRSZ_SHORT});
}

void write_key(uint8_t* value, const KeyBytes& key) {
  SET_VARSIZE_SHORT(value, VARHDRSZ_SHORT + key.bytes().size());
  std::ranges::copy(key.bytes(), value + VARHDRSZ_SHORT);
}

Rank rank_of_key(Datum key) { return to_key(key).ranks().begin; }

// The side of a split that no page can hold is divided again and its key dropped, so any will do.
Datum unite_keys(std::span<const Datum> datums) {
  auto* value = static_cast<uint8_t*>(pg::allocate(VARHDRSZ_SHORT + Key::inner_size));
  if (datums.size() > most_keys_on_page) {
    write_key(value, KeyBytes::around_all());
  } else {
    Vector<Key> keys;
    keys.reserve(datums.size());
    for (const Datum datum : datums) keys.push_back(to_key(datum));
    write_key(value, KeyBytes::around(keys));
  }
  return PointerGetDatum(value);
}

// The probe for a scan's query. A head is longer than a Fingerprint only for a large value without
// a box, which PostGIS does not write.
template <class Probe>
class CurrentProbe {
 public:
  [[gnu::always_inline]] const Probe& operator()(Datum query, auto... options) {
    const ByteSpan head = head_of(query);
    if (!seen_.matches(head)) [[unlikely]] {
      prepare(head, options...);
    }
    return *probe_;  // NOLINT(bugprone-unchecked-optional-access): set with seen_
  }

 private:
  [[gnu::noinline]] void prepare(ByteSpan head, auto... options) {
    const pg::InContext scope(context_);
    seen_.forget();
    probe_.emplace(Serialized(head), options...);
    seen_.remember(head);
  }

  MemoryContext context_ = CurrentMemoryContext;
  pg::Fingerprint seen_;
  std::optional<Probe> probe_;
};

// The functions that make a scan's probe cannot be strict, since their last argument is NULL.
bool lacks_an_argument(FunctionCallInfo fcinfo) {
  return std::ranges::any_of(std::span<const NullableDatum>(fcinfo->args, PG_NARGS() - 1),
                             &NullableDatum::isnull);
}

Datum new_search(FunctionCallInfo fcinfo, Measure measure) {
  const Datum value = PG_GETARG_DATUM(0);
  PG_RETURN_POINTER(pg::create<IndexSearch>(value, Serialized(head_of(value)), PG_GETARG_FLOAT8(1),
                                            measure, pg::call_state<FigureCache>(fcinfo)));
}

}  // namespace

SQC_FUNCTION(sqc_may_touch) {
  const auto rounded = [&](int n) {
    return RoundedBox::of(Extent::of(Serialized(head_of(PG_GETARG_DATUM(n)))));
  };
  PG_RETURN_BOOL(rounded(0).intersects(rounded(1)));
}

SQC_FUNCTION(sqc_geography_search) {
  if (lacks_an_argument(fcinfo)) PG_RETURN_NULL();
  return new_search(fcinfo, IndexSearch::any_geography);
}

SQC_FUNCTION(sqc_geometry_search) {
  if (lacks_an_argument(fcinfo)) PG_RETURN_NULL();
  return new_search(fcinfo, Measure::of_geometry(PG_GETARG_FLOAT8(2), PG_GETARG_FLOAT8(3)));
}

SQC_FUNCTION(sqc_geography_nearest) {
  if (lacks_an_argument(fcinfo)) PG_RETURN_NULL();
  const Serialized head(head_of(PG_GETARG_DATUM(0)));
  const Measure measure = {body_of(head.srid(), PG_GETARG_BOOL(1))};
  PG_RETURN_POINTER(pg::create<NearestProbe>(head, measure));
}

SQC_FUNCTION(sqc_geometry_nearest) {
  if (lacks_an_argument(fcinfo)) PG_RETURN_NULL();
  const Measure measure = Measure::of_geometry(PG_GETARG_FLOAT8(1), PG_GETARG_FLOAT8(2));
  PG_RETURN_POINTER(pg::create<NearestProbe>(Serialized(head_of(PG_GETARG_DATUM(0))), measure));
}

// The server calls this only for a row that changed while it waited for a lock.
SQC_FUNCTION(sqc_may_match) {
  const KeyBytes key = KeyBytes::of_row(Serialized(head_of(PG_GETARG_DATUM(0))));
  PG_RETURN_BOOL(result_arg<IndexSearch>(fcinfo, 1).may_match(Key(key.bytes())));
}

SQC_FUNCTION(sqc_least_distance) {
  const KeyBytes key = KeyBytes::of_row(Serialized(head_of(PG_GETARG_DATUM(0))));
  PG_RETURN_FLOAT8(result_arg<NearestProbe>(fcinfo, 1)(Key(key.bytes())));
}

// The class has no options. But the server calls this when it first opens an index, and so loads
// the library in time for its hooks to see a query that names none of our functions.
SQC_FUNCTION(sqc_geography_options) {
  init_local_reloptions(&result_arg<local_relopts>(fcinfo, 0), VARHDRSZ);
  PG_RETURN_VOID();
}

SQC_FUNCTION(sqc_geography_compress) {
  const GISTENTRY& entry = entry_arg(fcinfo, 0);
  if (!entry.leafkey) return PG_GETARG_DATUM(0);
  const Serialized geography(head_of(entry.key));
  check_earth_sized(geography.srid());

  // A build comes here for every row, so the entry and its key share one allocation.
  struct Compressed {
    GISTENTRY entry;
    std::array<uint8_t, VARHDRSZ_SHORT + Key::other_size> key;
  };
  auto* result = pg::create<Compressed>();
  write_key(result->key.data(), KeyBytes::of_row(geography));
  result->entry = {PointerGetDatum(result->key.data()), entry.rel, entry.page, entry.offset, false};
  return PointerGetDatum(&result->entry);
}

// Each condition of a scan has a state of its own, so the strategy never changes.
SQC_FUNCTION(sqc_geography_consistent) {
  using enum SearchProbe::Test;
  if (PG_GETARG_UINT16(2) == search_strategy) {
    result_arg<bool>(fcinfo, 4) = false;
    PG_RETURN_BOOL(result_arg<IndexSearch>(fcinfo, 1).may_match(to_key(entry_arg(fcinfo, 0).key)));
  }
  const SearchProbe& probe = pg::call_state<CurrentProbe<SearchProbe>>(fcinfo)(
      PG_GETARG_DATUM(1), PG_GETARG_UINT16(2) == may_touch_strategy ? may_touch : boxes_overlap);
  const Verdict verdict = probe(to_key(entry_arg(fcinfo, 0).key));
  result_arg<bool>(fcinfo, 4) = verdict == Verdict::maybe;
  PG_RETURN_BOOL(verdict != Verdict::no);
}

SQC_FUNCTION(sqc_geography_distance) {
  if (PG_GETARG_UINT16(2) == nearest_strategy) {
    result_arg<bool>(fcinfo, 4) = false;
    PG_RETURN_FLOAT8(result_arg<NearestProbe>(fcinfo, 1)(to_key(entry_arg(fcinfo, 0).key)));
  }
  const DistanceProbe& probe =
      pg::call_state<CurrentProbe<DistanceProbe>>(fcinfo)(PG_GETARG_DATUM(1));
  result_arg<bool>(fcinfo, 4) = true;
  PG_RETURN_FLOAT8(probe(to_key(entry_arg(fcinfo, 0).key)));
}

SQC_FUNCTION(sqc_geography_penalty) {
  const Range subtree = to_key(entry_arg(fcinfo, 0).key).ranks();
  const uint64_t stretch = subtree.stretch_to_contain(to_key(entry_arg(fcinfo, 1).key).ranks());
  return pg::gist::penalty(fcinfo, static_cast<double>(stretch), 0);
}

SQC_FUNCTION(sqc_geography_union) { return pg::gist::key_union(fcinfo, unite_keys); }
SQC_FUNCTION(sqc_geography_picksplit) {
  return pg::gist::picksplit(fcinfo, rank_of_key, unite_keys);
}
SQC_FUNCTION(sqc_geography_sortsupport) { return pg::gist::sortsupport<rank_of_key>(fcinfo); }

}  // namespace sqc::postgis
