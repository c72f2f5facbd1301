// The GiST class sqc_geography_ops, and its operator &&~.
#include "pg/datum.h"
#include "postgis/probe.h"
#include "postgis/reference_system.h"

extern "C" {
#include "access/gist.h"
#include "access/stratnum.h"
#include "utils/sortsupport.h"
}

namespace sqc::postgis {
namespace {

// PostGIS's planner support takes whatever operator has strategy 3 for ST_DWithin, ST_Intersects,
// ST_Covers and ST_CoveredBy. That is &&~, so && has another number.
constexpr StrategyNumber may_touch_strategy = 3;

template <class T>
T* pointer_arg(FunctionCallInfo fcinfo, int n) {
  return reinterpret_cast<T*>(PG_GETARG_POINTER(n));
}

// The bytes that decide a geography's extent. A large value is not fetched past its box.
ByteSpan head_of(Datum geography) {
  auto* value = reinterpret_cast<varlena*>(DatumGetPointer(geography));
  if (VARATT_IS_COMPRESSED(value) || VARATT_IS_EXTERNAL(value)) [[unlikely]] {
    value = pg::call([value] { return pg_detoast_datum_slice(value, 0, Serialized::head_size); });
    if (!Serialized(pg::to_bytes(PointerGetDatum(value))).geodetic_box())
      return pg::to_bytes(geography);
  }
  const ByteSpan content(reinterpret_cast<const uint8_t*>(VARDATA_ANY(value)),
                         VARSIZE_ANY_EXHDR(value));
  const bool has_tail =
      content.size() > Serialized::head_size && Serialized(content).geodetic_box();
  return has_tail ? content.first(Serialized::head_size) : content;
}

// Keys are made with a one-byte length, and are too small for the server to compress.
Key to_key(Datum datum) {
  const char* value = DatumGetPointer(datum);
  return Key({reinterpret_cast<const uint8_t*>(VARDATA_SHORT(value)),
              VARSIZE_SHORT(value) - VARHDRSZ_SHORT});
}

void write_key(uint8_t* value, const KeyBytes& key) {
  SET_VARSIZE_SHORT(value, VARHDRSZ_SHORT + key.bytes().size());
  std::ranges::copy(key.bytes(), value + VARHDRSZ_SHORT);
}

Datum inner_key_datum(std::span<const Key> keys) {
  auto* value = static_cast<uint8_t*>(pg::allocate(VARHDRSZ_SHORT + Key::inner_size));
  write_key(value, KeyBytes::around(keys));
  return PointerGetDatum(value);
}

// The probe for a scan's query. The server gives no sign of a new query, so its head is compared.
class CurrentProbe {
 public:
  const Probe& operator()(Datum query) {
    const ByteSpan head = head_of(query);
    if (!probe_ || head.size() != head_.size() ||
        std::memcmp(head.data(), head_.data(), head.size()) != 0) [[unlikely]] {
      prepare(head);
    }
    return *probe_;  // NOLINT(bugprone-unchecked-optional-access): set by prepare()
  }

 private:
  [[gnu::noinline]] void prepare(ByteSpan head) {
    probe_.reset();
    const pg::InContext scope(context_);
    head_.assign(head.begin(), head.end());
    probe_.emplace(Serialized(head));
  }

  MemoryContext context_ = CurrentMemoryContext;
  Bytes head_;
  std::optional<Probe> probe_;
};

const Probe& probe_arg(FunctionCallInfo fcinfo) {
  return pg::call_state<CurrentProbe>(fcinfo)(PG_GETARG_DATUM(1));
}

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
  pg::call_state<SridCheck<check_earth_sized>>(fcinfo)(geography.srid());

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

SQC_FUNCTION(sqc_geography_consistent) {
  const Key key = to_key(pointer_arg<GISTENTRY>(fcinfo, 0)->key);
  const Probe& probe = probe_arg(fcinfo);
  if (key.is_point() && probe.rules_out_point(key)) PG_RETURN_BOOL(false);

  bool& recheck = *pointer_arg<bool>(fcinfo, 4);
  if (PG_GETARG_UINT16(2) == may_touch_strategy) {
    recheck = false;
    PG_RETURN_BOOL(probe.may_touch(key));
  }
  const Verdict verdict = probe.overlaps(key);
  recheck = verdict == Verdict::maybe;
  PG_RETURN_BOOL(verdict != Verdict::no);
}

SQC_FUNCTION(sqc_geography_distance) {
  *pointer_arg<bool>(fcinfo, 4) = true;
  PG_RETURN_FLOAT8(probe_arg(fcinfo).least_meters(to_key(pointer_arg<GISTENTRY>(fcinfo, 0)->key)));
}

SQC_FUNCTION(sqc_geography_union) {
  const auto* entries = pointer_arg<GistEntryVector>(fcinfo, 0);
  Vector<Key> keys;
  keys.reserve(entries->n);
  for (int i = 0; i < entries->n; ++i) keys.push_back(to_key(entries->vector[i].key));
  *pointer_arg<int>(fcinfo, 1) = VARHDRSZ_SHORT + Key::inner_size;
  return inner_key_datum(keys);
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
    return inner_key_datum(keys);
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
