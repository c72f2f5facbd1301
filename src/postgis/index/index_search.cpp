#include "postgis/index/index_search.h"

#include "pg/datum/datum.h"
#include "postgis/figure/settle.h"

extern "C" {
#include "access/detoast.h"
}

namespace sqc::postgis {
namespace {

// A bound on a distance may be NaN, which the server takes to be greater than every number.
Rank first_rank_taken(const Serialized& head, double meters, Measure measure) {
  if (std::isnan(meters) || !measure.is_known()) return 0;
  if (!measure.are_empties_nearest) return ranks_past_points.end;
  return Extent::of(head).box.is_empty() ? 0 : rank_of_empty;
}

}  // namespace

IndexSearch::IndexSearch(Datum geography, const Serialized& head, double meters, Measure measure,
                         FigureCache& figures)
    : geography_(geography),
      angle_{measure.is_known() ? measure.body.bound(meters).possible : 0},
      first_rank_taken_(first_rank_taken(head, meters, measure)),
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
