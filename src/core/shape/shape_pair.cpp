// Whether two shapes share a leaf, by descending through both at once.
#include "core/shape/cover.h"
#include "core/sphere/vec3.h"

namespace sqc {
namespace {

using Pieces = std::span<const EdgeWalk::Piece>;

bool are_of_one_polygon(Pieces pieces) {
  return !pieces.empty() && pieces.front().part != thin_part &&
         pieces.front().part == pieces.back().part;
}

// Meridians and the equator are both kinds of edge.
bool reads_either_way(const Arc& arc) {
  return arc.from.lon == arc.to.lon || (arc.from.lat == 0 && arc.to.lat == 0);
}

// Whether an arc lies on the continuation of another, to within rounding.
bool is_in_line(const Arc& arc, const Arc& line) {
  if (arc.edges != line.edges && !(reads_either_way(arc) && reads_either_way(line))) return false;
  const auto lift = [&](LonLat p) {
    return line.edges == Edges::geodesic ? to_vector(p) : Vec3{p.lon / 90, p.lat / 90, 1};
  };
  const Vec3 start = lift(line.from);
  const Vec3 normal = cross(start, lift(line.to) - start);
  const auto is_on = [&](LonLat p) {
    return std::abs(dot(normal, lift(p) - start)) < 2e-14 * norm(normal);
  };
  return is_on(arc.from) && is_on(arc.to);
}

// Whether two polygons have the same border in a cell: the same arcs, or stretches of one line.
bool share_border(Pieces a, Pieces b) {
  if (!are_of_one_polygon(a) || !are_of_one_polygon(b)) return false;
  const auto arc_of = [](const EdgeWalk::Piece& piece) -> const Arc& { return piece.chord.arc(); };
  if (a.size() <= 64 && std::ranges::is_permutation(a, b, {}, arc_of, arc_of)) return true;
  const auto extent = [&](const EdgeWalk::Piece& piece) {
    const Arc& arc = arc_of(piece);
    return arc.to.lon - arc.from.lon + std::abs(arc.to.lat - arc.from.lat);
  };
  const Arc& line = arc_of(std::ranges::max(*std::ranges::max_element(a, {}, extent),
                                            *std::ranges::max_element(b, {}, extent), {}, extent));
  const auto in_line = [&](const EdgeWalk::Piece& piece) {
    return is_in_line(arc_of(piece), line);
  };
  return std::ranges::all_of(a, in_line) && std::ranges::all_of(b, in_line);
}

}  // namespace

// Neighbors in a tiling share no leaf, and must be told apart without following their common border
// leaf by leaf. Other borders that stay within a leaf of each other for long are taken to meet.
bool intersects(const Shape& first, const Shape& second) {
  if (const auto* tile = std::get_if<Tile>(&first.kind())) {
    return intersects(second, Shape(store(tile->polygon())));
  }
  if (std::holds_alternative<Tile>(second.kind())) return intersects(second, first);

  constexpr int patience = 1'000'000;
  ShapeRegion a = ShapeRegion::of_leaves(first);
  ShapeRegion b = ShapeRegion::of_leaves(second);
  int border_leaves = 0;
  bool found = false;
  descend(std::pair(a.root(), b.root()), [&](const Cell& cell, auto& states) {
    if (found) return false;
    const Overlap of_a = a.narrow(cell, states.first);
    if (of_a == Overlap::outside) return false;
    const Overlap of_b = b.narrow(cell, states.second);
    if (of_b == Overlap::outside) return false;
    if (of_a == Overlap::inside || of_b == Overlap::inside) {
      found = (of_a == Overlap::inside ? second : first).intersects(cell.id);
      return false;
    }
    const bool in_a = first.holds(cell.id.center_leaf());
    const bool in_b = second.holds(cell.id.center_leaf());
    found = (in_a && in_b) || (cell.id.is_leaf() && ++border_leaves > patience);
    return !found && !cell.id.is_leaf() &&
           !(in_a != in_b && share_border(a.pieces(states.first), b.pieces(states.second)));
  });
  return found;
}

}  // namespace sqc
