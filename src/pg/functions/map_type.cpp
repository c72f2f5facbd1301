// The type sqcmap: input, output and order. Comparing and hashing go by the cells and their values,
// so a later stored form would change neither.
#include "core/map/map_builder.h"
#include "core/map/map_formats.h"
#include "pg/datum/map_datum.h"
#include "pg/datum/wire_datum.h"
#include "pg/functions/ordered.h"

namespace sqc::pg {
namespace {

std::strong_ordering compare_map_forms(ByteSpan a, ByteSpan b) {
  return compare_maps(StoredMap(a), StoredMap(b));
}

uint64_t hash_map(ByteSpan form, uint64_t seed) {
  uint64_t hash = seed;
  std::array<CellValue, 64> batch;
  for (auto at = StoredMap(form).cursor(); !at.done();) {
    size_t count = 0;
    for (; count < batch.size() && !at.done(); at.next()) batch[count++] = {at.cell(), at.value()};
    hash = digest_of({reinterpret_cast<const uint8_t*>(batch.data()), count * sizeof(CellValue)},
                     hash);
  }
  return hash;
}

}  // namespace

SQC_FUNCTION(sqcmap_in) { return map_datum(parse_map(PG_GETARG_CSTRING(0))); }
SQC_FUNCTION(sqcmap_out) { return cstring_datum(map_text(map_arg(fcinfo, 0))); }
SQC_FUNCTION(sqcmap_recv) { return map_datum(read_map_binary(message_arg(fcinfo))); }
SQC_FUNCTION(sqcmap_send) { return bytes_datum(map_binary(map_arg(fcinfo, 0))); }

SQC_ORDER(sqcmap, compare_map_forms, hash_map)

}  // namespace sqc::pg
