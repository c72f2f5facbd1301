#include "core/analysis/maps/pixel_grid.h"

#include "core/error.h"

namespace sqc {
namespace {

// Steradians for each unit of a face's area, at evenly spaced heights.
template <int knots>
const double* densities_of_area() {
  static const auto densities = [] {
    std::array<double, knots + 1> table{};
    for (int i = 0; i <= knots; ++i) {
      const double colatitude = pi / 2 * (knots - i) / knots;
      table[i] = pi * pi * pi / 8 * (i < knots ? std::sin(colatitude) / colatitude : 1);
    }
    return table;
  }();
  return densities.data();
}

void check_pixel_size(double degrees, const char* name) {
  constexpr double least = 1e-8;  // about a millimeter
  if (degrees < least) {
    fail(Fault::invalid_parameter,
         cat("pixels of ", degrees, " degrees in ", name, " are too small"));
  }
}

}  // namespace

PixelGrid::PixelGrid(double west, double south, double east, double north, int64_t columns,
                     int64_t rows)
    : columns_(columns), rows_(rows), densities_(densities_of_area<knots>()) {
  if (columns < 1 || rows < 1) {
    fail(Fault::invalid_parameter,
         cat("a grid of ", columns, " columns and ", rows, " rows has no pixels"));
  }
  for (const double lon : {west, east}) LonLat::checked(lon, 0);
  if (checked_finite(south, "latitude") >= checked_finite(north, "latitude")) {
    fail(Fault::invalid_parameter, cat("south ", south, " is not less than north ", north),
         "The north row comes first. Reverse the rows of a raster that runs northward.");
  }
  const double width = east < west ? east - west + 360 : east - west;
  const double pixel_width = width / static_cast<double>(columns);
  const double pixel_height = (north - south) / static_cast<double>(rows);
  if (width <= 0 || width > 360 + std::min(pixel_width * (1 + 1e-6), 90.0)) {
    fail(Fault::invalid_parameter,
         cat("a grid from longitude ", west, " to ", east, " is ",
             width <= 0 ? "empty" : "more than a pixel wider than the globe"));
  }
  const double highest = -south > north ? south : north;
  if (std::abs(highest) > 90 + std::min(pixel_height * (1 - 1e-6), 90.0)) {
    fail(Fault::invalid_parameter, cat("latitude ", highest, " is a pixel or more past a pole"),
         "The order is west, south, east, north, in degrees.");
  }
  check_pixel_size(pixel_width, "width");
  check_pixel_size(pixel_height, "height");

  columns_per_face_ = 90 / pixel_width;
  rows_per_face_ = 90 / pixel_height;
  face_per_column_ = pixel_width / 90;
  face_per_row_ = pixel_height / 90;
  equator_ = north / pixel_height;
  for (int face = 0; face < 4; ++face) {
    Turns& turns = turns_[face];
    const double turns_away = std::floor((west - west_meridian(face)) / 360);
    for (int turn = 0; turn < 3; ++turn) {
      const double from = west_meridian(face) + 360 * (turns_away + turn) - west;
      if (from > -90 && from < width) turns.origins[turns.count++] = from / pixel_width;
    }
  }
}

double PixelGrid::area_of_rows(int64_t begin, int64_t end) const {
  const auto latitude = [this](int64_t row) {
    return pi / 2 * std::clamp((equator_ - static_cast<double>(row)) * face_per_row_, -1.0, 1.0);
  };
  const double north = latitude(begin);
  const double south = latitude(end);
  return pi * face_per_column_ * std::cos((north + south) / 2) * std::sin((north - south) / 2);
}

Level PixelGrid::fitting_level() const {
  const double pixel = area_of_rows(0, rows_) / static_cast<double>(rows_);
  int level = 0;
  while (level < leaf_level && std::ldexp(pi / 2, -2 * level) > pixel * (1 + 1e-9)) ++level;
  return Level(level);
}

PixelGrid::Contact PixelGrid::contact(const Triangle& t) const {
  Contact found;
  const auto [row, row_end] = rows_of(t);
  if (row_end <= 0 || row >= rows_) return found;
  const double scale = columns_per_face_ / static_cast<double>(t.squares() - t.y - t.inverted);
  const Turns& turns = turns_[t.face % 4];
  for (int turn = 0; turn < turns.count; ++turn) {
    const double origin = turns.origins[turn];
    const auto [column, column_end] = spanned(origin + t.x * scale, origin + (t.x + 1) * scale);
    if (column_end <= 0 || column >= columns_) continue;
    const bool all_in =
        !found.any && row >= 0 && row_end <= rows_ && column >= 0 && column_end <= columns_;
    found = {true, all_in, {row, row_end, column, column_end}};
  }
  return found;
}

}  // namespace sqc
