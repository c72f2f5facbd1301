#include "pg/datum/map_datum.h"

extern "C" {
#include "access/detoast.h"
#include "access/heaptoast.h"
}

namespace sqc::pg {
namespace {

// As much as one page of a TOAST table holds.
constexpr size_t slice_size = EXTERN_TUPLES_PER_PAGE * TOAST_MAX_CHUNK_SIZE;

// The size of a value that can be fetched in slices. A compressed one cannot.
std::optional<size_t> sliceable_size(Datum datum) {
  if (!VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(datum))) return std::nullopt;
  varatt_external pointer;
  VARATT_EXTERNAL_GET_POINTER(pointer, DatumGetPointer(datum));
  if (VARATT_EXTERNAL_IS_COMPRESSED(pointer)) return std::nullopt;
  return VARATT_EXTERNAL_GET_EXTSIZE(pointer);
}

}  // namespace

// The system gives memory to a large allocation only where it is written.
StoredMap SlicedMap::operator()(Datum datum) {
  const std::optional<size_t> size = sliceable_size(datum);
  if (!size)
    return StoredMap(stored_form(is_worth_caching(datum) ? detoasted(cache_, datum) : datum));
  const auto make_room = [size = *size] {
    const size_t slices = size / slice_size + 1;
    auto* room = static_cast<uint8_t*>(allocate(size + slices));
    std::fill_n(room + size, slices, 0);
    return PointerGetDatum(room);
  };
  std::optional<CachedValue> cached = cache_.find(Derivation::sliced, datum);
  if (!cached) cached = cache_.keep(Derivation::sliced, datum, make_room);
  datum_ = datum;
  size_ = *size;
  content_ = reinterpret_cast<uint8_t*>(DatumGetPointer(cached->borrow()));
  return StoredMap(without_digest({content_, size_}), this);
}

void SlicedMap::fetch(size_t offset, size_t size) {
  for (size_t slice = offset / slice_size; slice * slice_size < offset + size; ++slice) {
    if (content_[size_ + slice] == 0) fetch_slice(slice);
  }
}

void SlicedMap::fetch_slice(size_t slice) {
  const size_t offset = slice * slice_size;
  varlena* fetched = call([this, offset] {
    return PG_DETOAST_DATUM_SLICE(datum_, offset, std::min(slice_size, size_ - offset));
  });
  std::memcpy(content_ + offset, VARDATA(fetched), VARSIZE(fetched) - VARHDRSZ);
  pfree(fetched);
  content_[size_ + slice] = 1;
}

}  // namespace sqc::pg
