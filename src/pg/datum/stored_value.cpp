#include "pg/datum/stored_value.h"

extern "C" {
#include "common/hashfn.h"
}

namespace sqc::pg {

uint64_t digest_of(ByteSpan bytes, uint64_t seed) {
  constexpr size_t stretch = 1 << 20;
  uint64_t digest = seed;
  for (size_t at = 0; at < bytes.size(); at += stretch) {
    poll();
    digest = hash_bytes_extended(&bytes[at], static_cast<int>(std::min(stretch, bytes.size() - at)),
                                 digest);
  }
  return digest;
}

Datum stored_datum(ByteSpan form) {
  if (form.size() <= longest_undigested) return bytes_datum(form);
  varlena* value = allocate_varlena(form.size() + digest_size);
  const uint64_t digest = digest_of(form, 0);
  std::memcpy(copy_polling(form, reinterpret_cast<uint8_t*>(VARDATA(value))), &digest, digest_size);
  return PointerGetDatum(value);
}

Datum detoasted(CacheUser& cache, Datum datum) {
  if (const auto found = cache.find(Derivation::detoasted, datum)) return found->borrow();
  const auto fetch = [datum] {
    return PointerGetDatum(call([datum] { return PG_DETOAST_DATUM_PACKED(datum); }));
  };
  return cache.keep(Derivation::detoasted, datum, fetch).borrow();
}

}  // namespace sqc::pg
