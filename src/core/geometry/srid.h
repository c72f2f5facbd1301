// The SRIDs whose coordinates are degrees from Greenwich on an ellipsoid of the Earth. Shifts of
// datum are not made, and are as a rule under a few hundred meters.
#pragma once

#include <cstdint>

namespace sqc {

// Fails for any other, but for those that mean "unknown".
void check_srid(int64_t srid);

}  // namespace sqc
