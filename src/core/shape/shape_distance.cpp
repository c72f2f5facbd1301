#include "core/shape/shape_distance.h"

#include "core/assertion.h"
#include "core/shape/as_geometry.h"
#include "core/shape/relations.h"
#include "core/sphere/vec3.h"

namespace sqc {
namespace {

// That settles most pairs that overlap, before a polygon is made for the ellipse.
bool has_center_in(const Shape& shape, const Shape& other) {
  const auto* ellipse = shape.as<Ellipse>();
  return ellipse != nullptr && other.distance_to(ellipse->spec().center, {leaf_margin}).value == 0;
}

Radians distance_from(const Disc& disc, const Shape& shape, Wanted wanted) {
  const Wanted from_center = {wanted.limit + disc.radius, wanted.enough + disc.radius};
  const Radians away = shape.distance_to(disc.center, from_center);
  if (away >= from_center.limit) return wanted.limit;
  return std::max(away - disc.radius, Radians{0});
}

// A search that may stop early can differ from a full one by its tolerance. So when the distance is
// close to the bound, a full search decides.
bool is_at_most(double meters, auto measure) {
  if (meters < 0 || std::isinf(meters)) return meters > 0;
  constexpr Radians doubt = {5 * distance_tolerance.value};
  const Radians bound = Radians::from_meters(meters);
  const Wanted wanted = {bound + doubt, bound - doubt};
  const Radians found = measure(wanted);
  if (found < wanted.enough) return true;
  return found < wanted.limit && (found.value == 0 || measure(Wanted{}).meters() <= meters);
}

// Branch and bound over a set's cells, and then over the sides of each.
class SetDistance {
 public:
  SetDistance(const StoredSet& set, const Shape& shape, Radians limit = infinitely_far)
      : set_(set), shape_(shape), disc_(Disc::of(shape)), least_(limit) {
    if (!disc_) edged_.emplace(shape);
  }

  Radians run() {
    if (disc_ ? intersects(set_, leaf_at(disc_->center)) : intersects(shape_, set_)) return {0};
    std::array<CellId, CellId::face_count> faces;
    for (int face = 0; face < CellId::face_count; ++face) faces[face] = CellId::from_face(face);
    visit_nearest_first(faces);
    return least_ < same_place ? Radians{0} : least_;
  }

 private:
  template <size_t count>
  void visit_nearest_first(const std::array<CellId, count>& cells) {
    poll();
    std::array<std::pair<Radians, CellId>, count> bounds;
    std::ranges::transform(cells, bounds.begin(), [this](CellId cell) {
      if (!intersects(set_, cell)) return std::pair(infinitely_far, cell);
      const Triangle t = to_triangle(cell);
      return std::pair(shape_.distance_to(center(t), {least_ + reach(t)}) - reach(t), cell);
    });
    std::ranges::sort(bounds);
    for (const auto& [bound, cell] : bounds) {
      if (bound >= least_ || least_.value == 0) return;
      if (contains(set_, cell)) {
        for (const CellSide& side : CellSide::of(to_triangle(cell))) visit(side, to_arc_of(side));
      } else {
        visit_nearest_first(std::array{cell.child(0), cell.child(1), cell.child(2), cell.child(3)});
      }
    }
  }

  void visit(const CellSide& side, Radians to_arc) {
    poll();
    if (side.slack() <= distance_tolerance) {
      least_ = std::min(least_, to_arc);
    } else if (to_arc - side.slack() + distance_tolerance < least_ && least_.value > 0) {
      const std::array halves = side.halves();
      const std::array away = {to_arc_of(halves[0]), to_arc_of(halves[1])};
      const size_t first = away[1] < away[0] ? 1 : 0;
      for (const size_t half : {first, 1 - first}) visit(halves[half], away[half]);
    }
  }

  Radians to_arc_of(const CellSide& side) const {
    const Radians limit = least_ + side.slack() + distance_tolerance;
    if (edged_) return nearer_to_arcs(**edged_, side.arc(), limit);
    const Disc disc = disc_.value_or(Disc{});
    const Radians away = side.arc().nearer(Origin(disc.center), limit + disc.radius);
    return std::max(away - disc.radius, Radians{0});
  }

  const StoredSet& set_;
  const Shape& shape_;
  std::optional<Disc> disc_;
  std::optional<Edged> edged_;
  Radians least_;
};

}  // namespace

std::optional<Disc> Disc::of(const Shape& shape) {
  if (const auto* tree = shape.as<EdgeTree>()) {
    if (tree->vertex_count() != 1) return std::nullopt;
    return Disc{{0}, true, tree->first_vertex()};
  }
  if (const auto* circle = shape.as<Circle>())
    return Disc{circle->radius(), false, circle->center()};
  if (const auto* cell = shape.as<CellShape>()) return Disc{{0}, false, sqc::center(cell->spec())};
  return std::nullopt;
}

Radians distance(const Shape& a, const Shape& b, Wanted wanted) {
  if (a.empty() || b.empty()) return wanted.limit;
  const std::optional<Disc> of_a = Disc::of(a);
  const std::optional<Disc> of_b = Disc::of(b);
  if (of_a && (!of_b || *of_a <= *of_b)) return distance_from(*of_a, b, wanted);
  if (of_b) return distance_from(*of_b, a, wanted);
  if (has_center_in(a, b) || has_center_in(b, a)) return {0};
  return distance(*Edged(a, b), *Edged(b, a), wanted);
}

Radians distance(const StoredSet& set, const Shape& shape) {
  if (set.empty() || shape.empty()) return infinitely_far;
  const auto* ellipse = shape.as<Ellipse>();
  if (ellipse == nullptr) return SetDistance(set, shape).run();
  if (intersects(shape, set)) return {0};
  const auto to_set = [&](LonLat place, Radians limit) {
    return SetDistance(set, Shape(store(CircleSpec{place, 0})), limit).run();
  };
  const Bytes polygon = store(ellipse->polygon_toward(to_set, distance_tolerance));
  return SetDistance(set, Shape(polygon)).run();
}

bool is_within(const Shape& a, const Shape& b, double meters) {
  SQC_ASSERT(!std::isnan(meters));
  if (meters == 0 && !a.empty() && !b.empty() && !Disc::of(a) && !Disc::of(b)) {
    return has_center_in(a, b) || has_center_in(b, a) || meet(*Edged(a, b), *Edged(b, a));
  }
  return is_at_most(meters, [&](Wanted wanted) { return distance(a, b, wanted); });
}

bool is_within(const Shape& shape, LonLat place, double meters) {
  SQC_ASSERT(!std::isnan(meters));
  return is_at_most(meters, [&](Wanted wanted) { return shape.distance_to(place, wanted); });
}

LonLat nearest_point(const Shape& shape, LonLat place) {
  SQC_ASSERT(!shape.empty());
  if (const auto* ellipse = shape.as<Ellipse>()) return ellipse->nearest_point(place);
  const std::optional<Disc> disc = Disc::of(shape);
  if (!disc) return nearest_point(*Edged(shape), place);
  const auto* circle = shape.as<Circle>();
  if (disc->radius.value == 0) return {wrap_longitude(disc->center.lon), disc->center.lat};
  if (circle->distance_to(place).value == 0) return place;
  const Vec3 west = to_vector({disc->center.lon - 90, 0});
  const Vec3 way = to_vector(place) - to_vector(disc->center);
  const double angle = std::atan2(dot(way, west), dot(way, cross(west, to_vector(disc->center))));
  return circle->rim_at(angle / radians_per_degree, disc->radius);
}

}  // namespace sqc
