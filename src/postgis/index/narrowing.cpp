#include "postgis/index/narrowing.h"

#include "core/search/territory.h"

namespace sqc::postgis {
namespace {

// The cells of one search stay within a few megabytes, and no finer than the margin of a figure.
constexpr size_t most_cells = 1 << 16;
constexpr int finest_level = 22;

// An inner key that is let by makes the search read a page. That counts as this many rows.
constexpr size_t cost_of_page = 16;

}  // namespace

Overlap Narrowing::classify(const Key& key) const {
  const Range ranks = key.ranks();
  if (!cells_ || ranks.end > ranks_past_points.begin) return Overlap::mixed;
  const auto found = std::ranges::partition_point(
      *cells_, [ranks](Kept kept) { return point_ranks(kept.cell).end <= ranks.begin; });
  if (found == cells_->end() || point_ranks(found->cell).begin >= ranks.end)
    return Overlap::outside;
  return found->is_border ? Overlap::mixed : Overlap::inside;
}

void Narrowing::note_let_by(const Key& key) {
  if (key.ranks().end > ranks_past_points.begin) return;
  debt_ -= std::min(debt_, key.is_inner() ? cost_of_page : 1);
}

void Narrowing::narrow(const Figure& figure, Bound bound) {
  if (!figure.has_paths()) return give_up();
  Vector<Kept> next;
  const auto add = [&](CellId cell) {
    poll();
    const Overlap overlap =
        figure.classify(Ball::around(Surface::sphere, to_triangle(cell)), bound);
    if (overlap != Overlap::outside) next.push_back({cell, overlap == Overlap::mixed});
  };
  if (!cells_) {
    for (const CellId cell : Territory::sketch_around(figure.window(bound)).cells) {
      add(cell.level() > finest_level ? cell.parent(Level(finest_level)) : cell);
    }
    std::ranges::sort(next, {}, &Kept::cell);
  } else {
    for (const Kept kept : *cells_) {
      if (!kept.is_border || kept.cell.level() == finest_level) {
        next.push_back({kept.cell, false});
        continue;
      }
      for (int digit = 0; digit < 4; ++digit) add(kept.cell.child(digit));
    }
  }
  const auto border = static_cast<size_t>(std::ranges::count(next, true, &Kept::is_border));
  debt_ = border == 0 || next.size() > most_cells ? SIZE_MAX : 4 * border;
  cells_ = std::move(next);
}

}  // namespace sqc::postgis
