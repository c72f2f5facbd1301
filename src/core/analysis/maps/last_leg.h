// The step of fast marching: the best way to a place in a cell, given the costs at the ends of one
// of its sides.
//
// If the cost is linear along the side, the way leaves it at the angle that Snell's law gives. But
// a front that spreads from a start is curved, and to overlook that errs at every step. So
// the curve is taken out, as in the factored eikonal equation, and the straight way from the start
// is tried as well.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>

#include "core/sphere/vec3.h"

namespace sqc {

inline constexpr double endless = std::numeric_limits<double>::infinity();

struct Arrival {
  double cost = endless;
  uint32_t start = 0;  // which of the places that ways start from
};

struct LastLeg {
  struct End : Arrival {
    Vec3 place;
  };

  // The first end must have a cost.
  Arrival from(const End& a, const End& b) const {
    const Vec3 side = b.place - a.place;
    const Vec3 ahead = goal - a.place;
    const double square = dot(side, side);
    const double rise = b.cost - a.cost;
    const double sin = rise / (price * std::sqrt(square));
    if (!(std::abs(sin) < 1)) {
      const End& cheaper = rise >= 0 ? a : b;
      return {cheaper.cost + price * norm(goal - cheaper.place), cheaper.start};
    }
    const Vec3 normal = cross(ahead, side);
    const double sideways = sin * std::sqrt(dot(normal, normal) / (1 - sin * sin));
    const double t = std::clamp((dot(ahead, side) - sideways) / square, 0.0, 1.0);
    if (a.start == b.start) return {on_front_of(a, b, t), a.start};
    const Arrival linear = {a.cost + t * rise + price * norm(ahead - t * side),
                            t < 0.5 ? a.start : b.start};
    return std::min({linear, {on_front_of(a, b, t), a.start}, {on_front_of(b, a, 1 - t), b.start}},
                    [](const Arrival& x, const Arrival& y) { return x.cost < y.cost; });
  }

  std::span<const Vec3> starts;
  double price;  // of a radian in the cell
  Vec3 goal;

 private:
  // By the front that reached one end, from a fraction of the way to the other or else straight on.
  // If another front reached that end, this one is taken to get there no sooner.
  double on_front_of(const End& own, const End& other, double fraction) const {
    const Vec3 side = other.place - own.place;
    const Vec3 ahead = goal - own.place;
    const Vec3 start = starts[own.start];
    const Vec3 way = own.place - start;

    // Past a quarter turn the front curves inward, which its chords do not tell. That matters only
    // across a large cell.
    const bool by_chord = dot(way, way) < 0.01 || dot(side, side) < 1e-4;
    const auto away_at = [&](double t) {
      const Vec3 to = way + t * side;
      return by_chord ? norm(to) : std::atan2(norm(cross(start, to)), 1 + dot(start, to));
    };
    const double away = away_at(0);
    const double price_so_far = std::min(price, own.cost / away);
    const double excess = other.cost - own.cost - price_so_far * (away_at(1) - away);
    const double added = own.start == other.start ? excess : std::max(excess, 0.0);
    const auto by = [&](double t) {
      return own.cost + price_so_far * (away_at(t) - away) + t * added +
             price * norm(ahead - t * side);
    };
    const Vec3 pole = cross(start, way + ahead);
    const double straight = -dot(way, pole) / dot(side, pole);
    return 0 < straight && straight < 1 ? std::min(by(fraction), by(straight)) : by(fraction);
  }
};

}  // namespace sqc
