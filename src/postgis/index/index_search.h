// One search of sqc_geography_ops for the rows that may be within a distance of a value.
//
// A plan with a shortcut has the index condition `key &&# sqc_geography_search(value, meters)`.
// That function's result is the address of one of these, whose type is `internal` so that SQL
// cannot reach it. The server makes it anew for each scan, and frees it with the scan's other keys.
#pragma once

#include "postgis/index/figure_cache.h"
#include "postgis/index/measure.h"
#include "postgis/index/narrowing.h"
#include "postgis/index/probe.h"

namespace sqc::postgis {

class IndexSearch {
 public:
  // What holds for geography in any index. Its rows are on a body that is about as large as the
  // Earth, or larger, and on a spheroid a radian is nowhere more than 0.6% shorter than on its
  // sphere.
  static constexpr Measure any_geography = {{0.994 * least_body_radius, HUGE_VAL}};

  // The datum must last as long as the current memory context. The head is that of its value.
  IndexSearch(Datum geography, const Serialized& head, double meters, Measure measure,
              FigureCache& figures);

  [[gnu::always_inline]] bool may_match(const Key& key) {
    return (probe_.wants(key) && may_match_wanted(key)) || key.ranks().end > first_rank_taken_;
  }

 private:
  bool may_match_wanted(const Key& key);
  void narrow();

  Datum geography_;
  Radians angle_;
  Rank first_rank_taken_;  // from which on rows match wherever they are
  std::optional<Origin> origin_;
  double greatest_haversine_;  // from the origin to the center of a point's cell
  SearchProbe probe_;
  Narrowing narrowing_;
  FigureCache* figures_;
  std::optional<Figure> figure_;
  MemoryContext context_ = CurrentMemoryContext;
};

}  // namespace sqc::postgis
