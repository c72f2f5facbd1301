#include "core/edges/tree_distance.h"

#include "core/edges/arc_pair.h"
#include "core/edges/arc_search.h"

namespace sqc {
namespace {

// A distance that comes out as less than this may really be zero.
constexpr Radians nearly_zero = {3 * distance_tolerance.value};

bool is_on_arc(const EdgeTree& tree, LonLat place) {
  const Arc point = {place, place, leaf_at(place).face(), Edges::planar};
  return find_arc(Branch(tree), point.box(), same_place,
                  [&](const FoundArc& found) { return meet(found.arc, point); });
}

// A search that starts from a near vertex need measure only the few arcs around that.
Radians to_some_vertex(const EdgeTree& tree, const Origin& origin) {
  constexpr uint32_t samples = 16;
  const uint32_t count = tree.point_count();
  const auto vertex = [&](uint32_t i) {
    return LonLat{wrap_longitude(tree.point(i).lon), tree.point(i).lat};
  };
  std::pair<double, uint32_t> best = {2, 0};
  for (uint32_t i = 0; i < count; i += 1 + count / samples) {
    best = std::min(best, {origin.haversine_to(vertex(i)), i});
  }
  return origin.distance_to(vertex(best.second));
}

// A search must reach a little past a limit, since planar arcs give up within their tolerance of
// it.
Radians first_bound(Radians between_vertices, Wanted wanted) {
  return std::min(between_vertices, wanted.limit + nearly_zero);
}

}  // namespace

Radians distance(const EdgeTree& tree, LonLat place, Wanted wanted) {
  if (tree.contains(place)) return {0};
  const Origin origin(place);
  Radians least = first_bound(to_some_vertex(tree, origin), wanted);
  if (least >= wanted.enough) {
    find_arc(Branch(tree), LonLatBox::around(origin.place()), least, [&](const FoundArc& found) {
      least = found.arc.nearer(origin, least);
      return least < wanted.enough;
    });
  }
  if (least < nearly_zero && is_on_arc(tree, origin.place())) return {0};
  return std::min(std::max(least, same_place), wanted.limit);
}

Radians distance(const EdgeTree& a, const EdgeTree& b, Wanted wanted) {
  if (b.precedes(a)) return distance(b, a, wanted);
  Radians least = first_bound(distance(a.first_vertex(), b.first_vertex()), wanted);
  if (least < wanted.enough) return least;
  if (meet(a, b)) return {0};
  find_arc_pair(Branch(a), Branch(b), least, [&](const FoundArc& first, const FoundArc& second) {
    least = nearer(first.arc, second.arc, least);
    return least < wanted.enough;
  });
  return std::min(std::max(least, same_place), wanted.limit);
}

bool meet(const EdgeTree& a, const EdgeTree& b) {
  if (b.precedes(a)) return meet(b, a);
  const Branch first(a);
  const Branch second(b);
  if (!may_come_within(first.box(), second.box(), same_place)) return false;
  const auto arcs_meet = [](const FoundArc& one, const FoundArc& other) {
    return meet(one.arc, other.arc);
  };
  return b.contains(a.first_vertex()) || find_arc_pair(first, second, same_place, arcs_meet) ||
         has_path_in(b, a) || has_path_in(a, b);
}

Radians nearer_to_arcs(const EdgeTree& tree, const Arc& arc, Radians least) {
  find_arc(Branch(tree), arc.box(), least, [&](const FoundArc& found) {
    least = nearer(arc, found.arc, least);
    return false;
  });
  return least;
}

LonLat nearest_point(const EdgeTree& tree, LonLat place) {
  const Origin origin(place);
  if (tree.contains(place)) return origin.place();
  Radians least = infinitely_far;
  Arc nearest{};
  find_arc(Branch(tree), LonLatBox::around(origin.place()), least, [&](const FoundArc& found) {
    const Radians away = found.arc.nearer(origin, least);
    if (away < least) nearest = found.arc;
    least = away;
    return false;
  });
  return nearest.nearest_to(origin);
}

}  // namespace sqc
