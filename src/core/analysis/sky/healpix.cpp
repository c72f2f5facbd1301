#include "core/analysis/sky/healpix.h"

#include "core/sphere/distance.h"

namespace sqc::healpix {
namespace {

// A point of a quadrant's plane.
struct Flat {
  double x;
  double y;
};

// `east` is the fraction of the way across the quadrant. Going north raises both x and y. Going
// east raises x and lowers y.
Flat flat_of(double east, double lat) {
  const double z = sin_quadrant(lat);
  if (std::abs(z) <= 2.0 / 3) return {east - 0.5 + 0.75 * z, 0.5 - east + 0.75 * z};
  const double width = std::sqrt(6.0) * sin_quadrant((90 - std::abs(lat)) / 2);
  return lat > 0 ? Flat{1 - (1 - east) * width, 1 - east * width}
                 : Flat{east * width - 1, (1 - east) * width - 1};
}

// The place of a point of a base pixel's square. The longitude is from -45 to 360.
LonLat place_of(int base, double x, double y) {
  const int row = base / 4;  // north, equator or south
  const double middle = 90 * (base % 4) + (row == 1 ? 0 : 45);
  const double height = x + y - row;  // from -2 to 2
  if (std::abs(height) <= 1)
    return {middle + 45 * (x - y), std::asin(height * 2 / 3) / radians_per_degree};
  const double width = row == 0 ? (1 - x) + (1 - y) : x + y;
  const double to_pole = 2 * std::asin(width / std::sqrt(6.0)) / radians_per_degree;
  return {middle + (width > 0 ? 45 * (x - y) / width : 0), std::copysign(90 - to_pole, height)};
}

// Rounding must not carry a point out of its quadrant.
int64_t step_of(double coordinate, int order) {
  const int64_t steps = int64_t{1} << order;
  return std::clamp(static_cast<int64_t>(std::floor(coordinate * static_cast<double>(steps))),
                    -steps, steps - 1);
}

Pixel pixel_in(int quadrant, int order, int64_t x, int64_t y) {
  const int base = x >= 0 && y >= 0 ? quadrant
                   : x < 0 && y < 0 ? 8 + quadrant
                                    : 4 + (x < 0 ? quadrant : (quadrant + 1) % 4);
  const uint64_t mask = (uint64_t{1} << order) - 1;
  return {base, order, static_cast<uint64_t>(x) & mask, static_cast<uint64_t>(y) & mask};
}

}  // namespace

Range Pixel::numbers() const {
  const uint64_t number = static_cast<uint64_t>(base) << 2 * order |
                          interleave({static_cast<uint32_t>(y), static_cast<uint32_t>(x)});
  const int shift = 2 * (finest_order - order);
  return {number << shift, (number + 1) << shift};
}

LonLat Pixel::center() const {
  const auto middle = [this](uint64_t step) {
    return std::ldexp(static_cast<double>(step) + 0.5, -order);
  };
  const LonLat place = place_of(base, middle(x), middle(y));
  return {wrap_longitude(place.lon), place.lat};
}

// A pixel is a diamond, whose corners are its extremes.
Window Pixel::window() const {
  const auto corner = [this](uint64_t right, uint64_t left) {
    return place_of(base, std::ldexp(static_cast<double>(x + right), -order),
                    std::ldexp(static_cast<double>(y + left), -order));
  };
  return Window::between(corner(0, 1).lon, corner(0, 0).lat, corner(1, 0).lon, corner(1, 1).lat);
}

Pixel pixel_at(LonLat place) {
  const double turns = std::floor(place.lon / 90);
  const auto [x, y] = flat_of(place.lon / 90 - turns, place.lat);
  return pixel_in(static_cast<int>(turns) & 3, finest_order, step_of(x, finest_order),
                  step_of(y, finest_order));
}

boost::container::static_vector<Pixel, 16> pixels_around(const Triangle& cell) {
  const LonLatBox box = bounds(cell);
  const double west = (box.west - west_meridian(cell.face)) / 90;
  const double east = (box.east - west_meridian(cell.face)) / 90;
  const Flat low = {flat_of(west, box.south).x, flat_of(east, box.south).y};
  const Flat high = {flat_of(east, box.north).x, flat_of(west, box.north).y};
  const double size = std::max({high.x - low.x, high.y - low.y, 0x1p-40});
  const int order = std::clamp(-std::ilogb(size), 0, finest_order);
  boost::container::static_vector<Pixel, 16> pixels;
  for (int64_t x = step_of(low.x, order); x <= step_of(high.x, order); ++x) {
    for (int64_t y = step_of(low.y, order); y <= step_of(high.y, order); ++y) {
      pixels.push_back(pixel_in(cell.face % 4, order, x, y));
    }
  }
  return pixels;
}

}  // namespace sqc::healpix
