#include "postgis/index/index_search.h"

#include "pg/datum/datum.h"
#include "postgis/figure/settle.h"

extern "C" {
#include "access/detoast.h"
}

namespace sqc::postgis {
namespace {

// The index holds rows on any body that is about as large as the Earth, or larger. On a spheroid a
// radian is nowhere more than 0.6% shorter than on its sphere.
Radians greatest_angle(double meters) {
  constexpr double radius = 0.994 * least_body_radius;
  return {Body{radius, radius}.bound(meters).possible};
}

}  // namespace

IndexSearch::IndexSearch(Datum geography, const Serialized& head, double meters,
                         FigureCache& figures)
    : geography_(geography),
      angle_(greatest_angle(meters)),
      origin_(origin_of(head)),
      greatest_haversine_(
          haversine(std::min((angle_.value + box_tolerance) / radians_per_degree, 180.0)) *
          (1 + relative_rounding)),
      probe_(head, SearchProbe::Test::may_touch, angle_),
      narrowing_(toast_raw_datum_size(geography)),
      figures_(&figures) {}

bool IndexSearch::may_match_wanted(const Key& key) {
  if (origin_ && key.is_point()) {
    return origin_->haversine_to(center(key.cell())) <= greatest_haversine_;
  }
  if (origin_) return probe_.judge_boxes(key) != Verdict::no;
  if (narrowing_.is_due()) [[unlikely]] {
    narrow();
  }
  const Overlap overlap = narrowing_.classify(key);
  if (overlap != Overlap::mixed) return overlap == Overlap::inside;
  if (probe_.judge_boxes(key) == Verdict::no) return false;
  narrowing_.note_let_by(key);
  return true;
}

void IndexSearch::narrow() {
  const pg::InContext scope(context_);
  if (!figure_) {
    const std::optional<pg::CachedValue> form = figures_->get(geography_);
    if (!form) return narrowing_.give_up();
    figure_.emplace(pg::to_bytes(form->share()));
  }
  narrowing_.narrow(*figure_, {angle_.value, angle_.value});
}

}  // namespace sqc::postgis
