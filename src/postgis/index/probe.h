// A query, prepared to be tested against many keys. For a row's key each test gives what the
// functions of extent.h give; for an inner key, no less than for any row below it.
#pragma once

#include "postgis/format/body.h"
#include "postgis/index/key.h"

namespace sqc::postgis {

// The place of a query that is a plain point. A point's key is measured from it sooner than from a
// box.
inline std::optional<Origin> origin_of(const Serialized& query) {
  return point_cell(query) ? std::optional(Origin(*query.point()))
                           : std::nullopt;  // NOLINT(*-optional-access)
}

// For && and &&~.
class SearchProbe {
 public:
  enum class Test { boxes_overlap, may_touch };

  // For may_touch, the query can be widened by a distance.
  SearchProbe(const Serialized& query, Test test, Radians around = {0});

  Verdict operator()(const Key& key) const { return wants(key) ? judge_boxes(key) : Verdict::no; }

  // The two halves of that. Ranks settle nearly every key of points, before any is turned into a
  // box.
  bool wants(const Key& key) const {
    const Range ranks = key.ranks();
    const Range* wanted = wanted_.data();
    while (wanted->end <= ranks.begin && wanted != &wanted_.back()) ++wanted;
    return wanted->begin < ranks.end;
  }
  Verdict judge_boxes(const Key& key) const;

 private:
  Test test_;
  Extent extent_;
  RoundedBox rounded_;
  Vector<Range> wanted_;  // in order: cells around the query, then all ranks but the points'
};

// For <->.
class DistanceProbe {
 public:
  explicit DistanceProbe(const Serialized& query);

  // On a sphere of this radius instead.
  DistanceProbe(const Serialized& query, double body_radius);

  // In meters, and no more than PostGIS's. An empty value has no distance, and comes last.
  double operator()(const Key& key) const;

 private:
  SpaceBox box_;
  std::optional<Origin> origin_;
  double body_radius_;
};

}  // namespace sqc::postgis
