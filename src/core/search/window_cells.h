// The cells around a window, found by arithmetic and not by a descent. A search that has a new
// query for every few rows can afford no more.
//
//     for_each_face_box(window, [&](const FaceBox& box) {
//       for_each_cell_around(box, level, emit);
//     });
//
// Rounding may lose a cell that the window only grazes, so a window needs a margin of its own.
#pragma once

#include "core/geometry/window.h"

namespace sqc {

// Calls visit(box) for the part of the window in each face that it reaches.
void for_each_face_box(const Window& window, auto visit) {
  const double west = window.west / 90;
  const double east = window.east / 90 + (window.wraps() ? 4 : 0);
  const double south = window.south / 90;
  const double north = window.north / 90;
  for (auto quadrant = static_cast<int>(std::floor(west)); quadrant < east; ++quadrant) {
    const double from = std::max(west - quadrant, 0.0);
    const double to = std::min(east - quadrant, 1.0);
    const int face = quadrant & 3;
    if (north >= 0) visit(FaceBox{face, from, to, std::max(south, 0.0), north});
    if (south < 0) visit(FaceBox{face + 4, from, to, std::max(-north, 0.0), -south});
  }
}

// Calls emit(cell) for each cell of a level that may intersect the box, in no useful order.
//
// The three families of grid lines are those of constant u, v and w = 1 - u - v, and each of these
// is at its extremes in the box's corners. A cell's three row numbers add up to one less than the
// number of rows if it is upright, and to two less if it is inverted.
void for_each_cell_around(const FaceBox& box, Level level, auto emit) {
  const int64_t rows = int64_t{1} << level;
  const auto row = [rows](double position) {
    return std::min(static_cast<int64_t>(position * static_cast<double>(rows)), rows - 1);
  };
  const int64_t first_x = row(box.west * (1 - box.high));
  const int64_t last_x = row(box.east * (1 - box.low));
  const int64_t first_z = row((1 - box.east) * (1 - box.high));
  const int64_t last_z = row((1 - box.west) * (1 - box.low));
  for (int64_t y = row(box.low); y <= row(box.high); ++y) {
    for (const bool inverted : {false, true}) {
      const int64_t x_and_z = rows - 1 - y - inverted;
      for (int64_t x = std::max(first_x, x_and_z - last_z);
           x <= std::min(last_x, x_and_z - first_z); ++x) {
        emit(
            to_id({box.face, level, static_cast<uint32_t>(x), static_cast<uint32_t>(y), inverted}));
      }
    }
  }
}

// The level whose cells are two to four times as wide as a box, across each family of grid lines.
inline Level level_around(const FaceBox& box) {
  const double width =
      std::max({box.high - box.low, box.east * (1 - box.low) - box.west * (1 - box.high),
                (1 - box.west) * (1 - box.low) - (1 - box.east) * (1 - box.high), 0x1p-32});
  return Level(std::max(-std::ilogb(width) - 2, 0));
}

// Calls emit(cell) for a dozen or so cells around a window, each up to as wide as it is.
void for_each_cell_near(const Window& window, auto emit) {
  for_each_face_box(window, [&](const FaceBox& box) {
    for_each_cell_around(box, Level(std::min<int>(level_around(box) + 2, leaf_level)), emit);
  });
}

// What a region says of several parts together. With none it says outside.
class Consensus {
 public:
  void add(Overlap part) { all_ = !all_ || all_ == part ? part : Overlap::mixed; }
  bool is_mixed() const { return all_ == Overlap::mixed; }
  Overlap overlap() const { return all_.value_or(Overlap::outside); }

 private:
  std::optional<Overlap> all_;
};

}  // namespace sqc
