// Whether one geometry contains another.
#pragma once

#include "core/edges/edge_tree.h"

namespace sqc {

// True if all of `inner` is in `outer` or on its border. False if some is more than 2 cm outside.
// Neither may be empty.
bool contains(const EdgeTree& outer, const EdgeTree& inner);

}  // namespace sqc
