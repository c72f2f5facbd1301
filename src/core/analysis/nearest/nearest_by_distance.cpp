// How a cell of the descent drops the features and areas that cannot win it.
#include "core/analysis/nearest/nearest_by_distance.h"

#include <numeric>

#include "core/grid/projection.h"

namespace sqc {
namespace {

// The corners of a spherical triangle around a circle whose radius is less than a right angle.
std::array<Vec3, 3> triangle_around(Vec3 center, Radians radius) {
  const Vec3 east = normalized({-center.y, center.x, 0});  // no cell's center is a pole
  const Vec3 across = std::sqrt(3.0) * std::tan(radius.value) * east;
  const Vec3 up = std::tan(radius.value) * cross(center, east);
  return {normalized(center + 2 * up), normalized(center - up + across),
          normalized(center - up - across)};
}

}  // namespace

FeatureList::FeatureList(std::span<const Shape> sites) : shapes(sites) {
  for (uint32_t site = 0; site < sites.size(); ++site) {
    poll();
    if (Feature::append_all(sites[site], site, features)) areas.push_back(site);
  }
  std::sort(features.begin(), features.end(), polling([](const Feature& a, const Feature& b) {
              return std::pair(a.identity(), a.site()) < std::pair(b.identity(), b.site());
            }));
  const auto same = [](const Feature& a, const Feature& b) { return a.identity() == b.identity(); };
  features.erase(std::unique(features.begin(), features.end(), polling(same)), features.end());
}

// The feature that is nearest to a cell's center, against each of the others.
class NearestByDistance::Contest {
 public:
  Contest(const Foot& leader, Vec3 center, Radians reach)
      : leader_(leader), center_(center), reach_(reach) {}

  // True only if the rival wins no place within reach of the center.
  bool beats(const Foot& rival) {
    if (&rival == &leader_) return false;
    const double lead = rival.chord - leader_.chord;
    const double needed =
        rival.feature->site() < leader_.feature->site() ? chord_rounding : -chord_rounding;
    if (!rival.feature->is_point()) {
      return lead > 2 * reach_.value + needed || beats_at_corners(*rival.feature, needed);
    }

    // Between two points, the difference of the squared chords is linear in the place.
    const double apart = norm(rival.point - leader_.point);
    const double sum = rival.chord + leader_.chord;
    return apart <= -needed ||
           lead * sum - 2 * apart * reach_.value > std::max(needed, 0.0) * (sum + 2 * reach_.value);
  }

 private:
  // The cosine of the distance from p to any set is a maximum of dot products, so it is convex in
  // p, while that to the leader's point is linear. If the point wins at the corners of a triangle,
  // it wins inside.
  bool beats_at_corners(const Feature& rival, double needed) {
    if (reach_.value > 1) return false;
    if (!corners_) corners_ = triangle_around(center_, reach_);
    const auto point_wins = [&](Vec3 p) {
      return norm(p - rival.nearest(p)) - norm(p - leader_.point) > needed;
    };

    // Or the stretch of the rival that matters here runs along the leader: a tie all over the cell.
    const auto runs_along = [&](Vec3 p) {
      if (!rival.faces(p)) return false;
      const Vec3 foot = rival.nearest(p);
      return norm(foot - leader_.feature->nearest(foot)) < chord_rounding;
    };
    return std::ranges::all_of(*corners_, point_wins) ||
           (needed < 0 && std::ranges::all_of(*corners_, runs_along));
  }

  const Foot& leader_;
  Vec3 center_;
  Radians reach_;
  std::optional<std::array<Vec3, 3>> corners_;
};

NearestByDistance::NearestByDistance(const FeatureList& list, Level level, uint32_t& winner)
    : list_(&list), level_(level), winner_(&winner), stack_(list.features.size()) {
  std::iota(stack_.begin(), stack_.end(), 0);
  stack_.insert(stack_.end(), list.areas.begin(), list.areas.end());
}

NearestByDistance::State NearestByDistance::root() const {
  return {0, list_->features.size(), list_->features.size() + list_->areas.size()};
}

// Fills feet_, and returns the nearest foot of the first site among those tied, if there is any.
const NearestByDistance::Foot* NearestByDistance::measure(Vec3 center, State state) {
  feet_.clear();
  double least = std::numeric_limits<double>::infinity();
  for (size_t i = state.begin; i < state.areas; ++i) {
    poll();
    const Feature& feature = list_->features[stack_[i]];
    const Vec3 point = feature.nearest(center);
    feet_.push_back({&feature, point, norm(center - point)});
    least = std::min(least, feet_.back().chord);
  }
  const Foot* leader = nullptr;
  for (const Foot& foot : feet_) {
    if (foot.chord > least + chord_rounding) continue;
    if (leader == nullptr || foot.feature->site() < leader->feature->site()) leader = &foot;
  }
  return leader;
}

// Fills crossing_ with the areas that may contain a part of the cell, up to the first to contain it
// all.
void NearestByDistance::sort_areas(const Cell& cell, State parent, uint32_t& container) {
  crossing_.clear();
  for (size_t i = parent.areas; i < parent.end; ++i) {
    poll();
    const Overlap overlap = list_->shapes[stack_[i]].classify(cell.id);
    if (overlap == Overlap::inside) {
      container = stack_[i];
      return;
    }
    if (overlap == Overlap::mixed) crossing_.push_back(stack_[i]);
  }
}

// The site that all that is left belongs to, if there is just one.
uint32_t NearestByDistance::sole_site(State state) const {
  uint32_t sole = state.container;
  for (size_t i = state.begin; i < state.end; ++i) {
    const uint32_t site = i < state.areas ? list_->features[stack_[i]].site() : stack_[i];
    if (sole != no_site && site != sole) return no_site;
    sole = site;
  }
  return sole;
}

Overlap NearestByDistance::narrow(const Cell& cell, State& state) {
  if (list_->features.empty()) return Overlap::outside;
  if (cell.level == level_) return Overlap::mixed;
  const State parent = state;
  const Vec3 middle = to_vector(center(cell));
  const Radians radius = reach(cell);
  sort_areas(cell, parent, state.container);

  stack_.resize(parent.end);
  if (const Foot* leader = measure(middle, parent)) {
    Contest contest(*leader, middle, radius);
    for (const Foot& foot : feet_) {
      poll();
      // Within an area the distance is zero, and only an earlier site that is there too can tie.
      const bool may_win = state.container == no_site
                               ? !contest.beats(foot)
                               : foot.feature->site() < state.container &&
                                     foot.chord <= radius.value + chord_rounding;
      if (may_win) stack_.push_back(static_cast<uint32_t>(foot.feature - list_->features.data()));
    }
  }
  state = {parent.end, stack_.size(), stack_.size() + crossing_.size(), state.container};
  for (const uint32_t site : crossing_) stack_.push_back(site);

  *winner_ = sole_site(state);
  return *winner_ == no_site ? Overlap::mixed : Overlap::inside;
}

bool NearestByDistance::decide(const Cell& cell, State state) {
  uint32_t site = state.container;
  for (size_t i = state.areas; i < state.end && stack_[i] < site; ++i) {
    poll();
    if (list_->shapes[stack_[i]].contains_leaf(cell.id.center_leaf())) site = stack_[i];
  }
  const Foot* leader = measure(to_vector(center(cell)), state);
  if (leader != nullptr && (site == no_site || leader->chord <= chord_rounding)) {
    site = std::min(site, leader->feature->site());
  }
  *winner_ = site;
  return true;
}

}  // namespace sqc
