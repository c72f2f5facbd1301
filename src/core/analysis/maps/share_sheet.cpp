#include "core/analysis/maps/share_sheet.h"

#include <utility>

#include "core/map/sums.h"

namespace sqc {
namespace {

// A coordinate that only rises or only falls, from one value of the parameter to another.
class Monotone {
 public:
  Monotone(const Quadratic& q, double from, double to)
      : q_(q),
        from_(from),
        to_(to),
        first_(q.at(from)),
        last_(q.at(to)),
        slope_(q.slope_at(from)),
        way_(last_ >= first_ ? 1 : -1) {}

  // From when until when it is between two values.
  std::pair<double, double> between(double low, double high) const {
    return {reach(way_ > 0 ? low : high), reach(way_ > 0 ? high : low)};
  }

  // Writes when it passes whole numbers after `from`, in order, and ends with `to`.
  template <size_t most>
  void list_crossings(double from, double to, std::array<double, most>& times) const {
    const double start = way_ * q_.at(from);
    const double end = way_ * q_.at(to);
    size_t count = 0;
    for (double line = whole_part(start) + 1; line < end && count + 1 < most; ++line) {
      times[count++] = std::min(solve(way_ * line), to);
    }
    times[count] = to;
  }

 private:
  // Like std::floor, which is a call on many processors, for the few sides that a sheet spans.
  static double whole_part(double x) {
    return static_cast<int>(std::clamp(x, -63.0, 63.0) + 64) - 64;
  }

  double reach(double value) const {
    if (way_ * (value - first_) <= 0) return from_;
    return way_ * (last_ - value) <= 0 ? to_ : std::min(solve(value), to_);
  }

  double solve(double value) const {
    const double root = std::sqrt(std::max(slope_ * slope_ - 4 * q_.sag * (value - first_), 0.0));
    return from_ + 2 * std::abs(value - first_) / (std::abs(slope_) + root + 0x1p-1000);
  }

  Quadratic q_;
  double from_;
  double to_;
  double first_;
  double last_;
  double slope_;
  double way_;
};

// The inverse of places_in_block: by the block's orientation, y, x and the small cell's
// orientation.
constexpr auto positions_in_block = [] {
  constexpr size_t side = 1 << Block::depth;
  std::array<std::array<std::array<std::array<uint8_t, 2>, side>, side>, 2> positions{};
  for (const bool whole : {false, true}) {
    for (uint8_t i = 0; const auto [x, y, inverted] : places_in_block[whole]) {
      positions[whole][y][x][inverted] = i++;
    }
  }
  return positions;
}();

}  // namespace

struct ShareSheet::Curve {
  Quadratic u;
  Quadratic v;
  Quadratic sum;
  double lens;  // the area between it and its chord, which is positive if it adds to the west

  FacePoint at(double t) const { return {u.at(t), v.at(t)}; }
};

ShareSheet::ShareSheet(const Triangle& cell, const std::array<double, 3>& densities)
    : cell_(cell), origin_{cell.x * cell.side(), cell.y * cell.side()}, scale_(rows / cell.side()) {
  const auto [bottom, middle, top] = densities;
  const Quadratic density = {bottom, top, 4 * middle - 2 * (bottom + top)};
  for (int row = 0; row < rows; ++row) {
    rows_[row].slope = density.at((row + 1.0) / rows) / density.at(1.0 * row / rows) - 1;
  }
}

void ShareSheet::add_east(double v, int weight) {
  if (v >= rows) return;
  if (v <= 0) {
    rows_[0].beside += weight;
    return;
  }
  const int y = static_cast<int>(v);
  Row& row = rows_[y];
  row.is_touched = true;
  row.beside += weight;
  row.westward[rows] -= row.below(v - y) * static_cast<double>(weight);
}

void ShareSheet::add(const Bend& bend, int weight) {
  const auto scaled = [this](Quadratic q, double origin) {
    return Quadratic{(q.from - origin) * scale_, (q.to - origin) * scale_, q.sag * scale_};
  };
  const Quadratic u = scaled(bend.u(), origin_.u);
  const Quadratic v = scaled(bend.v(), origin_.v);
  const double lens = (u.sag * (v.to - v.from) - v.sag * (u.to - u.from)) * (1.0 / 6);
  const Curve curve = {u, v, {u.from + v.from, u.to + v.to, u.sag + v.sag}, lens};
  for (double from = 0; from < 1;) {
    double to = 1;
    for (const Quadratic& q : {curve.u, curve.v, curve.sum}) {
      if (std::abs(q.to - q.from) >= std::abs(q.sag)) continue;
      const double turn = q.slope_at(0) / (2 * q.sag);
      if (turn > from) to = std::min(to, turn);
    }
    add_monotone(curve, std::exchange(from, to), to, weight);
  }
}

void ShareSheet::add_monotone(const Curve& curve, double from, double to, int weight) {
  const Monotone u(curve.u, from, to);
  const Monotone v(curve.v, from, to);
  if (const auto [begin, end] = u.between(rows, INFINITY); begin < end) {
    add_east(curve.v.at(begin), weight);
    add_east(curve.v.at(end), -weight);
  }
  const auto [u_begin, u_end] = u.between(0, rows);
  const auto [v_begin, v_end] = v.between(0, rows);
  const double end = std::min(u_end, v_end);
  double at = std::max(u_begin, v_begin);
  if (at >= end) return;

  std::array<std::array<double, 2 * rows + 2>, 3> times;
  u.list_crossings(at, end, times[0]);
  v.list_crossings(at, end, times[1]);
  Monotone(curve.sum, from, to).list_crossings(at, end, times[2]);
  FacePoint here = curve.at(at);
  for (size_t i = 0, j = 0, k = 0; at < end;) {
    const double next = std::min({times[0][i], times[1][j], times[2][k]});
    const FacePoint there = curve.at(next);
    if (next > at) {
      add_within_cell(curve, std::exchange(here, there), there, next - at, weight);
      at = next;
    }
    i += times[0][i] == next ? 1 : 0;
    j += times[1][j] == next ? 1 : 0;
    k += times[2][k] == next ? 1 : 0;
  }
}

// The area that is west of a stretch in its square is that west of its chord, and the lens between
// them. A lens goes as the cube of the parameter's span, and its centroid is 2/5 of the way across.
inline void ShareSheet::add_within_cell(const Curve& curve, FacePoint from, FacePoint to,
                                        double span, double weight) {
  const FacePoint middle = {(from.u + to.u) / 2, (from.v + to.v) / 2};
  const int x = std::clamp(static_cast<int>(middle.u), 0, rows - 1);
  const int y = std::clamp(static_cast<int>(middle.v), 0, rows - 1);
  const double u = middle.u - x;
  const double v = middle.v - y;
  Row& row = rows_[y];
  row.is_touched = true;
  const double rise = to.v - from.v;
  const double density = 1 + row.slope * v;
  const double tilt = row.slope * rise * (1.0 / 12);
  const double lens = curve.lens * span * span * span *
                      (density + row.slope * curve.v.sag * span * span * (1.0 / 10));
  const double west = rise * (u * density + tilt * (to.u - from.u)) + lens;
  const double inverted = rise * (v * density + tilt * rise);
  const double upright = rise * density - inverted;
  row.westward[x] += Pair{upright, inverted} * weight;
  const double of_inverted = static_cast<int>(u + v > 1) * (west - upright);
  row.own[x] += Pair{west - of_inverted, of_inverted} * weight;
}

void ShareSheet::find_parts(const double* values, Parts& parts) const {
  const double rounding = chord_rounding + unit_rounding * scale_;
  size_t count = 0;
  int beside = 0;
  for (int y = 0; y < rows; ++y) {
    const Row& row = rows_[y];
    beside += row.beside;
    if (beside == 0 && !row.is_touched) continue;
    const Pair all = row.below(1);
    const Pair per_all = 1 / all;
    const auto area_of = [&](bool inverted) {
      return area_by_row({cell_.face, Level(cell_.level + depth), 0, cell_.y * rows + y, inverted});
    };
    const Pair steradians = {area_of(false), cell_.inverted || y + 1 < rows ? area_of(true) : 0};
    Pair carried = all * static_cast<double>(beside);
    const auto sweep = [&](int x) {
      carried += row.westward[x + 1];
      const Pair share = (carried + row.own[x]) * per_all;
      const Pair area = share < 1 - rounding ? share * steradians : steradians;
      return share > rounding ? area : Pair{0, 0};
    };
    const auto& positions = positions_in_block[cell_.inverted][y];
    const auto take = [&](int x, int inverted, Pair areas) {
      const double value = values[positions[x][inverted]];
      parts.values[count] = value;
      parts.areas[count] = areas[inverted];
      count += static_cast<size_t>(areas[inverted] > 0) & static_cast<size_t>(!std::isnan(value));
    };
    const auto take_squares = [&](int last, int first) {
      for (int x = last; x >= first; --x) {
        const Pair areas = sweep(x);
        take(x, 0, areas);
        take(x, 1, areas);
      }
    };
    // The large cell's long side cuts one square in two.
    const int cut = rows - 1 - y;
    if (cell_.inverted) {
      take_squares(rows - 1, cut + 1);
      take(cut, 1, sweep(cut));
    } else {
      for (int x = rows - 1; x > cut; --x) carried += row.westward[x + 1];
      take(cut, 0, sweep(cut));
      take_squares(cut - 1, 0);
    }
  }
  parts.count = count;
}

}  // namespace sqc
