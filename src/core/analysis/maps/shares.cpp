#include "core/analysis/maps/shares.h"

#include "core/map/sums.h"

namespace sqc {
namespace {

// Takes the mixed cells of the last level that have some area, and leaves that area in `last`.
struct ShareTaker {
  using State = ShareClassifier::State;

  State root() const { return shape.root(); }
  std::optional<CellId> holding_cell() const { return shape.holding_cell(); }
  Overlap narrow(const Cell& cell, State& state) { return shape.narrow(cell, state); }
  bool decide(const Cell& cell, const State& state) {
    *last = {cell.id, shape.area_within(cell, state)};
    return last->area > 0;
  }

  ShareClassifier shape;
  Share* last;
};

}  // namespace

ShareClassifier::ShareClassifier(const Shape& shape) {
  if (const auto* cell = shape.as<CellShape>()) {
    holding_cell_ = cell->spec();
    return;
  }
  if (!shape.empty()) holding_cell_ = shape.holding_cell();
  walk_.emplace(flat_border_of(shape));
}

double ShareClassifier::area_within(const Cell& cell, const State& state) {
  return walk_ ? walk_->area_within(state, area(cell.id)) : area(*holding_cell_);
}

Vector<Share> shares_of(const Shape& shape, Level level) {
  Vector<Share> shares;
  Share last{};
  emit_cells(ShareTaker{ShareClassifier(shape), &last}, level, [&](CellId cell) {
    add_share(cell == last.cell ? last : Share{cell, area(cell)}, shares);
  });
  return shares;
}

}  // namespace sqc
