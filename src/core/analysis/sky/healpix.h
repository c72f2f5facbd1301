// The HEALPix grid (Gorski and others, 2005) in its nested numbering, as far as a MOC needs it.
//
// Each of twelve base pixels is a unit square, with x running northeast and y northwest. Order k
// cuts it into 2^k by 2^k pixels, whose number interleaves the bits of x and y. In each quadrant of
// longitude four squares meet at the equator, and share one plane:
//
//              north            x, y from 0 to 1
//          west     east        west: x from -1 to 0, y from 0 to 1; east the other way round
//              south            x, y from -1 to 0
//
// Only the east half of `west` and the west half of `east` lie in the quadrant.
#pragma once

#include <boost/container/static_vector.hpp>

#include "core/geometry/window.h"

namespace sqc::healpix {

inline constexpr int finest_order = 29;
inline constexpr int base_count = 12;

struct Pixel {
  int base = 0;
  int order = 0;  // it may pass the finest, but then has no number
  uint64_t x = 0;
  uint64_t y = 0;

  Pixel child(int digit) const {
    return {base, order + 1, 2 * x + (digit & 1), 2 * y + (digit >> 1)};
  }

  // The numbers of its descendants of the finest order.
  Range numbers() const;

  LonLat center() const;
  Window window() const;
};

// Of the finest order.
Pixel pixel_at(LonLat place);

// A few pixels, each about as large as a cell, that have all of it.
boost::container::static_vector<Pixel, 16> pixels_around(const Triangle& cell);

}  // namespace sqc::healpix
