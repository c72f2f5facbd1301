#include "core/edges/stretch.h"

#include "core/edges/arc_pair.h"
#include "core/sphere/vec3.h"

namespace sqc {

std::array<LonLat, 2> Stretch::sides(Radians offset) const {
  const Arc& arc = *arc_;
  if (arc.edges == Edges::geodesic && !arc.is_point()) {
    const Vec3 from = to_vector(arc.from);
    const Vec3 to = to_vector(arc.to);
    const Vec3 normal = stable_cross(from, to);
    if (norm(normal) > 0) {
      const Vec3 p = normalized(from + fraction_ * (to - from));
      const Vec3 step = offset.value * normalized(normal);
      return {to_lonlat(p + step), to_lonlat(p - step)};
    }
  }

  // On the flat map a step east is wider by the narrowing of the parallels.
  const LonLat place = middle();
  const double narrowing = std::max(cos_latitude(place.lat), offset.value);
  const double east = (arc.to.lon - arc.from.lon) * narrowing;
  const double north = arc.to.lat - arc.from.lat;
  const double length = std::sqrt(east * east + north * north);
  const double degrees = offset.degrees();
  const LonLat step = length > 0
                          ? LonLat{-north / length * degrees / narrowing, east / length * degrees}
                          : LonLat{0, degrees};
  const auto moved = [&](double sign) {
    return LonLat{wrap_longitude(place.lon + sign * step.lon),
                  std::clamp(place.lat + sign * step.lat, -90.0, 90.0)};
  };
  return {moved(1), moved(-1)};
}

void Cutter::cut_by(const Arc& other) {
  if (other == arc_->arc) {
    contacts_.push_back(other.from);
  } else {
    add_contacts(arc_->arc, other, tolerance_, contacts_);
  }
}

void Cutter::cut_by(const Branch& branch) {
  find_arc(branch, arc_->box, tolerance_, [this](const FoundArc& found) {
    cut_by(found.arc);
    return false;
  });
}

std::span<const double> Cutter::sorted_cuts() {
  cuts_.clear();
  for (const LonLat contact : contacts_) {
    poll();
    if (const double cut = fraction_at(arc_->arc, contact); cut > 0 && cut < 1)
      cuts_.push_back(cut);
  }
  std::ranges::sort(cuts_, polling(std::less<>()));
  cuts_.push_back(1);
  return cuts_;
}

}  // namespace sqc
