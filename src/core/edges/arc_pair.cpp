#include "core/edges/arc_pair.h"

#include <tuple>

#include "core/sphere/predicates.h"

namespace sqc {
namespace {

constexpr double squared(double x) { return x * x; }

// The two kinds of arc, each in homogeneous coordinates in which it is straight.
class GreatArc {
 public:
  explicit GreatArc(const Arc& arc)
      : from(to_vector(arc.from)), to(to_vector(arc.to)), normal_(stable_cross(from, to)) {}

  static LonLat place_of(Vec3 p) { return to_lonlat(p); }

  // The sine of the way from the great circle to a point on its left.
  double offset_of(Vec3 p) const { return dot(normal_, p - from) / norm(normal_); }

  double fraction_at(Vec3 p) const {
    const Vec3 onward = cross(normal_, p);
    const double whole = dot(onward, to - from);
    return whole > 0 ? std::clamp(dot(onward, p - from) / whole, 0.0, 1.0) : 0;
  }

  bool comes_within(Vec3 p, Radians distance) const {
    const Vec3 way = p - normalized(from + fraction_at(p) * (to - from));
    return dot(way, way) <= squared(distance.value);
  }

  Vec3 from;
  Vec3 to;

 private:
  Vec3 normal_;
};

class FlatArc {
 public:
  // Its longitudes are in the turn of the one given.
  FlatArc(const Arc& arc, double near_lon)
      : from{arc.from.lon, arc.from.lat, 1}, to{arc.to.lon, arc.to.lat, 1} {
    if (std::abs(near_lon - from.x) <= 180) return;
    const double turns = 360 * std::round((near_lon - from.x) / 360);
    from.x += turns;
    to.x += turns;
  }

  static LonLat place_of(Vec3 p) { return {p.x, p.y}; }

  // These two take the map to be true to scale around the point.
  double fraction_at(Vec3 p) const { return fraction_at(p, squared(cos_latitude(p.y))); }

  bool comes_within(Vec3 p, Radians distance) const {
    const double degrees = distance.value * (1 / radians_per_degree);
    if (p.y < std::min(from.y, to.y) - degrees || p.y > std::max(from.y, to.y) + degrees) {
      return false;
    }
    const double narrowing = squared(cos_latitude(p.y));
    const Vec3 way = p - from - fraction_at(p, narrowing) * (to - from);
    return narrowing * squared(way.x) + squared(way.y) <= squared(degrees);
  }

  Vec3 from;
  Vec3 to;

 private:
  double fraction_at(Vec3 p, double narrowing) const {
    const Vec3 along = to - from;
    const double whole = narrowing * squared(along.x) + squared(along.y);
    const double part = narrowing * along.x * (p.x - from.x) + along.y * (p.y - from.y);
    return whole > 0 ? std::clamp(part / whole, 0.0, 1.0) : 0;
  }
};

template <class Straight>
bool find_straight_contact(const Straight& a, const Straight& b, auto& found) {
  bool share_end = false;
  const auto try_end = [&](Vec3 end, const Straight& other) {
    const bool is_shared = end == other.from || end == other.to;
    share_end |= is_shared;
    return (is_shared || other.comes_within(end, same_place)) &&
           found([end] { return Straight::place_of(end); });
  };
  if (try_end(b.from, a) || try_end(b.to, a) || try_end(a.from, b) || try_end(a.to, b)) return true;
  return !share_end && cross_over(a.from, a.to, b.from, b.to) && found([&] {
    const Vec3 normal = cross(b.from, b.to - b.from);
    const double before = std::abs(dot(normal, a.from - b.from));
    const double after = std::abs(dot(normal, a.to - b.from));
    const double fraction = before > 0 ? before / (before + after) : 0;
    return Straight::place_of(a.from + fraction * (a.to - a.from));
  });
}

// The planar arc is halved until it is clear of the geodesic, or as good as one itself.
bool find_mixed_contact(const Arc& planar, const GreatArc& geodesic, const LonLatBox& around,
                        auto& found) {
  poll();
  if (!may_come_within(planar.box(), around, same_place)) return false;
  const GreatArc stand_in(planar);
  const Radians ambiguity = planar.ambiguity();
  if (ambiguity.value <= same_place.value / 2) {
    return find_straight_contact(stand_in, geodesic, found);
  }
  const auto [low, high] =
      std::minmax({geodesic.offset_of(stand_in.from), geodesic.offset_of(stand_in.to)});
  if (std::max(low, -high) > (ambiguity + same_place).value) return false;
  const auto [first, second] = planar.halves();
  return find_mixed_contact(first, geodesic, around, found) ||
         find_mixed_contact(second, geodesic, around, found);
}

// Calls found(place) until that returns true, where place() works out a contact.
bool find_contact(const Arc& a, const Arc& b, auto found) {
  const auto is_flat = [](const Arc& arc) {
    return arc.edges == Edges::planar || arc.reads_either_way();
  };
  const auto is_great = [](const Arc& arc) {
    return arc.edges == Edges::geodesic || arc.reads_either_way();
  };
  if (is_flat(a) && is_flat(b)) {
    return find_straight_contact(FlatArc(a, a.from.lon), FlatArc(b, a.from.lon), found);
  }
  if (is_great(a) && is_great(b)) {
    return find_straight_contact(GreatArc(a), GreatArc(b), found);
  }
  const auto [planar, geodesic] = is_flat(a) ? std::tie(a, b) : std::tie(b, a);
  return find_mixed_contact(planar, GreatArc(geodesic), geodesic.box(), found);
}

// How far the arc can be from the geodesic between its ends.
Radians slack_of(const Arc& arc) {
  return arc.edges == Edges::planar ? arc.ambiguity() : Radians{0};
}

// Geodesics that do not cross are nearest at an end of one.
Radians nearer_as_geodesics(Arc a, Arc b, Radians least) {
  a.edges = b.edges = Edges::geodesic;
  for (const LonLat end : {a.from, a.to}) least = b.nearer(Origin(end), least);
  for (const LonLat end : {b.from, b.to}) least = a.nearer(Origin(end), least);
  return a.box().intersects(b.box()) && meet(a, b) ? Radians{0} : least;
}

// Whether all of a curved arc lies past one end of a straight one, and so is nearest to an end.
bool lies_past_end(const Arc& curved, const Arc& straight) {
  const GreatArc line(straight);
  const GreatArc stand_in(curved);
  const Vec3 normal = stable_cross(line.from, line.to);
  const double margin = 2 * slack_of(curved).value * norm(normal);
  return std::ranges::any_of(
      std::array{cross(line.from, normal), cross(normal, line.to)}, [&](const Vec3& outward) {
        return dot(stand_in.from, outward) > margin && dot(stand_in.to, outward) > margin;
      });
}

}  // namespace

std::optional<LonLat> meeting_place(const Arc& a, const Arc& b) {
  for (const LonLat end : {a.from, a.to}) {
    if (end == b.from || end == b.to) return end;
  }
  std::optional<LonLat> found;
  find_contact(a, b, [&found](auto place) { return (found = place()).has_value(); });
  return found;
}

bool meet(const Arc& a, const Arc& b) {
  return a.from == b.from || a.from == b.to || a.to == b.from || a.to == b.to ||
         find_contact(a, b, [](auto /*place*/) { return true; });
}

// Two curves may be nearest in their middles, so planar arcs are halved until they are straight.
Radians nearer(const Arc& a, const Arc& b, Radians least) {
  if (a.is_point()) return b.nearer(Origin(a.from), least);
  if (b.is_point()) return a.nearer(Origin(b.from), least);
  const Radians slack = slack_of(a) + slack_of(b);
  const Radians bound = least_distance(a.box(), b.box());
  if (bound + std::min(slack, distance_tolerance) >= least) return least;
  if (slack <= distance_tolerance) return nearer_as_geodesics(a, b, least);

  poll();
  const Radians hopeless = least + slack - distance_tolerance;
  if (nearer_as_geodesics(a, b, hopeless) >= hopeless) return least;
  const auto [curved, other] = slack_of(a) >= slack_of(b) ? std::tie(a, b) : std::tie(b, a);
  if (slack_of(other).value == 0 && lies_past_end(curved, other)) {
    return curved.nearer(Origin(other.to), curved.nearer(Origin(other.from), least));
  }
  auto [first, second] = curved.halves();
  if (nearer_as_geodesics(second, other, hopeless) < nearer_as_geodesics(first, other, hopeless)) {
    std::swap(first, second);
  }
  return nearer(second, other, nearer(first, other, least));
}

double fraction_at(const Arc& arc, LonLat place) {
  if (place == arc.from) return 0;
  if (place == arc.to) return 1;
  return arc.edges == Edges::planar ? FlatArc(arc, place.lon).fraction_at({place.lon, place.lat, 1})
                                    : GreatArc(arc).fraction_at(to_vector(place));
}

}  // namespace sqc
