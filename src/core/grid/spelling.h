// The papers' ways to write a cell. The readers check their input.
//
// A semi-quadcode (Otoo and Zhu) is the face, a colon, a digit 2x + y for each bit of the square's
// x and y, and a last digit: 1 for the square's upright triangle, 2 for the inverted one, 3 for
// both. Its packed forms hold the same digits, right-aligned, and the level:
//
//     32 bits:            level (4) | digits (26) | last digit (2)
//     48 bits: face (3) | level (5) | digits (38) | last digit (2)
//
// A QTM code (Chen, Zhao and Li) is the face and a digit for each level: 0 center, 1 apex, 2 west,
// 3 east.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/grid/cell_id.h"

namespace sqc {

// One or both triangles of a square.
struct SquareHalves {
  std::optional<CellId> upright;
  std::optional<CellId> inverted;
};

std::string to_semiquad(CellId cell);
CellId from_semiquad(std::string_view code);
SquareHalves halves_from_semiquad(std::string_view code);

int64_t to_packed32(CellId cell);
CellId from_packed32(int64_t face, int64_t code);
int64_t to_packed48(CellId cell);
CellId from_packed48(int64_t code);

std::string to_qtm(CellId cell);
CellId from_qtm(std::string_view code);

// The other direction is to_triangle().
CellId from_xy(int64_t face, int64_t level, int64_t x, int64_t y, bool inverted);

}  // namespace sqc
