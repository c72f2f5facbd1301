#include "core/analysis/ico_disk.h"

namespace sqc {

// Ring by ring. A neighbor of one ring is in the ring before it, in itself, or in the next.
Vector<IcoId> disk(IcoId cell, int64_t steps, Adjacency adjacency) {
  // A flat disk has 6 or 1.5 times its steps squared, and one on the solid at least half as many.
  const double at_least = (adjacency == Adjacency::vertex ? 3 : 0.75) * std::pow(steps, 2);
  check_cell_count(std::min(at_least, std::ldexp(IcoId::face_count / 2, 2 * cell.level())));

  Vector<IcoId> cells = {cell};
  Vector<IcoId> next;
  size_t inner = 0;
  for (size_t outer = 0; steps > 0 && outer < cells.size(); --steps) {
    const auto before = std::span(cells).subspan(inner, outer - inner);
    const auto ring = std::span(cells).subspan(outer);
    next.clear();
    for (const IcoId member : ring) {
      poll();
      for (const IcoId near : neighbors(member, adjacency)) next.push_back(near);
    }
    std::ranges::sort(next, polling(std::less<>()));
    next.erase(std::unique(next.begin(), next.end()), next.end());
    std::erase_if(next, [&](IcoId near) {
      return std::ranges::binary_search(ring, near) || std::ranges::binary_search(before, near);
    });
    inner = std::exchange(outer, cells.size());
    check_cell_count(static_cast<double>(cells.size() + next.size()));
    make_room(cells, next.size());
    cells.insert(cells.end(), next.begin(), next.end());
  }
  std::ranges::sort(cells, polling(std::less<>()));
  return cells;
}

}  // namespace sqc
