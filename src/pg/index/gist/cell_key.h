// The keys of the GiST class on cells, in the machine's byte order.
//
//     a row's key     uint8 version, uint64 id, int32 latitude, int16 longitude
//     an inner key    uint8 version, CellSummary
//
// With its one-byte header a row's key fills the 16 bytes that the id alone would be padded to.
// The rest is the cell's center in the steps of a FixedBox, less the longitude's low half. By that
// a search passes over most rows of a page without decoding them. An inner key is long on purpose:
// about 30 fit a page, and a search tests every key of each page on its way down.
#pragma once

#include "core/search/cell_summary.h"
#include "pg/index/gist/support.h"

namespace sqc::pg::gist {

class [[gnu::packed]] RowKey {
 public:
  explicit RowKey(CellId cell) : RowKey(cell, center(cell)) {}

  // Null for an inner key.
  static const RowKey* from(Datum key) {
    const auto* value = reinterpret_cast<const varlena*>(DatumGetPointer(key));
    if (!VARATT_IS_SHORT(value) || VARSIZE_SHORT(value) != VARHDRSZ_SHORT + sizeof(RowKey)) {
      return nullptr;
    }
    const auto* row = reinterpret_cast<const RowKey*>(VARDATA_SHORT(value));
    return row->version_ == key_version ? row : nullptr;
  }

  Datum datum() const {
    auto* value = static_cast<varlena*>(allocate(VARHDRSZ_SHORT + sizeof(RowKey)));
    SET_VARSIZE_SHORT(value, VARHDRSZ_SHORT + sizeof(RowKey));
    std::memcpy(VARDATA_SHORT(value), this, sizeof(RowKey));
    return PointerGetDatum(value);
  }

  CellId cell() const { return CellId::from_bits(id_); }

  FixedBox around_center() const {
    const int32_t west = lon_ * lon_step;
    return {west, lat_, west + lon_step, lat_ + 1};
  }

 private:
  static constexpr int dropped_bits = 16;
  static constexpr int32_t lon_step = 1 << dropped_bits;

  RowKey(CellId cell, LonLat place)
      : id_(cell.bits()),
        lat_(FixedBox::round_down(place.lat)),
        lon_(static_cast<int16_t>(FixedBox::round_down(place.lon) >> dropped_bits)) {}

  uint8_t version_ = key_version;
  uint64_t id_;
  int32_t lat_;
  int16_t lon_;
};

static_assert(sizeof(RowKey) == 15);

class InnerKey {
 public:
  explicit InnerKey(Datum key) {
    const ByteSpan bytes = to_bytes(key);
    if (bytes.size() != size || bytes[0] != key_version) fail_key(bytes);
    summary_ = &bytes[1];
  }

  static Datum datum(const CellSummary& summary) {
    std::array<uint8_t, size> bytes = {key_version};
    std::memcpy(&bytes[1], &summary, sizeof summary);
    return bytes_datum(bytes);
  }

  // A summary begins with its bounds.
  CellSummary::Bounds bounds() const { return load<CellSummary::Bounds>(summary_); }
  CellSummary summary() const { return load<CellSummary>(summary_); }

 private:
  static constexpr size_t size = 1 + sizeof(CellSummary);
  static_assert(std::has_unique_object_representations_v<CellSummary>);

  const uint8_t* summary_;
};

}  // namespace sqc::pg::gist
