#include "core/shape/circle_classifier.h"

namespace sqc {

CircleClassifier::CircleClassifier(const Shape& shape, Level level, CoverMode mode)
    : exact_(shape, mode), origin_(shape.as<Circle>()->center()), level_(level), mode_(mode) {
  const Radians radius = shape.as<Circle>()->radius();
  const Radians margin = leaf_margin + leaf_margin;
  well_inside_ =
      radius > margin ? haversine((radius - margin).degrees()) * (1 - relative_rounding) : -1;
  well_outside_ = haversine(std::min((radius + margin).degrees(), 180.0)) * (1 + relative_rounding);
  sine_ = std::min((radius + margin).value, 1.0);
}

std::array<double, 3> CircleClassifier::at_corners(const Triangle& t) const {
  std::array<double, 3> haversines{};
  std::ranges::transform(t.corners(), haversines.begin(), [&](LatticePoint corner) {
    return origin_.haversine_to(to_lonlat(t.face, corner, t.squares()));
  });
  return haversines;
}

// Along a straight line across a cell of side s, a point moves at a speed whose square is under
// 8.6 s^2, and turns from its great circle by less than 5 s^2 / (1 - v). The haversine's second
// derivative is at most half the first plus half the second times the sine of the distance, and the
// error of a triangle's linear fit a quarter of that.
Overlap CircleClassifier::classify(const Cell& cell, const std::array<double, 3>& corners) {
  const auto [least, greatest] = std::ranges::minmax(corners);
  if (least < well_inside_ && greatest > well_outside_) return Overlap::mixed;
  const double side = cell.side();
  if (const auto rows_to_pole = static_cast<double>(cell.squares() - cell.y - 1);
      rows_to_pole > 0) {
    const double error = (8.6 * side + 5 * (sine_ + 3 * side) / rows_to_pole) * side / 8;
    // A corner that is well above or below both others is the extreme of the whole cell.
    const double middle = corners[0] + corners[1] + corners[2] - least - greatest;
    const double highest = greatest + (greatest - middle > 3 * error ? 0 : error);
    const double lowest = least - (middle - least > 3 * error ? 0 : error);
    if (highest < well_inside_) return Overlap::inside;
    if (lowest > well_outside_) return Overlap::outside;
  }
  ShapeClassifier::State none;
  return exact_.narrow(cell, none);
}

Overlap CircleClassifier::narrow(const Cell& cell, State& state) {
  if (state.is_known) {
    const auto [apex, west, east] = state.corners;
    const auto [of_base, of_west_side, of_east_side] = state.middles;
    switch (cell.id.digit_at(cell.level)) {
      case digit::apex: state.corners = {apex, of_west_side, of_east_side}; break;
      case digit::west: state.corners = {of_west_side, west, of_base}; break;
      case digit::east: state.corners = {of_east_side, of_base, east}; break;
      default: state.corners = state.middles;
    }
  } else {
    state.corners = at_corners(cell);
  }
  const Overlap overlap = classify(cell, state.corners);
  state.is_known = overlap == Overlap::mixed && cell.level < level_;
  if (state.is_known) state.middles = at_corners(cell.Triangle::child(digit::center));
  return overlap;
}

bool CircleClassifier::decide(const Cell& cell, const State& state) {
  const auto [least, greatest] = std::ranges::minmax(state.corners);
  if (mode_ == CoverMode::touch && least < well_inside_) return true;
  if (mode_ == CoverMode::inside && greatest > well_outside_) return false;
  return exact_.decide(cell, {});
}

}  // namespace sqc
