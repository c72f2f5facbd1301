#include "core/overlay/faces.h"

#include <numeric>

#include "core/disjoint_sets.h"

namespace sqc {
namespace {

// Whether the way from a to b goes counterclockwise around the center. A center that is in line
// with them is taken to be moved a little along one axis, still less along the next, and so on.
bool turns_left(Vec3 center, Vec3 a, Vec3 b) {
  if (const int side = side_of(center, a, b); side != 0) [[likely]] {
    return side > 0;
  }
  for (const Vec3 axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) {
    if (const int side = side_of(axis, a, b); side != 0) return side > 0;
  }
  return false;
}

}  // namespace

// Joins the cycles of half-edges that bound one face. A clump is a group of borders that are
// connected, or a loner.
//
// Think of the reference as a pole, with meridians that are counted from one called the seam. The
// borders that cross the seam are in order along it, which tells the faces between them. Any other
// clump has a first vertex, and lies in the face of the nearest border on the way from there to the
// pole. That border belongs to a clump that starts earlier, so no two clumps rely on each other.
class Faces::Nesting {
 public:
  // faces_ has the numbers of cycles, and one more than those stands for the reference.
  Nesting(Faces& faces, uint32_t cycles) : of_(faces), joined_(cycles + 1), pole_cycle_(cycles) {
    constexpr Vec3 on_seam = {0.5377, -0.3188, 0.7806};
    const Vec3 pole = of_.reference_;
    const Vec3 ahead = normalized(cross(pole, on_seam));
    const Vec3 along = normalized(cross(ahead, pole));
    meridians_.reserve(of_.points_.size());
    for (const Vec3 point : of_.points_) {
      poll();
      const Vec3 way = point - pole;
      const double x = dot(way, along);
      const double y = dot(way, ahead);
      const double size = std::abs(x) + std::abs(y);
      const bool is_sure = y * y > 1e-8 * dot(way, way);
      meridians_.push_back({is_sure ? (y > 0 ? -x : x) / size : NAN,
                            is_sure ? y < 0 : !turns_left(pole, on_seam, point)});
    }
  }

  void run(std::span<const uint32_t> loners) {
    join_along_seam();
    find_first_vertices();
    if (!loners.empty()) of_.around_loners_ = filled(of_.points_.size(), no_index);
    for (const uint32_t loner : loners) {
      poll();
      if (!of_.leaving(loner).empty() || of_.around_loners_[loner] != no_index) continue;
      of_.around_loners_[loner] = pole_cycle_;
      starts_.push_back(loner);
    }
    std::ranges::sort(starts_, polling([this](uint32_t a, uint32_t b) { return precedes(a, b); }));
    if (starts_.size() > 1 || !over_seam_.empty()) list_spans();
    for (uint32_t i = 0; i < starts_.size(); ++i) place_clump(i);

    for (uint32_t& face : of_.faces_) {
      poll();
      if (face != no_index) face = joined_.find(face);
    }
    for (uint32_t& face : of_.around_loners_) {
      if (face != no_index) face = joined_.find(face);
    }
    of_.around_reference_ = joined_.find(pole_cycle_);
  }

 private:
  // A half-edge that has the pole on its left, and passes between it and some of starts_ or behind
  // them. Those are the leaves under one node of a binary tree.
  struct Span {
    uint32_t node;
    uint32_t half_edge;
  };

  // That of a vertex. Within each half of the turn its order grows with it, and errs by far less
  // than `doubt`. It is NaN where that is not sure.
  struct Meridian {
    static constexpr double doubt = 1e-9;

    double order;
    bool is_late;  // it is over half a turn past the seam
  };

  bool is_late(uint32_t vertex) const { return meridians_[vertex].is_late; }
  Vec3 point(uint32_t vertex) const { return of_.points_[vertex]; }
  bool is_border(uint32_t edge) const { return of_.faces_[2 * edge] != no_index; }

  bool precedes(uint32_t a, uint32_t b) const {
    if (is_late(a) != is_late(b)) return is_late(b);
    const double lead = meridians_[b].order - meridians_[a].order;
    if (std::abs(lead) > Meridian::doubt) return lead > 0;
    return a != b && turns_left(of_.reference_, point(a), point(b));
  }

  uint32_t half_around_pole(uint32_t edge) const {
    const Link& link = of_.edges_[edge];
    return 2 * edge + (turns_left(of_.reference_, point(link.from), point(link.to)) ? 0 : 1);
  }

  bool hides_pole_from(uint32_t half_edge, uint32_t vertex) const {
    return side_of(point(of_.origin_of(half_edge)), point(of_.end_of(half_edge)), point(vertex)) <
           0;
  }

  // For two that cross one meridian. The one that starts later starts abreast of the other.
  bool is_nearer_to_pole(uint32_t a, uint32_t b) const {
    if (a == b) return false;
    const uint32_t of_a = of_.origin_of(a);
    const uint32_t of_b = of_.origin_of(b);
    if (of_a == of_b) return hides_pole_from(a, of_.end_of(b));
    return turns_left(of_.reference_, point(of_a), point(of_b)) ? hides_pole_from(a, of_b)
                                                                : !hides_pole_from(b, of_a);
  }

  void join_along_seam() {
    for (uint32_t edge = 0; edge < of_.edges_.size(); ++edge) {
      poll();
      const Link& link = of_.edges_[edge];
      if (is_late(link.from) == is_late(link.to) || !is_border(edge)) continue;
      const uint32_t half_edge = half_around_pole(edge);
      if (is_late(of_.origin_of(half_edge))) over_seam_.push_back(half_edge);
    }
    std::ranges::sort(over_seam_,
                      polling([this](uint32_t a, uint32_t b) { return is_nearer_to_pole(a, b); }));
    uint32_t before = pole_cycle_;
    for (const uint32_t half_edge : over_seam_) {
      poll();
      joined_.join(before, of_.faces_[half_edge]);
      before = of_.faces_[twin_of(half_edge)];
    }
  }

  void find_first_vertices() {
    DisjointSets clumps(pole_cycle_ + 1);
    for (uint32_t edge = 0; edge < of_.edges_.size(); ++edge) {
      poll();
      if (is_border(edge)) clumps.join(of_.faces_[2 * edge], of_.faces_[2 * edge + 1]);
    }
    for (const uint32_t half_edge : over_seam_) clumps.join(pole_cycle_, of_.faces_[half_edge]);
    const uint32_t placed = clumps.find(pole_cycle_);
    starts_ = filled(pole_cycle_ + 1, no_index);
    for (uint32_t vertex = 0; vertex < of_.points_.size(); ++vertex) {
      poll();
      if (of_.leaving(vertex).empty()) continue;
      const uint32_t clump = clumps.find(of_.faces_[of_.leaving(vertex).front()]);
      uint32_t& first = starts_[clump];
      if (clump != placed && (first == no_index || precedes(vertex, first))) first = vertex;
    }
    std::erase(starts_, no_index);
  }

  void list_spans() {
    if (starts_.empty()) return;
    Vector<uint32_t> passed = filled<uint32_t>(of_.points_.size(), 0);
    for (uint32_t vertex = 0; vertex < passed.size(); ++vertex) {
      poll();
      if (of_.leaving(vertex).empty()) continue;
      const auto is_passed = [&](uint32_t start) { return !precedes(vertex, start); };
      passed[vertex] = std::ranges::partition_point(starts_, is_passed) - starts_.begin();
    }
    for (uint32_t edge = 0; edge < of_.edges_.size(); ++edge) {
      poll();
      const Link& link = of_.edges_[edge];
      if (!is_border(edge) ||
          (passed[link.from] == passed[link.to] && is_late(link.from) == is_late(link.to))) {
        continue;
      }
      const uint32_t half_edge = half_around_pole(edge);
      const uint32_t from = of_.origin_of(half_edge);
      const uint32_t to = of_.end_of(half_edge);
      if (is_late(from) && !is_late(to)) {
        add_spans(half_edge, passed[from], starts_.size());
        add_spans(half_edge, 0, passed[to]);
      } else {
        add_spans(half_edge, passed[from], passed[to]);
      }
    }
    std::ranges::sort(spans_, polling([this](Span a, Span b) {
                        return a.node != b.node ? a.node < b.node
                                                : is_nearer_to_pole(a.half_edge, b.half_edge);
                      }));
  }

  // The children of node i are 2i and 2i + 1, and the leaves come last.
  void add_spans(uint32_t half_edge, uint32_t begin, uint32_t end) {
    for (begin += starts_.size(), end += starts_.size(); begin < end; begin /= 2, end /= 2) {
      make_room(spans_, 2);
      if (begin % 2 != 0) spans_.push_back({begin++, half_edge});
      if (end % 2 != 0) spans_.push_back({--end, half_edge});
    }
  }

  void place_clump(uint32_t index) {
    poll();
    const uint32_t start = starts_[index];
    uint32_t nearest = no_index;
    for (uint32_t node = index + starts_.size(); node > 0; node /= 2) {
      const auto past = std::ranges::partition_point(spans_, [&](Span span) {
        return span.node != node ? span.node < node : hides_pole_from(span.half_edge, start);
      });
      if (past == spans_.begin() || past[-1].node != node) continue;
      if (nearest == no_index || is_nearer_to_pole(nearest, past[-1].half_edge)) {
        nearest = past[-1].half_edge;
      }
    }
    const uint32_t around = nearest == no_index ? pole_cycle_ : of_.faces_[twin_of(nearest)];
    const std::span<const uint32_t> leaving = of_.leaving(start);
    if (leaving.empty()) {
      of_.around_loners_[start] = around;
      return;
    }
    const auto is_earlier = [&](uint32_t a, uint32_t b) {
      return of_.comes_before(start, of_.end_of(a), of_.end_of(b));
    };
    joined_.join(around, of_.faces_[std::ranges::max(leaving, is_earlier)]);
  }

  Faces& of_;
  DisjointSets joined_;
  uint32_t pole_cycle_;
  Vector<Meridian> meridians_;
  Vector<uint32_t> over_seam_;
  Vector<uint32_t> starts_;  // the first vertices, in order
  Vector<Span> spans_;       // by node, and then outward from the pole
};

Faces::Faces(const Snapper& snapper, Vec3 reference, std::span<const uint32_t> loners)
    : points_(snapper.vertices().points()),
      edges_(snapper.edges()),
      reference_(reference),
      next_(filled(2 * edges_.size(), no_index)),
      faces_(filled(2 * edges_.size(), no_index)) {
  list_half_edges();
  uint32_t cycles = 0;
  for (const uint32_t first : leaving_) {
    if (faces_[first] != no_index) continue;
    for (uint32_t half_edge = first; faces_[half_edge] == no_index; half_edge = next_[half_edge]) {
      poll();
      faces_[half_edge] = cycles;
    }
    ++cycles;
  }
  limit_ = cycles + 1;
  Nesting(*this, cycles).run(loners);
}

void Faces::list_half_edges() {
  const auto for_each_half_edge = [this](auto visit) {
    for (uint32_t edge = 0; edge < edges_.size(); ++edge) {
      poll();
      if ((edges_[edge].kinds & border_kind) == 0) continue;
      visit(2 * edge, edges_[edge].from);
      visit(2 * edge + 1, edges_[edge].to);
    }
  };
  first_ = filled<uint32_t>(points_.size() + 1, 0);
  for_each_half_edge([this](uint32_t /*half_edge*/, uint32_t from) { ++first_[from]; });
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  leaving_ = filled(first_.back(), no_index);
  for_each_half_edge(
      [this](uint32_t half_edge, uint32_t from) { leaving_[--first_[from]] = half_edge; });

  for (uint32_t vertex = 0; vertex < points_.size(); ++vertex) {
    poll();
    const std::span around = std::span(leaving_).subspan(first_[vertex], leaving(vertex).size());
    if (around.empty()) continue;
    if (around.size() > 2) {
      std::ranges::sort(around, polling([&](uint32_t a, uint32_t b) {
                          return comes_before(vertex, end_of(a), end_of(b));
                        }));
    }
    uint32_t before = around.back();
    for (const uint32_t half_edge : around) {
      next_[twin_of(half_edge)] = std::exchange(before, half_edge);
    }
  }
}

// Of the ways from a vertex to two others, counterclockwise from the way to the reference.
bool Faces::comes_before(uint32_t vertex, uint32_t a, uint32_t b) const {
  const Vec3 from = points_[vertex];
  const bool a_is_late = turns_left(reference_, from, points_[a]);
  if (a_is_late != turns_left(reference_, from, points_[b])) return !a_is_late;
  return a != b && side_of(points_[a], points_[b], from) > 0;
}

uint32_t Faces::toward(uint32_t vertex, uint32_t other) const {
  const auto is_passed = [&](uint32_t half_edge) {
    return comes_before(vertex, end_of(half_edge), other);
  };
  std::span<const uint32_t> around = leaving(vertex);
  std::array<uint32_t, 2> turned;
  if (around.size() == 2 && comes_before(vertex, end_of(around[1]), end_of(around[0]))) {
    turned = {around[1], around[0]};
    around = turned;
  }
  const auto past = std::ranges::partition_point(around, is_passed);
  return faces_[past == around.begin() ? around.back() : past[-1]];
}

}  // namespace sqc
