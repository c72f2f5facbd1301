// Between sets and MOCs. The two grids share no edges but some meridians, so each is a covering of
// the other. Time follows the length of the border.
//
// A cell and a pixel touch if they share more than a border. An overlap that is under 5 mm wide may
// be missed.
#pragma once

#include "core/analysis/sky/moc_text.h"
#include "core/set/descent.h"

namespace sqc {

CellSet cover(const Moc& moc, Level level, CoverMode mode);

// The pixels of an order that touch the set. More runs of them than max_cells() is an error.
Moc moc_around(const CellSet& set, int order);

}  // namespace sqc
