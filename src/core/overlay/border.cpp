#include "core/overlay/border.h"

#include "core/overlay/overlay.h"

namespace sqc {
namespace {

bool is_meridian(const SignedArc& a) { return a.arc.from.lon == a.arc.to.lon; }

// For a valid ring that is clear of the poles.
SignedBorder border_of_ring(std::span<const LonLat> ring, Edges edges, int direction) {
  SignedBorder border;
  border.arcs.reserve(ring.size());
  for (size_t i = 1; i < ring.size(); ++i) add_arcs(ring[i - 1], ring[i], edges, border.arcs);
  std::erase_if(border.arcs, is_meridian);
  for (SignedArc& arc : border.arcs) arc.sign *= direction;
  return border;
}

SignedBorder border_where(const Arrangement& arrangement, Labels chosen) {
  const Edges edges = arrangement.surface().edges();
  const size_t count = arrangement.snapper().edges().size();
  SignedBorder border;
  border.arcs.reserve(count);
  for (uint32_t half_edge = 0; half_edge < 2 * count; ++half_edge) {
    poll();
    if (!arrangement.bounds(half_edge, chosen)) continue;
    add_arcs(arrangement.origin_of(half_edge), arrangement.origin_of(twin_of(half_edge)), edges,
             border.arcs);
  }
  std::erase_if(border.arcs, is_meridian);
  if (edges == Edges::planar) return border;

  int north = (arrangement.labels_of(arrangement.faces().around_reference()) & chosen) != 0;
  for (const auto& [arc, sign] : border.arcs) {
    poll();
    north -= arc.passes_north_of(arrangement.reference()) ? sign : 0;
  }
  // Rings through the pole run along its latitude, and together they may go around it.
  while (north < 0 || north > 1) {
    const int sign = north > 1 ? 1 : -1;
    for (const int face : {0, 1, 2, 3}) {
      const double west = west_meridian(face);
      border.arcs.push_back({{{west, 90}, {west + 90, 90}, face, edges}, sign});
    }
    north -= sign;
  }
  border.contains_north = north == 1;
  return border;
}

}  // namespace

SignedBorder border_of(const Geometry& geometry) {
  Operand whole(geometry, Operand::Use::polygons);
  if (whole.polygons().empty()) return {};
  if (const int direction = whole.star_direction(); direction != 0) {
    return border_of_ring(whole.polygons().front().vertices, geometry.edges, direction);
  }
  Operand nothing(geometry.edges, {});
  return border_where(*Overlay(whole, nothing, Operation::either, finest_grain), in_first);
}

SignedBorder border_of_both(Operand& first, Operand& second) {
  return border_where(*Overlay(first, second, Operation::both, finest_grain), in_both);
}

}  // namespace sqc
