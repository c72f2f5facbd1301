#include "core/analysis/maps/zones.h"

namespace sqc {
namespace {

// A gatherer is given each cell that is wholly in the zone, with a cursor that has not passed it,
// and the value and area of each other part.
struct SumsGatherer {
  void add_whole(StoredMap::Cursor& at, CellId cell) { sums += at.sums_in(cell); }
  void add_part(double value, double area) { sums += Sums::of(value, area); }
  void add_parts(std::span<const double> values, std::span<const double> areas) {
    sums += Sums::of(values, areas);
  }

  Sums sums;
};

struct HistogramGatherer {
  void add_whole(StoredMap::Cursor& at, CellId cell) {
    if (classify_next(at, cell) == Overlap::inside) return add_part(at.value(), area(cell));
    for (; !at.done() && cell.contains(at.cell()); at.next()) add_part(at.value(), area(at.cell()));
  }
  void add_part(double value, double area) { tally.add(value, area); }
  void add_parts(std::span<const double> values, std::span<const double> areas) {
    for (size_t i = 0; i < values.size(); ++i) add_part(values[i], areas[i]);
  }

  Tally<double> tally;
};

void gather(const StoredMap& map, CellId cell, auto& gatherer) {
  auto at = map.cursor(cell.leaves().begin);
  gatherer.add_whole(at, cell);
}

void gather(const StoredMap& map, const StoredSet& set, auto& gatherer) {
  if (set.empty()) return;
  auto zone = set.cursor();
  auto at = map.cursor(zone.cell().leaves().begin);
  for (; find_overlap(at, zone); zone.next()) gatherer.add_whole(at, zone.cell());
}

// Takes a mixed cell in one step, if the map's cells in it are no finer than those of a sheet.
bool gather_sheet(const StoredMap::Cursor& at, ShareClassifier& zone, const Cell& cell,
                  const ShareClassifier::State& state, auto& gatherer) {
  if (!zone.has_areas_below(cell)) return false;
  std::array<double, ShareSheet::size> room;
  const double* all_values = at.read_below(cell.id, room);
  if (all_values == nullptr) return false;
  ShareSheet::Parts parts;
  zone.areas_below(state, all_values, parts);
  gatherer.add_parts({parts.values.data(), parts.count}, {parts.areas.data(), parts.count});
  return true;
}

void gather(const StoredMap& map, ShareClassifier& zone, auto& gatherer) {
  const std::optional<CellId> start = zone.holding_cell();
  auto at = map.cursor(start ? start->leaves().begin : 0);
  descend(start, zone.root(), [&](const Cell& cell, ShareClassifier::State& state) {
    // Far above the blocks, it is the map that is quicker to ask, as for a tile of a large zone.
    if (cell.level + 2 * Block::depth < map.finest_level() &&
        at.classify(cell.id) == Overlap::outside) {
      return false;
    }
    const Overlap overlap = zone.narrow(cell, state);
    if (overlap == Overlap::inside) gatherer.add_whole(at, cell.id);
    if (overlap != Overlap::mixed) return false;
    const Overlap values = at.classify(cell.id);
    if (values == Overlap::outside) return false;
    if (values == Overlap::mixed) return !gather_sheet(at, zone, cell, state, gatherer);
    const double part = zone.area_within(cell, state);
    if (part > 0) gatherer.add_part(at.value(), part);
    return false;
  });
}

void gather(const StoredMap& map, const Shape& shape, auto& gatherer) {
  ShareClassifier zone(shape);
  gather(map, zone, gatherer);
}

Sums gather_sums(const StoredMap& map, auto& region) {
  SumsGatherer gatherer;
  gather(map, region, gatherer);
  return gatherer.sums;
}

Histogram gather_histogram(const StoredMap& map, const auto& region) {
  HistogramGatherer gatherer;
  gather(map, region, gatherer);
  return std::move(gatherer.tally).finish();
}

}  // namespace

Sums sums_within(const StoredMap& map, CellId cell) { return gather_sums(map, cell); }
Sums sums_within(const StoredMap& map, const StoredSet& set) { return gather_sums(map, set); }
Sums sums_within(const StoredMap& map, const Shape& shape) { return gather_sums(map, shape); }
Sums sums_within(const StoredMap& map, ShareClassifier& zone) { return gather_sums(map, zone); }

Histogram histogram_within(const StoredMap& map, CellId cell) {
  return gather_histogram(map, cell);
}
Histogram histogram_within(const StoredMap& map, const StoredSet& set) {
  return gather_histogram(map, set);
}
Histogram histogram_within(const StoredMap& map, const Shape& shape) {
  return gather_histogram(map, shape);
}

}  // namespace sqc
