// Whether a long, thin strip has any point with whole coordinates, without walking along it.
#pragma once

#include <cstdint>

namespace sqc {

// Whether for some x from 0 to columns - 1, a whole number lies from slope * x + low to
// slope * x + high. There are at most 2^30 columns, and the slope is from -1 to 1. It errs toward
// true by 2^-24 of a step.
bool has_lattice_point(uint64_t columns, double slope, double low, double high);

}  // namespace sqc
