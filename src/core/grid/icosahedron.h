// The icosahedral grid of Lee and Samet. Its ids, hierarchy and neighbors are the octahedron's code
// with another table of faces:
//
//       /\    /\    /\    /\    /\         90 N
//      / 0\  / 1\  / 2\  / 3\  / 4\        .
//     /____\/____\/____\/____\/____\       26.57 N, from longitude 0
//     \  5 /\  6 /\  7 /\  8 /\  9 /\      .
//      \  /10\  /11\  /12\  /13\  /14\     .
//       \/____\/____\/____\/____\/____\    26.57 S, from longitude 36
//        \ 15 /\ 16 /\ 17 /\ 18 /\ 19 /    .
//         \  /  \  /  \  /  \  /  \  /     .
//          \/    \/    \/    \/    \/      90 S
//
// In every face u runs east and v toward the tip.
#pragma once

#include "core/grid/neighbors.h"
#include "core/sphere/lonlat.h"

namespace sqc {

struct Icosahedron {
  static constexpr const char* type_name = "icocell";
  static constexpr int face_count = 20;

  // The rows of five faces, from the north.
  enum Row { north_cap, north_belt, south_belt, south_cap };

  // Columns count eastward, and wrap around.
  static constexpr int face(Row row, int column) { return 5 * row + (column % 5 + 5) % 5; }
  static constexpr Row row(int face) { return static_cast<Row>(face / 5); }
  static constexpr int column(int face) { return face % 5; }

  static constexpr bool is_polar(int face) {
    return row(face) == north_cap || row(face) == south_cap;
  }
  static constexpr bool is_southern(int face) { return row(face) >= south_belt; }
  static constexpr bool points_north(int face) { return is_polar(face) != is_southern(face); }

  // The longitude of a face's center: above -180, and up to 180.
  static constexpr double middle_meridian(int face) {
    return wrap_longitude(72 * column(face) + (is_southern(face) ? 72 : 36));
  }
};

using IcoId = BasicCellId<Icosahedron>;

template <>
struct FaceJoins<Icosahedron> {
  static constexpr std::array<FaceJoin, Icosahedron::face_count> table = [] {
    using enum Icosahedron::Row;
    constexpr auto at = [](Icosahedron::Row row, int column) {
      return static_cast<uint8_t>(Icosahedron::face(row, column));
    };
    std::array<FaceJoin, Icosahedron::face_count> joins{};
    for (int k = 0; k < 5; ++k) {
      joins[at(north_cap, k)] = {
          .across = {at(north_cap, k - 1), at(north_cap, k + 1), at(north_belt, k)}, .polar = true};
      joins[at(north_belt, k)] = {
          .across = {at(south_belt, k - 1), at(south_belt, k), at(north_cap, k)}, .polar = false};
      joins[at(south_belt, k)] = {
          .across = {at(north_belt, k), at(north_belt, k + 1), at(south_cap, k)}, .polar = false};
      joins[at(south_cap, k)] = {
          .across = {at(south_cap, k - 1), at(south_cap, k + 1), at(south_belt, k)}, .polar = true};
    }
    return joins;
  }();
};

// The length of a side, as if cells were flat.
inline Radians ico_edge_length(Level level) { return {std::ldexp(std::atan(2.0), -level)}; }

// No point of a cell is farther than this from its center. A flat triangle of a face's area reaches
// 0.696, and Snyder's projection stretches no line by more than 1.17 times.
inline Radians ico_reach(Level level) { return {std::ldexp(0.85, -level)}; }

// In steradians. All the cells of a level have the same area.
inline double area(IcoId cell) { return std::ldexp(pi / 5, -2 * cell.level()); }

}  // namespace sqc
