// From two operands to their arrangement. It leaves out the edges that cannot matter, and sees to
// it that planar ones meet on the map wherever they do on the sphere.
#pragma once

#include "core/overlay/operand.h"

namespace sqc {

inline constexpr size_t polygons_per_pass = 12;

// How many crossings an arrangement is to put up with.
enum class Patience : uint8_t {
  none,
  some,              // a few for each vertex
  little_with_many,  // fewer still, but only if an operand has more than polygons_per_pass
  full               // most_crossings
};

// Fills `out` with an arrangement that has the labels that the operation needs. The two must have
// edges of one kind. False if there are too many crossings.
[[nodiscard]] bool arrange(Operand& first, Operand& second, Operation operation, Radians grain,
                           Patience patience, std::optional<Arrangement>& out);

}  // namespace sqc
