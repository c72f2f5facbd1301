#include "core/analysis/outline/densify.h"

#include "core/error.h"
#include "core/geometry/geometry.h"
#include "core/sphere/error_budget.h"
#include "core/sphere/vec3.h"

namespace sqc {

Radians checked_tolerance(double meters) {
  if (!(meters >= least_tolerance_in_meters)) {
    fail(Fault::invalid_parameter,
         cat("tolerance ", meters, " is out of range (at least 0.000001 meters)"));
  }
  return Radians::from_meters(meters);
}

void check_point_count(double count) {
  const size_t most = std::min(max_vertices, max_cells());
  if (count <= static_cast<double>(most)) return;
  fail(Fault::limit_exceeded, cat("outline needs more than ", most, " points"),
       most < max_vertices ? "Use a larger tolerance or a coarser set, or raise sqc.max_cells."
                           : "Use a larger tolerance or a coarser set.");
}

// Offsets are measured across the great circle through the ends, so that a mere difference in
// pace between the curve and an edge does not count.
Radians deviation(const CurveSample& piece) {
  constexpr double between_samples = 1.125;  // the worst place need not be a sampled one
  const LonLat from = piece.front();
  const LonLat to = piece.back();
  const Vec3 start = to_vector(from);
  const Vec3 normal = stable_cross(start, to_vector(to));
  if (norm(normal) == 0) return {};
  const auto offset = [&](LonLat place) { return dot(normal, to_vector(place) - start); };
  const double east = wrap_longitude(to.lon - from.lon);
  double worst = 0;
  for (int quarter = 1; quarter < 4; ++quarter) {
    const double t = quarter / 4.0;
    const double of_curve = offset(piece[quarter]);
    const double of_planar = offset({from.lon + t * east, from.lat + t * (to.lat - from.lat)});
    worst = std::max({worst, std::abs(of_curve), std::abs(of_curve - of_planar)});
  }
  return {between_samples * worst / norm(normal)};
}

}  // namespace sqc
