#include "core/analysis/maps/zones.h"

#include "core/analysis/maps/shares.h"

namespace sqc {
namespace {

// A gatherer is given each cell that is wholly in the zone, with a cursor that has not passed it,
// and the value and area of each other part.
struct SumsGatherer {
  void add_whole(StoredMap::Cursor& at, CellId cell) { sums += at.take_sums(cell); }
  void add_part(double value, double area) { sums += Sums::of(value, area); }

  Sums sums;
};

struct HistogramGatherer {
  void add_whole(StoredMap::Cursor& at, CellId cell) {
    if (classify_next(at, cell) == Overlap::inside) return add_part(at.value(), area(cell));
    for (; !at.done() && cell.contains(at.cell()); at.next()) add_part(at.value(), area(at.cell()));
  }
  void add_part(double value, double area) { tally.add(value, area); }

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

void gather(const StoredMap& map, const Shape& shape, auto& gatherer) {
  if (shape.empty()) return;
  ShareClassifier zone(shape);
  const std::optional<CellId> start = zone.holding_cell();
  auto at = map.cursor(start ? start->leaves().begin : 0);
  descend(start, zone.root(), [&](const Cell& cell, ShareClassifier::State& state) {
    const Overlap overlap = zone.narrow(cell, state);
    if (overlap == Overlap::inside) gatherer.add_whole(at, cell.id);
    if (overlap != Overlap::mixed) return false;
    const Overlap values = classify_next(at, cell.id);
    if (values != Overlap::inside) return values == Overlap::mixed;
    const double part = zone.area_within(cell, state);
    if (part > 0) gatherer.add_part(at.value(), part);
    return false;
  });
}

Sums gather_sums(const StoredMap& map, const auto& region) {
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
