// The edges of two geometries cut the sphere into pieces, each of which is in both, one or neither.
// Every piece lies beside some stretch, so samples beside the stretches find any kind there is.
#include "core/edges/tree_relations.h"

#include "core/edges/arc_pair.h"
#include "core/edges/stretch.h"
#include "core/edges/tree_distance.h"

namespace sqc {
namespace {

bool is_outside(const EdgeTree& tree, LonLat place) {
  const Radians beyond = on_border + distance_tolerance;
  return distance(tree, place, {.limit = beyond, .enough = on_border}) > on_border;
}

// Whether a stretch has a place beside it that is in one geometry, and clear of the other.
bool borders_excess(const Stretch& stretch, const EdgeTree& inner, const EdgeTree& outer) {
  return std::ranges::any_of(stretch.sides(on_border + on_border), [&](LonLat side) {
    return inner.contains(side) && is_outside(outer, side);
  });
}

// Looks along the arcs of one geometry for a leaf that it may share with the other.
class OverlapSearch {
 public:
  explicit OverlapSearch(const std::function<bool(LonLat)>& suspect) : suspect_(suspect) {}

  // `near` has the other's arcs that may come near any of these. A long list is slower than a
  // search.
  bool along(std::span<const FoundArc> arcs, const EdgeTree& own, std::span<const FoundArc> near,
             const EdgeTree& other) {
    const Branch whole(other);
    return std::ranges::any_of(arcs, [&](const FoundArc& found) {
      cutter_.start(found);
      const auto take = [&](const FoundArc& arc) { return take_near(found, arc); };
      const auto take_if_near = [&](const FoundArc& arc) {
        return may_come_within(found.box, arc.box, near_leaves) && take(arc);
      };
      if (near.size() <= Branch::twig_size ? std::ranges::any_of(near, take_if_near)
                                           : find_arc(whole, found.box, near_leaves, take)) {
        return true;
      }
      if (cutter_.contacts().empty())
        return is_inside(found.arc, other) && suspect_(found.arc.at(0.5));
      return cutter_.find_stretch([&](const Stretch& stretch) {
        return may_border_both(stretch, own, other) && suspect_(stretch.middle());
      });
    });
  }

  // Two lines that are farther apart have no leaf in common.
  static constexpr Radians near_leaves = leaf_margin;

 private:
  // A line contains every leaf that it enters, so it need only come near.
  bool take_near(const FoundArc& found, const FoundArc& near) {
    const size_t known = cutter_.contacts().size();
    cutter_.cut_by(near.arc);
    if (found.part != points_and_lines && near.part != points_and_lines) return false;
    if (cutter_.contacts().size() > known) return suspect_(cutter_.contacts().back());
    return nearer(found.arc, near.arc, near_leaves) < near_leaves &&
           suspect_(found.arc.nearest_to(Origin(near.arc.from)));
  }

  // For an arc that meets none of the other's. Such arcs mostly come in chains, which need one
  // test.
  bool is_inside(const Arc& arc, const EdgeTree& other) {
    const auto is_known = [&](LonLat end) { return std::ranges::count(outside_, end) > 0; };
    if (outside_of_ != &other || (!is_known(arc.from) && !is_known(arc.to))) {
      if (other.contains(arc.at(0.5))) return true;
    }
    outside_of_ = &other;
    outside_ = {arc.from, arc.to};
    return false;
  }

  // A stretch inside the other geometry counts even if its own is too thin there to sample.
  bool may_border_both(const Stretch& stretch, const EdgeTree& own, const EdgeTree& other) const {
    const auto [left, right] = stretch.sides({4 * same_place.value});
    const bool has_left = other.contains(left);
    const bool has_right = other.contains(right);
    return has_left == has_right ? has_left : own.contains(has_left ? left : right);
  }

  const std::function<bool(LonLat)>& suspect_;
  Cutter cutter_{same_place};
  const EdgeTree* outside_of_ = nullptr;
  std::array<LonLat, 2> outside_;  // the ends of the last arc that was found to be
};

// Two large geometries mostly overlap widely if at all, and then a few vertices show it.
bool suspects_vertex(const EdgeTree& own, const EdgeTree& other,
                     const std::function<bool(LonLat)>& suspect) {
  constexpr uint32_t samples = 8;
  if (own.point_count() < 32 * samples) return false;
  const auto any = [](const FoundArc& /*found*/) { return true; };
  for (uint32_t i = 0; i < samples; ++i) {
    const LonLat vertex = own.point(i * (own.point_count() / samples));
    if (other.contains(vertex) &&
        !find_arc(Branch(other), LonLatBox::around(vertex), leaf_margin, any) && suspect(vertex)) {
      return true;
    }
  }
  return false;
}

}  // namespace

// The outer geometry's arcs also cut each other: a gap between overlapping polygons may have none
// of their middles on its border.
bool contains(const EdgeTree& outer, const EdgeTree& inner) {
  const Branch outer_arcs(outer);
  const Branch inner_arcs(inner);
  const auto any = [](const FoundArc& /*found*/) { return true; };
  if (inner.stored_box() && !find_arc(outer_arcs, inner_arcs.box(), {0}, any)) {
    return outer.contains(inner.first_vertex());  // the box has a margin of more than on_border
  }
  if (is_outside(outer, inner.first_vertex())) return false;

  const LonLatBox box = box_around(inner);
  Cutter cutter(on_border);
  for (const FoundArc& found : arcs_near(inner, box, {0})) {
    cutter.start(found);
    cutter.cut_by(outer_arcs);
    const bool has_sides = found.part != points_and_lines && !cutter.contacts().empty();
    const auto sticks_out = [&](const Stretch& stretch) {
      return is_outside(outer, stretch.middle()) ||
             (has_sides && borders_excess(stretch, inner, outer));
    };
    if (cutter.find_stretch(sticks_out)) return false;
  }
  for (const FoundArc& found : arcs_near(outer, box, {0})) {
    cutter.start(found);
    cutter.cut_by(inner_arcs);
    if (cutter.contacts().empty() && !inner.contains(found.arc.from)) continue;
    if (!outer.is_one_path()) cutter.cut_by(outer_arcs);
    const auto leaves_gap = [&](const Stretch& s) { return borders_excess(s, inner, outer); };
    if (cutter.find_stretch(leaves_gap)) return false;
  }
  return true;
}

void find_overlap(const EdgeTree& a, const EdgeTree& b,
                  const std::function<bool(LonLat)>& suspect) {
  if (b.precedes(a)) return find_overlap(b, a, suspect);
  if (suspects_vertex(a, b, suspect) || suspects_vertex(b, a, suspect)) return;
  constexpr Radians limit = OverlapSearch::near_leaves;
  const Vector<FoundArc> of_a = arcs_near(a, Branch(b).box(), limit);
  const Vector<FoundArc> of_b = arcs_near(b, box_around(a), limit);
  OverlapSearch search(suspect);
  if (!search.along(of_a, a, of_b, b)) search.along(of_b, b, of_a, a);
}

}  // namespace sqc
