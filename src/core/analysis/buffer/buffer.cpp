// Growing is a descent that hands down the curves of the rim that may be both within the distance
// and the nearest. Shrinking is growing the complement.
#include "core/analysis/buffer/buffer.h"

#include "core/analysis/buffer/rim.h"
#include "core/error.h"
#include "core/set/measures.h"
#include "core/shape/as_geometry.h"
#include "core/shape/cover.h"

namespace sqc {
namespace {

// A curve with less slack than distance_tolerance is taken for its great-circle arc.
double angle_to(Vec3 p, const RimCurve& curve) {
  return from_haversine(haversine_between(p, curve.nearest_to(p))).value;
}

bool comes_within(const RimCurve& curve, Vec3 p, double distance) {
  const double angle = angle_to(p, curve);
  if (curve.slack() < distance_tolerance.value || std::abs(angle - distance) > curve.slack()) {
    return angle <= distance;
  }
  poll();
  const auto reaches = [&](const RimCurve& part) { return comes_within(part, p, distance); };
  return curve.members().empty() ? std::ranges::any_of(curve.halves(), reaches)
                                 : std::ranges::any_of(curve.members(), reaches);
}

// Whether all places within the radius of the center are nearer to the rival than to the curve.
// The rival's lead over a point is concave along a chord, and so least at one of its ends. The
// margin allows for the arc's rise above the chord, and for the slack.
bool is_outdone(const RimCurve& curve, Vec3 rival, Vec3 center, double radius) {
  const auto lead = [&](Vec3 end) {
    return 2 * (haversine_between(center, end) - haversine_between(center, rival)) -
           radius * norm(end - rival);
  };
  const double length = norm(curve.to() - curve.from());
  const double farthest = norm(curve.from() - center) + length + curve.slack();
  const double margin = (1 + radius) * length * length / 4 + (farthest + radius) * curve.slack();
  return std::min(lead(curve.from()), lead(curve.to())) > margin;
}

// The triangle of great-circle arcs between a cell's vertices. Its bounds on the distance to a
// curve err by the square of its size, so an edge that runs along a cell is soon told from it.
struct CellHull {
  std::array<Vec3, 3> corners;
  Vec3 center;

  // No place in the hull is nearer than this to the curve: it lies to one side of the great circle,
  // or its corners are so far that it cannot sag to the curve between them.
  double least_angle_to(const RimCurve& curve) const {
    const auto side = [&](int i) { return dot(curve.normal(), corners[i]); };
    const auto [low, high] = std::minmax({side(0), side(1), side(2)});
    double nearest = 1;
    for (const Vec3 corner : corners) {
      nearest = std::min(nearest, haversine_between(corner, curve.nearest_to(corner)));
    }
    return std::max(std::asin(std::clamp(std::max(low, -high), 0.0, 1.0)),
                    from_haversine(std::max(nearest - radius_haversine(), 0.0)).value) -
           curve.slack();
  }

  // Nor is any farther than this. A blend of the corners is no farther from the same blend of their
  // nearest points than the worst corner is, until both blends are lifted to the sphere.
  double greatest_angle_to(const RimCurve& curve) const {
    std::array<Vec3, 3> feet;
    std::ranges::transform(corners, feet.begin(), [&](Vec3 c) { return curve.nearest_to(c); });
    double farthest = 0;
    double spread = 0;
    for (int i = 0; i < 3; ++i) {
      farthest = std::max(farthest, haversine_between(corners[i], feet[i]));
      spread = std::max(spread, haversine_between(feet[i], feet[(i + 1) % 3]));
    }
    const double depths = (1 - 2 * radius_haversine()) * std::sqrt(1 - spread);
    return from_haversine(farthest / depths).value + curve.slack();
  }

  // With each corner moved toward the center by no more than an angle.
  CellHull drawn_in(double angle) const {
    CellHull smaller = *this;
    for (Vec3& corner : smaller.corners) {
      const double share = std::min(0.5, 0.75 * angle / norm(center - corner));
      corner = normalized(corner + share * (center - corner));
    }
    return smaller;
  }

  double radius_haversine() const {
    const auto of = [&](int i) { return haversine_between(center, corners[i]); };
    return std::max({of(0), of(1), of(2)});
  }
};

// How far a cell may stick out of its hull.
double overhang(const Triangle& t, const std::array<LonLat, 3>& places) {
  const auto [apex, west, east] = places;
  const auto slack = [&](LonLat a, LonLat b) { return RimCurve::on_grid(a, b, t.face).slack(); };
  const double of_base = slack(west, east);
  return std::abs(apex.lat) == 90 ? of_base
                                  : std::max({of_base, slack(west, apex), slack(apex, east)});
}

// The places within a distance of a source. source(cell) is the source's overlap with a cell; it
// may say mixed when unsure, but never of a leaf.
template <class Source>
class BufferClassifier {
 public:
  struct State {
    size_t begin = 0;  // the candidates, on the stack
    size_t end = 0;
    size_t halves = 0;  // how many of halves_ are in use
    Overlap source = Overlap::mixed;
  };

  BufferClassifier(Source source, const Rim& rim, double distance, CoverMode mode)
      : source_(source), rim_(rim.curves()), distance_(distance), mode_(mode) {
    if (!rim_.empty()) stack_.push_back(static_cast<uint32_t>(rim_.size() - 1));
  }

  State root() const { return {0, rim_.empty() ? 0U : 1U}; }

  Overlap narrow(const Cell& cell, State& state) {
    if (state.source == Overlap::mixed) state.source = source_(cell.id);
    if (state.source == Overlap::inside) return Overlap::inside;

    const LonLat middle = center(cell);
    const double radius = reach(cell).value;
    const double bend = radius / std::max(cos_latitude(middle.lat), radius);
    const Disc disc = {to_vector(middle), radius,
                       std::max(radius * std::min(4 * bend, 0.25), distance_tolerance.value)};
    stack_.resize(state.end);
    halves_.erase(halves_.begin() + state.halves, halves_.end());
    for (size_t i = state.begin; i < state.end; ++i) {
      if (sift(stack_[i], disc)) return Overlap::inside;
    }
    if (stack_.size() == state.end) {
      return in_source(cell.id.center_leaf(), state) ? Overlap::inside : Overlap::outside;
    }
    drop_outdone(state.end, disc);
    state = {state.end, stack_.size(), halves_.size(), state.source};
    return Overlap::mixed;
  }

  bool decide(const Cell& cell, const State& state) {
    if (mode_ == CoverMode::center) return contains(center(cell), state);
    const bool touch = mode_ == CoverMode::touch;
    splits_left_ = 1 << 15;
    return touch ? may_have_place(Overlap::inside, cell, state)
                 : !may_have_place(Overlap::outside, cell, state);
  }

 private:
  struct Disc {
    Vec3 center;
    double radius;
    double most_slack;  // about what the cell's own sides have
  };

  const RimCurve& curve_at(size_t index) const {
    return index < rim_.size() ? rim_[index] : halves_[index - rim_.size()];
  }

  template <class Test>
  bool any_candidate(const State& state, Test test) const {
    return std::any_of(stack_.begin() + state.begin, stack_.begin() + state.end, [&](size_t index) {
      poll();
      return test(curve_at(index));
    });
  }

  // Stacks the parts of a curve that may reach the disc. True if one reaches all of it.
  bool sift(size_t index, const Disc& disc) {
    poll();
    const RimCurve& curve = curve_at(index);
    const double beyond = angle_to(disc.center, curve) - distance_;
    if (std::abs(beyond) > disc.radius + curve.slack()) return beyond < 0;
    if (curve.slack() <= disc.most_slack) {
      stack_.push_back(static_cast<uint32_t>(index));
      return false;
    }
    if (!curve.members().empty()) {
      return std::ranges::any_of(curve.members(), [&](const RimCurve& member) {
        return sift(&member - rim_.data(), disc);
      });
    }
    const std::array parts = curve.halves();
    const size_t first = rim_.size() + halves_.size();
    halves_.insert(halves_.end(), parts.begin(), parts.end());
    return sift(first, disc) || sift(first + 1, disc);
  }

  // Without this, a small cell far from a detailed rim would keep a long stretch of it.
  void drop_outdone(size_t begin, const Disc& disc) {
    if (stack_.size() - begin < 4) return;
    Vec3 rival = -disc.center;
    double least = 2;
    for (const size_t index : std::span(stack_).subspan(begin)) {
      for (const Vec3 end : {curve_at(index).from(), curve_at(index).to()}) {
        if (const double h = haversine_between(disc.center, end); h < least) {
          least = h;
          rival = end;
        }
      }
    }
    const auto outdone = [&](size_t index) {
      poll();
      return is_outdone(curve_at(index), rival, disc.center, disc.radius);
    };
    stack_.erase(std::remove_if(stack_.begin() + begin, stack_.end(), outdone), stack_.end());
  }

  bool in_source(CellId leaf, const State& state) const {
    return state.source == Overlap::mixed && source_(leaf) == Overlap::inside;
  }

  bool contains(LonLat place, const State& state) const {
    const Vec3 p = to_vector(place);
    return any_candidate(state, [&](const RimCurve& c) { return comes_within(c, p, distance_); }) ||
           in_source(leaf_at(place), state);
  }

  // These two are asked only of a cell whose center agrees with them.
  bool misses_all(const CellHull& hull, double margin, const State& state) const {
    return !any_candidate(state,
                          [&](const RimCurve& c) { return hull.least_angle_to(c) <= margin; });
  }

  // One curve is near all of the cell, or else the source has all of it but a narrow fringe.
  bool contains_all(const Cell& cell, const CellHull& hull, double spare,
                    const State& state) const {
    return any_candidate(state,
                         [&](const RimCurve& c) { return hull.greatest_angle_to(c) <= spare; }) ||
           (in_source(cell.id.center_leaf(), state) &&
            misses_all(hull.drawn_in(std::max(spare, 0.0)), std::max(-spare, 0.0), state));
  }

  // Whether a mixed cell has a place inside the buffer, or one outside it. It says yes if the
  // question is still open at a leaf, or after too many splits.
  bool may_have_place(Overlap side, const Cell& cell, const State& state) {
    const bool inside = side == Overlap::inside;
    const auto found_at = [&](LonLat place) { return contains(place, state) == inside; };
    const LonLat middle = center(cell);
    if (found_at(middle)) return true;
    const std::array places = vertices(cell);
    if (std::ranges::any_of(places, found_at)) return true;

    const CellHull hull = {{to_vector(places[0]), to_vector(places[1]), to_vector(places[2])},
                           to_vector(middle)};
    const double beyond_hull = overhang(cell, places);
    if (inside ? misses_all(hull, distance_ + beyond_hull, state)
               : contains_all(cell, hull, distance_ - beyond_hull, state)) {
      return false;
    }
    if (cell.id.is_leaf() || --splits_left_ < 0) return true;
    for (int digit = 0; digit < 4; ++digit) {
      const Cell child = cell.child(digit);
      State narrowed = state;
      const Overlap overlap = narrow(child, narrowed);
      if (overlap == Overlap::mixed ? may_have_place(side, child, narrowed) : overlap == side) {
        return true;
      }
    }
    return false;
  }

  Source source_;
  std::span<const RimCurve> rim_;
  double distance_;
  CoverMode mode_;
  Vector<uint32_t> stack_;  // indexes of rim_, followed by halves_
  Vector<RimCurve> halves_;
  int splits_left_ = 0;
};

// `classify` is a BufferClassifier's source.
template <class Classify>
CellSet buffer_around(Classify classify, const Rim& rim, double meters, Level level,
                      CoverMode mode) {
  const bool shrink = meters < 0;
  const auto source = [&classify, shrink](CellId cell) {
    const Overlap overlap = classify(cell);
    if (!shrink || overlap == Overlap::mixed) return overlap;
    return overlap == Overlap::inside ? Overlap::outside : Overlap::inside;
  };
  if (shrink && mode != CoverMode::center) {
    mode = mode == CoverMode::touch ? CoverMode::inside : CoverMode::touch;
  }
  double distance = Radians::from_meters(std::abs(meters)).value;
  if (distance >= pi) distance = HUGE_VAL;
  CellSet grown = collect(BufferClassifier(source, rim, distance, mode), level);
  return shrink ? complement(grown) : std::move(grown);
}

CellSet buffer_shape(const Shape& shape, const Rim& rim, double meters, Level level,
                     CoverMode mode) {
  const auto classify = [&shape](CellId cell) {
    if (!cell.is_leaf()) return shape.classify(cell);
    return shape.contains_leaf(cell) ? Overlap::inside : Overlap::outside;
  };
  return buffer_around(classify, rim, meters, level, mode);
}

constexpr double half_turn = Radians{pi}.meters();

CellSet buffer_circle(CircleSpec circle, double meters, Level level, CoverMode mode) {
  const std::optional<CircleSpec> resized = grown(circle, meters);
  if (!resized) return {};
  if (resized->meters == half_turn) return CellSet::whole_sphere();
  return cover(Shape(store(*resized)), level, mode);
}

}  // namespace

void check_buffer_distance(double meters) {
  if (std::isnan(meters)) fail(Fault::invalid_parameter, "buffer distance NaN is not a number");
}

std::optional<CircleSpec> grown(CircleSpec circle, double meters) {
  const double radius = circle.meters >= half_turn ? half_turn : circle.meters + meters;
  if (radius <= 0) return std::nullopt;
  return CircleSpec{circle.center, std::min(radius, half_turn)};
}

CellSet buffer(const CellSet& set, double meters, Level level, CoverMode mode) {
  check_buffer_distance(meters);
  if (meters == 0) return coarsen(set, level, mode);
  return buffer_around([&set](CellId cell) { return classify(set, cell); }, Rim::of(set), meters,
                       level, mode);
}

CellSet buffer(const Shape& shape, double meters, Level level, CoverMode mode) {
  check_buffer_distance(meters);
  if (meters == 0) return cover(shape, level, mode);
  if (const auto* circle = std::get_if<Circle>(&shape.kind())) {
    return buffer_circle(circle->spec(), meters, level, mode);
  }
  if (const auto* cell = shape.as<CellShape>()) {
    return buffer(CellSet::of({cell->spec()}), meters, level, mode);
  }
  if (meters > 0) return buffer_shape(shape, Rim::of(shape), meters, level, mode);
  const Bytes stored = store(polygons_of(shape));
  const Shape polygons(stored);
  return buffer_shape(polygons, Rim::outside(polygons), meters, level, mode);
}

}  // namespace sqc
