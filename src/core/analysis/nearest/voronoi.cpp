// What a site shares with an earlier one can win nothing, and would keep a tie undecided down to
// the last level. So it is taken away before the descent.
#include "core/analysis/nearest/voronoi.h"

#include <numeric>

#include "core/analysis/nearest/nearest_by_distance.h"
#include "core/analysis/nearest/nearest_by_steps.h"
#include "core/analysis/partition.h"
#include "core/shape/cover.h"

namespace sqc {
namespace {

// The positions, in order, of the sites that repeat no earlier one.
Vector<uint32_t> distinct_sites(std::span<const ByteSpan> sites) {
  Vector<uint32_t> positions(sites.size());
  std::iota(positions.begin(), positions.end(), 0);
  const auto order = [&](uint32_t a, uint32_t b) {
    poll();
    return std::lexicographical_compare_three_way(sites[a].begin(), sites[a].end(),
                                                  sites[b].begin(), sites[b].end());
  };
  std::ranges::sort(positions, [&](uint32_t a, uint32_t b) {
    const std::strong_ordering found = order(a, b);
    return std::is_eq(found) ? a < b : std::is_lt(found);
  });
  const auto same = [&](uint32_t a, uint32_t b) { return std::is_eq(order(a, b)); };
  positions.erase(std::unique(positions.begin(), positions.end(), same), positions.end());
  std::ranges::sort(positions, polling(std::less<>()));
  return positions;
}

// Each set less all the earlier ones, in one sweep over their cells.
Vector<CellSet> without_overlaps(std::span<const CellSet> sets) {
  struct Owned {
    Range leaves;
    uint32_t owner;
  };
  Vector<Owned> cells;
  for (uint32_t owner = 0; owner < sets.size(); ++owner) {
    for (const CellId cell : sets[owner]) {
      poll();
      cells.push_back({cell.leaves(), owner});
    }
  }
  std::ranges::sort(cells, polling([](const Owned& a, const Owned& b) {
                      return std::pair(a.leaves.begin, b.leaves.end) <
                             std::pair(b.leaves.begin, a.leaves.end);
                    }));

  Vector<SetBuilder> builders(sets.size());
  Vector<Owned> open;  // nested, and each of an earlier owner than the one around it
  uint64_t swept = 0;
  const auto sweep_to = [&](uint64_t leaf) {
    for (; !open.empty(); open.pop_back()) {
      const uint64_t end = std::min(leaf, open.back().leaves.end);
      builders[open.back().owner].add(Range{std::exchange(swept, end), end});
      if (end < open.back().leaves.end) break;
    }
    swept = leaf;
  };
  for (const Owned& cell : cells) {
    poll();
    sweep_to(cell.leaves.begin);
    if (open.empty() || cell.owner < open.back().owner) open.push_back(cell);
  }
  sweep_to(all_leaves.end);
  return finish_all(std::move(builders));
}

Vector<CellSet> touched_cells(std::span<const Shape> shapes, Level level) {
  Vector<CellSet> sets;
  size_t total = 0;
  for (const Shape& shape : shapes) {
    poll();
    total += sets.emplace_back(cover(shape, level, CoverMode::touch)).size();
    check_cell_count(static_cast<double>(total));
  }
  return sets;
}

Vector<CellSet> geodesic_voronoi(std::span<const Shape> sites, Level level) {
  const FeatureList list(sites);
  uint32_t winner = 0;
  return collect_parts(NearestByDistance(list, level, winner), level, sites.size(), winner);
}

}  // namespace

Vector<CellSet> grid_voronoi(std::span<const CellSet> sites, Level level) {
  const StepForest forest(without_overlaps(sites), StepMetric(level, Adjacency::vertex));
  uint32_t winner = 0;
  return collect_parts(NearestBySteps(forest, NearestBySteps::no_limit, winner), level,
                       sites.size(), winner);
}

Vector<CellSet> voronoi(std::span<const ByteSpan> sites, Level level, Metric metric) {
  const Vector<uint32_t> positions = distinct_sites(sites);
  Vector<Shape> shapes;
  shapes.reserve(positions.size());
  for (const uint32_t position : positions) {
    poll();
    shapes.emplace_back(sites[position]);
  }
  Vector<CellSet> found = metric == Metric::grid ? grid_voronoi(touched_cells(shapes, level), level)
                                                 : geodesic_voronoi(shapes, level);
  Vector<CellSet> regions(sites.size());
  for (size_t i = 0; i < positions.size(); ++i) regions[positions[i]] = std::move(found[i]);
  return regions;
}

}  // namespace sqc
