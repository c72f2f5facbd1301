// The mean of a map's values around each place, weighed by area and by distance on the sphere.
#pragma once

#include "core/map/stored_map.h"
#include "core/sphere/lonlat.h"

namespace sqc {

// How the weight falls with the distance. The Gaussian has the given length as its standard
// deviation and ends at three times that. The other two end at the length itself.
enum class Kernel { gaussian, quartic, uniform };

// A stored map with the same footprint, and no finer. Places without a value are left out of each
// mean. The length must be finite and not negative. The time for a cell has a bound that does not
// depend on it, and a result errs by about 1% of the range of the means around it.
Bytes smooth(const StoredMap& map, Radians length, Kernel kernel);

}  // namespace sqc
