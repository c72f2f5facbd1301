// Sethian's fast marching, on triangles. Corners are settled in order of their cost.
// One is reached straight across its cell from any point of the opposite side, so a way may take
// any direction, however the grid is sheared.
//
// Each cell has its own three corners. Those at one vertex mostly settle together, but not through
// a wall.
#include "core/analysis/maps/cost_distance.h"

#include <boost/container/static_vector.hpp>
#include <deque>
#include <queue>

#include "core/analysis/maps/last_leg.h"
#include "core/analysis/maps/patches.h"
#include "core/analysis/nearest/morphology.h"
#include "core/error.h"
#include "core/grid/neighbors.h"
#include "core/map/map_algebra.h"
#include "core/set/measures.h"

namespace sqc {
namespace {

// What the march needs of a patch only while it is passing through.
struct Front {
  static constexpr size_t vertices_in_row = (1 << Patching::depth) + 1;

  std::array<std::array<Arrival, 3>, Patching::most_cells> corners;
  std::array<std::array<uint8_t, 3>, Patching::most_cells> vertex_of;
  std::array<Vec3, vertices_in_row * vertices_in_row> vertices;
};

struct Ground {
  struct Marks {
    uint8_t settled : 3;  // a bit for each corner
    bool is_awaited : 1;  // it may turn out to be within the limit
    bool has_source : 1;
  };

  std::array<double, Patching::most_cells> price;  // of a radian, and endless if closed
  std::array<double, Patching::most_cells> cost;   // to the center, once all corners are settled
  std::array<Marks, Patching::most_cells> marks;
  Front* front;
  size_t unfinished;
};

class March {
 public:
  // No way enters the cells to avoid.
  March(const StoredMap& prices, const CellSet& avoid, Level level, double most)
      : prices_(prices), avoid_(avoid), patching_(level), most_(most) {}

  // The cell is of the level, or finer.
  void start_from(CellId source) {
    const Site site = site_of(source.parent(patching_.level()));
    if (site.price() == endless) return;
    const auto start = static_cast<uint32_t>(starts_.size());
    make_room(starts_);
    starts_.push_back(to_vector(center(source)));
    site.marks().has_source = true;
    await(site);
    for (int corner = 0; corner < 3; ++corner) {
      offer(site, corner, {site.price() * norm(vertex_of(site, corner) - starts_.back()), start});
    }
  }

  Bytes run() && {
    while (!offers_.empty() && (offers_.top().cost <= most_ || awaited_ > 0)) {
      poll();
      const Offer next = offers_.top();
      offers_.pop();
      const Site site = site_of(next.cell);
      if (!site.is_settled(next.corner)) settle_vertex(site, next.corner);
    }
    std::ranges::sort(reached_, polling(std::less<>()));
    MapBuilder out(finished_);
    for (const CellId patch : reached_) {
      const Ground& ground = ground_of(patch);
      patching_.for_each_cell(patch, [&](size_t index, CellId cell) {
        if (ground.marks[index].settled == 7 && ground.cost[index] <= most_) {
          out.add(cell, ground.cost[index]);
        }
      });
    }
    return std::move(out).finish();
  }

 private:
  // A cell, and where what is known of it is kept.
  struct Site {
    double price() const { return ground->price[index]; }
    Ground::Marks& marks() const { return ground->marks[index]; }
    bool is_settled(int corner) const { return (marks().settled >> corner & 1) != 0; }

    CellId cell;
    Ground* ground;
    size_t index;
  };

  struct Offer {
    double cost;
    CellId cell;
    int corner;

    friend bool operator>(const Offer& a, const Offer& b) { return a.cost > b.cost; }
  };

  Site site_of(CellId cell) {
    return {cell, &ground_of(patching_.patch_of(cell)), patching_.index_of(cell)};
  }

  // A patch takes as much for one cell as for all, so the cells reached do not bound the memory.
  void count_memory(size_t bytes) {
    constexpr size_t for_each_cell = 128;
    constexpr size_t for_free = 8 << 20;
    memory_ += bytes;
    if (memory_ <= for_free + for_each_cell * max_cells()) return;
    fail(Fault::limit_exceeded,
         cat("cost distance at level ", static_cast<int>(patching_.level()),
             " would take more memory than ", max_cells(), " cells may"),
         "Use fewer sources at a time or a lower level, or raise the setting sqc.max_cells.");
  }

  Ground& ground_of(CellId patch) {
    return grounds_.at(patch, [&](Ground& ground) {
      count_memory(sizeof ground);
      StoredMap::Cursor at = prices_.cursor(patch.leaves().begin);
      CellSet::Cursor avoided = avoid_.cursor();
      patching_.for_each_cell(patch, [&](size_t index, CellId cell) {
        const bool is_avoided = classify_next(avoided, cell) != Overlap::outside;
        ground.price[index] = is_avoided ? endless : price_of(cell, at);
        ground.unfinished += ground.price[index] < endless ? 1 : 0;
      });
    });
  }

  double price_of(CellId cell, StoredMap::Cursor& at) const {
    if (classify_next(at, cell) == Overlap::inside) return at.value() * earth_radius;
    const Sums sums = at.sums_in(cell);
    const bool is_closed = sums.area < area(cell) * (1 - relative_rounding) || has_tiny_gap(cell);
    return is_closed ? endless : sums.mean() * earth_radius;
  }

  // One that may be lost in the rounding of the cell's area.
  bool has_tiny_gap(CellId cell) const {
    constexpr int levels_that_areas_tell = 18;
    if (prices_.finest_level() - cell.level() <= levels_that_areas_tell) return false;
    uint64_t leaves = 0;
    for (auto at = prices_.cursor(cell.leaves().begin); !at.done() && cell.contains(at.cell());
         at.next()) {
      leaves += at.cell().leaf_count();
    }
    return leaves < cell.leaf_count();
  }

  Front& front_of(const Site& site) {
    if (site.ground->front != nullptr) return *site.ground->front;
    if (spare_fronts_.empty()) {
      count_memory(sizeof(Front));
      spare_fronts_.push_back(&fronts_.emplace_back());
    }
    Front& front = *(site.ground->front = spare_fronts_.back());
    spare_fronts_.pop_back();
    front.corners = {};
    front.vertices = {};
    const CellId patch = patching_.patch_of(site.cell);
    const Triangle whole = to_triangle(patch);
    patching_.for_each_cell(patch, [&](size_t index, CellId cell) {
      const Triangle t = to_triangle(cell);
      std::ranges::transform(t.corners(), front.vertex_of[index].begin(), [&](LatticePoint p) {
        const int64_t x = p.x - (int64_t{whole.x} << (t.level - whole.level));
        const int64_t y = p.y - (int64_t{whole.y} << (t.level - whole.level));
        const size_t slot = y * Front::vertices_in_row + x;
        Vec3& vertex = front.vertices[slot];
        if (vertex == Vec3{}) vertex = to_vector(to_lonlat(t.face, p, t.squares()));
        return static_cast<uint8_t>(slot);
      });
    });
    make_room(reached_);
    reached_.push_back(patch);
    return front;
  }

  Arrival& arrival_at(const Site& site, int corner) {
    return front_of(site).corners[site.index][corner];
  }
  Vec3 vertex_of(const Site& site, int corner) {
    const Front& front = front_of(site);
    return front.vertices[front.vertex_of[site.index][corner]];
  }

  void offer(const Site& site, int corner, Arrival arrival) {
    if (Arrival& best = arrival_at(site, corner); arrival.cost < best.cost) {
      best = arrival;
      offers_.push({arrival.cost, site.cell, corner});
    }
  }

  void await(const Site& site) {
    awaited_ += site.marks().is_awaited ? 0 : 1;
    site.marks().is_awaited = true;
  }

  // To go around a vertex from one cell to another is free, unless there is a dearer cell on both
  // ways between them. Then it costs the difference, for half an edge.
  void settle_vertex(const Site& first, int corner) {
    boost::container::static_vector<std::pair<Site, int>, 6> fan = {{first, corner}};
    for (auto at = Pivot<Octahedron>::at(first.cell, static_cast<Corner>(corner)).turned();
         at.cell != first.cell; at = at.turned()) {
      fan.emplace_back(site_of(at.cell), static_cast<int>(at.corner));
    }
    std::array<double, 6> dearest_onward{};
    for (size_t i = 1; i < fan.size(); ++i) {
      dearest_onward[i] = std::max(dearest_onward[i - 1], fan[i - 1].first.price());
    }
    const Arrival arrival = arrival_at(first, corner);
    double dearest_back = 0;
    for (size_t i = fan.size(); i-- > 0;) {
      const auto& [site, own_corner] = fan[i];
      const double wall = std::min(dearest_onward[i], dearest_back);
      dearest_back = std::max(dearest_back, site.price());
      if (site.price() == endless || wall == endless || site.is_settled(own_corner)) continue;
      const double extra = wall - std::max(first.price(), site.price());
      if (extra <= 0) {
        settle(site, own_corner, arrival);
      } else {
        const double toll = extra * edge_length(patching_.level()).value / 2;
        offer(site, own_corner, {arrival.cost + toll, arrival.start});
      }
    }
  }

  void settle(const Site& site, int corner, Arrival arrival) {
    arrival_at(site, corner) = arrival;
    site.marks().settled |= 1 << corner;
    if (site.marks().settled == 7) return finish(site);

    // No cell's center is nearer to its sides than a fifth of an edge.
    if (arrival.cost + site.price() * edge_length(patching_.level()).value / 5 <= most_)
      await(site);
    for (const int step : {1, 2}) {
      const int target = (corner + step) % 3;
      const int third = 3 - corner - target;
      if (site.is_settled(target)) continue;
      offer(site, target, from_side(site, corner, third, vertex_of(site, target)));
    }
  }

  void finish(const Site& site) {
    if (++finished_ > max_cells()) fail_too_many_cells();
    awaited_ -= site.marks().is_awaited ? 1 : 0;
    const Vec3 goal = to_vector(center(site.cell));
    const auto by = [&](int a, int b) { return from_side(site, a, b, goal).cost; };
    Ground& ground = *site.ground;
    ground.cost[site.index] =
        site.marks().has_source ? 0 : std::min({by(0, 1), by(1, 2), by(2, 0)});
    if (--ground.unfinished == 0) spare_fronts_.push_back(std::exchange(ground.front, nullptr));
  }

  // The first end is settled, and the second may have only an offer, or none.
  Arrival from_side(const Site& site, int first, int second, Vec3 goal) {
    return LastLeg{starts_, site.price(), goal}.from(
        {arrival_at(site, first), vertex_of(site, first)},
        {arrival_at(site, second), vertex_of(site, second)});
  }

  const StoredMap& prices_;
  const CellSet& avoid_;
  Patching patching_;
  double most_;

  PatchTable<Ground> grounds_;
  std::deque<Front, HostAllocator<Front>> fronts_;
  Vector<Front*> spare_fronts_;
  Vector<CellId> reached_;  // the patches that have had a front
  Vector<Vec3> starts_;
  std::priority_queue<Offer, Vector<Offer>, std::greater<>> offers_;
  size_t awaited_ = 0;
  size_t finished_ = 0;
  size_t memory_ = 0;
};

void check_prices(const Sums& prices) {
  constexpr double dearest = 1e250;  // no sum of these overflows
  if (prices.empty() || (prices.min >= 0 && prices.max <= dearest)) return;
  fail(Fault::invalid_parameter,
       cat("cost per meter ", prices.min < 0 ? prices.min : prices.max, " is not from 0 to ",
           dearest),
       "To close a place, leave it without a value.");
}

}  // namespace

Bytes cost_distance(const StoredMap& cost_per_meter, const StoredSet& sources, Level level,
                    double most) {
  SQC_ASSERT(most >= 0);
  check_prices(cost_per_meter.sums());
  const CellSet open = intersection(cost_per_meter, sources);
  const CellSet whole = coarsen(open, level, CoverMode::inside);
  const CellSet rim = border(whole, level);
  const CellSet inner = difference(whole, rim);

  March march(cost_per_meter, inner, level, most);
  check_cell_count(static_cast<double>(cell_count(rim, level)));
  for (const CellId source : difference(open, inner)) {
    const Level finest = std::max(level, source.level());
    for (CellId cell = source.first_at(finest);; cell = cell.next()) {
      poll();
      march.start_from(cell);
      if (cell == source.last_at(finest)) break;
    }
  }
  Bytes marched = std::move(march).run();
  if (inner.empty()) return marched;
  const Bytes zeros = constant_map(StoredSet(store(inner)), 0);
  return combine(MapOperation::first, StoredMap(marched), StoredMap(zeros), Extent::either);
}

}  // namespace sqc
