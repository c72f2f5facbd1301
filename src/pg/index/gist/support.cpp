#include "pg/index/gist/support.h"

namespace sqc::pg::gist {

void fail_strategy(StrategyNumber strategy) {
  fail(Fault::not_supported, cat("GiST strategy ", strategy, " is not one of this operator class"));
}

void fail_key(ByteSpan key) {
  fail(Fault::corrupt_data,
       cat("index key of version ", key.empty() ? 0 : key[0], " and ", key.size(),
           " bytes is not in a known format"),
       "Rebuild the index with REINDEX.");
}

Datum entry_datum(const GISTENTRY& entry, Datum key) {
  return PointerGetDatum(
      create<GISTENTRY>(GISTENTRY{key, entry.rel, entry.page, entry.offset, false}));
}

Datum key_union(FunctionCallInfo fcinfo, Unite unite) {
  const auto& entries = result_arg<GistEntryVector>(fcinfo, 0);
  Vector<Datum> keys(entries.n);
  for (int i = 0; i < entries.n; ++i) keys[i] = entries.vector[i].key;
  const Datum key = unite(keys);
  result_arg<int>(fcinfo, 1) = static_cast<int>(VARSIZE_ANY(DatumGetPointer(key)));
  return key;
}

// The cut is at the very middle. A sorted build halves four full pages twice, and any other cut
// would leave it with five.
Datum picksplit(FunctionCallInfo fcinfo, Position position, Unite unite) {
  const auto& entries = result_arg<GistEntryVector>(fcinfo, 0);
  Vector<std::pair<uint64_t, OffsetNumber>> order(entries.n - FirstOffsetNumber);
  for (int i = FirstOffsetNumber; i < entries.n; ++i) {
    order[i - FirstOffsetNumber] = {position(entries.vector[i].key), i};
  }
  if (!std::ranges::is_sorted(order)) std::ranges::sort(order);

  const auto take = [&](size_t begin, size_t end, OffsetNumber*& offsets, int& count) {
    // The server may move entries from one side to the other, and appends one.
    offsets = static_cast<OffsetNumber*>(allocate((order.size() + 1) * sizeof(OffsetNumber)));
    count = static_cast<int>(end - begin);
    Vector<Datum> keys(count);
    for (int i = 0; i < count; ++i) {
      offsets[i] = order[begin + i].second;
      keys[i] = entries.vector[offsets[i]].key;
    }
    return unite(keys);
  };
  auto& split = result_arg<GIST_SPLITVEC>(fcinfo, 1);
  split.spl_ldatum = take(0, order.size() / 2, split.spl_left, split.spl_nleft);
  split.spl_rdatum = take(order.size() / 2, order.size(), split.spl_right, split.spl_nright);
  return PointerGetDatum(&split);
}

// Both are counted in leaves. The subtree that must stretch least is the next in order, so
// siblings stay apart. Of those that need not stretch at all, the narrowest wins.
Datum penalty(FunctionCallInfo fcinfo, double stretch, double breadth) {
  result_arg<float>(fcinfo, 2) = static_cast<float>(stretch > 0 ? stretch : breadth * 0x1p-64);
  return PG_GETARG_DATUM(2);
}

SQC_FUNCTION(sqc_gist_same) {
  result_arg<bool>(fcinfo, 2) = std::ranges::equal(bytes_arg(fcinfo, 0), bytes_arg(fcinfo, 1));
  return PG_GETARG_DATUM(2);
}

}  // namespace sqc::pg::gist
