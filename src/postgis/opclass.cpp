// The GiST class sqc_geography_ops, and its operator &&~.
#include "pg/datum.h"
#include "postgis/probe.h"
#include "postgis/reference_system.h"

extern "C" {
#include "access/gist.h"
#include "access/itup.h"
#include "access/stratnum.h"
#include "utils/sortsupport.h"
}

namespace sqc::postgis {
namespace {

// PostGIS's planner support takes whatever operator has strategy 3 for ST_DWithin, ST_Intersects,
// ST_Covers and ST_CoveredBy. That is &&~, so && has another number.
constexpr StrategyNumber may_touch_strategy = 3;

constexpr int most_keys_on_page =
    BLCKSZ / (sizeof(ItemIdData) + sizeof(IndexTupleData) + VARHDRSZ_SHORT + Key::point_size);

template <class T>
T* pointer_arg(FunctionCallInfo fcinfo, int n) {
  return reinterpret_cast<T*>(PG_GETARG_POINTER(n));
}

[[gnu::always_inline]] inline ByteSpan content_of(const varlena* value) {
  return {reinterpret_cast<const uint8_t*>(VARDATA_ANY(value)), VARSIZE_ANY_EXHDR(value)};
}

[[gnu::noinline]] ByteSpan head_of_large(varlena* value) {
  const varlena* start = value;
  if (VARATT_IS_COMPRESSED(value) || VARATT_IS_EXTERNAL(value)) {
    start = pg::call([value] { return pg_detoast_datum_slice(value, 0, Serialized::head_size); });
  }
  const ByteSpan content = content_of(start);
  if (!Serialized(content).geodetic_box()) return pg::to_bytes(PointerGetDatum(value));
  return content.first(std::min(content.size(), Serialized::head_size));
}

// The bytes that decide a geography's extent. A large value is not fetched past its box.
[[gnu::always_inline]] inline ByteSpan head_of(Datum geography) {
  auto* value = reinterpret_cast<varlena*>(DatumGetPointer(geography));
  const bool whole = !VARATT_IS_COMPRESSED(value) && !VARATT_IS_EXTERNAL(value) &&
                     VARSIZE_ANY_EXHDR(value) <= Serialized::head_size;
  return whole ? content_of(value) : head_of_large(value);
}

// Keys are made with a one-byte length, and are too small for the server to compress.
[[gnu::always_inline]] inline Key to_key(Datum datum) {
  const char* value = DatumGetPointer(datum);
  return Key({reinterpret_cast<const uint8_t*>(VARDATA_SHORT(value)),
              VARSIZE_SHORT(value) - VARHDRSZ_SHORT});
}

void write_key(uint8_t* value, const KeyBytes& key) {
  SET_VARSIZE_SHORT(value, VARHDRSZ_SHORT + key.bytes().size());
  std::ranges::copy(key.bytes(), value + VARHDRSZ_SHORT);
}

Datum inner_key_datum(const KeyBytes& key) {
  auto* value = static_cast<uint8_t*>(pg::allocate(VARHDRSZ_SHORT + Key::inner_size));
  write_key(value, key);
  return PointerGetDatum(value);
}

// The probe for a scan's query. The server gives no sign of a new query, so its head is compared.
template <class Probe>
class CurrentProbe {
 public:
  [[gnu::always_inline]] const Probe& operator()(Datum query, auto... options) {
    const ByteSpan head = head_of(query);
    if (!is_current(head)) [[unlikely]]
      prepare(head, options...);
    return *probe_;  // NOLINT(bugprone-unchecked-optional-access): set with head_
  }

 private:
  // A point takes 28 bytes, or 52 with a box. Two comparisons of a fixed size need no call.
  [[gnu::always_inline]] bool is_current(ByteSpan head) const {
    constexpr size_t part = 28;
    const auto same = [&](size_t at, size_t size) {
      return std::memcmp(&head[at], &head_[at], size) == 0;
    };
    if (head.size() != head_.size() || head.empty()) return false;
    if (head.size() < part || head.size() > 2 * part) return same(0, head.size());
    return same(0, part) && same(head.size() - part, part);
  }

  [[gnu::noinline]] void prepare(ByteSpan head, auto... options) {
    const pg::InContext scope(context_);
    head_.clear();
    probe_.emplace(Serialized(head), options...);
    head_.assign(head.begin(), head.end());
  }

  MemoryContext context_ = CurrentMemoryContext;
  Bytes head_;
  std::optional<Probe> probe_;
};

Rank rank_of_key(Datum key) { return to_key(key).ranks().first; }

int compare_keys(Datum a, Datum b, SortSupport /*support*/) {
  return pg::guard([&] {
    const Rank rank_a = rank_of_key(a);
    const Rank rank_b = rank_of_key(b);
    return static_cast<int>(rank_a > rank_b) - static_cast<int>(rank_a < rank_b);
  });
}

Datum abbreviate_key(Datum key, SortSupport /*support*/) {
  return pg::guard([&] { return UInt64GetDatum(rank_of_key(key)); });
}

}  // namespace

SQC_FUNCTION(sqc_may_touch) {
  const auto reach = [&](int n) {
    return Reach::of(Extent::of(Serialized(head_of(PG_GETARG_DATUM(n)))));
  };
  PG_RETURN_BOOL(reach(0).meets(reach(1)));
}

SQC_FUNCTION(sqc_geography_compress) {
  const auto* entry = pointer_arg<GISTENTRY>(fcinfo, 0);
  if (!entry->leafkey) return PointerGetDatum(entry);
  const Serialized geography(head_of(entry->key));
  check_earth_sized(geography.srid());

  struct Compressed {
    GISTENTRY entry;
    std::array<uint8_t, VARHDRSZ_SHORT + Key::other_size> key;
  };
  auto* result = pg::create<Compressed>();
  write_key(result->key.data(), KeyBytes::of_row(geography));
  gistentryinit(result->entry, PointerGetDatum(result->key.data()), entry->rel, entry->page,
                entry->offset, false);
  return PointerGetDatum(&result->entry);
}

// Each condition of a scan has a state of its own, so the strategy never changes.
SQC_FUNCTION(sqc_geography_consistent) {
  using enum SearchProbe::Test;
  const SearchProbe& probe = pg::call_state<CurrentProbe<SearchProbe>>(fcinfo)(
      PG_GETARG_DATUM(1), PG_GETARG_UINT16(2) == may_touch_strategy ? may_touch : boxes_overlap);
  const Verdict verdict = probe(to_key(pointer_arg<GISTENTRY>(fcinfo, 0)->key));
  *pointer_arg<bool>(fcinfo, 4) = verdict == Verdict::maybe;
  PG_RETURN_BOOL(verdict != Verdict::no);
}

SQC_FUNCTION(sqc_geography_distance) {
  const DistanceProbe& probe =
      pg::call_state<CurrentProbe<DistanceProbe>>(fcinfo)(PG_GETARG_DATUM(1));
  *pointer_arg<bool>(fcinfo, 4) = true;
  PG_RETURN_FLOAT8(probe(to_key(pointer_arg<GISTENTRY>(fcinfo, 0)->key)));
}

SQC_FUNCTION(sqc_geography_union) {
  const auto* entries = pointer_arg<GistEntryVector>(fcinfo, 0);
  Vector<Key> keys;
  keys.reserve(entries->n);
  for (int i = 0; i < entries->n; ++i) keys.push_back(to_key(entries->vector[i].key));
  *pointer_arg<int>(fcinfo, 1) = VARHDRSZ_SHORT + Key::inner_size;
  return inner_key_datum(KeyBytes::around(keys));
}

// How far the new ranks lie outside the old.
SQC_FUNCTION(sqc_geography_penalty) {
  const RankRange held = to_key(pointer_arg<GISTENTRY>(fcinfo, 0)->key).ranks();
  const RankRange added = to_key(pointer_arg<GISTENTRY>(fcinfo, 1)->key).ranks();
  const Rank growth = (held.first - std::min(held.first, added.first)) +
                      (std::max(held.last, added.last) - held.last);
  *pointer_arg<float>(fcinfo, 2) = static_cast<float>(static_cast<int64_t>(growth));
  return PG_GETARG_DATUM(2);
}

// A sorted build brings four full pages at a time. Only a cut in the very middle keeps them full.
SQC_FUNCTION(sqc_geography_picksplit) {
  const auto* entries = pointer_arg<GistEntryVector>(fcinfo, 0);
  Vector<std::pair<Rank, OffsetNumber>> order(entries->n - FirstOffsetNumber);
  for (int i = FirstOffsetNumber; i < entries->n; ++i) {
    order[i - FirstOffsetNumber] = {rank_of_key(entries->vector[i].key), i};
  }
  if (!std::ranges::is_sorted(order)) std::ranges::sort(order);

  const auto make_side = [&](size_t first, size_t end, OffsetNumber*& offsets, int& count) {
    offsets = static_cast<OffsetNumber*>(pg::allocate(entries->n * sizeof(OffsetNumber)));
    count = 0;
    Vector<Key> keys;
    keys.reserve(end - first);
    for (size_t i = first; i < end; ++i) {
      offsets[count++] = order[i].second;
      keys.push_back(to_key(entries->vector[order[i].second].key));
    }
    // A side that no page can hold is divided again, and its key is dropped.
    return inner_key_datum(count > most_keys_on_page ? KeyBytes::around_all()
                                                     : KeyBytes::around(keys));
  };
  auto* split = pointer_arg<GIST_SPLITVEC>(fcinfo, 1);
  split->spl_ldatum = make_side(0, order.size() / 2, split->spl_left, split->spl_nleft);
  split->spl_rdatum =
      make_side(order.size() / 2, order.size(), split->spl_right, split->spl_nright);
  PG_RETURN_POINTER(split);
}

SQC_FUNCTION(sqc_geography_same) {
  *pointer_arg<bool>(fcinfo, 2) =
      std::ranges::equal(pg::bytes_arg(fcinfo, 0), pg::bytes_arg(fcinfo, 1));
  return PG_GETARG_DATUM(2);
}

SQC_FUNCTION(sqc_geography_sortsupport) {
  auto* support = pointer_arg<SortSupportData>(fcinfo, 0);
  support->comparator = compare_keys;
  if (support->abbreviate) {
    support->comparator = ssup_datum_unsigned_cmp;
    support->abbrev_converter = abbreviate_key;
    support->abbrev_abort = [](int /*count*/, SortSupport /*support*/) { return false; };
    support->abbrev_full_comparator = compare_keys;
  }
  PG_RETURN_VOID();
}

}  // namespace sqc::postgis
