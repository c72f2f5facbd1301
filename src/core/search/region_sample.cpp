#include "core/search/region_sample.h"

#include "core/search/range_cover.h"
#include "core/search/rough_length.h"

namespace sqc {
namespace {

// A count of fewer pairs than this is mostly chance, so they are counted again in larger cells.
constexpr double enough_pairs = 8;

// With 2,000 quantiles of the other column, this finds a share of pairs down to 1 in 60,000.
constexpr size_t most_seeds = 256;

constexpr double whole_sphere = 4 * pi;

double area_of(Level level) { return std::ldexp(whole_sphere / CellId::face_count, -2 * level); }

// The cell of a level that has the middle of another.
CellId cell_at(CellId place, Level level) {
  return CellId::from_bits(place.bits() | 1).parent(level);
}

// A share that is known for cells, taken between the two levels whose areas are nearest. That is
// right both for rows that lie evenly and for those in clusters much smaller than the cells.
double share_in_area(double area, auto share_at) {
  const auto between = [area](double small, double its_share, double large, double larger_share) {
    return std::lerp(its_share, larger_share, std::min((area - small) / (large - small), 1.0));
  };
  const Level face(0);
  if (area >= area_of(face)) return between(area_of(face), share_at(face), whole_sphere, 1);
  if (area <= area_of(leaf_level)) return share_at(leaf_level);
  const Level coarse(std::min(std::ilogb(area_of(face) / area) / 2, leaf_level - 1));
  const Level fine(coarse + 1);
  return between(area_of(fine), share_at(fine), area_of(coarse), share_at(coarse));
}

// Of the region that has this piece.
double area_of(const RegionSample& sample, CellId piece) {
  return sample.has_size ? sample.pieces * area_of(piece.level()) : 0;
}

double mean_area(const RegionSample& sample) {
  if (!sample.has_size) return 0;
  double leaves = 0;
  for (const CellId cell : sample.cells) leaves += static_cast<double>(cell.leaf_count());
  return sample.pieces * leaves * area_of(leaf_level) / static_cast<double>(sample.cells.size());
}

// Where the place of a region of `b` must be to meet a region of `a`.
class MeetingArea {
 public:
  MeetingArea(const RegionSample& a, const RegionSample& b, Radians distance) : pieces_(a.pieces) {
    const double way_a = a.has_size ? a.way_around.value : 0;
    const double way_b = b.has_size ? b.way_around.value : 0;
    const double width = std::clamp(distance.value, 0.0, pi);
    const double disc = whole_sphere * std::pow(std::sin(width / 2), 2);
    const double area_b = mean_area(b);
    added_ = area_b + way_a * way_b / (2 * pi) + (way_a + way_b) * width + disc;
    const double span = (way_a / a.pieces + way_b / b.pieces) / 4;
    blur_ = std::max({area_b / b.pieces + disc, span * span, area_of(leaf_level)});
  }

  // The share of some rows in it, given their share in each cell around a piece. Their density is
  // taken from all that the two pieces may span, or from the area `least`.
  double share(double own_area, auto share_at, double least = 0) const {
    const double seen = std::min(std::max({own_area / pieces_, blur_, least}), whole_sphere);
    return share_in_area(seen, share_at) * area(own_area) / seen;
  }

  double area(double own_area) const {
    return std::clamp(own_area + added_, area_of(leaf_level), whole_sphere);
  }
  double blur() const { return blur_; }

 private:
  double pieces_;
  double added_;
  double blur_;
};

size_t seed_count(const RegionSample& sample) { return std::min(sample.cells.size(), most_seeds); }

// The mean of a function over evenly spaced cells of a sample.
double mean_over_seeds(const RegionSample& sample, auto value_at) {
  const size_t count = seed_count(sample);
  double sum = 0;
  for (size_t i = 0; i < count; ++i) {
    sum += value_at(sample.cells[(2 * i + 1) * sample.cells.size() / (2 * count)]);
  }
  return sum / static_cast<double>(count);
}

size_t count_in(std::span<const CellId> cells, CellId cell) {
  const auto first = std::ranges::lower_bound(cells, cell.first_leaf());
  if (first == cells.end() || *first > cell.last_leaf()) return 0;
  return std::upper_bound(first, cells.end(), cell.last_leaf()) - first;
}

// Once the cells have been enlarged, a seed's count is limited. A town that is merely near one seed
// would otherwise outweigh all the others.
double counted_share(const RegionSample& a, const RegionSample& b, const MeetingArea& meeting) {
  const bool is_one_sample = std::ranges::equal(a.cells, b.cells);
  const auto others = static_cast<double>(std::max<size_t>(b.cells.size() - is_one_sample, 1));
  size_t most = b.cells.size();
  for (double least = meeting.blur();; least *= 4) {
    double pairs = 0;
    double smallest = whole_sphere;
    const double share = mean_over_seeds(a, [&](CellId seed) {
      const auto share_at = [&](Level level) {
        const CellId cell = cell_at(seed, level);
        const size_t all = count_in(b.cells, cell) - (is_one_sample && cell.contains(seed));
        const auto found = static_cast<double>(std::min(all, most));
        pairs += found / 2;
        return found / others;
      };
      smallest = std::min(smallest, area_of(a, seed) / a.pieces);
      return meeting.share(area_of(a, seed), share_at, least);
    });
    if (pairs >= enough_pairs || least >= whole_sphere) return share;
    least = std::max(least, smallest);
    most = std::max<size_t>(64 / seed_count(a), 2);
  }
}

// For the rows of `b` around one of themselves, if that were a region of `a`.
double crowded_share(const RegionSample& a, const RegionSample& b, const MeetingArea& meeting) {
  if (b.crowding.empty())
    return counted_share({.cells = b.cells, .crowding = {}, .has_size = false}, b, meeting);
  const double area = mean_area(a);
  const auto crowding_at = [&](Level level) { return b.crowding[level]; };
  return meeting.share(area, crowding_at, meeting.area(area));
}

// How many quantiles come before an id that lies between cells[next - 1] and cells[next].
double rank_of(CellId id, std::span<const CellId> cells, size_t next) {
  if (next == 0 || next == cells.size()) return static_cast<double>(next);
  const uint64_t before = cells[next - 1].bits();
  return static_cast<double>(next) - 0.5 +
         static_cast<double>(id.bits() - before) / static_cast<double>(cells[next].bits() - before);
}

}  // namespace

Crowding crowding_of(std::span<const CellId> cells) {
  const auto count = static_cast<double>(cells.size());
  const double all_pairs = std::max(count * (count - 1) / 2, 1.0);
  Crowding crowding{};
  double if_even = 1.0 / CellId::face_count;
  for (int level = 0; level <= leaf_level; ++level) {
    poll();
    double pairs = 0;
    double run = 0;
    for (size_t i = 1; i < cells.size(); ++i) {
      run = cell_at(cells[i], Level(level)) == cell_at(cells[i - 1], Level(level)) ? run + 1 : 0;
      pairs += run;
    }
    const double share = std::max(pairs / all_pairs, pairs < enough_pairs ? if_even : 0);
    crowding[level] = static_cast<float>(share);
    if_even = share / 4;
  }
  return crowding;
}

Vector<CellId> pieces_of(const SearchRegion& region, size_t count) {
  const Vector<Range> ranges = range_cover(region, 8 * count);
  uint64_t covered = 0;
  for (const Range range : ranges) covered += range.size();
  const double leaves = std::max(estimate_leaves(region) / static_cast<double>(count), 1.0);
  const Level level(std::max<int>(leaf_level - std::lround(std::log2(leaves) / 2), 0));

  Vector<CellId> pieces;
  const uint64_t step = covered / count;
  uint64_t ahead = step / 2;
  for (const Range range : ranges) {
    for (; ahead < range.size() && pieces.size() < count; ahead += step) {
      pieces.push_back(CellId::at_leaf(range.begin + ahead, level));
    }
    ahead -= range.size();
  }
  return pieces;
}

size_t pieces_for(size_t regions) {
  return std::clamp<size_t>(most_seeds / std::max<size_t>(regions, 1), 1, 64);
}

Radians way_around(const SearchRegion& region) {
  if (std::holds_alternative<CellId>(region)) return {0};
  const double area = estimate_leaves(region) * area_of(leaf_level);
  const auto* shape = std::get_if<Shape>(&region);
  if (shape == nullptr) return {4 * std::sqrt(area)};
  return {(area > 0 ? 1 : 2) * rough_length(*shape).value};
}

double RegionSample::share_in(std::span<const IdRange> ranges) const {
  double sum = 0;
  if (cells.empty()) {
    for (const IdRange range : ranges) sum += range.leaves();
    return sum * 0x1p-63;
  }
  for (const IdRange range : ranges) {
    const auto first = std::ranges::lower_bound(cells, range.first);
    const auto past = std::upper_bound(first, cells.end(), range.last);
    sum += rank_of(range.last, cells, past - cells.begin()) -
           rank_of(range.first, cells, first - cells.begin());
  }
  return sum / static_cast<double>(cells.size());
}

double share_of_pairs(const RegionSample& a, const RegionSample& b, Radians distance) {
  SQC_ASSERT(!a.cells.empty() && !b.cells.empty());
  const MeetingArea meeting(a, b, distance);
  return std::ranges::equal(a.cells, b.cells) && !b.crowding.empty() ? crowded_share(a, b, meeting)
                                                                     : counted_share(a, b, meeting);
}

// The density around each row tells its chance of a partner, but not that both columns have the
// same small clusters. Those show as more pairs than the densities explain, and such pairs go to
// few rows, each of which has a whole cluster of partners.
double share_with_partner(const RegionSample& a, const RegionSample& b, Radians distance,
                          double rows_of_b) {
  const MeetingArea meeting(a, b, distance);
  const auto rows_around = [&](CellId place, double own_area) {
    return rows_of_b * meeting.share(own_area, [&](Level level) {
      const CellId cell = cell_at(place, level);
      return b.share_in(std::array{IdRange{cell.first_leaf(), cell.last_leaf()}});
    });
  };
  const double area = mean_area(a);
  const double crowd = std::max(rows_of_b * crowded_share(a, b, meeting), 1e-9);
  const double if_smooth = mean_over_seeds(b, [&](CellId seed) { return rows_around(seed, area); });
  const double cluster = std::max((1 + crowd) / (1 + if_smooth), 1.0);

  double explained = 0;
  const double by_density = mean_over_seeds(a, [&](CellId seed) {
    const double rows = rows_around(seed, area_of(a, seed));
    explained += rows / static_cast<double>(seed_count(a));
    return -std::expm1(-rows / cluster);
  });
  const double unexplained = rows_of_b * share_of_pairs(a, b, distance) - explained;
  return std::clamp(unexplained * -std::expm1(-crowd) / crowd, by_density, 1.0);
}

}  // namespace sqc
