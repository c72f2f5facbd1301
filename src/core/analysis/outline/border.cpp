#include "core/analysis/outline/border.h"

#include <boost/math/quadrature/gauss.hpp>

#include "core/grid/projection.h"
#include "core/sphere/distance.h"

namespace sqc {
namespace {

double degrees_to_pole(LonLat place) { return 90 - std::abs(place.lat); }

}  // namespace

// Along a line that is straight in (u, v), both the latitude and the longitude times the distance
// to the pole change evenly.
LonLat GridEdge::operator()(double t) const {
  const double weight = t * degrees_to_pole(to);
  const double share = weight / ((1 - t) * degrees_to_pole(from) + weight);
  return {from.lon + share * (to.lon - from.lon), from.lat + t * (to.lat - from.lat)};
}

Radians GridEdge::length() const {
  const double east = std::abs(to.lon - from.lon);
  const double north = std::abs(to.lat - from.lat);
  if (east == 0 || north == 0) {
    return {(north + east * cos_latitude(from.lat)) * radians_per_degree};
  }
  const double first = degrees_to_pole(from);
  const double last = degrees_to_pole(to);
  const auto speed = [&](double t) {
    const double to_pole = first + t * (last - first);
    const double eastward = east * first * last / (to_pole * to_pole) * sin_quadrant(to_pole);
    return std::sqrt(north * north + eastward * eastward);
  };
  return {boost::math::quadrature::gauss<double, 10>::integrate(speed, 0.0, 1.0) *
          radians_per_degree};
}

// Apex, west, east is counterclockwise for a triangle that points north.
GridEdge Contact::edge() const {
  const std::array corners = inner.corners();
  const auto corner = [&](int steps) {
    return to_lonlat(inner.face, corners[(static_cast<int>(side) + steps) % 3], inner.squares());
  };
  LonLat from = corner(1);
  LonLat to = corner(2);
  if (degrees_to_pole(from) == 0) from.lon = to.lon;
  if (degrees_to_pole(to) == 0) to.lon = from.lon;
  return inner.inverted == is_southern(inner.face) ? GridEdge{from, to} : GridEdge{to, from};
}

detail::Patch detail::Patch::narrowed(const Cell& part) const {
  const auto first = std::lower_bound(overlapping.begin(), overlapping.end(), part.id.first_leaf());
  return {part, {first, std::upper_bound(first, overlapping.end(), part.id.last_leaf())}};
}

Radians perimeter(const CellSet& set) {
  Radians sum;
  for_each_contact(set, [&](const Contact& contact) {
    if (!contact.cell_across) sum = sum + contact.edge().length();
  });
  return sum;
}

}  // namespace sqc
