#include "core/analysis/sky/moc.h"

#include "core/analysis/sky/healpix.h"
#include "core/search/window_cells.h"

namespace sqc {
namespace {

using healpix::Pixel;

Overlap overlap_of(std::span<const Range> runs, Range range) {
  const auto run =
      std::ranges::partition_point(runs, [range](Range r) { return r.end <= range.begin; });
  if (run == runs.end() || run->begin >= range.end) return Overlap::outside;
  return run->contains(range) ? Overlap::inside : Overlap::mixed;
}

// A MOC as a map on which to look up triangles, down to half a leaf.
struct PixelMap {
  std::span<const Range> runs;

  static bool is_finest(const Triangle& t) { return t.level > leaf_level; }
  Overlap at_center(const Triangle& t) const {
    return overlap_of(runs, healpix::pixel_at(center(t)).numbers());
  }
  Overlap around(const Triangle& t) const {
    Consensus all;
    for (const Pixel pixel : healpix::pixels_around(t)) {
      if (!all.is_mixed()) all.add(overlap_of(runs, pixel.numbers()));
    }
    return all.overlap();
  }
};

// A set as a map on which to look up pixels, down to some that fit in any leaf.
struct CellMap {
  std::span<const Range> runs;

  static bool is_finest(const Pixel& pixel) { return pixel.order > healpix::finest_order + 3; }
  Overlap at_center(const Pixel& pixel) const {
    return overlap_of(runs, leaf_at(pixel.center()).leaves());
  }
  Overlap around(const Pixel& pixel) const {
    Consensus all;
    for_each_cell_near(pixel.window(), [&](CellId cell) {
      if (!all.is_mixed()) all.add(overlap_of(runs, cell.leaves()));
    });
    return all.overlap();
  }
};

// Whether any part of a triangle or pixel is on this side of a map of the other grid. It is for a
// piece that map.around() has called mixed.
template <class Piece>
bool reaches(const auto& map, const Piece& piece, Overlap side) {
  poll();
  if (map.at_center(piece) == side) return true;
  if (map.is_finest(piece)) return false;
  boost::container::static_vector<Piece, 4> unsure;
  for (int digit = 0; digit < 4; ++digit) {
    const Piece child = piece.child(digit);
    const Overlap overlap = map.around(child);
    if (overlap == side || (overlap == Overlap::mixed && map.at_center(child) == side)) return true;
    if (overlap == Overlap::mixed) unsure.push_back(child);
  }
  return std::ranges::any_of(unsure, [&](const Piece& child) { return reaches(map, child, side); });
}

struct MocRegion {
  struct State {};

  static State root() { return {}; }
  Overlap narrow(const Cell& cell, State& /*state*/) const { return map.around(cell); }
  bool decide(const Cell& cell, const State& /*state*/) const {
    switch (mode) {
      case CoverMode::touch: return reaches<Triangle>(map, cell, Overlap::inside);
      case CoverMode::inside: return !reaches<Triangle>(map, cell, Overlap::outside);
      default: return map.at_center(cell) == Overlap::inside;
    }
  }

  PixelMap map;
  CoverMode mode;
};

void add_pixels(const CellMap& map, const Pixel& pixel, int order, Moc& out) {
  poll();
  const Overlap overlap = map.around(pixel);
  if (overlap == Overlap::mixed && pixel.order < order) {
    for (int digit = 0; digit < 4; ++digit) add_pixels(map, pixel.child(digit), order, out);
  } else if (overlap == Overlap::mixed ? reaches(map, pixel, Overlap::inside)
                                       : overlap == Overlap::inside) {
    add_run(out, pixel.numbers());
    check_cell_count(static_cast<double>(out.size()));
  }
}

}  // namespace

CellSet cover(const Moc& moc, Level level, CoverMode mode) {
  return collect(MocRegion{{moc}, mode}, level);
}

Moc moc_around(const CellSet& set, int order) {
  Vector<Range> runs;
  for (const CellId cell : set) {
    poll();
    add_run(runs, cell.leaves());
  }
  Moc out;
  for (int base = 0; base < healpix::base_count; ++base) add_pixels({runs}, {base}, order, out);
  return out;
}

}  // namespace sqc
