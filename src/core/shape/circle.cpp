#include "core/shape/circle.h"

#include "core/assertion.h"
#include "core/sphere/vec3.h"

namespace sqc {

Circle::Circle(const CircleSpec& spec)
    : spec_(spec),
      origin_(spec.center),
      radius_(std::min(Radians::from_meters(spec.meters), Radians{pi})),
      own_leaf_(leaf_at(spec.center)),
      window_(Window::around(origin_.place(), radius_)),
      surely_in_(haversine(radius_.degrees()) * (1 - relative_rounding)),
      surely_out_(surely_in_ * (1 + 2 * relative_rounding)),
      padded_window_(window_),
      padded_haversine_(surely_out_) {
  SQC_ASSERT(spec.meters >= 0);
  if (radius_ < leaf_margin) {
    padded_window_ = Window::around(origin_.place(), leaf_margin);
    padded_haversine_ = haversine(leaf_margin.degrees());
  }
}

bool Circle::surely_intersects(const Cell& cell) const {
  return cell.id.contains(own_leaf_) ||
         std::ranges::any_of(vertices(cell), [this](LonLat vertex) { return contains(vertex); });
}

// The windows around the circle and around the rest of the sphere settle the cells along a border
// that follows a parallel or a meridian, which would otherwise stay mixed down to the leaves.
Overlap Circle::classify(const Cell& cell, CellBorder cell_border) const {
  const bool has_own_leaf = cell.id.contains(own_leaf_);
  if (radius_.value == 0) return has_own_leaf ? Overlap::mixed : Overlap::outside;
  const Radians away = origin_.distance_to(sqc::center(cell));
  const Radians spread = reach(cell);
  if (away + spread <= radius_ || radius_.value == pi) return Overlap::inside;
  if (!has_own_leaf &&
      (away - spread > radius_ || !window_.intersects(bounds(cell, cell_border)))) {
    return Overlap::outside;
  }
  if (std::abs(spec_.center.lat) + radius_.degrees() >= 90) {
    const LonLat antipode = {wrap_longitude(origin_.place().lon + 180), -spec_.center.lat};
    const Window rest = Window::around(antipode, Radians{pi} - radius_);
    if (!rest.intersects(bounds(cell, CellBorder::excluded))) return Overlap::inside;
  }
  return Overlap::mixed;
}

LonLat Circle::rim_at(double angle, Radians radius) const {
  const Vec3 middle = to_vector(center());
  const Vec3 west = to_vector({center().lon - 90, 0});
  const SinCos way = sincos_degrees(angle);
  const Vec3 outward = way.cos * cross(west, middle) + way.sin * west;
  return to_lonlat(std::cos(radius.value) * middle + std::sin(radius.value) * outward);
}

Radians Circle::distance_to(LonLat place) const {
  const Radians away = origin_.distance_to({wrap_longitude(place.lon), place.lat});
  return away.meters() <= spec_.meters ? Radians{0} : std::max(away - radius_, Radians{0});
}

}  // namespace sqc
