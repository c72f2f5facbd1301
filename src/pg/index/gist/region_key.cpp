#include "pg/index/gist/region_key.h"

namespace sqc::pg::gist {

Datum RegionKey::datum(const RegionSummary& summary) {
  std::span<const FixedBox> boxes = summary.cluster.boxes();
  if (boxes.size() == 1) boxes = {};
  std::array<uint8_t, most_size> bytes{};
  bytes[0] = version;
  bytes[1] =
      (summary.has_empty ? has_empty_flag : 0) | (summary.has_leaves_only ? leaves_only_flag : 0);
  std::memcpy(&bytes[header_size], &summary.hull, sizeof summary.hull);
  std::memcpy(&bytes[ranks_start], &summary.ranks, sizeof summary.ranks);
  std::ranges::copy(std::as_bytes(boxes), reinterpret_cast<std::byte*>(&bytes[boxes_start]));
  const bool is_short = boxes.empty() && summary.ranks.size() == 1;
  return bytes_datum({bytes.data(), is_short ? row_size : boxes_start + boxes.size_bytes()});
}

RegionSummary RegionKey::summary() const {
  if (is_of_ranges()) return RegionSummary::of(ranges(), has_empty());
  RegionSummary summary = {ranks(), has_empty(), has_leaves_only(), hull(), {}};
  has_box([&summary](const FixedBox& box) {
    summary.cluster.restore(box);
    return false;
  });
  return summary;
}

Range RegionKey::ranks() const {
  if (is_of_ranges()) return RegionSummary::ranks_of(ranges());
  if (bytes_.size() > row_size) return load<Range>(&bytes_[ranks_start]);
  const auto rank = load<uint64_t>(&bytes_[ranks_start]);
  return {rank, rank + 1};
}

void RegionKey::check() const {
  const size_t size = bytes_.size();
  const bool is_of_boxes =
      size >= boxes_start && bytes_[0] == version && boxes().size() <= RegionSummary::box_budget;
  if (size % sizeof(Range) != header_size || !(is_of_boxes || bytes_[0] == key_version)) {
    fail_key(bytes_);
  }
}

}  // namespace sqc::pg::gist
