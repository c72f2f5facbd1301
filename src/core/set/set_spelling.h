// The papers' ways to write a set.
//
// A DF-expression (Samet, section 1.5) lists a quadtree's nodes depth first: B for a cell that is
// in the set, W for one that is not, and G for a mixed one, which its four children follow. Here it
// is the trees of faces 0 to 7, one after another.
#pragma once

#include <string_view>

#include "core/set/cell_set.h"

namespace sqc {

Vector<char> to_df(const CellSet& set);
CellSet from_df(std::string_view expression);

// The one or two cells of a semi-quadcode.
CellSet set_from_semiquad(std::string_view code);

}  // namespace sqc
