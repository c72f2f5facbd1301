#include "core/grid/projection.h"

#include "core/error.h"

namespace sqc {

std::array<LonLat, 3> vertices(const Triangle& t) {
  const auto [apex, west, east] = t.corners();
  return {to_lonlat(t.face, apex, t.squares()), to_lonlat(t.face, west, t.squares()),
          to_lonlat(t.face, east, t.squares())};
}

// Meridians are straight in (u, v), so the extremes are at the vertices. The apex lies between
// the meridians of the other two.
LonLatBox bounds(const Triangle& t) {
  const auto [apex, west, east] = vertices(t);
  return {west.lon, std::min(apex.lat, west.lat), east.lon, std::max(apex.lat, west.lat)};
}

// A step (du, dv) at the fraction f of the way from the west meridian to the east one goes
// (pi / 2) dv north and stretch * (du + f dv) east. We take the cell's greatest stretch and its
// most lopsided f, for the steps from the center to the apex and to the other two vertices.
Radians reach(const Triangle& t) {
  constexpr double quarter = pi / 2;
  const double side = t.side();
  const double colatitude = quarter * (1 - (t.y + 1) * side);
  const double square = colatitude * colatitude;
  const double stretch = quarter * quarter * (1 - square / 6 + square * square / 120);
  const auto base = static_cast<double>(t.squares() - t.y - t.inverted);
  const double lopsided = std::max(0.5 - t.x / base, (t.x + 1) / base - 0.5);
  const double apex = stretch * 2 * lopsided;
  const double other = stretch * (1.5 + lopsided);
  const double farthest =
      std::max(apex * apex + 4 * quarter * quarter, other * other + quarter * quarter);
  return {std::sqrt(farthest) * side / 3 + unit_rounding};
}

Level level_for(double meters, Radians edge_of_face, Level finest) {
  if (!(meters > 0)) {
    fail(Fault::invalid_parameter, cat("edge length ", meters, " is not greater than zero"));
  }
  int level = 0;
  while (level < finest && std::ldexp(edge_of_face.meters(), -level) > meters) ++level;
  return Level(level);
}

}  // namespace sqc
