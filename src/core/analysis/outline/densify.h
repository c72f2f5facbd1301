// Replaces a curve by straight edges. Some readers take an edge to be a great-circle arc and others
// to be straight in longitude and latitude, so a piece is halved until both readings are near it.
#pragma once

#include <array>
#include <concepts>

#include "core/host.h"
#include "core/sphere/lonlat.h"

namespace sqc {

// curve(t) is the place at a fraction of the way. It is asked only strictly between 0 and 1.
template <class C>
concept Curve = std::is_invocable_r_v<LonLat, const C&, double>;

// The way in for a user's tolerance.
Radians checked_tolerance(double meters);

// 1% of the edge of a cell.
constexpr Radians default_tolerance(Radians edge) { return {edge.value / 100}; }

// Refuses an outline of more points than max_vertices or max_cells().
void check_point_count(double count);

// The places at 0, 1/4, 1/2, 3/4 and all of the way along a piece of a curve.
using CurveSample = std::array<LonLat, 5>;

// How far the worse reading of one edge strays from the piece. The planar edge goes the shorter
// way round, and the ends are not antipodal.
Radians deviation(const CurveSample& piece);

template <Curve C>
CurveSample sample_curve(const C& curve, LonLat from, LonLat to) {
  return {from, curve(0.25), curve(0.5), curve(0.75), to};
}

// About how many edges a piece needs, and no more than 1 if a single one will do. Halving a piece
// quarters its deviation.
inline double edges_needed(const CurveSample& piece, Radians tolerance) {
  return std::sqrt(deviation(piece).value / tolerance.value);
}

namespace detail {

template <Curve C>
void bisect(const C& curve, const CurveSample& piece, double start, double width, Radians tolerance,
            Vector<LonLat>& out) {
  constexpr double narrowest = 0x1p-48;
  poll();
  const double needed = edges_needed(piece, tolerance);
  if (needed <= 1 || width < narrowest) return;
  check_point_count(static_cast<double>(out.size()) + needed);
  const auto at = [&](int eighths) { return curve(start + eighths * width / 8); };
  const double half = width / 2;
  bisect(curve, {piece[0], at(1), piece[1], at(3), piece[2]}, start, half, tolerance, out);
  out.push_back(piece[2]);
  bisect(curve, {piece[2], at(5), piece[3], at(7), piece[4]}, start + half, half, tolerance, out);
}

}  // namespace detail

// Appends the points that a curve needs between its ends, without the ends.
template <Curve C>
void densify(const C& curve, LonLat from, LonLat to, Radians tolerance, Vector<LonLat>& out) {
  detail::bisect(curve, sample_curve(curve, from, to), 0, 1, tolerance, out);
}

}  // namespace sqc
