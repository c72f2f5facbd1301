// Neighbors, judged by the model's vectors, by Lee and Samet's examples and by shared vertices.
#include "core/grid/neighbors.h"

#include <set>

#include "unit/support.h"

namespace sqc {
namespace {

std::string sorted_text(const Neighbors<CellId>& cells) {
  std::set<std::string> texts;
  for (const CellId cell : cells) texts.insert(to_text(cell));
  EXPECT_EQ(texts.size(), cells.size());
  std::string joined;
  for (const std::string& text : texts) joined += (joined.empty() ? "" : " ") + text;
  return joined;
}

size_t shared_vertices(CellId a, CellId b) {
  std::set<LonLat> places;
  for (const CellId cell : {a, b}) {
    for (const LonLat p : vertices(to_triangle(cell))) {
      places.insert({p.lon == 180 ? -180 : p.lon, p.lat});
    }
  }
  return 6 - places.size();
}

TEST(Neighbors, MatchTheModel) {
  for (const auto& row : read_csv("test/data/vectors.csv")) {
    const CellId cell = parse_cell<CellId>(row[3]);
    EXPECT_EQ(sorted_text(neighbors(cell, Adjacency::edge)), row[10]) << cell;
    EXPECT_EQ(sorted_text(neighbors(cell, Adjacency::vertex)), row[11]) << cell;
  }
}

TEST(Neighbors, MatchLeeAndSametsExamples) {
  const auto step = [](uint64_t path, Direction direction) {
    return neighbor(CellId::from_path(0, Level(4), path), direction).path();
  };
  EXPECT_EQ(step(0b00011100, Direction::east), 0b00100001U);
  EXPECT_EQ(step(0b10100111, Direction::vertical), 0b10000111U);
  EXPECT_EQ(step(0b01110001, Direction::west), 0b01101100U);
}

TEST(Neighbors, AreTheCellsThatShareVertices) {
  for (int level = 0; level <= 3; ++level) {
    const std::vector<CellId> cells = all_cells(level);
    for (const CellId a : cells) {
      Neighbors<CellId> by_edge;
      Neighbors<CellId> by_vertex;
      for (const CellId b : cells) {
        const size_t shared = shared_vertices(a, b);
        if (shared == 2) by_edge.add(b);
        if (shared == 1 || shared == 2) by_vertex.add(b);
      }
      ASSERT_EQ(sorted_text(neighbors(a, Adjacency::edge)), sorted_text(by_edge));
      ASSERT_EQ(sorted_text(neighbors(a, Adjacency::vertex)), sorted_text(by_vertex));
    }
  }
}

TEST(Neighbors, AStepBackReturns) {
  Random random;
  for (int i = 0; i < 10000; ++i) {
    const CellId cell = random.cell();
    for (const Direction d : directions) ASSERT_EQ(neighbor(neighbor(cell, d), opposite(d)), cell);
  }
}

TEST(Neighbors, CellsOfTwoLevelsAreAdjacentWhereTheirPartsAre) {
  for (int level = 0; level <= 2; ++level) {
    for (const CellId coarse : all_cells(level)) {
      for (const CellId fine : all_cells(2)) {
        size_t most = 0;
        for (const CellId part : all_cells(2)) {
          if (coarse.contains(part)) most = std::max(most, shared_vertices(part, fine));
        }
        ASSERT_EQ(adjacent(coarse, fine, Adjacency::edge), most == 2);
        ASSERT_EQ(adjacent(fine, coarse, Adjacency::vertex), most == 1 || most == 2);
      }
    }
  }
}

}  // namespace
}  // namespace sqc
