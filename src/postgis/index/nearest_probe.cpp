// An angle times the body's least radius is a bound, but on the Earth up to 1% too low. From afar
// that is more than the width of a city, all of whose rows would have to be measured. So there the
// bound is raised by Andoyer's formula, which is right to the first order of the flattening.
#include "postgis/index/nearest_probe.h"

namespace sqc::postgis {
namespace {

// Within this angle, 25 km, the plain bound is as near in meters as the formula is from afar.
constexpr double least_angle_to_refine = 0x1p-8;

// Over 200,000 pairs, the formula's relative error was at most 1.13 times the flattening squared,
// over the cosine of half the angle. Besides, a body's radii are known to only five digits.
constexpr double second_order_share = 3;
constexpr double doubt_of_radii = 2e-5;

}  // namespace

// A spheroid's least radius is b * b / a, and its greatest a * a / b.
NearestProbe::NearestProbe(const Serialized& query, Measure measure)
    : measure_(measure), is_empty_(Extent::of(query).box.is_empty()), angle_(query, 1) {
  const double polar_share = std::cbrt(measure.body.least_radius / measure.body.greatest_radius);
  semimajor_ = measure.body.greatest_radius * polar_share;
  flattening_ = 1 - polar_share;
  const std::optional<Origin> origin = origin_of(query);
  if (origin && flattening_ > 1e-4 && flattening_ < 1e-2) place_ = quick_vector(origin->place());
}

double NearestProbe::operator()(const Key& key) const {
  if (!measure_.is_known()) return -HUGE_VAL;
  if (measure_.are_empties_nearest && (is_empty_ || key.may_be_empty())) return -1;
  const double angle = angle_(key);
  const double plain = angle * measure_.body.least_radius;
  if (!place_ || angle < least_angle_to_refine || angle == SpaceBox::far) return plain;

  if (key.is_point()) {
    return std::max(plain, least_meters_to(center_vector(key.cell())) - box_tolerance * semimajor_);
  }
  if (!key.is_inner()) return std::max(plain, least_meters_to(key.extent().box, angle));
  double refined = SpaceBox::far;
  for (size_t i = 0; i < boxes_per_inner_key && refined > plain && !key.box(i).is_empty(); ++i) {
    refined = std::min(refined, least_meters_to(key.box(i), angle));
  }
  return std::max(plain, refined);
}

// By the triangle inequality, from the place above the box's middle. That loses more than the
// formula gains, unless the box is small for its angle from the query.
double NearestProbe::least_meters_to(const SpaceBox& box, double angle) const {
  const double half_diagonal = norm(box.size()) / 2;
  if (half_diagonal > 6 * flattening_ * angle) return 0;
  const double height = norm(box.middle());
  const double chord = half_diagonal + std::abs(1 - height) + 2 * box_tolerance;
  return least_meters_to((1 / height) * box.middle()) -
         2 * std::asin(std::min(chord / 2, 1.0)) * measure_.body.greatest_radius;
}

double NearestProbe::least_meters_to(Vec3 point) const {
  // NOLINTNEXTLINE(bugprone-unchecked-optional-access): the caller has checked
  const Vec3 place = *place_;
  const Vec3 across = 0.5 * (place - point);
  const Vec3 between = 0.5 * (place + point);
  const double sine = norm(across);  // of half the angle
  const double cosine = norm(between);
  if (sine < least_angle_to_refine / 4 || cosine < 0.1) return 0;
  const double half_angle = std::atan2(sine, cosine);
  const double ratio = 3 * sine * cosine / half_angle;
  const double first_order = (ratio - 1) / 2 * (between.z * between.z) / (cosine * cosine) -
                             (ratio + 1) / 2 * (across.z * across.z) / (sine * sine);
  const double doubt = doubt_of_radii + second_order_share * flattening_ * flattening_ / cosine;
  return 2 * half_angle * semimajor_ * (1 + flattening_ * first_order - doubt);
}

}  // namespace sqc::postgis
