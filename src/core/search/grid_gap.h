// A bound on the distance from a place to a cell, from the grid lines between them. It takes a few
// multiplications, and unlike one from the cell's center it is good for a large cell close by.
//
// A face is convex, so the way to a cell of the same face stays in it. Along that way v changes by
// at most 1 / (pi / 2) a radian. At the fraction f of the face's width, u changes by at most that
// times the root of f^2 + ((1 - v) / cos(latitude))^2, and w = 1 - u - v likewise with 1 - f.
#pragma once

#include "core/grid/projection.h"
#include "core/sphere/distance.h"

namespace sqc {

class GridGap {
 public:
  // Up to this distance the bound goes by the grid's scale at the place, and beyond by the least.
  static constexpr Radians near = {radians_per_degree};

  explicit GridGap(LonLat place) : face_(leaf_at(place).face()) {
    const double fraction =
        std::clamp(wrap_longitude(place.lon - west_meridian(face_)) / 90, 0.0, 1.0);
    const double lat = std::abs(place.lat);
    v_ = lat / 90;
    u_ = fraction * (1 - v_);
    const double drift = 1 / (90 * std::max(cos_latitude(std::min(lat + 1, 90.0)), 1e-3));
    const double lowest = std::max(lat - 1, 0.0);
    const double east = (1 - lowest / 90) / cos_latitude(lowest);
    const auto scale = [&](double own) {
      const double north = std::min(own + drift, 1.0);
      return quarter / std::sqrt(north * north + east * east);
    };
    u_scale_ = scale(fraction);
    w_scale_ = scale(1 - fraction);
  }

  int face() const { return face_; }

  Radians to(const Triangle& t) const {
    if (t.face != face_) {
      const double to_edge = std::min({bound(u_, 0, 0), bound(0, v_, 0), bound(0, 0, 1 - u_ - v_)});
      return {std::max(to_edge, 0.0)};
    }
    const double side = t.side();
    const auto gap = [side](double own, int64_t row) {
      const double low = static_cast<double>(row) * side;
      return std::max(low - own, own - low - side);
    };
    const int64_t z = t.squares() - 1 - t.x - t.y - int64_t{t.inverted};
    return {std::max(bound(gap(u_, t.x), gap(v_, t.y), gap(1 - u_ - v_, z)), 0.0)};
  }

 private:
  static constexpr double quarter = pi / 2;

  double bound(double u, double v, double w) const {
    const double anywhere = std::max(quarter * v, quarter / std::numbers::sqrt2 * std::max(u, w));
    const double nearby = std::min(std::max(u_scale_ * u, w_scale_ * w), near.value);
    return std::max(anywhere, nearby) - chord_rounding;
  }

  int face_;
  double u_;
  double v_;
  double u_scale_;
  double w_scale_;
};

}  // namespace sqc
