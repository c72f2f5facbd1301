// Where no edges meet, a place of each path tells. Otherwise the outer geometry is taken from the
// inner one, and what is left must be a mere fringe.
#include "core/overlay/containment.h"

#include "core/edges/arc_pair.h"
#include "core/edges/arc_search.h"
#include "core/edges/tree_distance.h"
#include "core/overlay/operand_pair.h"
#include "core/overlay/overlay.h"

namespace sqc {
namespace {

bool is_outside(const EdgeTree& tree, LonLat place) {
  const Radians beyond = on_border + distance_tolerance;
  return distance(tree, place, {.limit = beyond, .enough = on_border}) > on_border;
}

// Whether some of an arc is outside. It is halved until each piece keeps beside one arc of the
// tree.
bool leaves(const EdgeTree& tree, const Arc& arc) {
  poll();
  constexpr Radians beside = {1.5 * on_border.value};
  const auto [first, second] = arc.halves();
  const auto runs_beside = [&, middle = first.to](const FoundArc& found) {
    return std::ranges::all_of(std::array{middle, arc.from, arc.to}, [&](LonLat place) {
      return found.arc.nearer(Origin(place), beside) < beside;
    });
  };
  if (find_arc(Branch(tree), LonLatBox::around(first.to), beside, runs_beside)) return false;
  const auto is_met = [&arc](const FoundArc& found) { return meet(found.arc, arc); };
  if (tree.contains(first.to) && !find_arc(Branch(tree), arc.box(), same_place, is_met))
    return false;
  if (is_outside(tree, first.to)) return true;
  return distance(arc.from, arc.to) > on_border && (leaves(tree, first) || leaves(tree, second));
}

// Whether a place beside an arc is in one geometry, and clear of the other.
bool borders_excess(const Arc& arc, const EdgeTree& outer, const EdgeTree& inner) {
  return std::ranges::any_of(arc.sides(on_border + on_border), [&](LonLat place) {
    return inner.contains(place) && is_outside(outer, place);
  });
}

bool is_fringe(const Geometry& rest, const EdgeTree& outer, const EdgeTree& inner) {
  bool has_more = false;
  Vector<SignedArc> arcs;
  for_each_path(rest, [&](GeometryType type, std::span<const LonLat> path) {
    has_more = has_more || is_outside(outer, path.front());
    for (size_t i = 1; i < path.size() && !has_more; ++i) {
      arcs.clear();
      add_arcs(path[i - 1], path[i], rest.edges, arcs);
      has_more = std::ranges::any_of(arcs, [&](const SignedArc& a) {
        return leaves(outer, a.arc) ||
               (type == GeometryType::ring && borders_excess(a.arc, outer, inner));
      });
    }
  });
  return !has_more;
}

// For two whose edges do not meet.
bool holds_every_path(const EdgeTree& outer, const EdgeTree& inner) {
  if (inner.is_one_path()) return outer.contains(inner.first_vertex());
  return !Branch(inner).scan(LonLatBox::world(), infinitely_far, [&](const FoundArc& found) {
    return !outer.contains(found.arc.from);
  });
}

}  // namespace

bool contains(const EdgeTree& outer, const EdgeTree& inner) {
  const Branch outer_arcs(outer);
  const Branch inner_arcs(inner);
  if (inner.stored_box() && !may_have_arc_near(outer_arcs, inner_arcs.box())) {
    return outer.contains(inner.first_vertex());  // the box has a margin of more than on_border
  }
  if (!outer.precedes(inner) && !inner.precedes(outer)) return true;
  for (const uint32_t third : {0, 1, 2}) {
    if (is_outside(outer, inner.point(third * (inner.point_count() / 3)))) return false;
  }

  bool is_met = false;
  int tries =
      outer.edges() == inner.edges() ? 1 : 64;  // edges of two kinds part between their ends
  const auto settles = [&](const FoundArc& of_outer, const FoundArc& of_inner) {
    if (!meet(of_outer.arc, of_inner.arc)) return false;
    is_met = true;
    const Arc& arc = of_inner.arc;
    const auto is_out = [&outer](LonLat place) { return is_outside(outer, place); };
    return std::ranges::any_of(std::array{arc.at(0.5), arc.from, arc.to}, is_out) || --tries == 0;
  };
  if (find_arc_pair(outer_arcs, inner_arcs, same_place, settles) && tries > 0) return false;
  if (!is_met && holds_every_path(outer, inner) && !has_path_in(outer, inner)) return true;
  if (!outer.has_polygons()) return is_fringe(inner.spec(), outer, inner);
  OperandPair pair(inner, outer, OperandPair::Question::rest_of_first);
  if (const std::optional<Geometry> rest =
          quick_overlay(pair.first(), pair.second(), Operation::first_only, finest_grain)) {
    return is_fringe(*rest, outer, inner);
  }

  // Its own crossings do not matter. If none of its edges leaves, each gap in the outer one is all
  // in it or all not, and lies beside a whole edge of that one's true border.
  if (!is_fringe(inner.spec(), outer, inner)) return false;
  if (!inner.has_polygons()) return true;
  const ArcList border = cut_into_arcs(make_valid(outer.spec(), finest_grain));
  return std::ranges::none_of(border.arcs, [&](const PartArc& a) {
    poll();
    return borders_excess(a.arc, outer, inner);
  });
}

}  // namespace sqc
