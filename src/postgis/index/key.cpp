// Making keys: a row's rank, and the few boxes that contain many rows.
#include "postgis/index/key.h"

#include "core/error.h"
#include "core/search/box_cluster.h"

namespace sqc::postgis {
namespace {

// Tiers 1 to 3 hold values of up to about 100 km, up to 800 km, and more. Tier 4 holds the empty.
Rank rank_of(const SpaceBox& box) {
  if (box.is_empty()) return rank_of_empty;
  const double width = norm(box.size());
  const Rank tier = width < 0x1p-6 ? 1 : width < 0x1p-3 ? 2 : 3;
  const Vec3 middle = box.middle();
  const CellId leaf = leaf_at(middle == Vec3{} ? LonLat{} : to_lonlat(middle));
  return tier << tier_shift | point_ranks(leaf).begin;
}

using Cluster = BoxCluster<SpaceBox, boxes_per_inner_key>;

// Clustering row by row would be slow, so rows are first cut into short runs. Cutting where the
// highest bit of the ranks changes keeps each run inside one cell or two siblings, clear of jumps.
void add_rows(Cluster& cluster, std::span<const Key> rows) {
  constexpr size_t longest_run = 32;
  const Rank first = rows.front().ranks().begin;
  const Rank highest_change = std::bit_floor(first ^ rows.back().ranks().begin);
  if (rows.size() > longest_run && highest_change != 0) {
    const auto cut = std::ranges::find_if(
        rows, [&](const Key& row) { return ((row.ranks().begin ^ first) & highest_change) != 0; });
    add_rows(cluster, {rows.begin(), cut});
    add_rows(cluster, {cut, rows.end()});
    return;
  }
  SpaceBox run;
  for (const Key& row : rows) run = run.joined(row.extent().box);
  if (!run.is_empty()) cluster.add(run);
}

Cluster cluster_of(std::span<const Key> keys) {
  Cluster cluster;
  for (auto key = keys.begin(); key != keys.end();) {
    if (key->is_inner()) {
      for (size_t i = 0; i < boxes_per_inner_key && !key->box(i).is_empty(); ++i) {
        key == keys.begin() ? cluster.restore(key->box(i)) : cluster.add(key->box(i));
      }
      ++key;
    } else {
      const auto end = std::find_if(key, keys.end(), [](const Key& k) { return k.is_inner(); });
      add_rows(cluster, {key, end});
      key = end;
    }
  }
  return cluster;
}

}  // namespace

void Key::fail_version() {
  fail(Fault::not_supported, "index key of sqc_geography_ops has an unknown version",
       "Rebuild the index with REINDEX.");
}

KeyBytes KeyBytes::of_row(const Serialized& geography) {
  KeyBytes key;
  if (const std::optional<CellId> cell = point_cell(geography)) {
    key.put_word(point_ranks(*cell).begin << 1);
    return key;
  }
  const Extent extent = Extent::of(geography);
  key.put_word(uint64_t{tag(extent.fit, extent.skips_z)} << 48 |
               rank_of(extent.box) >> Key::other_rank_shift);
  key.put(extent.box.rounded_outward());
  return key;
}

KeyBytes KeyBytes::around(std::span<const Key> keys) {
  Range ranks = keys.front().ranks();
  bool skips_z = false;
  for (const Key& key : keys) {
    ranks = ranks.joined(key.ranks());
    skips_z = skips_z || key.skips_z();
  }
  return {ranks, skips_z, cluster_of(keys).boxes()};
}

KeyBytes KeyBytes::around_all() {
  constexpr bool some_row_skips_z = true;
  return {{0, ranks_past_points.end}, some_row_skips_z, std::array{SpaceBox::everywhere()}};
}

KeyBytes::KeyBytes(Range ranks, bool skips_z, std::span<const SpaceBox> boxes) {
  put(tag(Fit::exact, skips_z));
  put(ranks.begin);
  put(ranks.end - 1);
  for (size_t i = 0; i < boxes_per_inner_key; ++i) {
    put((i < boxes.size() ? boxes[i] : SpaceBox()).rounded_outward());
  }
}

uint8_t KeyBytes::tag(Fit fit, bool skips_z) {
  return Key::version << 4 | (skips_z ? Key::skips_z_bit : 0) | static_cast<uint8_t>(fit);
}

void KeyBytes::put_word(uint64_t word) {
  put(static_cast<uint8_t>(word >> 48));
  put(static_cast<uint16_t>(word >> 32));
  put(static_cast<uint32_t>(word));
}

}  // namespace sqc::postgis
