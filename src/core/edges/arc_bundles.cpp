#include "core/edges/arc_bundles.h"

#include <tuple>

#include "core/edges/arc_search.h"
#include "core/sphere/vec3.h"

namespace sqc {
namespace {

// All that is within a radius of a straight segment through the ball.
struct Capsule {
  Vec3 from;
  Vec3 to;
  double radius;

  Vec3 nearest_to(Vec3 p) const {
    const Vec3 way = to - from;
    const double length2 = dot(way, way);
    return length2 > 0 ? from + std::clamp(dot(p - from, way) / length2, 0.0, 1.0) * way : from;
  }

  // No more than their distance: it is their gap along one direction, which is about the best.
  double gap_to(const Capsule& other) const {
    const Vec3 way = to - from;
    const Vec3 across = cross(way, other.to - other.from);
    const double abreast = dot(cross(other.from - from, other.to - other.from), across);
    const double share = dot(across, across) > 0 ? abreast / dot(across, across) : 0;
    const Vec3 theirs = other.nearest_to(from + std::clamp(share, 0.0, 1.0) * way);
    const Vec3 own = nearest_to(theirs);
    const Vec3 apart = theirs - own;
    if (apart == Vec3{}) return 0;
    const double begins = std::min(dot(other.from - own, apart), dot(other.to - own, apart));
    const double ends = std::max(dot(from - own, apart), dot(to - own, apart));
    return (begins - ends) / norm(apart) - radius - other.radius;
  }
};

// A binary tree of bundles, which are split when they are first needed.
class Bundles {
 public:
  struct Bundle {
    Capsule capsule;
    uint32_t begin;  // of its members
    uint32_t end;
    uint32_t halves = 0;  // the first of the two

    bool is_one_arc() const { return end - begin == 1; }
  };

  explicit Bundles(TreeNodes of) : tree_(of.tree) {
    list_members(of.nodes);
    add_bundle(0, members_.size());
  }

  const Bundle& operator[](uint32_t index) const { return bundles_[index]; }

  FoundArc arc_of(const Bundle& bundle) const {
    const Listed listed = members_[bundle.begin].listed;
    const Arc arc = tree_->arc_of(listed.entry, listed.face);
    return {arc, arc.box(), listed.entry.part()};
  }

  // By the coordinate of an end in which its members differ most.
  uint32_t halves_of(uint32_t index) {
    const Bundle bundle = bundles_[index];
    if (bundle.halves != 0) return bundle.halves;
    const std::span members = std::span(members_).subspan(bundle.begin, bundle.end - bundle.begin);
    std::array<double, 6> low = members.front().coordinates();
    std::array<double, 6> high = low;
    for (const Member& member : members) {
      poll();
      const std::array coordinates = member.coordinates();
      for (size_t i = 0; i < low.size(); ++i) {
        low[i] = std::min(low[i], coordinates[i]);
        high[i] = std::max(high[i], coordinates[i]);
      }
    }
    size_t widest = 0;
    for (size_t i = 1; i < low.size(); ++i) {
      if (high[i] - low[i] > high[widest] - low[widest]) widest = i;
    }
    const uint32_t half = members.size() / 2;
    std::ranges::nth_element(members, members.begin() + half, polling(std::less<>()),
                             [widest](const Member& m) { return m.coordinates()[widest]; });
    bundles_[index].halves = bundles_.size();
    add_bundle(bundle.begin, bundle.begin + half);
    add_bundle(bundle.begin + half, bundle.end);
    return bundles_[index].halves;
  }

 private:
  struct Listed {
    EdgeTree::Entry entry;
    int face;
  };

  struct Member {
    Capsule capsule;
    Listed listed;

    std::array<double, 6> coordinates() const {
      const auto& [from, to, radius] = capsule;
      return {from.x, from.y, from.z, to.x, to.y, to.z};
    }
  };

  // Many nodes list one arc. Most arcs join one point to the next, and are known by the first.
  void list_members(EdgeTree::Run nodes) {
    Vector<Listed> all;
    Vector<bool> is_listed(tree_->point_count());
    for (uint32_t node = nodes.begin; node < nodes.end; ++node) {
      const EdgeTree::Run entries = tree_->entries_of(node);
      for (uint32_t i = entries.begin; i < entries.end; ++i) {
        poll();
        const EdgeTree::Entry entry = tree_->entry(i);
        if (const auto [first, second] = std::minmax(entry.from, entry.to); second == first + 1) {
          if (is_listed[first]) continue;
          is_listed[first] = true;
        }
        make_room(all);
        all.push_back({entry, tree_->cell_of(node).face()});
      }
    }
    const auto course = [this](const Listed& listed) {
      return std::tuple(tree_->point(listed.entry.from), tree_->point(listed.entry.to),
                        listed.entry.part() == points_and_lines);
    };
    std::ranges::sort(all, polling(std::less<>()), course);
    const auto is_same = [&](const Listed& a, const Listed& b) { return course(a) == course(b); };
    all.erase(std::unique(all.begin(), all.end(), polling(is_same)), all.end());
    members_.reserve(all.size());
    for (const Listed& listed : all) {
      poll();
      const Arc arc = tree_->arc_of(listed.entry, listed.face);
      const Vec3 from = to_vector(arc.from);
      const Vec3 to = to_vector(arc.to);
      const double rise = dot(to - from, to - from) / 6;
      const double bend = arc.edges == Edges::planar ? arc.ambiguity().value : 0;
      members_.push_back({{from, to, rise + bend + chord_rounding}, listed});
    }
  }

  void add_bundle(uint32_t begin, uint32_t end) {
    const std::span members = std::span(members_).subspan(begin, end - begin);
    Capsule around = {};
    for (const Member& member : members) {
      poll();
      around.from = around.from + (1.0 / members.size()) * member.capsule.from;
      around.to = around.to + (1.0 / members.size()) * member.capsule.to;
    }
    for (const Member& member : members) {
      poll();
      const auto& [from, to, radius] = member.capsule;
      const double away =
          std::max(norm(from - around.nearest_to(from)), norm(to - around.nearest_to(to)));
      around.radius = std::max(around.radius, away + radius);
    }
    make_room(bundles_);
    bundles_.push_back({around, begin, end});
  }

  const EdgeTree* tree_;
  Vector<Member> members_;
  Vector<Bundle> bundles_;
};

class BundlePairs {
 public:
  using Visit = std::function<bool(const FoundArc&, const FoundArc&)>;

  BundlePairs(TreeNodes a, TreeNodes b, const Radians& limit, const Visit& visit)
      : sides_{Bundles(a), Bundles(b)}, limit_(limit), visit_(visit) {}

  bool run() { return search({0, 0}, gap_of({0, 0})); }

 private:
  using Pair = std::array<uint32_t, 2>;

  double gap_of(Pair pair) const {
    return sides_[0][pair[0]].capsule.gap_to(sides_[1][pair[1]].capsule);
  }

  bool search(Pair pair, double gap) {
    poll();
    if (gap > limit_.value) return false;
    const Bundles::Bundle& a = sides_[0][pair[0]];
    const Bundles::Bundle& b = sides_[1][pair[1]];
    if (a.is_one_arc() && b.is_one_arc()) return visit_(sides_[0].arc_of(a), sides_[1].arc_of(b));
    const size_t side = a.is_one_arc() || (!b.is_one_arc() && b.capsule.radius > a.capsule.radius);
    std::array<Pair, 2> halves = {pair, pair};
    halves[0][side] = sides_[side].halves_of(pair[side]);
    halves[1][side] = halves[0][side] + 1;
    const std::array gaps = {gap_of(halves[0]), gap_of(halves[1])};
    const size_t nearer = gaps[1] < gaps[0] ? 1 : 0;
    return search(halves[nearer], gaps[nearer]) || search(halves[1 - nearer], gaps[1 - nearer]);
  }

  std::array<Bundles, 2> sides_;
  const Radians& limit_;
  const Visit& visit_;
};

}  // namespace

bool find_bundled_pair(TreeNodes a, TreeNodes b, const Radians& limit,
                       const std::function<bool(const FoundArc&, const FoundArc&)>& visit) {
  return BundlePairs(a, b, limit, visit).run();
}

}  // namespace sqc
