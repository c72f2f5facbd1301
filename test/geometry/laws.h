// What must hold of any shape, and of any two. Each check throws a Violation.
#pragma once

#include <stdexcept>

#include "core/grid/cell_text.h"
#include "core/shape/shape.h"
#include "geometry/judge.h"
#include "geometry/scene.h"

namespace sqc::test {

struct Violation : std::runtime_error {
  using runtime_error::runtime_error;
};

// How near a border the manual lets an answer go either way, in meters.
inline constexpr double leaf_tolerance = 0.001;  // for the center of a leaf
inline constexpr double cell_tolerance = 0.02;   // for a coarser cell, and for the leaves of a line
inline constexpr double same_border = 1e-6;      // for a leaf that two polygons share by rounding

// In steradians: the rounding of a sum of terms as large as the sphere.
inline constexpr double area_tolerance = 1e-12;

void require(bool holds, std::string_view law, const auto&... details) {
  if (!holds) throw Violation(cat(law, details...));
}

inline void require_at(bool holds, std::string_view law, CellId cell) {
  if (holds) return;
  const LonLat place = center(cell);
  throw Violation(cat(law, ": ", to_text(cell), " at (", place.lon, " ", place.lat, ")"));
}

inline void require_at(bool holds, std::string_view law, LonLat place) {
  if (!holds) throw Violation(cat(law, ": (", place.lon, " ", place.lat, ")"));
}

// One at which the border is a few hundred cells long at most.
Level covering_level(const Shape& shape, Scene& scene);

// A shape under test, with its judge and the leaves at which to compare them.
struct Subject {
  ByteSpan stored;
  Shape shape;
  Judge judge;
  std::span<const CellId> leaves;
  std::vector<LonLat> on_edges;
};

void check_leaves(const Subject& subject);
void check_distances(const Subject& subject);
void check_cells(const Subject& subject, Scene& scene);
void check_coverings(const Subject& subject, Scene& scene);
void check_index_filters(const Subject& subject, Scene& scene);
void check_respelling(const Subject& subject, Scene& scene);
void check_pair(const Subject& first, const Subject& second, Scene& scene);

// In measure_laws.cpp.
void check_measures(const Subject& subject, Scene& scene);
void check_outlines(const Subject& subject, Scene& scene);
void check_hull(const Subject& subject);

// In tidying_laws.cpp.
void check_parts(const Subject& subject, Scene& scene);
void check_simplifying(const Subject& first, const Subject& second, Scene& scene);

// In overlay_laws.cpp.
void check_valid_form(const Subject& subject, Scene& scene);
void check_buffer(const Subject& subject, Scene& scene);
void check_overlay(const Subject& first, const Subject& second, Scene& scene);

// In share_laws.cpp.
void check_shares(const Subject& subject, Scene& scene);
void check_trace(const Subject& subject, Scene& scene);

// In pair_laws.cpp.
void check_distance(const Subject& first, const Subject& second, Scene& scene);
void check_containment(const Subject& first, const Subject& second, Scene& scene);
void check_overlap(const Subject& first, const Subject& second, Scene& scene);
void check_keys(const Subject& row, const Subject& query, Scene& scene);

}  // namespace sqc::test
