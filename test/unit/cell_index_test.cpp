// A CellIndex finds every row that brute force does, once, and vouches only for true matches.
#include <deque>
#include <map>
#include <set>

#include "core/search/batch_directory.h"
#include "core/search/cell_index_search.h"
#include "core/search/group_sort.h"
#include "core/shape/relations.h"
#include "core/shape/shape_formats.h"
#include "support.h"

namespace sqc {
namespace {

// Places and shapes that crowd around one awkward place, at one scale.
class Crowd {
 public:
  explicit Crowd(uint64_t seed)
      : random_(seed),
        middle_(awkward_place(random_)),
        size_(std::pow(10, random_.between(-8, 0))) {}

  Random& random() { return random_; }
  double meters() { return Radians{size_ * random_.between(0, 1)}.meters(); }
  LonLat place() {
    return step_from(middle_, size_ * random_.between(0, 1), random_.between(0, 7));
  }
  CellId cell() {
    const int level = level_for(Radians{size_}.meters()) + random_.below(12) - 2;
    return leaf_at(place()).parent(Level(random_.one_in(4) ? std::clamp(level, 0, 30) : 30));
  }

  // A small one can lie in a cell that is inside a larger one.
  Bytes small_shape() {
    const Crowd whole = *this;
    middle_ = place();
    size_ /= 300;
    Bytes small = shape();
    middle_ = whole.middle_;
    size_ = whole.size_;
    return small;
  }

  Bytes shape() {
    const auto vertex = [this] {
      const LonLat p = place();
      return cat(p.lon, " ", p.lat);
    };
    const std::string first = vertex();
    switch (random_.below(12)) {
      case 0: return store(parse_shape("POINT EMPTY"));
      case 1: return store(cell());
      case 2: return store(parse_shape(cat("POINT(", first, ")")));
      case 3:
      case 4: return store(parse_shape(cat("LINESTRING(", first, ",", vertex(), ")")));
      case 5:
      case 6:
      case 7: return store(CircleSpec::checked(place(), meters()));
      default:
        return store(
            parse_shape(cat("POLYGON((", first, ",", vertex(), ",", vertex(), ",", first, "))")));
    }
  }

 private:
  Random random_;
  LonLat middle_;
  double size_;
};

struct TestRow : CellIndex::Row {
  Bytes stored;  // or else it is a cell
  CellId cell;
  Role role{};
  double meters = 0;

  Shape shape() const { return Shape(stored); }
  Territory territory() const {
    return stored.empty() ? Territory(cell, role, meters) : Territory(shape(), role, meters);
  }
};

class TestIndex final : CellIndex::Owner {
 public:
  TestIndex(std::deque<TestRow>& rows, size_t budget, bool stops_early = false)
      : budget_(budget), search_(stops_early) {
    for (TestRow& row : rows) {
      row.next = nullptr;
      row.last_search = 0;
      row.is_dropped = false;
      index_.add(row, row.territory(), row.territory().sketch());
    }
  }

  size_t cell_count() const { return index_.cell_count(); }
  bool has_grown() const { return blocks_.size() > 1; }  // beyond its faces

  // By row, whether the index vouches for it.
  std::map<const TestRow*, bool> search(const TestRow& other) {
    const Territory territory = other.territory();
    const Territory::Sketch sketch = territory.sketch();
    if (territory.cell() != nullptr && territory.cell()->is_leaf()) {
      search_.start(index_, other.key, *territory.cell());
    } else {
      search_.start(index_, other.key, territory, sketch);
    }
    std::map<const TestRow*, bool> found;
    while (const CellIndexSearch::Candidate candidate = search_.next()) {
      const auto* row = static_cast<const TestRow*>(candidate.row);
      const bool is_sure =
          (candidate.holds_searched && vouches(*row, other)) ||
          (candidate.within_searched && row->stored.empty() && vouches(other, *row));
      EXPECT_TRUE(found.emplace(row, is_sure).second) << "found twice";
    }
    return found;
  }

 private:
  static bool vouches(const TestRow& own, const TestRow& other) {
    return holds_if_inside(other.role, !other.stored.empty(), own.role);
  }
  Territory territory_of(const CellIndex::Row& row) const override {
    return static_cast<const TestRow&>(row).territory();
  }
  void* spare_memory(size_t bytes) override {
    if (bytes > budget_) return nullptr;
    budget_ -= bytes;
    return blocks_.emplace_back(bytes + 1).data();
  }

  size_t budget_;
  std::vector<std::vector<char>> blocks_;
  CellIndex index_{*this};
  CellIndexSearch search_;
};

// The first side of each is of shapes.
struct Relation {
  Role first;
  Role second;
  bool second_is_cell;
  bool (*holds)(const TestRow&, const TestRow&);
};

const std::array<Relation, 7> relations = {{
    {Role::leaves, Role::contained_leaves, true,
     [](const TestRow& a, const TestRow& b) { return contains(a.shape(), b.cell); }},
    {Role::leaves, Role::leaves, true,
     [](const TestRow& a, const TestRow& b) { return intersects(a.shape(), b.cell); }},
    {Role::leaves, Role::center, true,
     [](const TestRow& a, const TestRow& b) { return center_within(b.cell, a.shape()); }},
    {Role::surroundings, Role::center, true,
     [](const TestRow& a, const TestRow& b) {
       return is_within(a.shape(), center(b.cell), a.meters);
     }},
    {Role::geometry, Role::surroundings, true,
     [](const TestRow& a, const TestRow& b) {
       return is_within(a.shape(), center(b.cell), b.meters);
     }},
    {Role::surroundings, Role::geometry, false,
     [](const TestRow& a, const TestRow& b) { return is_within(a.shape(), b.shape(), a.meters); }},
    {Role::geometry, Role::contained_geometry, false,
     [](const TestRow& a, const TestRow& b) { return contains(a.shape(), b.shape()); }},
}};

std::deque<TestRow> rows_of(Crowd& crowd, int count, Role role, bool of_cells, int keys) {
  std::deque<TestRow> rows(count);
  for (TestRow& row : rows) {
    if (!of_cells)
      row.stored = count > 10 && crowd.random().below(4) > 0 ? crowd.small_shape() : crowd.shape();
    row.cell = crowd.cell();
    row.role = role;
    row.key = crowd.random().below(keys) * 0x01010101U;
    row.meters = crowd.random().one_in(3) ? 0 : crowd.meters() / 4;
  }
  return rows;
}

TEST(CellIndex, AgreesWithBruteForce) {
  size_t sure = 0;
  size_t refined = 0;
  for (size_t seed = 0; seed < 140; ++seed) {
    SCOPED_TRACE(seed);
    Crowd crowd(seed);
    const Relation& relation = relations[seed % relations.size()];
    const int keys = seed % 4 != 1 ? 1 : seed % 8 == 1 ? 3 : 40;
    std::deque<TestRow> firsts = rows_of(crowd, 6, relation.first, false, keys);
    std::deque<TestRow> seconds = rows_of(crowd, relation.second_is_cell ? 500 : 150,
                                          relation.second, relation.second_is_cell, keys);
    std::set<std::pair<const TestRow*, const TestRow*>> pairs;
    for (const TestRow& a : firsts) {
      for (const TestRow& b : seconds) {
        if (relation.holds(a, b)) pairs.insert({{&a, &b}, {&b, &a}});
      }
    }
    for (auto [indexed, streamed] : {std::tie(firsts, seconds), std::tie(seconds, firsts)}) {
      TestIndex index(indexed, seed % 5 == 0 ? 3000 : SIZE_MAX, seed % 6 == 2);
      const size_t before = index.cell_count();
      for (int round = 0; round < 8; ++round) {
        for (TestRow& row : indexed) row.is_dropped |= seed % 3 == 0 && crowd.random().one_in(5);
        for (const TestRow& other : streamed) {
          const std::map<const TestRow*, bool> found = index.search(other);
          for (const TestRow& row : indexed) {
            const auto candidate = found.find(&row);
            if (row.is_dropped || row.key != other.key) {
              ASSERT_EQ(candidate, found.end());
              continue;
            }
            const bool is_sure = candidate != found.end() && candidate->second;
            ASSERT_TRUE(pairs.contains({&row, &other}) ? candidate != found.end() : !is_sure);
            sure += is_sure ? 1 : 0;
          }
        }
      }
      refined += index.cell_count() > before ? 1 : 0;
    }
  }
  EXPECT_GT(sure, 80'000U);
  EXPECT_GT(refined, 80U);
}

// Each of these searches would take a step for every row, and the test would not end.
TEST(CellIndex, PassesOverRowsOfOtherKeysAndDroppedOnesThatAreEverywhere) {
  constexpr uint32_t count = 300'000;
  for (const bool has_keys : {false, true}) {
    std::deque<TestRow> rows(count);
    for (uint32_t i = 0; i < count; ++i) {
      rows[i].cell = CellId::from_face(0);
      rows[i].role = Role::surroundings;
      rows[i].meters = HUGE_VAL;
      rows[i].key = has_keys ? i : 0;
    }
    TestIndex index(rows, SIZE_MAX);
    for (uint32_t i = 1; i < count; ++i) rows[i].is_dropped = !has_keys;
    for (const TestRow& row : rows) {
      const std::map<const TestRow*, bool> found = index.search(row);
      ASSERT_EQ(found.size(), 1U);
      ASSERT_EQ(found.begin()->first, has_keys ? &row : &rows.front());
    }
  }
}

TEST(CellIndex, RefinesSoonerForTestsThanForLooksAtWindows) {
  std::deque<TestRow> rows(1);
  rows[0].stored = store(parse_shape("POLYGON((10 50,10.01 50,10 50.01,10 50))"));
  TestIndex index(rows, SIZE_MAX);
  const auto search_often = [&](CellId leaf, size_t candidates) {
    TestRow point;
    point.cell = leaf;
    ASSERT_EQ(index.search(point).size(), candidates);
    for (int i = 0; i < 100; ++i) index.search(point);
  };
  const Territory::Sketch sketch = rows[0].territory().sketch();
  search_often(CellId::at_leaf(sketch.cells.front().leaves().begin), 0);
  EXPECT_FALSE(index.has_grown());
  search_often(leaf_at({10.005, 50.005}), 1);
  EXPECT_TRUE(index.has_grown());
}

TEST(BatchDirectory, LeadsToEveryBatchThatIntersectsAndFewOthers) {
  Random random;
  std::vector<CellId> cells(37 * 2000);
  for (CellId& cell : cells) cell = random.cell(10 + random.below(10));
  std::ranges::sort(cells);
  for (int i = 0; i < 100; ++i)
    cells[random.below(static_cast<int>(cells.size()))] = random.cell(6);
  BatchDirectory map;
  for (size_t i = 0; i < cells.size(); ++i) {
    const Territory territory(cells[i], Role::leaves, 0);
    map.add(territory, territory.sketch());
    if (i % 2000 == 1999) map.end_batch();
  }
  map.finish();

  size_t visits = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const CellId leaf = random.leaf_in(cells[random.below(static_cast<int>(cells.size()))]);
    std::set<size_t> led;
    size_t from = 0;
    while (const auto batch = map.next_batch(from, false, {&leaf, 1})) {
      led.insert(*batch);
      from = *batch + 1;
    }
    for (size_t i = 0; i < cells.size(); ++i) {
      ASSERT_TRUE(!cells[i].contains(leaf) || led.contains(i / 2000));
    }
    visits += led.size();
  }
  EXPECT_LT(visits, 550U);
}

TEST(GroupSort, LeavesOnlyAFewOutOfOrder) {
  struct Item {
    CellId cell;
  };
  Crowd crowd(3);
  std::vector<Item> items(20'000);
  for (Item& item : items)
    item.cell = crowd.random().one_in(2) ? crowd.cell() : crowd.random().cell();
  std::vector<Item> sorted = items;
  std::ranges::sort(sorted, {}, [](Item item) { return item.cell.bits(); });
  sort_roughly_by_cell(std::span(items));
  for (size_t i = 24; i + 24 < items.size(); ++i) {
    ASSERT_GE(items[i].cell.bits(), sorted[i - 24].cell.bits());
    ASSERT_LE(items[i].cell.bits(), sorted[i + 24].cell.bits());
  }
}

}  // namespace
}  // namespace sqc
