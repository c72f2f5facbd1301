// Choosing the vertices of paths to keep. A *shortcut* is an edge that replaces a longer stretch.
//
// Douglas and Peucker's rule gives the first shortcuts. A shortcut is then split for as long as it
// passes on the other side of a kept vertex than its stretch does, after Saalfeld ("Topologically
// consistent line simplification with the Douglas-Peucker algorithm", 1999). If none does, two
// edges cross just if their stretches cross an odd number of times. So the input's own crossings,
// of which a track can have millions, never have to be found.
//
// When it ends:
//   - each shortcut and its stretch are within the tolerance of each other;
//   - two edges meet only if their stretches do;
//   - a kept vertex is on the same side of each ring, and of each line but its own. If it was on
//     another path, it still is;
//   - paths that share a stretch keep the same vertices of it, and two that did not share one have
//   no
//     edge in common;
//   - a closed path has three edges or more.
#pragma once

#include "core/analysis/shapes/paths.h"

namespace sqc {

// Sets is_kept. It must follow keep_junctions().
void thin(Paths& all, Radians tolerance);

}  // namespace sqc
