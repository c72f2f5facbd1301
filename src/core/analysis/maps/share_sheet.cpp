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

}  // namespace

struct ShareSheet::Curve {
  Quadratic u;
  Quadratic v;
  Quadratic sum;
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
  row.beside += weight;
  row.westward[rows] -= row.below(v - y) * static_cast<double>(weight);
}

void ShareSheet::add(const Bend& bend, int weight) {
  const auto scaled = [this](Quadratic q, double origin) {
    return Quadratic{(q.from - origin) * scale_, (q.to - origin) * scale_, q.sag * scale_};
  };
  const Quadratic u = scaled(bend.u(), origin_.u);
  const Quadratic v = scaled(bend.v(), origin_.v);
  const Curve curve = {u, v, {u.from + v.from, u.to + v.to, u.sag + v.sag}};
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
  for (size_t i = 0, j = 0, k = 0; at < end;) {
    const double next = std::min({times[0][i], times[1][j], times[2][k]});
    if (next > at) add_within_cell(curve, std::exchange(at, next), next, weight);
    i += times[0][i] == next ? 1 : 0;
    j += times[1][j] == next ? 1 : 0;
    k += times[2][k] == next ? 1 : 0;
  }
}

// Simpson's rule gives the area that is west of the stretch in its square.
void ShareSheet::add_within_cell(const Curve& curve, double from, double to, int weight) {
  const std::array times = {from, (from + to) / 2, to};
  const FacePoint middle = {curve.u.at(times[1]), curve.v.at(times[1])};
  const int x = std::clamp(static_cast<int>(middle.u), 0, rows - 1);
  const int y = std::clamp(static_cast<int>(middle.v), 0, rows - 1);
  const int inverted = middle.u + middle.v > x + y + 1 ? 1 : 0;
  Row& row = rows_[y];
  const auto height = [&](int i) { return curve.v.at(times[i]) - y; };
  const auto rate = [&](int i) {
    return (curve.u.at(times[i]) - x) * curve.v.slope_at(times[i]) * (1 + row.slope * height(i));
  };
  const double west = weight * (to - from) * (1.0 / 6) * (rate(0) + 4 * rate(1) + rate(2));
  const Pair whole = (row.below(height(2)) - row.below(height(0))) * static_cast<double>(weight);
  row.westward[x] += whole;
  const double of_inverted = inverted * (west - whole[0]);
  row.own[x] += Pair{west - of_inverted, of_inverted};
}

void ShareSheet::find_areas(std::span<double, size> areas) const {
  const double rounding = chord_rounding + unit_rounding * scale_;
  Pair found[rows][rows];  // NOLINT(*-c-arrays): only the half that is in the cell is set
  int beside = 0;
  for (int y = 0; y < rows; ++y) {
    const Row& row = rows_[y];
    beside += row.beside;
    const Pair all = row.below(1);
    const Pair per_all = 1 / all;
    const auto area_of = [&](bool inverted) {
      return area_by_row({cell_.face, Level(cell_.level + depth), 0, cell_.y * rows + y, inverted});
    };
    const Pair steradians = {area_of(false), cell_.inverted || y + 1 < rows ? area_of(true) : 0};
    Pair carried = all * static_cast<double>(beside);
    const int first = cell_.inverted ? rows - 1 - y : 0;
    const int last = cell_.inverted ? rows - 1 : rows - 1 - y;
    for (int x = rows - 1; x > last; --x) carried += row.westward[x + 1];
    for (int x = last; x >= first; --x) {
      carried += row.westward[x + 1];
      Pair share = (carried + row.own[x]) * per_all;
      share = share > rounding ? share : Pair{0, 0};
      found[y][x] = (share < 1 - rounding ? share : Pair{1, 1}) * steradians;
    }
  }
  for (size_t i = 0; const auto [x, y, inverted] : places_in_block[cell_.inverted]) {
    areas[i++] = found[y][x][inverted];
  }
}

}  // namespace sqc
