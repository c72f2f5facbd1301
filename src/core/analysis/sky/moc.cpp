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

// A MOC, in which to look up triangles, down to half a leaf.
struct PixelLookup {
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

// A set, in which to look up pixels, down to some that fit in any leaf.
struct CellLookup {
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

// Whether any part of a triangle or pixel is on this side of a region of the other grid. It is for
// a piece that lookup.around() has called mixed.
template <class Piece>
bool has_part_on(const auto& lookup, const Piece& piece, Overlap side) {
  poll();
  if (lookup.at_center(piece) == side) return true;
  if (lookup.is_finest(piece)) return false;
  boost::container::static_vector<Piece, 4> unsure;
  for (int digit = 0; digit < 4; ++digit) {
    const Piece child = piece.child(digit);
    const Overlap overlap = lookup.around(child);
    if (overlap == side || (overlap == Overlap::mixed && lookup.at_center(child) == side))
      return true;
    if (overlap == Overlap::mixed) unsure.push_back(child);
  }
  return std::ranges::any_of(unsure,
                             [&](const Piece& child) { return has_part_on(lookup, child, side); });
}

struct MocClassifier {
  struct State {};

  static State root() { return {}; }
  Overlap narrow(const Cell& cell, State& /*state*/) const { return lookup.around(cell); }
  bool decide(const Cell& cell, const State& /*state*/) const {
    switch (mode) {
      case CoverMode::touch: return has_part_on<Triangle>(lookup, cell, Overlap::inside);
      case CoverMode::inside: return !has_part_on<Triangle>(lookup, cell, Overlap::outside);
      default: return lookup.at_center(cell) == Overlap::inside;
    }
  }

  PixelLookup lookup;
  CoverMode mode;
};

// Calls emit(numbers) for the pixels under this one that touch the set, in order.
void emit_pixels(const CellLookup& lookup, const Pixel& pixel, int order, const auto& emit) {
  poll();
  const Overlap overlap = lookup.around(pixel);
  if (overlap == Overlap::mixed && pixel.order < order) {
    for (int digit = 0; digit < 4; ++digit) emit_pixels(lookup, pixel.child(digit), order, emit);
  } else if (overlap == Overlap::mixed ? has_part_on(lookup, pixel, Overlap::inside)
                                       : overlap == Overlap::inside) {
    emit(pixel.numbers());
  }
}

// Follows a sample of the border down to pixels a little coarser than the order, and counts the
// gaps between their runs. That leaves out the gaps between those pixels, so it errs on the low
// side.
double estimate_runs(const CellLookup& lookup, int order) {
  constexpr size_t sample_size = 300;
  constexpr int orders_in_full = 4;
  Vector<Pixel> sample;
  for (int base = 0; base < healpix::base_count; ++base) sample.push_back({base});
  double weight = 1;
  for (int reached = 0; reached + orders_in_full < order; ++reached) {
    Vector<Pixel> mixed;
    for (const Pixel& pixel : sample) {
      poll();
      for (int digit = 0; digit < 4; ++digit) {
        if (lookup.around(pixel.child(digit)) == Overlap::mixed)
          mixed.push_back(pixel.child(digit));
      }
    }
    if (mixed.empty()) return 0;
    sample.resize(std::min(mixed.size(), sample_size));
    for (size_t i = 0; i < sample.size(); ++i) sample[i] = mixed[i * mixed.size() / sample.size()];
    weight *= static_cast<double>(mixed.size()) / static_cast<double>(sample.size());
  }
  size_t gaps = 0;
  for (const Pixel& pixel : sample) {
    Moc own;
    emit_pixels(lookup, pixel, order, [&own](Range numbers) { add_run(own, numbers); });
    gaps += own.empty() ? 0 : own.size() - 1;
  }
  return weight * static_cast<double>(gaps);
}

}  // namespace

CellSet cover(const Moc& moc, Level level, CoverMode mode) {
  return collect(MocClassifier{{moc}, mode}, level);
}

Moc moc_around(const CellSet& set, int order) {
  Vector<Range> runs;
  for (const CellId cell : set) {
    poll();
    add_run(runs, cell.leaves());
  }

  // Once the list turns out long, a sample foretells whether it will be far too long.
  constexpr size_t long_list = 20'000;
  constexpr double doubt = 4;
  bool is_foretold = false;
  Moc out;
  const auto add = [&](Range numbers) {
    add_run(out, numbers);
    check_cell_count(static_cast<double>(out.size()));
    if (out.size() == long_list && !std::exchange(is_foretold, true)) {
      check_cell_count(estimate_runs({runs}, order) / doubt);
    }
  };
  for (int base = 0; base < healpix::base_count; ++base) emit_pixels({runs}, {base}, order, add);
  return out;
}

}  // namespace sqc
