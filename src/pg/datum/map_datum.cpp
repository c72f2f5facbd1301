#include "pg/datum/map_datum.h"

extern "C" {
#include "access/detoast.h"
#include "access/heaptoast.h"
#include "utils/memutils.h"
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

varlena* slice_of(Datum datum, size_t offset, size_t size) {
  return call([=] { return PG_DETOAST_DATUM_SLICE(datum, offset, size); });
}

// As without_digest() finds it.
size_t size_of_form(size_t size) { return size > longest_undigested ? size - digest_size : size; }

// The stretches that were used last come first. A cursor needs one for its blocks, one for their
// nodes, and now and then one for the upper tiers.
class Stretches final : public SliceSource {
 public:
  explicit Stretches(Datum datum) : datum_(datum) {}

  const uint8_t* fetch(size_t offset, size_t size) override {
    const Range wanted = {offset, offset + size};
    auto* found = std::find_if(held_.begin(), held_.end() - 1, [wanted](const Stretch& held) {
      return held.bytes.contains(wanted);
    });
    if (!found->bytes.contains(wanted)) {
      constexpr size_t stretch = 8 * slice_size;
      const size_t begin = offset / slice_size * slice_size;
      if (found->value != nullptr) pfree(std::exchange(found->value, nullptr));
      found->value = slice_of(datum_, begin, stretch);
      found->bytes = {begin, begin + VARSIZE(found->value) - VARHDRSZ};
    }
    std::rotate(held_.begin(), found, found + 1);
    return reinterpret_cast<const uint8_t*>(VARDATA(held_[0].value)) + offset -
           held_[0].bytes.begin;
  }

 private:
  struct Stretch {
    Range bytes;
    varlena* value = nullptr;
  };

  Datum datum_;
  std::array<Stretch, 6> held_{};
};

}  // namespace

StoredMap streamed_map_arg(FunctionCallInfo fcinfo, int n) {
  const std::optional<size_t> size = sliceable_size(PG_GETARG_DATUM(n));
  if (!size) return map_arg(fcinfo, n);
  return {*create<Stretches>(PG_GETARG_DATUM(n)), size_of_form(*size)};
}

Datum map_datum(Bytes form) {
  constexpr size_t stretch = 1 << 20;
  const size_t size = form.size();
  const size_t whole = VARHDRSZ + size + digest_size;
  if (size < stretch || whole > std::min(form.capacity(), MaxAllocSize)) return stored_datum(form);
  append(form, digest_of(form, 0));
  form.resize(whole);
  for (size_t end = whole - VARHDRSZ; end > 0;) {
    poll();
    const size_t begin = end - std::min(end, stretch);
    std::memmove(&form[begin + VARHDRSZ], &form[begin], end - begin);
    end = begin;
  }
  SET_VARSIZE(form.data(), whole);
  return PointerGetDatum(create<Bytes>(std::move(form))->data());
}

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
  return {*this, size_of_form(size_)};
}

const uint8_t* SlicedMap::fetch(size_t offset, size_t size) {
  for (size_t slice = offset / slice_size; slice * slice_size < offset + size; ++slice) {
    if (content_[size_ + slice] == 0) fetch_slice(slice);
  }
  return content_ + offset;
}

void SlicedMap::fetch_slice(size_t slice) {
  const size_t offset = slice * slice_size;
  varlena* fetched = slice_of(datum_, offset, slice_size);
  std::memcpy(content_ + offset, VARDATA(fetched), VARSIZE(fetched) - VARHDRSZ);
  pfree(fetched);
  content_[size_ + slice] = 1;
}

}  // namespace sqc::pg
