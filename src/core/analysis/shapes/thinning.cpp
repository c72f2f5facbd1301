#include "core/analysis/shapes/thinning.h"

#include <optional>
#include <utility>

#include "core/analysis/shapes/kd_tree.h"
#include "core/analysis/shapes/passage.h"
#include "core/sphere/predicates.h"

namespace sqc {
namespace {

// A shortcut is split once it has been tested against this many vertices. Splitting is always safe,
// and so a stretch in a crowd takes time in proportion to its own length.
constexpr uint32_t most_tests = 32;

// On a comb or a spiral the farthest vertex is always near an end. After so many such splits of a
// long stretch, the farthest of its middle half is taken instead.
constexpr uint32_t most_lopsided_splits = 6;
constexpr uint32_t long_stretch = 64;

struct Run {
  uint32_t first;
  uint32_t last;
  uint32_t lopsided_splits = 0;  // that led to it
};

// Where rings may touch, their single edges are listed as shortcuts too, which cannot be split.
struct Shortcut {
  Run run;
  Band band;
  uint32_t tests = 0;
  bool is_split = false;
  uint32_t pieces_begin = 0;  // the shortcuts that it was split into
  uint32_t pieces_end = 0;
};

// A kept vertex, or its copy a turn of longitude away.
struct Obstacle {
  Vec3 point;
  uint32_t vertex;
  bool is_new;  // or else only its edges are
};

struct ShortcutAt {
  Vec3 point;
  uint32_t index;
};

using ObstacleTree = KdTree<Obstacle, PointBox>;

ObstacleTree tree_of(Vector<Obstacle> obstacles) {
  return {std::move(obstacles), [](auto /*items*/, const PointBox& box) { return box; }};
}

class Thinner {
 public:
  Thinner(Paths& all, Radians tolerance)
      : all_(all),
        vertices_(all.vertices),
        tolerance_(std::min(tolerance, Deviation::widest)),
        links_(vertices_.size()),
        has_rings_(std::ranges::count(all.paths, GeometryType::ring, &Path::type) > 1),
        is_off_map_(std::ranges::any_of(
            vertices_, [](const PathVertex& v) { return std::abs(v.point.x) > 180; })) {}

  void run() && {
    constexpr size_t usual_count = 32;
    shortcuts_.reserve(usual_count);
    news_.reserve(usual_count);
    for (const Path& path : all_.paths) start(path);
    part_twins();
    if (shortcuts_.empty()) return;
    while (!news_.empty()) {
      ObstacleTree news = tree_of(std::exchange(news_, {}));
      test_settled_shortcuts(news);
      remember(std::move(news));
      for (; settled_ < shortcuts_.size(); ++settled_) {
        for (const ObstacleTree& tree : obstacles_) test(settled_, tree);
      }
    }
  }

 private:
  // The kept vertices before and after one.
  struct Link {
    uint32_t before;
    uint32_t after;
    uint32_t shortcut;  // the one that starts here, if any
  };

  struct Farthest {
    uint32_t vertex;
    double deviation;
    bool is_allowed;
  };

  Vec3 point(uint32_t vertex) const { return vertices_[vertex].point; }
  const Path& path_of(uint32_t vertex) const { return all_.paths[vertices_[vertex].path]; }
  Stretch stretch(uint32_t first, uint32_t last) const {
    return vertices_.subspan(first, last - first + 1);
  }

  // ---- Douglas and Peucker's rule.

  void start(const Path& path) {
    links_[path.first].before = path.first;
    links_[path.last].after = path.last;
    announce(path.first, true);
    for (uint32_t first = path.first, v = first + 1; v <= path.last; ++v) {
      poll();
      if (!vertices_[v].is_kept) continue;
      if (v < path.last || path.type != GeometryType::ring) announce(v, true);
      reduce({std::exchange(first, v), v});
    }
    if (!path.is_fixed && point(path.first) == point(path.last)) keep_three_edges(path);
  }

  // Among the vertices that are at least `inset` from each end. Both ways along a stretch give the
  // same one.
  Farthest farthest_of(Run run, uint32_t inset = 1) const {
    const bool is_forward = rank_of(point(run.first)) < rank_of(point(run.last));
    const Vec3 a = point(is_forward ? run.first : run.last);
    const Vec3 b = point(is_forward ? run.last : run.first);
    const Deviation deviation(a, b, all_.edges, tolerance_);
    Farthest farthest = {run.first + (run.last - run.first) / 2, 0, false};
    for (uint32_t v = run.first + inset; v <= run.last - inset; ++v) {
      poll();
      const double away = deviation(point(v));
      if (away < farthest.deviation) continue;
      if (away > farthest.deviation || rank_of(point(v)) < rank_of(point(farthest.vertex))) {
        farthest = {v, away, false};
      }
    }
    // The tests of sides need a geodesic stretch to lie in a hemisphere.
    farthest.is_allowed =
        deviation.allows(farthest.deviation) && (all_.edges == Edges::planar || dot(a, b) >= 0);
    return farthest;
  }

  void reduce(Run run) {
    if (run.last - run.first > 1) {
      const Farthest farthest = farthest_of(run);
      if (!farthest.is_allowed) return divide(run, balanced(run, farthest.vertex));
    }
    if (run.last - run.first > 1 || (has_rings_ && path_of(run.first).type == GeometryType::ring)) {
      Band band(point(run.first), point(run.last), all_.edges);
      for (uint32_t v = run.first + 1; v < run.last; ++v) band.add(point(v));
      band.close(all_.edges);
      links_[run.first].shortcut = shortcuts_.size();
      make_room(shortcuts_);
      shortcuts_.push_back({run, band});
    }
    links_[run.first].after = run.last;
    links_[run.last].before = run.first;
  }

  static bool is_lopsided(Run run, uint32_t vertex) {
    const uint32_t length = run.last - run.first;
    return length > long_stretch && std::min(vertex - run.first, run.last - vertex) < length / 8;
  }

  uint32_t balanced(Run run, uint32_t vertex) const {
    if (run.lopsided_splits < most_lopsided_splits || !is_lopsided(run, vertex)) return vertex;
    return farthest_of(run, (run.last - run.first) / 4).vertex;
  }

  void divide(Run run, uint32_t vertex) {
    vertices_[vertex].is_kept = true;
    announce(vertex, true);
    const uint32_t lopsided = run.lopsided_splits + (is_lopsided(run, vertex) ? 1 : 0);
    reduce({run.first, vertex, lopsided});
    reduce({vertex, run.last, lopsided});
  }

  void split(uint32_t index, std::optional<uint32_t> vertex = std::nullopt) {
    const Run run = shortcuts_[index].run;
    shortcuts_[index].is_split = true;
    shortcuts_[index].pieces_begin = shortcuts_.size();
    divide(run, balanced(run, vertex ? *vertex : farthest_of(run).vertex));
    shortcuts_[index].pieces_end = shortcuts_.size();
    if (path_of(run.first).type != GeometryType::line) return;
    announce(run.first, false);
    announce(run.last, false);
  }

  // ---- What must not collapse.

  void keep_three_edges(const Path& path) {
    for (int edges = 0; edges < 3;) {
      edges = 0;
      std::optional<uint32_t> widest;
      double most = -1;
      for (uint32_t v = path.first; v < path.last && edges < 3; v = links_[v].after) {
        edges += point(v) != point(links_[v].after) ? 1 : 0;
      }
      for (uint32_t v = path.first; v < path.last && edges < 3; v = links_[v].after) {
        if (links_[v].after == v + 1) continue;
        if (const double away = farthest_of({v, links_[v].after}).deviation; away > most) {
          most = away;
          widest = links_[v].shortcut;
        }
      }
      if (widest) split(*widest);
    }
  }

  // Two ways between the same two junctions must not become one edge.
  void part_twins() {
    struct Way {
      Vec3 from;
      Vec3 to;
      Vec3 by;  // the vertex after `from`
      uint32_t first;
    };
    Vector<Way> ways;
    for (const Path& path : all_.paths) {
      for (uint32_t v = path.first; v < path.last; v = links_[v].after) {
        poll();
        const uint32_t w = links_[v].after;
        if (!vertices_[v].is_junction || !vertices_[w].is_junction || point(v) == point(w))
          continue;
        make_room(ways);
        ways.push_back(rank_of(point(v)) < rank_of(point(w))
                           ? Way{point(v), point(w), point(v + 1), v}
                           : Way{point(w), point(v), point(w - 1), v});
      }
    }
    // An edge that was given comes first among its twins, and the first way may stay.
    std::ranges::sort(ways, polling(std::less<>()), [](const Way& way) {
      return std::tuple(rank_of(way.from), rank_of(way.to), way.by != way.to, rank_of(way.by));
    });
    for (size_t i = 0, leader = 0; i < ways.size(); ++i) {
      if (ways[i].from != ways[leader].from || ways[i].to != ways[leader].to) leader = i;
      if (ways[i].by != ways[leader].by) split(links_[ways[i].first].shortcut);
    }
  }

  // ---- Shortcuts against kept vertices. Each pair is tested when the later of the two appears.

  void announce(uint32_t vertex, bool is_new) {
    make_room(news_, 3);
    news_.push_back({point(vertex), vertex, is_new});
    if (!is_off_map_ || !is_new) return;
    for (const double turn : {-360, 360})
      news_.push_back({point(vertex) + Vec3{turn, 0, 0}, vertex, true});
  }

  // Each tree is less than half as large as the one before it.
  void remember(ObstacleTree news) {
    if (obstacles_.empty()) return obstacles_.push_back(std::move(news));
    Vector<Obstacle> merged;
    const auto take = [&merged](const ObstacleTree& tree) {
      make_room(merged, tree.items().size());
      std::ranges::copy_if(tree.items(), std::back_inserter(merged), &Obstacle::is_new);
    };
    take(news);
    while (!obstacles_.empty() && obstacles_.back().items().size() <= 2 * merged.size()) {
      take(obstacles_.back());
      obstacles_.pop_back();
    }
    obstacles_.push_back(tree_of(std::move(merged)));
  }

  // One split can lead to the next all through a spiral, so a few vertices must not cost a look at
  // every shortcut.
  void test_settled_shortcuts(const ObstacleTree& news) {
    constexpr size_t few = 16;
    constexpr size_t looks_per_vertex = 4;  // about what an index of the shortcuts costs
    if (settled_ <= few * news.items().size() || looks_ < looks_per_vertex * vertices_.size()) {
      looks_ += settled_;
      for (uint32_t index = 0; index < settled_; ++index) test(index, news);
      return;
    }
    if (!shortcut_tree_) shortcut_tree_.emplace(index_shortcuts());
    for (const Obstacle& obstacle : news.items()) {
      shortcut_tree_->find([&](const Band& band) { return band.holds(obstacle.point); },
                           [&](const ShortcutAt& found) {
                             test_with_pieces(found.index, obstacle);
                             return false;
                           });
    }
  }

  // It stays good, since a shortcut's band holds those of its pieces.
  KdTree<ShortcutAt, Band> index_shortcuts() const {
    Vector<ShortcutAt> items;
    items.reserve(shortcuts_.size());
    for (uint32_t index = 0; index < shortcuts_.size(); ++index) {
      const Run run = shortcuts_[index].run;
      if (!shortcuts_[index].is_split) items.push_back({point(run.first) + point(run.last), index});
    }
    const auto band_of = [this](std::span<const ShortcutAt> some, const PointBox& /*box*/) {
      const Run lead = shortcuts_[some.front().index].run;
      Band band(point(lead.first), point(lead.last), all_.edges);
      for (const ShortcutAt& item : some) {
        poll();
        const Run run = shortcuts_[item.index].run;
        for (uint32_t v = run.first; v <= run.last; ++v) band.add(point(v));
      }
      band.close(all_.edges);
      return band;
    };
    return {std::move(items), band_of};
  }

  void test_with_pieces(uint32_t index, const Obstacle& obstacle) {
    const Shortcut& shortcut = shortcuts_[index];
    if (index >= settled_ || !shortcut.band.holds(obstacle.point)) return;
    if (!shortcut.is_split) {
      test(index, obstacle);
      return;
    }
    for (uint32_t piece = shortcut.pieces_begin, end = shortcut.pieces_end; piece < end; ++piece) {
      test_with_pieces(piece, obstacle);
    }
  }

  void test(uint32_t index, const ObstacleTree& tree) {
    if (shortcuts_[index].is_split) return;
    const Band band = shortcuts_[index].band;
    const Vec3 a = point(shortcuts_[index].run.first);
    const Vec3 b = point(shortcuts_[index].run.last);
    tree.find(
        [&](const PointBox& box) {
          return band.may_intersect(box) &&
                 !(box.low == box.high && (box.low == a || box.low == b));
        },
        [&](const Obstacle& obstacle) {
          return band.holds(obstacle.point) && test(index, obstacle);
        });
  }

  // Returns whether it had to split the shortcut.
  bool test(uint32_t index, const Obstacle& obstacle) {
    const Run run = shortcuts_[index].run;
    const Vec3 a = point(run.first);
    const Vec3 b = point(run.last);
    if (obstacle.point == a || obstacle.point == b) return false;
    if (run.last - run.first == 1) {
      if (is_on_edge(a, b, obstacle.point)) keep_off_edge(a, b, obstacle.vertex);
      return false;
    }
    if (all_.edges == Edges::geodesic && dot(a + b, obstacle.point) <= 0) return false;
    if (++shortcuts_[index].tests > most_tests) {
      split(index);
      return true;
    }

    const uint32_t v = obstacle.vertex;
    const bool is_own_line = vertices_[v].path == vertices_[run.first].path &&
                             path_of(v).type == GeometryType::line && obstacle.point == point(v);
    const Passage passage = passage_of(stretch(run.first, run.last), obstacle.point);
    std::optional<uint32_t> at;
    switch (passage.kind) {
      case Passage::same_side: return false;
      case Passage::other_side:
        if (is_own_line && !adds_crossing(shortcuts_[index], v, links_[v].before) &&
            !adds_crossing(shortcuts_[index], v, links_[v].after)) {
          return false;
        }
        at = nearest_in(run, obstacle.point);
        break;
      case Passage::on_stretch:
        at = std::max(run.first + passage.edge, run.first + 1);
        if (is_own_line && !retraces(*at, v)) return false;
        break;
      case Passage::on_shortcut: break;
    }
    split(index, at);
    return true;
  }

  // A path that touches an edge twice must not come to lie along it.
  void keep_off_edge(Vec3 a, Vec3 b, uint32_t vertex) {
    const Path& path = path_of(vertex);
    const bool wraps = vertex == path.first && path.type == GeometryType::ring;
    for (const uint32_t first : {links_[wraps ? path.last : vertex].before, vertex}) {
      const uint32_t last = links_[first].after;
      if (last - first > 1 && is_on_edge(a, b, point(first)) && is_on_edge(a, b, point(last))) {
        split(links_[first].shortcut);
      }
    }
  }

  uint32_t nearest_in(Run run, Vec3 p) const {
    const Stretch inner = stretch(run.first + 1, run.last - 1);
    const auto away = [p](const PathVertex& v) { return dot(v.point - p, v.point - p); };
    return run.first + 1 + (std::ranges::min_element(inner, {}, away) - inner.begin());
  }

  // Whether a shortcut crosses the edge between two kept vertices, though their stretches may not
  // meet.
  bool adds_crossing(const Shortcut& shortcut, uint32_t near, uint32_t far) const {
    const Run run = shortcut.run;
    if (!cross_over(point(run.first), point(run.last), point(near), point(far))) return false;
    constexpr uint32_t least_edges = 32;
    constexpr uint32_t usual_pairs = 4096;
    const uint32_t reach = std::max(least_edges, usual_pairs / (run.last - run.first));
    const Stretch other = near < far ? stretch(near, std::min(far, near + reach))
                                     : stretch(near - std::min(near - far, reach), near);
    return !stretches_meet(stretch(run.first, run.last), shortcut.band, other);
  }

  // Whether a line comes by a kept vertex again, on the same edges.
  bool retraces(uint32_t vertex, uint32_t kept) const {
    const std::pair<Vec3, Vec3> own = all_.around(vertex);
    const auto is_shared = [&](Vec3 p) {
      return p == own.first || p == own.second || p == point(kept);
    };
    const auto [before, after] = all_.around(kept);
    return point(vertex) == point(kept) && is_shared(before) && is_shared(after);
  }

  const Paths& all_;
  std::span<PathVertex> vertices_;
  Radians tolerance_;
  Vector<Link> links_;
  bool has_rings_;   // more than one
  bool is_off_map_;  // a planar path has a longitude past 180
  Vector<Shortcut> shortcuts_;
  uint32_t settled_ = 0;  // the shortcuts before this one have been tested against all obstacles_
  size_t looks_ = 0;      // at settled shortcuts, without their index
  Vector<ObstacleTree> obstacles_;
  Vector<Obstacle> news_;
  std::optional<KdTree<ShortcutAt, Band>> shortcut_tree_;
};

}  // namespace

void thin(Paths& all, Radians tolerance) { Thinner(all, tolerance).run(); }

}  // namespace sqc
