#include "pg/stored_value.h"

extern "C" {
#include "access/detoast.h"
#include "common/hashfn.h"
#include "miscadmin.h"
#include "utils/memutils.h"
}

namespace sqc::pg {
namespace {

uint64_t digest_of(ByteSpan bytes) {
  constexpr size_t stretch = 1 << 20;
  uint64_t digest = 0;
  for (size_t at = 0; at < bytes.size(); at += stretch) {
    poll();
    digest = hash_bytes_extended(&bytes[at], static_cast<int>(std::min(stretch, bytes.size() - at)),
                                 digest);
  }
  return digest;
}

}  // namespace

Datum stored_datum(ByteSpan form) {
  if (form.size() <= longest_undigested) return bytes_datum(form);
  varlena* value = allocate_varlena(form.size() + digest_size);
  const uint64_t digest = digest_of(form);
  std::memcpy(copy_polling(form, reinterpret_cast<uint8_t*>(VARDATA(value))), &digest, digest_size);
  return PointerGetDatum(value);
}

ByteSpan FetchedValues::fetch(Datum datum) {
  const auto* value = reinterpret_cast<const varlena*>(DatumGetPointer(datum));
  if (!VARATT_IS_COMPRESSED(value) && !VARATT_IS_EXTERNAL(value)) return to_bytes(datum);

  const ByteSpan key = fingerprint(datum, VARSIZE_ANY(value));
  const bool lasting = !points_into_memory(datum);
  const auto search = [&](HASHACTION action) {
    return static_cast<Entry*>(hash_search(entries_, &key, action, nullptr));
  };
  if (entries_ != nullptr && lasting) {
    if (const Entry* entry = search(HASH_FIND)) return entry->content;
  }

  constexpr size_t least_budget = size_t{64} << 20;
  if (entries_ == nullptr || bytes_kept_ > std::max(get_hash_memory_limit(), least_budget)) {
    start_afresh();
  }
  const InContext scope(context_);
  const ByteSpan content = to_bytes(datum);
  bytes_kept_ += key.size() + content.size();
  if (lasting) {
    const ByteSpan copy = to_bytes(bytes_datum(key));
    *call([&] { return search(HASH_ENTER); }) = {copy, content};
  }
  return content;
}

void FetchedValues::start_afresh() {
  HASHCTL table = {};
  table.keysize = sizeof(ByteSpan);
  table.entrysize = sizeof(Entry);
  table.hash = [](const void* key, Size /*size*/) {
    const auto& bytes = *static_cast<const ByteSpan*>(key);
    return hash_bytes(bytes.data(), static_cast<int>(bytes.size()));
  };
  table.match = [](const void* a, const void* b, Size /*size*/) {
    return std::ranges::equal(*static_cast<const ByteSpan*>(a), *static_cast<const ByteSpan*>(b))
               ? 0
               : 1;
  };
  entries_ = nullptr;
  bytes_kept_ = 0;
  call([&] {
    if (context_ == nullptr) {
      context_ = AllocSetContextCreate(parent_, "sqc fetched values", ALLOCSET_DEFAULT_SIZES);
    }
    MemoryContextReset(context_);
    table.hcxt = context_;
    entries_ = hash_create("sqc fetched values", 64, &table,
                           HASH_ELEM | HASH_FUNCTION | HASH_COMPARE | HASH_CONTEXT);
  });
}

}  // namespace sqc::pg
