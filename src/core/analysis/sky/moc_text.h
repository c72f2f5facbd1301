// The ASCII form of a MOC, the IVOA's Multi-Order Coverage map: "1/1 2 4 2/12-14 21 8/".
//
// An order and a slash are followed by pixels and ranges of pixels of that order. A last order with
// no pixels tells how fine the map is.
#pragma once

#include <string_view>

#include "core/host.h"
#include "core/range.h"

namespace sqc {

// Runs of HEALPix pixels of order 29. They are in order, and no two touch.
using Moc = Vector<Range>;

// The run starts no sooner than any before it.
inline void add_run(Vector<Range>& runs, Range run) {
  if (!runs.empty() && run.begin <= runs.back().end) {
    runs.back().end = std::max(runs.back().end, run.end);
  } else {
    runs.push_back(run);
  }
}

// It takes commas too, as in version 1 of the standard, and pixels in any order or more than once.
Moc parse_moc(std::string_view text);

// No run may be finer than the order. Siblings are merged, as the standard asks.
Vector<char> moc_text(const Moc& moc, int order);

}  // namespace sqc
