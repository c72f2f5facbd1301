#include "core/set/cell_set.h"

#include <functional>

namespace sqc {
namespace {

bool is_in_normal_form(std::span<const CellId> cells) {
  int siblings = 1;
  for (size_t i = 1; i < cells.size(); ++i) {
    const CellId before = cells[i - 1];
    if (before.last_leaf() >= cells[i].first_leaf()) return false;
    const bool is_sibling =
        !before.is_face() && !cells[i].is_face() && before.parent() == cells[i].parent();
    siblings = is_sibling ? siblings + 1 : 1;
    if (siblings == 4) return false;
  }
  return true;
}

}  // namespace

CellSet CellSet::of(Vector<CellId> cells) {
  if (!std::is_sorted(cells.begin(), cells.end())) {
    std::sort(cells.begin(), cells.end(), polling(std::less<>()));
  }
  SetBuilder builder;
  for (const CellId cell : cells) {
    poll();
    builder.absorb(cell);
  }
  return std::move(builder).finish();
}

CellSet CellSet::whole_sphere() {
  SetBuilder builder;
  builder.add(all_leaves);
  return std::move(builder).finish();
}

// The lowest bit of any id is the marker of the finest cell.
Level CellSet::finest_level() const {
  uint64_t bits = CellId::from_face(0).bits();
  for (const CellId cell : cells_) bits |= cell.bits();
  return CellId::from_bits(bits).level();
}

// A run is already merged within itself, so after its first gap it can be copied as it is.
void SetBuilder::add(std::span<const CellId> run) {
  while (!run.empty() && !cells_.empty() && cells_.back().leaves().end == run[0].leaves().begin) {
    add(run[0]);
    run = run.subspan(1);
  }
  SQC_ASSERT(run.empty() || is_past_all(run[0]));
  while (!run.empty()) {
    const std::span<const CellId> part = run.first(std::min(run.size(), check_interval));
    if (part.size() == check_interval) check();
    cells_.insert(cells_.end(), part.begin(), part.end());
    run = run.subspan(part.size());
  }
}

// Up to three cells of each level may be waiting for a last sibling, and do not count yet.
void SetBuilder::check() {
  poll();
  check_cell_count(static_cast<double>(cells_.size()) - 3 * leaf_level);
  make_room(cells_, check_interval + 1);
}

CellSet SetBuilder::finish() && {
  check_cell_count(static_cast<double>(cells_.size()));
  SQC_ASSERT(is_in_normal_form(cells_));
  return CellSet(std::move(cells_));
}

}  // namespace sqc
