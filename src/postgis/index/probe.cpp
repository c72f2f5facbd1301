// The cells around a query, and the tests of a query against boxes.
#include "postgis/index/probe.h"

#include "core/search/window_cells.h"

namespace sqc::postgis {
namespace {

// Adds the ranks of up to eight cells in each face: the halves of two by two squares.
void add_cells(const Window& window, Vector<Range>& out) {
  for_each_face_box(window, [&out](const FaceBox& box) {
    const double width = box.east * (1 - box.low) - box.west * (1 - box.high);
    const double size = std::max({width, box.high - box.low, 0x1p-64});
    const Level level(std::clamp<int>(-std::ilogb(size) - 1, 0, point_level));
    for_each_cell_around(box, level, [&out](CellId cell) { out.push_back(point_ranks(cell)); });
  });
}

double least_squared_distance(const SpaceBox& box, const Key& inner) {
  double least = SpaceBox::far;
  for (size_t i = 0; i < boxes_per_inner_key; ++i) {
    least = std::min(least, box.squared_distance_to(inner.box(i)));
  }
  return least;
}

}  // namespace

SearchProbe::SearchProbe(const Serialized& query, Test test, Radians around)
    : test_(test), extent_(Extent::of(query)), rounded_(RoundedBox::of(extent_)) {
  rounded_.radius += around.value;
  constexpr size_t usual_count = 16;
  wanted_.reserve(usual_count);
  if (test == Test::boxes_overlap && extent_.skips_z) {
    add_cells(Window(), wanted_);
  } else if (!extent_.box.is_empty()) {
    add_cells((test == Test::may_touch ? rounded_ : RoundedBox{extent_.box}).window(), wanted_);
  }
  std::ranges::sort(wanted_, {}, &Range::begin);
  wanted_.push_back(ranks_past_points);
}

[[gnu::flatten]] Verdict SearchProbe::judge_boxes(const Key& key) const {
  const auto verdict = [](bool matches) { return matches ? Verdict::yes : Verdict::no; };
  if (!key.is_inner()) {
    const Extent row = key.extent();
    return test_ == Test::may_touch ? verdict(rounded_.intersects(RoundedBox::of(row)))
                                    : boxes_overlap(row, extent_);
  }
  if (test_ == Test::may_touch) {
    const double radius = rounded_.radius + 1.01 * box_tolerance;  // a row's, and its rounding
    return verdict(least_squared_distance(rounded_.core, key) <= radius * radius);
  }
  for (size_t i = 0; i < boxes_per_inner_key; ++i) {
    if (boxes_overlap({key.box(i), Fit::close, key.skips_z()}, extent_) != Verdict::no) {
      return Verdict::yes;
    }
  }
  return Verdict::no;
}

DistanceProbe::DistanceProbe(const Serialized& query)
    : DistanceProbe(query, query.srid() == wgs84_srid ? earth_radius : least_body_radius) {}

DistanceProbe::DistanceProbe(const Serialized& query, double body_radius)
    : box_(Extent::of(query).box), origin_(origin_of(query)), body_radius_(body_radius) {}

[[gnu::flatten]] double DistanceProbe::operator()(const Key& key) const {
  if (origin_ && key.is_point()) {
    return std::max(origin_->distance_to(center(key.cell())) - reach(point_level) - leaf_margin,
                    Radians{0})
               .value *
           body_radius_;
  }
  const double squared = key.is_inner() ? least_squared_distance(box_, key)
                                        : box_.squared_distance_to(key.extent().box);
  if (squared == SpaceBox::far) return SpaceBox::far;
  const double half_chord = std::max(std::sqrt(squared) / 2 - box_tolerance, 0.0);
  return from_haversine(half_chord * half_chord).value * body_radius_;
}

}  // namespace sqc::postgis
