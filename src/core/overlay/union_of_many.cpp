#include "core/overlay/union_of_many.h"

#include <tuple>

#include "core/sphere/error_budget.h"

namespace sqc {
namespace {

struct Placed {
  const PolygonView* polygon;
  LonLat middle;
};

// A total order, so that the groups do not depend on the order of the input.
template <double LonLat::*axis>
bool is_before(const Placed& a, const Placed& b) {
  poll();
  if (a.middle.*axis != b.middle.*axis) return a.middle.*axis < b.middle.*axis;
  const auto [first, second] = std::tie(*a.polygon, *b.polygon);
  if (!std::ranges::equal(first.vertices, second.vertices)) {
    return std::ranges::lexicographical_compare(first.vertices, second.vertices);
  }
  if (first.oriented != second.oriented) return second.oriented;
  return std::ranges::lexicographical_compare(first.rings, second.rings, {}, &Element::count,
                                              &Element::count);
}

std::array<std::span<Placed>, 2> halves_of(std::span<Placed> group) {
  LonLatBox box = LonLatBox::around(group.front().middle);
  for (const Placed& placed : group) box = box.joined(LonLatBox::around(placed.middle));
  const size_t half = group.size() / 2;
  std::ranges::nth_element(group, group.begin() + half,
                           box.east - box.west > box.north - box.south ? is_before<&LonLat::lon>
                                                                       : is_before<&LonLat::lat>);
  return {group.first(half), group.subspan(half)};
}

class Uniter {
 public:
  Uniter(Edges edges, Radians grain) : edges_(edges), grain_(grain) {}

  // Polygons that seldom cross, as those of a mosaic, are better taken many at a time. Where that
  // has failed it is not tried for a while.
  Members union_of(std::span<Placed> group) {
    constexpr size_t most_at_once = 256;
    const bool is_small = group.size() <= polygons_per_pass;
    if (is_small || (group.size() <= most_at_once && --groups_to_skip_ < 0)) {
      std::ranges::sort(group, is_before<&LonLat::lon>);
      Vector<PolygonView> polygons;
      polygons.reserve(group.size());
      for (const Placed& placed : group) polygons.push_back(*placed.polygon);
      if (std::optional<Members> all = in_one_pass(polygons, Patience::little_with_many))
        return std::move(*all);
      if (is_small) fail_too_many_crossings();
      groups_to_skip_ = 64;
    }
    Vector<Members> unions;
    for (const std::span<Placed> half : halves_of(group)) {
      if (half.size() <= polygons_per_pass) {
        unions.push_back(union_of(half));
        continue;
      }
      for (const std::span<Placed> quarter : halves_of(half)) unions.push_back(union_of(quarter));
    }
    return merged(unions);
  }

 private:
  std::optional<Members> in_one_pass(std::span<const PolygonView> polygons,
                                     Patience patience) const {
    Operand all(edges_, polygons);
    Operand nothing(edges_, {});
    std::optional<Arrangement> arrangement;
    if (!arrange(all, nothing, Operation::either, grain_, patience, arrangement))
      return std::nullopt;
    return polygons_where(*arrangement, in_first);
  }

  // With room for all that an arrangement could draw to it.
  LonLatBox reach_of(const PolygonView& polygon) const {
    const LonLatBox everywhere = {-720, -180, 720, 180};
    const LonLatBox box = polygon.box().value_or(everywhere);
    const double margin = 2 * grains_of_drift * grain_.degrees();
    if (edges_ == Edges::planar) {
      return {box.west - margin, box.south - margin, box.east + margin, box.north + margin};
    }
    const double across = 64 * margin;  // up to latitude 89
    if (box.highest() > 89 || std::max(-box.west, box.east) + across >= 180) return everywhere;
    return {box.west - across, box.south - margin, box.east + across, box.north + margin};
  }

  // Each union is valid, so a polygon that is far from the other unions is copied.
  Members merged(std::span<Members> unions) const {
    Vector<PolygonView> polygons;
    Vector<LonLatBox> reaches;
    std::array<std::optional<LonLatBox>, 4> of_unions;
    for (size_t i = 0; i < unions.size(); ++i) {
      for (const Geometry& polygon : unions[i]) {
        add_polygons(polygon, polygons);
        reaches.push_back(reach_of(polygons.back()));
        of_unions[i] = reaches.back().joined(of_unions[i].value_or(reaches.back()));
      }
    }
    Vector<PolygonView> near;
    Members far;
    for (size_t i = 0, next = 0; i < unions.size(); ++i) {
      for (Geometry& polygon : unions[i]) {
        const auto is_near = [&](const std::optional<LonLatBox>& other) {
          return &other != &of_unions[i] && other && other->intersects(reaches[next]);
        };
        if (std::ranges::any_of(of_unions, is_near)) {
          near.push_back(polygons[next]);
        } else {
          far.push_back(std::move(polygon));
        }
        ++next;
      }
    }
    if (near.empty()) return far;
    std::optional<Members> joined = in_one_pass(near, Patience::full);
    if (!joined) fail_too_many_crossings();
    std::ranges::move(*joined, std::back_inserter(far));
    return far;
  }

  Edges edges_;
  Radians grain_;
  ptrdiff_t groups_to_skip_ = 0;
};

}  // namespace

Members union_of_many(std::span<const PolygonView> polygons, Radians grain) {
  if (polygons.empty()) return {};
  Vector<Placed> placed;
  placed.reserve(polygons.size());
  for (const PolygonView& polygon : polygons) {
    const LonLatBox first = LonLatBox::around(polygon.vertices.front());
    placed.push_back({&polygon, polygon.box().value_or(first).middle()});
  }
  return Uniter(polygons.front().edges, grain).union_of(placed);
}

}  // namespace sqc
