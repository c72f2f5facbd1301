#include "pg/datum/map_datum.h"

#include "pg/datum/toast_chunks.h"

extern "C" {
#include "utils/memutils.h"
}

namespace sqc::pg {
namespace {

// As much as one page of a TOAST table holds.
constexpr size_t slice_size = EXTERN_TUPLES_PER_PAGE * chunk_size;

// Fresh memory for a chunk takes as long to get as several readings of it do. The zones around one
// place read it a few times in all, and should not pay for that.
constexpr uint8_t readings_until_kept = 12;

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

struct SlicedMap::Chunk {
  bool is_kept() const { return readings == readings_until_kept; }

  ItemPointerData address;
  bool is_located;
  uint8_t readings;
};

// The system gives memory to a large allocation only where it is written.
StoredMap SlicedMap::operator()(Datum datum) {
  const std::optional<size_t> size = sliceable_size(datum);
  if (!size)
    return StoredMap(stored_form(is_worth_caching(datum) ? detoasted(cache_, datum) : datum));
  const size_t count = (*size + chunk_size - 1) / chunk_size;
  const auto make_entry = [&] {
    auto* chunks = static_cast<Chunk*>(allocate(count * sizeof(Chunk) + *size));
    std::fill_n(chunks, count, Chunk{});
    return PointerGetDatum(chunks);
  };
  std::optional<CachedValue> cached = cache_.find(Derivation::sliced, datum);
  if (!cached) cached = cache_.keep(Derivation::sliced, datum, make_entry);
  datum_ = datum;
  size_ = *size;
  chunks_ = {reinterpret_cast<Chunk*>(DatumGetPointer(cached->borrow())), count};
  content_ = reinterpret_cast<uint8_t*>(chunks_.data() + count);
  return {*this, size_of_form(size_)};
}

const uint8_t* SlicedMap::fetch(size_t offset, size_t size) {
  const size_t end = offset + size;
  size_t chunk = offset / chunk_size;
  while (chunk * chunk_size < end && chunks_[chunk].is_kept()) ++chunk;
  if (chunk * chunk_size >= end) return content_ + offset;

  if (last_read_.size() < size) {
    const InContext scope(home_);
    last_read_.resize(size);
  }
  for (size_t at = offset; at < end;) {
    const size_t part = std::min(end - at, chunk_size - at % chunk_size);
    read(at, {&last_read_[at - offset], part});
    at += part;
  }
  return last_read_.data();
}

// Within one chunk.
void SlicedMap::read(size_t offset, std::span<uint8_t> out) {
  Chunk& chunk = chunks_[offset / chunk_size];
  if (!chunk.is_located) locate_around(offset / chunk_size);
  if (chunk.readings + 1 < readings_until_kept) {
    ++chunk.readings;
    return read_in_chunk(datum_, chunk.address, offset, out);
  }
  if (!chunk.is_kept()) {
    const size_t begin = offset - offset % chunk_size;
    read_in_chunk(datum_, chunk.address, begin,
                  {content_ + begin, std::min(chunk_size, size_ - begin)});
    ++chunk.readings;
  }
  std::memcpy(out.data(), content_ + offset, out.size());
}

void SlicedMap::locate_around(size_t chunk) {
  std::array<ItemPointerData, 64> addresses;
  const size_t first = chunk - chunk % addresses.size();
  const size_t count = std::min(addresses.size(), chunks_.size() - first);
  locate_chunks(datum_, first, {addresses.data(), count});
  for (size_t i = 0; i < count; ++i) chunks_[first + i] = {addresses[i], true, 0};
}

}  // namespace sqc::pg
