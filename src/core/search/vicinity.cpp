#include "core/search/vicinity.h"

namespace sqc {

Bytes Vicinity::store(ByteSpan shape, double meters) {
  Bytes out(sizeof meters + shape.size());
  std::memcpy(out.data(), &meters, sizeof meters);
  copy_polling(shape, &out[sizeof meters]);
  return out;
}

// A cell that is wider than the distance is inside only if it is in the shape itself. Finding any
// edge near it then does as well as finding the nearest, which takes several times as long.
Overlap Vicinity::classify(CellId cell) const {
  if (meters < 0 || std::isinf(meters)) return meters > 0 ? Overlap::inside : Overlap::outside;
  const Triangle t = to_triangle(cell);
  const Radians distance = Radians::from_meters(meters);
  const Radians limit = distance + reach(t) + leaf_margin;
  const Radians surely_near = distance - reach(t) - leaf_margin;
  const Radians away =
      shape.distance_to(center(t), {limit, surely_near.value > 0 ? surely_near : limit});
  if (away >= limit) return Overlap::outside;
  const bool is_inside =
      away < surely_near || (away.value == 0 && shape.as<CellShape>() == nullptr &&
                             shape.classify(cell) == Overlap::inside);
  return is_inside ? Overlap::inside : Overlap::mixed;
}

std::optional<CellId> Vicinity::holding_cell() const {
  if (shape.empty() || meters < 0) return std::nullopt;
  const Radians distance = Radians::from_meters(meters) + leaf_margin;
  return cell_around(Window::around_box(shape.rough_box(), distance).box());
}

}  // namespace sqc
