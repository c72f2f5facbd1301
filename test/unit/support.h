// Sources of cells, places and sets for the tests, and the rows of the CSV files.
#pragma once

#include <gtest/gtest.h>

#include <cstdio>
#include <ostream>
#include <random>
#include <string>
#include <vector>

#include "core/grid/cell_text.h"
#include "core/grid/projection.h"
#include "core/set/cell_set.h"

namespace sqc {

template <class Solid>
std::ostream& operator<<(std::ostream& out, BasicCellId<Solid> cell) {
  return out << to_text(cell);
}

inline std::ostream& operator<<(std::ostream& out, LonLat place) {
  return out << cat("(", place.lon, " ", place.lat, ")");
}

// Every cell of a level, by face.
template <class Id = CellId>
std::vector<Id> all_cells(int level) {
  std::vector<Id> cells;
  for (int face = 0; face < Id::face_count; ++face) {
    for (uint64_t path = 0; path < uint64_t{1} << 2 * level; ++path) {
      cells.push_back(Id::from_path(face, Level(level), path));
    }
  }
  return cells;
}

// Seeded, so that a failure repeats.
class Random {
 public:
  explicit Random(uint64_t seed = 1) : engine_(seed) {}

  int below(int bound) { return static_cast<int>(engine_() % bound); }
  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
  }
  LonLat place() { return {between(-180, 180), std::asin(between(-1, 1)) / radians_per_degree}; }
  CellId cell(int level) { return CellId::at_leaf(engine_() >> 1, Level(level)); }
  CellId cell() { return cell(below(leaf_level + 1)); }
  CellId leaf_in(CellId cell) {
    return CellId::at_leaf(cell.leaves().begin + engine_() % cell.leaf_count());
  }

  // The union of up to `count` cells, mostly of the finest level and the next few above it.
  CellSet set(int count, int finest) {
    Vector<CellId> cells(below(count + 1));
    for (CellId& c : cells) c = cell(std::max(0, finest - std::countr_zero(engine_() | 256)));
    return CellSet::of(cells);
  }

 private:
  std::mt19937_64 engine_;
};

// The rows after the header of a CSV file, which may be compressed. The path is from the top
// folder.
inline std::vector<std::vector<std::string>> read_csv(const std::string& path) {
  std::vector<std::vector<std::string>> rows(1, {""});
  FILE* file = popen(("gzip -dcf " + path).c_str(), "r");
  bool quoted = false;
  for (int c = 0; (c = getc(file)) != EOF;) {
    if (c == '"') {
      quoted = !quoted;
    } else if (c == '\n' && !quoted) {
      rows.push_back({""});
    } else if (c == ',' && !quoted) {
      rows.back().emplace_back();
    } else {
      rows.back().back() += static_cast<char>(c);
    }
  }
  if (pclose(file) != 0) throw std::runtime_error("cannot read " + path);
  return {rows.begin() + 1, rows.end() - 1};
}

}  // namespace sqc
