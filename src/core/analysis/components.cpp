// Of two cells that touch, the coarser contains a neighbor of the finer. So each cell looks up only
// the neighbors of its own level, and is joined to the cells that contain them.
#include "core/analysis/components.h"

#include "core/analysis/partition.h"
#include "core/disjoint_sets.h"

namespace sqc {
namespace {

// The position of the cell that contains `wanted`. Most neighbors are close in id order too, so the
// search widens from `near`.
std::optional<uint32_t> find_container(std::span<const CellId> cells, size_t near, CellId wanted) {
  size_t begin = near;
  size_t end = near + 1;
  for (size_t stride = 4; begin > 0 && wanted < cells[begin]; stride *= 4) {
    end = begin + 1;
    begin -= std::min(stride, begin);
  }
  for (size_t stride = 4; end < cells.size() && cells[end - 1] < wanted; stride *= 4) {
    begin = end - 1;
    end = std::min(end + stride, cells.size());
  }
  const std::span<const CellId> window = cells.subspan(begin, end - begin);
  const auto found = std::partition_point(window.begin(), window.end(),
                                          [&](CellId cell) { return cell.last_leaf() < wanted; });
  if (found == window.end() || !found->contains(wanted)) return std::nullopt;
  return static_cast<uint32_t>(begin + (found - window.begin()));
}

}  // namespace

Vector<CellSet> components(const CellSet& set, Adjacency adjacency) {
  const std::span<const CellId> cells = set.cells();
  DisjointSets pieces(cells.size());
  for (uint32_t i = 0; i < cells.size(); ++i) {
    poll();
    for (const CellId cell : neighbors(cells[i], adjacency)) {
      if (const auto container = find_container(cells, i, cell)) pieces.join(i, *container);
    }
  }

  Vector<SetBuilder> builders;
  Vector<uint32_t> numbers(cells.size());  // of each root's piece, from 1
  for (uint32_t i = 0; i < cells.size(); ++i) {
    poll();
    uint32_t& number = numbers[pieces.find(i)];
    if (number == 0) {
      builders.emplace_back();
      number = static_cast<uint32_t>(builders.size());
    }
    builders[number - 1].add(cells[i]);
  }
  return finish_all(std::move(builders));
}

}  // namespace sqc
