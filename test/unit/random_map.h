// Random maps, each with a plain array of its values as the judge.
#pragma once

#include "core/map/map_algebra.h"
#include "unit/support.h"

namespace sqc {

// The value of each cell of one level, in id order, or NaN.
struct PlainMap {
  Level level;
  std::vector<double> values = std::vector<double>(size_t{8} << 2 * level, no_value);

  int shift() const { return 2 * (leaf_level - level); }
  CellId cell(size_t i) const { return CellId::at_leaf(uint64_t{i} << shift(), level); }

  // The cell is no finer than the level.
  std::span<double> in(CellId whole) {
    return std::span(values).subspan(whole.leaves().begin >> shift(),
                                     whole.leaf_count() >> shift());
  }

  Bytes stored() const {
    MapBuilder out;
    for (size_t i = 0; i < values.size(); ++i) out.add(cell(i), values[i]);
    return std::move(out).finish();
  }

  // Patches of one value, of none, of a few classes and of noise in each stored type.
  static PlainMap draw(Random& random, Level level) {
    PlainMap map{level};
    for (int patches = random.below(40); patches > 0; --patches) {
      const int kind = random.below(8);
      const double constant = random.below(5) - 1;
      for (double& value : map.in(random.cell(random.below(level + 1)))) {
        const double any = random.between(-1e5, 1e5);
        value = std::array{no_value,
                           constant,
                           static_cast<double>(random.one_in(6)),
                           random.one_in(30) ? 300 : no_value,
                           std::round(any),
                           static_cast<double>(static_cast<float>(any)),
                           any,
                           constant}[kind];
      }
    }
    return map;
  }
};

}  // namespace sqc
