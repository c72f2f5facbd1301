// Cutting shapes into features, and the nearest point of each kind.
#include "core/analysis/nearest/feature.h"

#include "core/edges/arc_list.h"
#include "core/shape/as_geometry.h"

namespace sqc {
namespace {

struct Motion {
  Vec3 place;
  Vec3 velocity;
};

// The point at start + t * span, and its derivative by t.
Motion planar_motion(LonLat start, LonLat span, double t) {
  const SinCos lon = sincos_degrees(start.lon + t * span.lon);
  const SinCos lat = sincos_degrees(start.lat + t * span.lat);
  const Vec3 east = {-lon.sin, lon.cos, 0};
  const Vec3 north = {-lat.sin * lon.cos, -lat.sin * lon.sin, lat.cos};
  return {{lat.cos * lon.cos, lat.cos * lon.sin, lat.sin},
          radians_per_degree * (span.lon * lat.cos * east + span.lat * north)};
}

}  // namespace

Feature::Feature(uint32_t site, LonLat center, Radians radius)
    : site_(site),
      kind_(radius.value > 0 ? Kind::disc : Kind::point),
      from_(to_vector(center)),
      radius_(radius) {}

Feature::Feature(uint32_t site, const Arc& arc)
    : site_(site),
      kind_(Kind::geodesic),
      from_(to_vector(arc.from)),
      to_(to_vector(arc.to)),
      start_(arc.from),
      span_{arc.to.lon - arc.from.lon, arc.to.lat - arc.from.lat} {
  const bool on_great_circle = span_.lon == 0 || (arc.from.lat == 0 && arc.to.lat == 0);
  if (norm(to_ - from_) < unit_rounding) {
    kind_ = Kind::point;
  } else if (arc.edges == Edges::geodesic || on_great_circle) {
    const Vec3 normal = normalized(stable_cross(from_, to_));
    leaving_ = cross(normal, from_);
    arriving_ = cross(normal, to_);
  } else {
    kind_ = span_.lat == 0 ? Kind::parallel : Kind::oblique;
    leaving_ = planar_motion(start_, span_, 0).velocity;
    arriving_ = planar_motion(start_, span_, 1).velocity;
  }
}

// An oblique arc is halved until it bends too little to come near a place twice.
void Feature::append_arc(const Arc& arc, uint32_t site, Vector<Feature>& out) {
  constexpr double longest_oblique = 1;  // degrees
  poll();
  const Feature feature(site, arc);
  if (feature.kind_ == Kind::oblique &&
      std::max(std::abs(feature.span_.lon), std::abs(feature.span_.lat)) > longest_oblique) {
    for (const Arc& half : arc.halves()) append_arc(half, site, out);
    return;
  }
  out.push_back(feature);
}

bool Feature::append_all(const Shape& shape, uint32_t site, Vector<Feature>& out) {
  if (const auto* circle = std::get_if<Circle>(&shape.kind())) {
    const CircleSpec spec = circle->spec();
    out.push_back(Feature(site, spec.center, Radians::from_meters(spec.meters)));
    return spec.meters > 0;
  }
  if (const auto* cell = shape.as<CellShape>()) {
    out.push_back(Feature(site, center(cell->spec()), Radians{0}));
    return false;
  }
  const ArcList list = cut_into_arcs(geometry_of(shape));
  for (const PartArc& entry : list.arcs) append_arc(entry.arc, site, out);
  return !list.arcs.empty() && list.arcs.back().part != points_and_lines;
}

Vec3 Feature::nearest_of_many(Vec3 p) const {
  if (kind_ == Kind::disc) return nearest_in_disc(p);
  const Vec3 from_start = p - from_;
  const Vec3 to_end = to_ - p;
  const double past_start = dot(from_start, leaving_);
  const double before_end = dot(to_end, arriving_);
  if (past_start <= 0 || before_end <= 0) {
    return dot(from_start, from_start) <= dot(to_end, to_end) ? from_ : to_;
  }
  if (kind_ == Kind::oblique) return nearest_on_oblique(p, past_start, before_end);

  // On a circle the two are as the sines of the angles to the ends, and so weigh those ends.
  const Vec3 toward = before_end * from_ + past_start * to_;
  if (kind_ == Kind::geodesic) return normalized(toward);
  const double scale = norm({from_.x, from_.y, 0}) / norm({toward.x, toward.y, 0});
  return {scale * toward.x, scale * toward.y, from_.z};
}

Vec3 Feature::nearest_in_disc(Vec3 p) const {
  if (angle_between(from_, p) <= radius_) return p;
  Vec3 axis = stable_cross(from_, p);
  // From the antipode, every point of the rim is as near.
  if (norm(axis) < unit_rounding) {
    axis = cross(from_, std::abs(from_.z) < 0.5 ? Vec3{0, 0, 1} : Vec3{1, 0, 0});
  }
  return std::cos(radius_.value) * from_ + std::sin(radius_.value) * normalized(cross(axis, from_));
}

// False position, on how far p lies ahead along the tangent. That is nearly linear in t.
Vec3 Feature::nearest_on_oblique(Vec3 p, double past_start, double before_end) const {
  constexpr int most_rounds = 16;
  double low = 0;
  double high = 1;
  Motion at{};
  for (int round = 0; round < most_rounds; ++round) {
    const double t = low + (high - low) * past_start / (past_start + before_end);
    at = planar_motion(start_, span_, t);
    const double ahead = dot(p - at.place, at.velocity);

    // Missing the nearest point by x adds about x^2 / 2d to a distance d.
    const double harmless = 1e-16 * (norm(p - at.place) + unit_rounding);
    if (ahead * ahead <= harmless * dot(at.velocity, at.velocity)) break;
    (ahead > 0 ? low : high) = t;
    (ahead > 0 ? past_start : before_end) = std::abs(ahead);
  }
  return at.place;
}

}  // namespace sqc
