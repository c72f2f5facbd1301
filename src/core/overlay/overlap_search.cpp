#include "core/overlay/overlap_search.h"

#include "core/edges/arc_pair.h"
#include "core/edges/arc_search.h"
#include "core/overlay/arrange.h"

namespace sqc {
namespace {

using Suspect = std::function<bool(LonLat)>;

// Polygons that overlap by less are taken to touch.
constexpr Radians thinnest_overlap = {4 * same_place.value};

// Two geometries mostly overlap widely if at all, and then a few vertices show it.
bool suspects_vertex(const EdgeTree& own, const EdgeTree& other, const Suspect& suspect) {
  const uint32_t samples = std::min(own.point_count(), 8U);
  for (uint32_t i = 0; i < samples; ++i) {
    const LonLat vertex = own.point(i * (own.point_count() / samples));
    if (other.contains(vertex) &&
        !may_have_arc_near(Branch(other), LonLatBox::around(vertex), leaf_margin) &&
        suspect(vertex)) {
      return true;
    }
  }
  return false;
}

// If an arc of a line or a polygon crosses into a polygon, it mostly ends there.
bool suspects_inside(const Arc& arc, const EdgeTree& other, const Suspect& suspect) {
  return std::ranges::any_of(std::array{arc.from, arc.to, arc.at(0.5)},
                             [&](LonLat place) { return other.contains(place) && suspect(place); });
}

// Looks at arcs that come within a distance of each other, and then at the paths that meet none.
// A line contains every leaf that it enters, so it need only come near.
bool suspects_near_arcs(const EdgeTree& a, const EdgeTree& b, bool is_for_lines,
                        const Suspect& suspect) {
  const Radians limit = is_for_lines ? leaf_margin : same_place;
  const auto visit = [&](const FoundArc& of_a, const FoundArc& of_b) {
    if ((of_a.part == points_and_lines || of_b.part == points_and_lines) != is_for_lines)
      return false;
    std::optional<LonLat> place = meeting_place(of_a.arc, of_b.arc);
    if (!place && is_for_lines && nearer(of_a.arc, of_b.arc, limit) < limit) {
      place = of_a.arc.nearest_to(Origin(of_b.arc.from));
    }
    return place && (suspect(*place) || suspects_inside(of_a.arc, b, suspect) ||
                     suspects_inside(of_b.arc, a, suspect));
  };
  const auto suspects_path = [&](const EdgeTree& own, const EdgeTree& other) {
    return find_path_start(own, other,
                           [&](LonLat start) { return other.contains(start) && suspect(start); });
  };
  return find_arc_pair(Branch(a), Branch(b), limit, visit) || suspects_path(a, b) ||
         suspects_path(b, a);
}

// Two borders that meet only at vertices of both, as those of neighbors mostly do, need no cutting.
// Each arc has the same beside it all along.
class WholeArcs {
 public:
  enum class Finding { apart, confirmed, unsure };

  WholeArcs(const EdgeTree& a, const EdgeTree& b, const Suspect& suspect)
      : trees_{&a, &b},
        is_mixed_(a.edges() != b.edges()),
        surface_(is_mixed_ ? Edges::geodesic : a.edges()),
        suspect_(suspect) {}

  Finding run() {
    const Branch first(*trees_[0]);
    const Branch second(*trees_[1]);
    if (!gather(first, second.box(), arcs_[0])) return Finding::unsure;
    if (!gather(second, trees_[0]->stored_box() ? first.box() : box_around(*trees_[0]), arcs_[1])) {
      return Finding::unsure;
    }
    if (const std::optional<Finding> finding = try_pairs()) return *finding;
    for (const size_t side : {0, 1}) {
      if (const std::optional<LonLat> place = place_in_both(side)) {
        return suspect_(*place) ? Finding::confirmed : Finding::unsure;
      }
    }
    const bool has_border = !arcs_[0].empty() || !arcs_[1].empty();
    return has_border || trees_[0]->stored_box() || trees_[1]->stored_box() ? Finding::apart
                                                                            : Finding::unsure;
  }

 private:
  struct NearArc {
    Arc arc;
    LonLatBox box;
    std::array<Vec3, 2> ends;
    double stray;  // how far it can be from the line between its ends, or from a tangent at one
    const NearArc* twin = nullptr;
    std::array<int, 2> others_at{};  // how many arcs of the other end at each of its ends
  };
  using NearArcs = Vector<NearArc>;

  // False if there are too many, or one is at the map's edge, where boxes tell too little.
  bool gather(const Branch& branch, const LonLatBox& box, NearArcs& out) const {
    const size_t most = is_mixed_ ? 20'000 : 64;  // past that, an arrangement is quicker
    out.reserve(24);
    return !find_arc(branch, box, {0}, [&](const FoundArc& found) {
      const Arc& arc = found.arc;
      if (found.part == points_and_lines || arc.is_point()) return false;
      const auto [west, south, east, north] = found.box;
      if (out.size() == most || west < -179.9 || east > 179.9 || found.box.highest() > 89) {
        return true;
      }
      constexpr double margin = 200 * thinnest_overlap.degrees();
      out.push_back({arc,
                     {west - margin, south - margin, east + margin, north + margin},
                     {surface_.point_of(arc.from), surface_.point_of(arc.to)},
                     is_mixed_ && arc.edges == Edges::planar && !arc.reads_either_way()
                         ? 4 * arc.ambiguity().value
                         : 0});
      return false;
    });
  }

  // Nothing if all pairs are plain. Arcs that follow each other lie together as a rule, so they are
  // tried in batches. If that does not help, it gives up.
  std::optional<Finding> try_pairs() {
    constexpr size_t batch = 32;
    Vector<NearArc*> others;
    others.reserve(arcs_[1].size());
    size_t tests_left = 1000 * (arcs_[0].size() + arcs_[1].size());
    for (std::span<NearArc> rest = arcs_[0]; !rest.empty();) {
      const std::span<NearArc> some = rest.first(std::min(rest.size(), batch));
      rest = rest.subspan(some.size());
      LonLatBox around = some.front().box;
      for (const NearArc& a : some) around = around.joined(a.box);
      others.clear();
      for (NearArc& b : arcs_[1]) {
        if (around.intersects(b.box)) others.push_back(&b);
      }
      poll();
      const size_t tests = arcs_[1].size() + some.size() * others.size();
      if (tests > std::exchange(tests_left, tests_left - tests)) return Finding::unsure;
      for (NearArc& a : some) {
        for (NearArc* b : others) {
          if (!a.box.intersects(b->box) || are_plain(a, *b)) continue;
          const bool is_confirmed = suspects_inside(a.arc, *trees_[1], suspect_) ||
                                    suspects_inside(b->arc, *trees_[0], suspect_);
          return is_confirmed ? Finding::confirmed : Finding::unsure;
        }
      }
    }
    return std::nullopt;
  }

  // Whether they are the same, or keep apart but for an end of both.
  bool are_plain(NearArc& a, NearArc& b) const {
    const double reach =
        (surface_.is_flat() ? 200 : 3) * surface_.length_of(thinnest_overlap) + a.stray + b.stray;
    int shared_ends = 0;
    for (const size_t i : {0, 1}) {
      for (const size_t j : {0, 1}) {
        const Vec3 way = a.ends[i] - b.ends[j];
        if (dot(way, way) > 4 * reach * reach) continue;
        if (way != Vec3{}) return false;
        ++a.others_at[i];
        ++b.others_at[j];
        ++shared_ends;
      }
    }
    if (shared_ends == 2 && a.stray + b.stray > 0) {
      // The two readings of an edge have a lens between them, which must be wide enough to sample.
      const Arc& planar = a.stray > 0 ? a.arc : b.arc;
      const Vec3 middle = surface_.point_of(planar.at(0.5));
      return !surface_.passes(a.ends[0], a.ends[1], middle, thinnest_overlap.value);
    }
    if (shared_ends == 2) {
      a.twin = &b;
      b.twin = &a;
      return true;
    }
    const auto passes_end = [&](const NearArc& own, const NearArc& other) {
      return surface_.passes(own.ends[0], own.ends[1], other.ends[0], reach) ||
             surface_.passes(own.ends[0], own.ends[1], other.ends[1], reach);
    };
    return !passes_end(a, b) && !passes_end(b, a) &&
           (shared_ends == 1 || !cross_over(a.ends[0], a.ends[1], b.ends[0], b.ends[1]));
  }

  // Arcs mostly come in chains. Where nothing joins or parts, one has the same beside it as the
  // last.
  static bool goes_on(const NearArc& last, const NearArc& next) {
    if ((last.twin == nullptr) != (next.twin == nullptr)) return false;
    const auto is_plain_joint = [&](size_t end) {
      const bool is_alone = next.twin == nullptr
                                ? next.others_at[end] == 0
                                : next.others_at[end] == 2 && next.twin->others_at[end] == 2;
      return is_alone && (last.ends[0] == next.ends[end] || last.ends[1] == next.ends[end]);
    };
    return is_plain_joint(0) || is_plain_joint(1);
  }

  std::optional<LonLat> place_in_both(size_t side) const {
    const EdgeTree& own = *trees_[side];
    const EdgeTree& other = *trees_[1 - side];
    const NearArc* last = nullptr;
    for (const NearArc& near : arcs_[side]) {
      if (near.twin != nullptr && side == 1) continue;
      const bool is_known = last != nullptr && goes_on(*last, near);
      last = &near;
      if (is_known) continue;
      if (near.twin == nullptr) {
        if (const LonLat middle = near.arc.at(0.5); other.contains(middle)) return middle;
        continue;
      }
      for (const LonLat place : near.arc.sides(thinnest_overlap)) {
        if (other.contains(place) && own.contains(place)) return place;
      }
    }
    return std::nullopt;
  }

  std::array<const EdgeTree*, 2> trees_;
  bool is_mixed_;  // planar arcs then stand in as geodesics
  Surface surface_;
  const Suspect& suspect_;
  std::array<NearArcs, 2> arcs_;
};

// False if their edges cross too often for that to be the quick way.
bool suspect_intersection(const EdgeTree& a, const EdgeTree& b, const Suspect& suspect) {
  Operand first(a, Operand::Use::polygons);
  Operand second(b, Operand::Use::polygons);
  std::optional<Arrangement> both;
  if (!arrange(first, second, Operation::both, thinnest_overlap, Patience::some, both))
    return false;
  const Arrangement& arranged = *both;
  if (arranged.labels_of(arranged.faces().around_reference()) == in_both &&
      suspect(arranged.reference())) {
    return true;
  }
  const Surface surface = arranged.surface();
  const VertexTable& vertices = arranged.snapper().vertices();
  for (uint32_t half_edge = 0; half_edge < 2 * arranged.snapper().edges().size(); ++half_edge) {
    poll();
    if (!arranged.bounds(half_edge, in_both)) continue;
    const Link& edge = arranged.snapper().edges()[half_edge / 2];
    if (suspect(surface.place_of(0.5 * (vertices[edge.from] + vertices[edge.to])))) break;
  }
  return true;
}

}  // namespace

void find_overlap(const EdgeTree& a, const EdgeTree& b, const Suspect& suspect) {
  if (b.precedes(a)) return find_overlap(b, a, suspect);
  const auto suspects_vertices = [&] {
    return suspects_vertex(a, b, suspect) || suspects_vertex(b, a, suspect);
  };
  const bool are_large = std::min(a.point_count(), b.point_count()) >= 256;
  if (are_large && suspects_vertices()) return;
  if ((a.has_lines() || b.has_lines()) && suspects_near_arcs(a, b, true, suspect)) return;
  if (!a.has_polygons() || !b.has_polygons()) return;
  if (WholeArcs(a, b, suspect).run() != WholeArcs::Finding::unsure) return;
  if (!are_large && suspects_vertices()) return;
  // For edges of two kinds no stand-in is true to a leaf.
  if (a.edges() != b.edges() || !suspect_intersection(a, b, suspect)) {
    suspects_near_arcs(a, b, false, suspect);
  }
}

}  // namespace sqc
