// What the unit tests share: ways to print values, all cells of a level, and the CSV files.
#pragma once

#include <gtest/gtest.h>

#include <cstdio>
#include <ostream>
#include <string>
#include <vector>

#include "core/grid/cell_text.h"
#include "core/grid/projection.h"
#include "core/set/cell_set.h"
#include "unit/random.h"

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
