// A raster's pixels, which are evenly spaced in longitude and latitude, and the area that each
// shares with a cell.
//
// In a face's coordinates both a parallel and a meridian are straight. So a row of pixels cuts a
// strip out of a cell, and the strip's area west of a meridian is the integral of a linear width
// times the density of area. That density is taken as linear over 1/1024 of a face's height, which
// makes each area right to 1 part in 10 million.
#pragma once

#include <array>
#include <cmath>
#include <optional>

#include "core/grid/projection.h"
#include "core/host.h"

namespace sqc {

class PixelGrid {
 public:
  // Rows count from the north, and columns from the west. The ends are past the last.
  struct Patch {
    int64_t row, row_end, column, column_end;

    int64_t size() const { return (row_end - row) * (column_end - column); }
  };

  // The pixels that a cell may touch. `all_in` means that it lies wholly within `pixels`.
  struct Contact {
    bool any = false;
    bool all_in = false;
    Patch pixels{};
  };

  // The way in for a user's grid. An east that is less than the west means that it crosses the
  // antimeridian. It may reach past a pole, or overlap itself, by less than a pixel or so: rasters
  // whose samples lie on the poles and on both sides of the seam do.
  PixelGrid(double west, double south, double east, double north, int64_t columns, int64_t rows);

  int64_t columns() const { return columns_; }
  int64_t rows() const { return rows_; }
  size_t index(int64_t row, int64_t column) const { return row * columns_ + column; }

  // Of a pixel in a row, in steradians. What is past a pole has none.
  double pixel_area(int64_t row) const { return area_of_rows(row, row + 1); }

  // The first whose cells are on average no larger than the pixels, or else the finest.
  Level fitting_level() const;

  Contact contact(const Triangle& t) const;

  // Calls visit(row, column, steradians) for the parts of a cell that lie in pixels. A pixel may
  // come several times.
  template <class Visit>
  void for_each_part(const Triangle& t, Visit visit) const;

 private:
  static constexpr int knots = 1024;

  // The part of a cell between two heights, each as index 0 and 1.
  struct Strip {
    double height;
    std::array<double, 2> to_pole, west, east, density;

    double area() const { return integral(east[0] - west[0], east[1] - west[1]); }

    // Of the meridian at a fraction of the way across the face.
    double area_west_of(double fraction) const {
      const double low = fraction * to_pole[0];
      const double high = fraction * to_pole[1];
      return integral(low - west[0], high - west[1]) - integral(low - east[0], high - east[1]);
    }

    // Of the density times a width that goes from `low` to `high`, where that is positive.
    double integral(double low, double high) const {
      if (low <= 0 && high <= 0) return 0;
      if (low >= 0 && high >= 0) {
        return height / 6 * (density[0] * (2 * low + high) + density[1] * (low + 2 * high));
      }
      const int wide = low > 0 ? 0 : 1;
      const double width = std::max(low, high);
      const double part = width / std::abs(high - low);
      return height / 6 * part * width *
             (3 * density[wide] + part * (density[1 - wide] - density[wide]));
    }
  };

  // Where the face's west meridian is, in columns, for each time that the grid passes over it.
  struct Turns {
    std::array<double, 3> origins{};
    int count = 0;
  };

  // The rows or columns from one position to another, less one that is met only by rounding.
  static std::pair<int64_t, int64_t> spanned(double from, double to) {
    constexpr double far = 1e15;
    const double slack = 1e-9 * std::min(to - from, 1.0);
    const auto first = static_cast<int64_t>(std::clamp(from + slack, -1.0, far) + 1) - 1;
    const auto last = static_cast<int64_t>(std::clamp(to - slack, -1.0, far) + 1) - 1;
    return {first, std::max(first, last) + 1};
  }

  std::pair<int64_t, int64_t> rows_of(const Triangle& t) const {
    const double low = t.y * t.side() * rows_per_face_;
    const double high = (t.y + 1) * t.side() * rows_per_face_;
    return is_southern(t.face) ? spanned(equator_ + low, equator_ + high)
                               : spanned(equator_ - high, equator_ - low);
  }

  double area_of_rows(int64_t begin, int64_t end) const;
  Strip strip_of(const Triangle& t, int knot, double low, double high) const;

  template <class Visit>
  void cut_strip(const Strip& strip, const Turns& turns, Visit visit) const;

  int64_t columns_;
  int64_t rows_;
  double columns_per_face_;
  double rows_per_face_;
  double face_per_column_;
  double face_per_row_;
  double equator_;  // in rows from the north
  std::array<Turns, 4> turns_{};
  const double* densities_;  // at each knot
};

inline PixelGrid::Strip PixelGrid::strip_of(const Triangle& t, int knot, double low,
                                            double high) const {
  Strip strip;
  strip.height = high - low;
  for (int end = 0; end < 2; ++end) {
    const double v = end == 0 ? low : high;
    const double diagonal = (t.x + t.y + 1) * t.side() - v;
    strip.to_pole[end] = 1 - v;
    strip.west[end] = t.inverted ? diagonal : t.x * t.side();
    strip.east[end] = t.inverted ? (t.x + 1) * t.side() : diagonal;
    strip.density[end] =
        densities_[knot] + (v * knots - knot) * (densities_[knot + 1] - densities_[knot]);
  }
  return strip;
}

template <class Visit>
void PixelGrid::cut_strip(const Strip& strip, const Turns& turns, Visit visit) const {
  // A triangle's wider end spans the meridians of its narrower one.
  const int wide = strip.east[0] - strip.west[0] > strip.east[1] - strip.west[1] ? 0 : 1;
  const double scale = columns_per_face_ / strip.to_pole[wide];
  const double whole = strip.area();
  for (int turn = 0; turn < turns.count; ++turn) {
    const double origin = turns.origins[turn];
    const auto [first, end] =
        spanned(origin + strip.west[wide] * scale, origin + strip.east[wide] * scale);
    const auto west_of = [&, first = first, end = end](int64_t column) {
      if (column == first) return 0.0;
      if (column == end) return whole;
      return strip.area_west_of((static_cast<double>(column) - origin) * face_per_column_);
    };
    int64_t column = std::max<int64_t>(first, 0);
    if (column >= std::min(end, columns_)) continue;
    for (double before = west_of(column); column < std::min(end, columns_); ++column) {
      poll();
      const double after = west_of(column + 1);
      if (after > before) visit(column, after - before);
      before = after;
    }
  }
}

template <class Visit>
void PixelGrid::for_each_part(const Triangle& t, Visit visit) const {
  const auto [first, end] = rows_of(t);
  const double southward = is_southern(t.face) ? face_per_row_ : -face_per_row_;
  for (int64_t row = std::max<int64_t>(first, 0); row < std::min(end, rows_); ++row) {
    poll();
    const double top = (static_cast<double>(row) - equator_) * southward;
    const double bottom = (static_cast<double>(row + 1) - equator_) * southward;
    double low = std::max(std::min(top, bottom), t.y * t.side());
    const double high = std::min(std::max(top, bottom), (t.y + 1) * t.side());
    while (low < high) {
      const int knot = static_cast<int>(low * knots);
      const double next = std::min(high, (knot + 1.0) / knots);
      cut_strip(strip_of(t, knot, low, next), turns_[t.face % 4],
                [&](int64_t column, double area) { visit(row, column, area); });
      low = next;
    }
  }
}

}  // namespace sqc
