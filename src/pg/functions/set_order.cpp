// Comparing and hashing sets. Both go by the cells, so a later stored form would change neither.
#include "core/set/algebra.h"
#include "pg/functions/ordered.h"

extern "C" {
#include "common/hashfn.h"
}

namespace sqc::pg {
namespace {

std::strong_ordering compare_sets(ByteSpan a, ByteSpan b) {
  return compare(StoredSet(a), StoredSet(b));
}

uint64_t hash_cells(ByteSpan form, uint64_t seed) {
  const StoredSet set(form);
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

SQC_ORDER(sqcset, compare_sets, hash_cells)

}  // namespace sqc::pg
