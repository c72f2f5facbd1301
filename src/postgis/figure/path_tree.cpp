#include "postgis/figure/path_tree.h"

#include <numeric>
#include <utility>

#include "postgis/figure/plane.h"

namespace sqc::postgis {
namespace {

constexpr uint32_t edges_per_leaf = 8;
constexpr size_t fan_out = 4;

double squared(Vec3 v) { return dot(v, v); }

bool segment_comes_within(Vec3 a, Vec3 b, Vec3 p, double distance2) {
  const Vec3 along = b - a;
  const double height = cross(p - a, along).z;
  if (height * height > distance2 * squared(along)) return false;
  return std::min(squared(p - a), squared(p - b)) <= distance2 ||
         (dot(p - a, along) > 0 && dot(p - b, along) < 0);
}

// The distance is given twice: as the square of its chord, and as the square of its sine. Past 90
// degrees the caller gives a `sine2` above 1, so that the test of the height rules nothing out.
bool arc_comes_within(Vec3 a, Vec3 b, Vec3 p, double chord2, double sine2) {
  const Vec3 normal = stable_cross(a, b);
  const double height = dot(p - a, normal);
  if (height * height > sine2 * squared(normal)) return false;
  return std::min(squared(p - a), squared(p - b)) <= chord2 ||
         (dot(p - a, cross(normal, a)) > 0 && dot(p - b, cross(normal, b)) < 0);
}

// A distance on a surface, in the forms that the two tests above take.
class Nearness {
 public:
  Nearness(Surface surface, double distance)
      : is_flat_(surface == Surface::plane),
        reach2_(is_flat_ ? distance * distance
                         : 4 * haversine(std::min(distance / radians_per_degree, 180.0))),
        sine2_(reach2_ < 2 ? reach2_ * (1 - reach2_ / 4) : 2) {}

  bool may_hold(const SpaceBox& a, const SpaceBox& b) const {
    return a.squared_distance_to(b) <= reach2_;
  }
  bool holds(Vec3 a, Vec3 b, Vec3 p) const {
    return is_flat_ ? segment_comes_within(a, b, p, reach2_)
                    : arc_comes_within(a, b, p, reach2_, sine2_);
  }

  // For the edges ab and cd, unless they cross.
  bool holds(Vec3 a, Vec3 b, Vec3 c, Vec3 d) const {
    return holds(a, b, c) || holds(a, b, d) || holds(c, d, a) || holds(c, d, b);
  }

 private:
  bool is_flat_;
  double reach2_;
  double sine2_;
};

// Whether ab and cd cross. It is sure of that only if each end is clear of the other edge's line.
// It may say no in error only if an end is very near the other edge.
Verdict edges_cross(Surface surface, Vec3 a, Vec3 b, Vec3 c, Vec3 d, double margin) {
  const auto normal_of = [surface](Vec3 from, Vec3 to) {
    return surface == Surface::plane ? cross({0, 0, 1}, to - from) : stable_cross(from, to);
  };
  const Vec3 of_ab = normal_of(a, b);
  const double to_c = dot(a - c, of_ab);
  const double to_d = dot(d - a, of_ab);
  if (to_c * to_d <= 0) return Verdict::no;
  const Vec3 of_cd = normal_of(c, d);
  const double to_b = dot(c - b, of_cd);
  const double to_a = dot(a - c, of_cd);
  if (to_c * to_b <= 0 || to_c * to_a <= 0) return Verdict::no;
  const bool is_clear = std::min(std::abs(to_c), std::abs(to_d)) > margin * norm(of_ab) &&
                        std::min(std::abs(to_a), std::abs(to_b)) > margin * norm(of_cd);
  return is_clear ? Verdict::yes : Verdict::maybe;
}

// The least and greatest product of a point of the box with a direction.
[[gnu::always_inline]] inline std::pair<double, double> span_along(const SpaceBox& box,
                                                                   Vec3 direction) {
  const Vec3 lengths = {std::abs(direction.x), std::abs(direction.y), std::abs(direction.z)};
  const double middle = dot(box.middle(), direction);
  const double half = dot(box.size(), lengths) / 2 + 1e-14;
  return {middle - half, middle + half};
}

// A ray's crossing() is 1 or -1, by the edge's direction, or 0 if it misses the ray. A vertex on
// the ray counts as being to one side, for both its edges.
struct RayUp {
  Vec3 start;

  bool may_cross(const SpaceBox& box) const {
    return box.low.x <= start.x && start.x < box.high.x && start.y <= box.high.y;
  }
  int crossing(Vec3 a, Vec3 b) const {
    const int direction = static_cast<int>(b.x > start.x) - static_cast<int>(a.x > start.x);
    return direction * cross(b - a, start - a).z < 0 ? direction : 0;
  }
};

// The shorter arc from one point to another, or any if they are antipodes.
class RayTo {
 public:
  RayTo(Vec3 start, Vec3 end) : start_(start), end_(end) {
    const Vec3 normal = cross(end, start);
    normal_ = normalized(squared(normal) > 1e-30 ? normal : cross(end, {end.y, end.z, -end.x}));
    half_ = cross(normal_, end);
  }

  bool may_cross(const SpaceBox& box) const {
    const auto [least, greatest] = span_along(box, normal_);
    return least <= 0 && greatest >= 0 && span_along(box, end_).second >= dot(start_, end_) &&
           span_along(box, half_).second >= 0;
  }
  int crossing(Vec3 a, Vec3 b) const {
    const double from = dot(a, normal_);
    const double to = dot(b, normal_);
    const int direction = static_cast<int>(to > 0) - static_cast<int>(from > 0);
    if (direction == 0) return 0;
    const Vec3 at = std::abs(to) * a + std::abs(from) * b;
    return dot(at, half_) > 0 && dot(cross(at, start_), normal_) > 0 ? direction : 0;
  }

 private:
  Vec3 start_;
  Vec3 end_;
  Vec3 normal_;
  // The end and its antipode cut the great circle in two. This points to the half with the start.
  Vec3 half_;
};

// Adds up the crossings of a ray, which come ring by ring and polygon by polygon.
class Windings {
 public:
  void add(uint32_t path, uint32_t shell, int crossing) {
    if (path != path_) end_ring();
    if (shell != shell_) end_polygon();
    path_ = path;
    shell_ = shell;
    of_ring_ += crossing;
  }

  Verdict verdict() {
    end_ring();
    end_polygon();
    if (is_untidy_ || polygons_ > 1) return Verdict::maybe;
    return polygons_ == 1 ? Verdict::yes : Verdict::no;
  }

 private:
  void end_ring() {
    (path_ == shell_ ? in_shell_ : in_holes_) += std::abs(std::exchange(of_ring_, 0));
  }
  void end_polygon() {
    is_untidy_ |= in_shell_ > 1 || in_holes_ > in_shell_;
    polygons_ += in_shell_ - in_holes_;
    in_shell_ = in_holes_ = 0;
  }

  uint32_t path_ = 0;
  uint32_t shell_ = 0;
  int of_ring_ = 0;
  int in_shell_ = 0;
  int in_holes_ = 0;
  int polygons_ = 0;
  bool is_untidy_ = false;
};

}  // namespace

class PathTree::Builder {
 public:
  Builder(Surface surface, std::span<const Vec3> vertices, std::span<const PathSpan> paths)
      : surface_(surface), vertices_(vertices), paths_(paths) {}

  Vector<Node> run() && {
    leaves_.reserve(vertices_.size() / edges_per_leaf + paths_.size());
    for (const uint32_t path : paths_by_place()) add_leaves(path);
    nodes_.reserve(2 * leaves_.size());
    add_subtree(leaves_);
    return std::move(nodes_);
  }

 private:
  uint32_t begin_of(uint32_t path) const { return path == 0 ? 0 : paths_[path - 1].end; }

  // The members of a multi form may come in any order. Sorting them by cell keeps the boxes small.
  Vector<uint32_t> paths_by_place() const {
    Vector<uint32_t> order(paths_.size());
    std::iota(order.begin(), order.end(), 0);
    if (paths_.size() <= fan_out * fan_out) return order;
    Vector<CellId> cells(paths_.size());
    for (const uint32_t path : order) {
      poll();
      const Vec3 start = vertices_[begin_of(paths_[path].shell)];
      cells[path] = leaf_at(surface_ == Surface::sphere ? to_lonlat(start) : folded(start));
    }
    std::ranges::sort(order, polling(std::less<>()),
                      [&cells](uint32_t path) { return std::pair(cells[path], path); });
    return order;
  }

  // An arc bulges from its chord by less than a quarter of the chord's square.
  SpaceBox box_of(uint32_t first, uint32_t last) const {
    SpaceBox box = SpaceBox::around(vertices_[first]);
    double longest2 = 0;
    for (uint32_t i = first; i < last; ++i) {
      box = box.joined(SpaceBox::around(vertices_[i + 1]));
      longest2 = std::max(longest2, squared(vertices_[i + 1] - vertices_[i]));
    }
    return surface_ == Surface::sphere ? box.grown(longest2 / 4) : box;
  }

  void add_leaves(uint32_t path) {
    const uint32_t end = paths_[path].end - 1;
    uint32_t first = begin_of(path);
    do {
      poll();
      const uint32_t last = std::min(first + edges_per_leaf, end);
      leaves_.push_back({box_of(first, last), 0, first, last, path, paths_[path].shell, 1});
      first = last;
    } while (first < end);
  }

  SpaceBox add_subtree(std::span<const Node> leaves) {
    poll();
    const size_t at = nodes_.size();
    nodes_.push_back(leaves.size() == 1 ? leaves.front() : Node{});
    const size_t share = (leaves.size() + fan_out - 1) / fan_out;
    for (size_t i = 0; i < leaves.size() && leaves.size() > 1; i += share) {
      const SpaceBox box = add_subtree(leaves.subspan(i, std::min(share, leaves.size() - i)));
      nodes_[at].box = nodes_[at].box.joined(box);
    }
    nodes_[at].next = static_cast<uint32_t>(nodes_.size());
    return nodes_[at].box;
  }

  Surface surface_;
  std::span<const Vec3> vertices_;
  std::span<const PathSpan> paths_;
  Vector<Node> leaves_;
  Vector<Node> nodes_;
};

void PathTree::append_to(Bytes& out, Surface surface, std::span<const Vec3> vertices,
                         std::span<const PathSpan> paths) {
  const Vector<Node> nodes = Builder(surface, vertices, paths).run();
  const std::array<uint32_t, 2> counts = {static_cast<uint32_t>(vertices.size()),
                                          static_cast<uint32_t>(nodes.size())};
  out.reserve(out.size() + sizeof counts + vertices.size_bytes() + std::span(nodes).size_bytes());
  append(out, counts);
  append_all(out, vertices);
  append_all(out, std::span(nodes));
}

PathTree::PathTree(ByteSpan stored, Surface surface) : surface_(surface) {
  const auto counts = load<std::array<uint32_t, 2>>(stored.data());
  vertices_ = {stored.data() + sizeof counts, counts[0]};
  nodes_ = {vertices_.end_of_bytes(), counts[1]};
}

// Calls visit(a, b, leaf) for the edges in the boxes that may_have(), until it returns true. A lone
// point is an edge with both ends there.
bool PathTree::find_edge(auto may_have, auto visit) const {
  for (uint32_t at = 0; at < nodes_.size();) {
    const Node node = nodes_[at];
    if (!may_have(node.box)) {
      at = node.next;
      continue;
    }
    ++at;
    if (node.is_leaf == 0) continue;
    poll();
    Vec3 from = vertices_[node.first];
    for (uint32_t i = std::min(node.first + 1, node.last); i <= node.last; ++i) {
      const Vec3 to = vertices_[i];
      if (visit(std::exchange(from, to), to, node)) return true;
    }
  }
  return false;
}

bool PathTree::comes_within(Vec3 point, double distance) const {
  const Nearness near(surface_, distance);
  const SpaceBox own = SpaceBox::around(point);
  return find_edge([&](const SpaceBox& box) { return near.may_hold(box, own); },
                   [&](Vec3 a, Vec3 b, const Node& /*leaf*/) { return near.holds(a, b, point); });
}

// Each edge of the smaller tree that is near a leaf of the larger searches that.
Verdict PathTree::comes_within(const PathTree& other, double sure, double possible,
                               double margin) const {
  if (vertices_.size() > other.vertices_.size()) {
    return other.comes_within(*this, sure, possible, margin);
  }
  const bool is_flat = surface_ == Surface::plane;
  const Nearness maybe_near(surface_, possible + margin);
  const Nearness surely_near(surface_, std::max(sure - margin, 0.0));
  const auto search = [&](const SpaceBox& own, auto visit) {
    return other.find_edge([&](const SpaceBox& box) { return maybe_near.may_hold(box, own); },
                           visit);
  };
  const auto has_leaf_near = [&](const SpaceBox& own) {
    return nodes_.size() == 1 || search(own, [](Vec3, Vec3, const Node&) { return true; });
  };
  bool has_doubt = false;
  const bool is_sure = find_edge(has_leaf_near, [&](Vec3 a, Vec3 b, const Node& /*leaf*/) {
    const SpaceBox ends = SpaceBox::around(a).joined(SpaceBox::around(b));
    return search(is_flat ? ends : ends.grown(squared(b - a) / 4),
                  [&](Vec3 c, Vec3 d, const Node& /*leaf*/) {
                    const Verdict crosses = edges_cross(surface_, a, b, c, d, margin);
                    if (crosses == Verdict::yes) return true;
                    if (crosses == Verdict::no && !maybe_near.holds(a, b, c, d)) return false;
                    has_doubt = true;
                    return (is_flat && (a == c || a == d || b == c || b == d)) ||
                           (sure > margin && surely_near.holds(a, b, c, d));
                  });
  });
  return is_sure ? Verdict::yes : has_doubt ? Verdict::maybe : Verdict::no;
}

Verdict PathTree::count_crossings(const auto& ray) const {
  Windings windings;
  find_edge([&ray](const SpaceBox& box) { return ray.may_cross(box); },
            [&](Vec3 a, Vec3 b, const Node& leaf) {
              if (const int crossing = ray.crossing(a, b)) {
                windings.add(leaf.path, leaf.shell, crossing);
              }
              return false;
            });
  return windings.verdict();
}

Verdict PathTree::encloses(Vec3 point, Vec3 outside) const {
  return surface_ == Surface::plane ? count_crossings(RayUp{point})
                                    : count_crossings(RayTo(point, outside));
}

}  // namespace sqc::postgis
