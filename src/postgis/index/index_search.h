// One search of sqc_geography_ops for the rows that may be within a distance of a value.
//
// A plan with a shortcut has the index condition `key &&# sqc_geography_search(value, meters)`.
// That function's result is the address of one of these, whose type is `internal` so that SQL
// cannot reach it. The server makes it anew for each scan, and frees it with the scan's other keys.
#pragma once

#include "postgis/index/figure_cache.h"
#include "postgis/index/narrowing.h"
#include "postgis/index/probe.h"

namespace sqc::postgis {

// PostGIS's planner support takes whatever operator has strategy 3 for ST_DWithin, ST_Intersects,
// ST_Covers and ST_CoveredBy. That is &&~, so && has another number.
inline constexpr uint16 may_touch_strategy = 3;
inline constexpr uint16 overlap_strategy = 30;
inline constexpr uint16 search_strategy = 31;

class IndexSearch {
 public:
  // The datum must last as long as the current memory context. The head is that of its value.
  IndexSearch(Datum geography, const Serialized& head, double meters, FigureCache& figures);

  [[gnu::always_inline]] bool may_match(const Key& key) {
    return probe_.wants(key) && may_match_wanted(key);
  }

 private:
  bool may_match_wanted(const Key& key);
  void narrow();

  Datum geography_;
  Radians angle_;
  std::optional<Origin> origin_;
  double greatest_haversine_;  // from the origin to the center of a point's cell
  SearchProbe probe_;
  Narrowing narrowing_;
  FigureCache* figures_;
  std::optional<Figure> figure_;
  MemoryContext context_ = CurrentMemoryContext;
};

}  // namespace sqc::postgis
