// Comparing and hashing sets. Both go by the cells, so a later stored form would change neither.
#include "core/set/algebra.h"
#include "pg/datum/region_datum.h"

extern "C" {
#include "common/hashfn.h"
}

namespace sqc::pg {
namespace {

// A set argument that frees its detoasted copy, as sorts and index methods require.
class BorrowedSet {
 public:
  BorrowedSet(FunctionCallInfo fcinfo, int n)
      : given_(reinterpret_cast<varlena*>(PG_GETARG_POINTER(n))), plain_(given_) {
    if (VARATT_IS_COMPRESSED(given_) || VARATT_IS_EXTERNAL(given_)) {
      plain_ = call([this] { return pg_detoast_datum_packed(given_); });
    }
  }
  ~BorrowedSet() {
    if (plain_ != given_) pfree(plain_);
  }
  BorrowedSet(const BorrowedSet&) = delete;
  BorrowedSet& operator=(const BorrowedSet&) = delete;

  StoredSet operator*() const { return StoredSet(stored_form(PointerGetDatum(plain_))); }

 private:
  varlena* given_;
  varlena* plain_;
};

int compare_sets(FunctionCallInfo fcinfo) {
  const std::strong_ordering order = compare(*BorrowedSet(fcinfo, 0), *BorrowedSet(fcinfo, 1));
  return static_cast<int>(std::is_gt(order)) - static_cast<int>(std::is_lt(order));
}

uint64_t hash_cells(const StoredSet& set, uint64_t seed) {
  uint64_t hash = hash_bytes_uint32_extended(set.size(), seed);
  std::array<CellId, 64> batch;
  for (auto at = set.cursor(); !at.done();) {
    poll();
    size_t count = 0;
    for (; count < batch.size() && !at.done(); at.next()) batch[count++] = at.cell();
    hash = hash_bytes_extended(reinterpret_cast<const uint8_t*>(batch.data()),
                               static_cast<int>(count * sizeof(CellId)), hash);
  }
  return hash;
}

}  // namespace

SQC_FUNCTION(sqcset_cmp) { PG_RETURN_INT32(compare_sets(fcinfo)); }
SQC_FUNCTION(sqcset_eq) { PG_RETURN_BOOL(compare_sets(fcinfo) == 0); }
SQC_FUNCTION(sqcset_ne) { PG_RETURN_BOOL(compare_sets(fcinfo) != 0); }
SQC_FUNCTION(sqcset_lt) { PG_RETURN_BOOL(compare_sets(fcinfo) < 0); }
SQC_FUNCTION(sqcset_le) { PG_RETURN_BOOL(compare_sets(fcinfo) <= 0); }
SQC_FUNCTION(sqcset_gt) { PG_RETURN_BOOL(compare_sets(fcinfo) > 0); }
SQC_FUNCTION(sqcset_ge) { PG_RETURN_BOOL(compare_sets(fcinfo) >= 0); }

SQC_FUNCTION(sqcset_hash) { PG_RETURN_UINT32(hash_cells(*BorrowedSet(fcinfo, 0), 0)); }
SQC_FUNCTION(sqcset_hash_extended) {
  PG_RETURN_UINT64(hash_cells(*BorrowedSet(fcinfo, 0), PG_GETARG_INT64(1)));
}

}  // namespace sqc::pg
