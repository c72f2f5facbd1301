#include "core/analysis/maps/border_walk.h"

#include <boost/container/static_vector.hpp>
#include <numeric>

#include "core/sphere/quadrature.h"

namespace sqc {
namespace {

// Steradians for each unit of area in face coordinates.
double density_at(double v, FlatBorder::Grid grid) {
  if (grid == FlatBorder::Grid::icosahedral) return 2 * pi / 5;
  const double to_pole = std::max(1 - v, unit_rounding);
  return pi * pi / 4 * sin_quadrant(90 * to_pole) / to_pole;
}

// The mean from 0 to 1 of a polynomial of degree 3, times the density over so much of v. If that is
// little, Gauss's rule of three points gives every digit.
double mean_over_rows(double height, auto f) {
  if (height > 1.0 / 64) return mean_of(f);
  constexpr double offset = 0.3872983346207417;  // the root of 0.15
  return (5 * (f(0.5 - offset) + f(0.5 + offset)) + 8 * f(0.5)) * (1.0 / 18);
}

}  // namespace

// A cell in face coordinates. Its right angle is at the corner, from which its legs run in the
// direction of the sign.
struct BorderWalk::Frame {
  explicit Frame(const Triangle& cell)
      : side(cell.side()),
        bottom(cell.y * side),
        top(bottom + side),
        inverted(cell.inverted),
        sign(inverted ? -1 : 1),
        corner{(cell.x + inverted) * side, inverted ? top : bottom} {}

  // Where the cell is upright, with its corner at the origin.
  FacePoint upright(FacePoint p) const {
    return {sign * (p.u - corner.u), sign * (p.v - corner.v)};
  }

  // For a point in its row that is outside it.
  bool is_west_of(FacePoint p) const { return inverted ? p.u >= corner.u : p.u > corner.u; }

  bool misses_row(const Bend& bend) const {
    return bend.v().most() + bend.error <= bottom || bend.v().least() - bend.error >= top;
  }

  double width_at(double v) const { return inverted ? v - bottom : top - v; }

  // The steradians of the cell from one height to another.
  double area_between(double low, double high, FlatBorder::Grid grid) const {
    return (high - low) * mean_over_rows(high - low, [&](double x) {
             const double row = low + x * (high - low);
             return width_at(row) * density_at(row, grid);
           });
  }

  double side;
  double bottom;
  double top;
  bool inverted;
  double sign;
  FacePoint corner;
};

struct BorderWalk::Sum {
  double area = 0;
  double length = 0;  // at least that of the border in the cell, which sets the rounding
};

BorderWalk::BorderWalk(FlatBorder border)
    : border_(std::move(border)), given_(static_cast<uint32_t>(border_.pieces.size())) {
  stack_.reserve(3 * size_t{given_} + 64);
  stack_.resize(given_);
  std::iota(stack_.begin(), stack_.end(), 0);
}

BorderWalk::State BorderWalk::state_of_face(int face) const {
  const auto given = std::span(border_.pieces).first(given_);
  const auto first = std::ranges::lower_bound(given, face, {}, &FlatBorder::Piece::face);
  const auto past = std::ranges::upper_bound(given, face, {}, &FlatBorder::Piece::face);
  return {{.face = face, .level = {}},
          static_cast<uint32_t>(first - given.begin()),
          static_cast<uint32_t>(past - given.begin()),
          border_.east_corners[face]};
}

// Calls step(v, change) for each change in the count of the pieces that were not kept.
void BorderWalk::for_each_step(const State& state, const Frame& frame, auto step) const {
  const auto is_beside = [&](FacePoint p) {
    return frame.bottom < p.v && p.v < frame.top && frame.is_west_of(p);
  };
  for (uint32_t i = state.begin; i < state.end; ++i) {
    poll();
    const FlatBorder::Piece& piece = border_.pieces[stack_[i]];
    if (is_beside(piece.bend.from)) step(piece.bend.from.v, -piece.weight);
    if (is_beside(piece.bend.to)) step(piece.bend.to.v, piece.weight);
  }
}

Overlap BorderWalk::narrow(const Triangle& cell, State& state) {
  if (state.cell.face < 0) state = state_of_face(cell.face);
  const Frame frame(cell);
  int count = state.count;
  if (const Frame above(state.cell); above.bottom < frame.bottom) {
    for_each_step(state, above,
                  [&](double v, int change) { count += v <= frame.bottom ? change : 0; });
  }
  const uint32_t begin = std::max(state.end, given_);
  stack_.erase(stack_.begin() + begin, stack_.end());
  for (uint32_t i = state.begin; i < state.end; ++i) sift(stack_[i], frame, count);
  state = {cell, begin, static_cast<uint32_t>(stack_.size()), count};
  if (state.begin < state.end) return Overlap::mixed;
  return count > 0 ? Overlap::inside : Overlap::outside;
}

// Keeps a piece, or its halves, or counts it if it passes east of the cell. It misses the cell if
// it lies beyond one of the sides, or if the cell lies to one side of its chord.
void BorderWalk::sift(uint32_t piece, const Frame& frame, int& count) {
  poll();
  const Bend& bend = border_.pieces[piece].bend;
  if (frame.misses_row(bend)) return;
  const double margin = bend.bulge() + face_rounding;
  const FacePoint a = frame.upright(bend.from);
  const FacePoint b = frame.upright(bend.to);
  const double at_corner = turn(a, b, {0, 0});
  const double at_u_end = at_corner + (a.v - b.v) * frame.side;
  const double at_v_end = at_corner + (b.u - a.u) * frame.side;
  const double doubt = turn_within(a, b, margin);

  // It misses the cell if any of these is above zero. One branch is mispredicted less than four.
  const double to_left = std::min({at_corner, at_u_end, at_v_end}) - doubt;
  const double to_right = -doubt - std::max({at_corner, at_u_end, at_v_end});
  const double past_leg = -margin - std::max(a.u, b.u);
  const double past_long_side = std::min(a.u + a.v, b.u + b.v) - (frame.side + margin);
  if (std::max({to_left, to_right, past_leg, past_long_side}) <= 0) {
    if (margin > frame.side / 16) {
      const uint32_t first = border_.halve(piece);
      sift(first, frame, count);
      sift(first + 1, frame, count);
    } else {
      make_room(stack_);
      stack_.push_back(piece);
    }
    return;
  }
  const int upward = int{bend.from.v <= frame.bottom} - int{bend.to.v <= frame.bottom};
  if (upward == 0) return;
  bool is_east = (to_left > 0) == (upward > 0);
  if (past_leg > 0 || past_long_side > 0) is_east = (past_leg > 0) == frame.inverted;
  count += is_east ? upward * border_.pieces[piece].weight : 0;
}

// Adds the area of the cell that is west of a piece, by rows. Between the places where the piece
// crosses the cell's sides and the bounds of its row, that is the integral of a smooth function.
void BorderWalk::integrate(uint32_t piece, const Frame& frame, Sum& sum) {
  poll();
  const Bend& bend = border_.pieces[piece].bend;
  if (frame.misses_row(bend)) return;
  if (!bend.is_fine_enough(frame.side, border_.width)) {
    const uint32_t first = border_.halve(piece);
    integrate(first, frame, sum);
    integrate(first + 1, frame, sum);
    return;
  }

  const Bend local = {frame.upright(bend.from),
                      frame.upright(bend.to),
                      {frame.sign * bend.sag.u, frame.sign * bend.sag.v}};
  boost::container::static_vector<double, 10> cuts = {0.0};
  const auto cut = [&](double t) { cuts.insert(std::ranges::upper_bound(cuts, t), t); };
  local.v().solve(0, cut);
  local.v().solve(frame.side, cut);
  local.u().solve(0, cut);
  local.sum().solve(frame.side, cut);
  cuts.push_back(1);

  const double height = local.v().most() - local.v().least();
  double area = 0;
  for (size_t i = 1; i < cuts.size(); ++i) {
    const double start = cuts[i - 1];
    const double span = cuts[i] - start;
    const double row = local.v().at(start + span / 2);
    if (row <= 0 || row >= frame.side) continue;
    area += span * mean_over_rows(span * height, [&](double x) {
              const double t = start + x * span;
              const FacePoint p = local.at(t);
              const double width = frame.side - p.v;
              const double from_leg = std::min(std::max(p.u, 0.0), width);
              return (frame.inverted ? width - from_leg : from_leg) * local.v().slope_at(t) *
                     density_at(frame.corner.v + frame.sign * p.v, border_.grid);
            });
  }
  sum.area += frame.sign * border_.pieces[piece].weight * area;
  sum.length += std::min(std::abs(local.to.u - local.from.u) + height, frame.side);
}

double BorderWalk::area_within(const State& state, double whole) {
  const Frame frame(state.cell);
  Sum sum;
  for (uint32_t i = state.begin; i < state.end; ++i) integrate(stack_[i], frame, sum);

  // The rest is summed from step to step, so that a tiny area is no difference of large ones.
  steps_.clear();
  for_each_step(state, frame, [&](double v, int change) {
    make_room(steps_);
    steps_.emplace_back(v, change);
  });
  std::ranges::sort(steps_, polling(std::less<>()));
  int count = state.count;
  double since = frame.bottom;
  for (auto step = steps_.begin(); step != steps_.end();) {
    const double v = step->first;
    int change = 0;
    for (; step != steps_.end() && step->first == v; ++step) change += step->second;
    if (change == 0) continue;
    if (count != 0) sum.area += count * frame.area_between(since, v, border_.grid);
    count += change;
    since = v;
  }
  if (count != 0) sum.area += count * frame.area_between(since, frame.top, border_.grid);

  const bool is_octahedral = border_.grid == FlatBorder::Grid::octahedral;
  const double rounding = (is_octahedral ? unit_rounding : chord_rounding) * sum.length;
  if (sum.area <= rounding) return 0;
  return sum.area < whole * (1 - chord_rounding) - rounding ? sum.area : whole;
}

void BorderWalk::draw(uint32_t piece, const Frame& frame, ShareSheet& sheet) {
  poll();
  const Bend& bend = border_.pieces[piece].bend;
  if (frame.misses_row(bend)) return;
  if (!bend.is_fine_enough(frame.side / (1 << ShareSheet::depth), border_.width)) {
    const uint32_t first = border_.halve(piece);
    draw(first, frame, sheet);
    draw(first + 1, frame, sheet);
  } else {
    sheet.add(bend, border_.pieces[piece].weight);
  }
}

void BorderWalk::areas_below(const State& state, const double* values, ShareSheet::Parts& parts) {
  SQC_ASSERT(border_.grid == FlatBorder::Grid::octahedral && ShareSheet::suits(state.cell.level));
  const Frame frame(state.cell);
  const auto density = [&](double part) {
    return density_at(frame.bottom + part * frame.side, border_.grid);
  };
  ShareSheet sheet(state.cell, {density(0), density(0.5), density(1)});
  sheet.add_beside(frame.bottom, state.count);
  for_each_step(state, frame, [&](double v, int change) { sheet.add_beside(v, change); });
  for (uint32_t i = state.begin; i < state.end; ++i) draw(stack_[i], frame, sheet);
  sheet.find_parts(values, parts);
}

}  // namespace sqc
