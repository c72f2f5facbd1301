#include "core/overlay/close_pairs.h"

#include <array>
#include <bit>

namespace sqc {
namespace {

// A point of a chart: a plane on which the edges are straight.
struct Spot {
  double x;
  double y;

  friend Spot operator-(Spot a, Spot b) { return {a.x - b.x, a.y - b.y}; }
};

// What lies of a link in the part of the chart that is being searched.
struct Stroke {
  Spot from;
  Spot to;
  Link link;
  uint32_t index;

  // Whether both spots are clearly on one side of its line.
  bool has_aside(Spot a, Spot b, double margin) const {
    const Spot way = to - from;
    const double limit = margin * (std::abs(way.x) + std::abs(way.y));
    const double of_a = way.x * (a.y - from.y) - way.y * (a.x - from.x);
    const double of_b = way.x * (b.y - from.y) - way.y * (b.x - from.x);
    return std::max(std::min(of_a, of_b), -std::max(of_a, of_b)) > limit;
  }
};

struct Dot {
  Spot at;
  uint32_t index;
  uint8_t kinds;
};

// Up to 64 strokes, as a bit each. Four lookups tell which of their boxes meet another box.
class StrokeBlock {
 public:
  static constexpr size_t capacity = 64;

  // Each box is taken with a margin.
  StrokeBlock(std::span<const Stroke> strokes, double margin) {
    Spot high = low_ = strokes.front().from;
    for (const Stroke& s : strokes) {
      low_ = {std::min(low_.x, std::min(s.from.x, s.to.x)),
              std::min(low_.y, std::min(s.from.y, s.to.y))};
      high = {std::max(high.x, std::max(s.from.x, s.to.x)),
              std::max(high.y, std::max(s.from.y, s.to.y))};
    }
    constexpr double least_width = 1e-100;
    scale_ = {(bins - 2) / (high.x - low_.x + least_width),
              (bins - 2) / (high.y - low_.y + least_width)};
    for (size_t i = 0; i < strokes.size(); ++i) {
      const Box box = boxes_[i] = box_of(strokes[i].from, strokes[i].to, margin);
      starts_[box.west][0] |= uint64_t{1} << i;
      starts_[box.south][1] |= uint64_t{1} << i;
      ends_[box.east][0] |= uint64_t{1} << i;
      ends_[box.north][1] |= uint64_t{1} << i;
    }
    for (size_t i = 1; i < bins; ++i) {
      for (const size_t axis : {0, 1}) {
        starts_[i][axis] |= starts_[i - 1][axis];
        ends_[bins - 1 - i][axis] |= ends_[bins - i][axis];
      }
    }
  }

  uint64_t meeting(Spot a, Spot b) const { return meeting(box_of(a, b, 0)); }
  uint64_t meeting_member(size_t index) const { return meeting(boxes_[index]); }

 private:
  // The first is for what lies before all strokes.
  static constexpr size_t bins = 48;

  struct Box {
    uint8_t west;
    uint8_t south;
    uint8_t east;
    uint8_t north;
  };

  static uint8_t bin(double position) {
    return static_cast<int>(std::min(std::max(position + 1, 0.0), bins - 1.0));
  }

  Box box_of(Spot a, Spot b, double margin) const {
    return {bin((std::min(a.x, b.x) - margin - low_.x) * scale_.x),
            bin((std::min(a.y, b.y) - margin - low_.y) * scale_.y),
            bin((std::max(a.x, b.x) + margin - low_.x) * scale_.x),
            bin((std::max(a.y, b.y) + margin - low_.y) * scale_.y)};
  }

  uint64_t meeting(Box box) const {
    return starts_[box.east][0] & ends_[box.west][0] & starts_[box.north][1] & ends_[box.south][1];
  }

  std::array<Box, capacity> boxes_;
  Spot low_;
  Spot scale_;
  std::array<std::array<uint64_t, 2>, bins> starts_{};  // in this bin or before it, on each axis
  std::array<std::array<uint64_t, 2>, bins> ends_{};    // in this bin or after it
};

// The strokes of a block that have any of some bits in one of their link's fields. Items that
// follow each other mostly ask for the same.
class Partners {
 public:
  Partners(std::span<const Stroke> block, uint8_t Link::*field) : block_(block), field_(field) {}

  uint64_t with(uint8_t bits) {
    if (bits != known_bits_) {
      known_bits_ = bits;
      found_ = 0;
      for (size_t i = 0; i < block_.size(); ++i) {
        found_ |= static_cast<uint64_t>((block_[i].link.*field_ & bits) != 0) << i;
      }
    }
    return found_;
  }

 private:
  std::span<const Stroke> block_;
  uint8_t Link::*field_;
  uint8_t known_bits_ = 0;
  uint64_t found_ = 0;
};

// A line that halves a part of the chart.
struct Divider {
  Spot normal;  // of length 1
  double offset;

  double height_of(Spot p) const { return normal.x * p.x + normal.y * p.y - offset; }
};

// The search of one chart. The part in hand is always at the top of the two stacks.
class ChartSearch {
 public:
  // No coordinate is larger than `size`. Each cut of a stroke may move it by a rounding of that.
  ChartSearch(size_t vertices, double size, double reach, PairVisitor& visitor)
      : slack_(size * 0x1p-46),
        reach_(reach + slack_),
        visitor_(visitor),
        ending_at_(filled<uint64_t>(vertices, 0)) {}

  Vector<Stroke> strokes;
  Vector<Dot> dots;

  void run() { search({0, 0}, 1); }

 private:
  static constexpr size_t few_strokes = 2 * StrokeBlock::capacity;

  struct Part {
    size_t strokes;
    size_t dots;
  };

  // Halving pays if it leaves fewer pairs. `strain` is how far it has lately fallen short of that.
  // Where it keeps doing so, most pairs are wanted anyway.
  void search(Part part, double strain) {
    constexpr double most_strain = 4;
    const size_t before = strokes.size() - part.strokes;
    if (before <= few_strokes || strain > most_strain) return try_all_pairs(part);
    const bool has_crossings = drop_unwanted(part);
    if (4 * (strokes.size() - part.strokes) < 3 * before) return search(part, 1);

    const auto pairs = [has_crossings](Part from, Part to) {
      const auto count = static_cast<double>(to.strokes - from.strokes);
      return count * (static_cast<double>(to.dots - from.dots) + (has_crossings ? count : 0));
    };
    const Part upper = top();
    const Part lower_end = divide(part, divider_for(std::span(strokes).subspan(part.strokes)));
    const double kept = (pairs(part, lower_end) + pairs(upper, top())) / pairs(part, upper);
    strain = std::max(strain * kept / 0.9, 1.0);
    search(upper, strain);
    strokes.resize(lower_end.strokes);
    dots.resize(lower_end.dots);
    search(part, strain);
  }

  Part top() const { return {strokes.size(), dots.size()}; }

  // Drops what has no partner here. Returns whether any two strokes are partners.
  bool drop_unwanted(Part part) {
    Link all{};
    uint8_t kinds_of_dots = 0;
    for (const Stroke& s : std::span(strokes).subspan(part.strokes)) {
      all.kinds |= s.link.kinds;
      all.crosses |= s.link.crosses;
      all.passes |= s.link.passes;
    }
    poll();
    for (const Dot& dot : std::span(dots).subspan(part.dots)) kinds_of_dots |= dot.kinds;
    const auto is_idle = [&](const Stroke& s) {
      poll();
      return ((s.link.crosses & all.kinds) | (s.link.passes & kinds_of_dots)) == 0;
    };
    strokes.erase(std::remove_if(strokes.begin() + part.strokes, strokes.end(), is_idle),
                  strokes.end());
    const auto is_unsought = [&](const Dot& dot) { return (dot.kinds & all.passes) == 0; };
    dots.erase(std::remove_if(dots.begin() + part.dots, dots.end(), is_unsought), dots.end());
    return (all.kinds & all.crosses) != 0;
  }

  // Tries the axes on a sample, then lines beside and along some strokes, until one does well.
  Divider divider_for(std::span<const Stroke> all) const {
    constexpr size_t samples = 23;
    std::array<const Stroke*, samples> sample;
    Spot low = all.front().from;
    Spot high = low;
    for (size_t i = 0; i < samples; ++i) {
      // Uneven steps do not fall in with a pattern.
      sample[i] = &all[(i * all.size() + i * i * 7 % samples * all.size() / samples) / samples];
      const Spot at = sample[i]->from;
      low = {std::min(low.x, at.x), std::min(low.y, at.y)};
      high = {std::max(high.x, at.x), std::max(high.y, at.y)};
    }
    const Spot longer = high.x - low.x >= high.y - low.y ? Spot{1, 0} : Spot{0, 1};
    Divider best{};
    size_t fewest_pairs = SIZE_MAX;
    for (size_t attempt = 0; attempt < 12 && 10 * fewest_pairs / 7 > samples * samples; ++attempt) {
      Divider divider = {attempt == 0 ? longer : Spot{longer.y, longer.x}, 0};
      const Stroke& guide = *sample[attempt * 9 % samples];
      if (attempt >= 2) {
        const Spot way = guide.to - guide.from;
        const double length = std::sqrt(way.x * way.x + way.y * way.y);
        if (length <= slack_) continue;
        divider.normal = {-way.y / length, way.x / length};
      }
      std::array<double, samples> middles;
      std::ranges::transform(sample, middles.begin(), [&](const Stroke* s) {
        return (divider.height_of(s->from) + divider.height_of(s->to)) / 2;
      });
      std::ranges::nth_element(middles, middles.begin() + samples / 2);
      const bool is_along_guide = attempt >= 2 && attempt % 3 != 2;
      divider.offset = is_along_guide ? divider.height_of(guide.from) : middles[samples / 2];
      size_t below = 0;
      size_t above = 0;
      for (const Stroke* s : sample) {
        const auto [least, most] =
            std::minmax({divider.height_of(s->from), divider.height_of(s->to)});
        below += least <= slack_;
        above += most >= -slack_;
      }
      if (below * below + above * above < fewest_pairs) best = divider;
      fewest_pairs = std::min(fewest_pairs, below * below + above * above);
    }
    return best;
  }

  // What lies of a stroke at or below a height, given those of its ends.
  static Stroke clipped(Stroke s, double of_from, double of_to, double limit) {
    if (of_from <= limit && of_to <= limit) return s;
    const double t = (limit - of_from) / (of_to - of_from);
    const Spot cut = {s.from.x + t * (s.to.x - s.from.x), s.from.y + t * (s.to.y - s.from.y)};
    (of_from > limit ? s.from : s.to) = cut;
    return s;
  }

  // Pushes what is above the divider, and packs what is below it at the part's start. Returns the
  // end of that.
  Part divide(Part part, Divider divider) {
    const Part end = top();
    make_room(strokes, end.strokes - part.strokes);
    make_room(dots, end.dots - part.dots);
    Part below = part;
    for (size_t i = part.strokes; i < end.strokes; ++i) {
      poll();
      const Stroke s = strokes[i];
      const double of_from = divider.height_of(s.from);
      const double of_to = divider.height_of(s.to);
      if (std::max(of_from, of_to) >= -slack_) {
        strokes.push_back(clipped(s, -of_from, -of_to, slack_));
      }
      if (std::min(of_from, of_to) <= slack_) {
        strokes[below.strokes++] = clipped(s, of_from, of_to, slack_);
      }
    }
    for (size_t i = part.dots; i < end.dots; ++i) {
      poll();
      const Dot dot = dots[i];
      const double height = divider.height_of(dot.at);
      if (height >= -reach_) dots.push_back(dot);
      if (height <= reach_) dots[below.dots++] = dot;
    }
    return below;
  }

  // Many are first put in order of kinds, so that a block can skip those that it does not want.
  void try_all_pairs(Part part) {
    is_by_kinds_ = strokes.size() - part.strokes > few_strokes;
    if (is_by_kinds_) {
      std::ranges::sort(std::span(strokes).subspan(part.strokes), polling(std::less<>()),
                        [](const Stroke& s) { return s.link.kinds; });
      std::ranges::sort(std::span(dots).subspan(part.dots), polling(std::less<>()), &Dot::kinds);
    }
    for (auto rest = std::span(strokes).subspan(part.strokes); !rest.empty();) {
      const auto members = rest.first(std::min(rest.size(), StrokeBlock::capacity));
      const StrokeBlock block(members, reach_);
      for (size_t i = 0; i < members.size(); ++i) {
        ending_at_[members[i].link.from] |= uint64_t{1} << i;
        ending_at_[members[i].link.to] |= uint64_t{1} << i;
      }
      pair_with_strokes(members, block, rest);
      pair_with_dots(members, block, std::span(dots).subspan(part.dots));
      for (const Stroke& s : members) ending_at_[s.link.from] = ending_at_[s.link.to] = 0;
      rest = rest.subspan(members.size());
    }
  }

  // The others begin with the members themselves.
  void pair_with_strokes(std::span<const Stroke> members, const StrokeBlock& block,
                         std::span<const Stroke> others) {
    Partners partners(members, &Link::kinds);
    uint64_t earlier = 0;
    for (auto at = others.begin(); at != others.end(); ++at) {
      poll();
      const Stroke& s = *at;
      if (is_by_kinds_ && earlier == ~uint64_t{0} && partners.with(s.link.crosses) == 0) {
        at = std::partition_point(at, others.end(),
                                  [&s](const Stroke& t) { return t.link.kinds == s.link.kinds; }) -
             1;
        continue;
      }
      uint64_t found = partners.with(s.link.crosses) & earlier;
      earlier = earlier << 1 | 1;
      if (found == 0) continue;
      const size_t index = at - others.begin();
      found &= index < members.size() ? block.meeting_member(index) : block.meeting(s.from, s.to);
      found &= ~(ending_at_[s.link.from] | ending_at_[s.link.to]);
      for (; found != 0; found &= found - 1) {
        const Stroke& member = members[std::countr_zero(found)];
        if (member.has_aside(s.from, s.to, slack_) || s.has_aside(member.from, member.to, slack_))
          continue;
        visitor_.may_cross(member.index, s.index);
      }
    }
  }

  void pair_with_dots(std::span<const Stroke> members, const StrokeBlock& block,
                      std::span<const Dot> others) {
    Partners partners(members, &Link::passes);
    for (auto at = others.begin(); at != others.end(); ++at) {
      poll();
      const Dot& dot = *at;
      uint64_t found = partners.with(dot.kinds);
      if (found == 0 && is_by_kinds_) {
        at = std::ranges::upper_bound(at, others.end(), dot.kinds, {}, &Dot::kinds) - 1;
      }
      if (found != 0) found &= block.meeting(dot.at, dot.at) & ~ending_at_[dot.index];
      for (; found != 0; found &= found - 1) {
        const Stroke& member = members[std::countr_zero(found)];
        if (!member.has_aside(dot.at, dot.at, reach_)) visitor_.may_pass(member.index, dot.index);
      }
    }
  }

  double slack_;
  double reach_;
  PairVisitor& visitor_;
  bool is_by_kinds_ = false;
  Vector<uint64_t> ending_at_;  // for each vertex, the strokes of the current block
};

// The gnomonic projection from the plane that touches the sphere at `up`. With the plain axes it is
// the flat map too.
struct Chart {
  Vec3 east;
  Vec3 north;
  Vec3 up;

  static Chart around(Vec3 up) {
    const Vec3 east = normalized(cross(std::abs(up.z) < 0.9 ? Vec3{0, 0, 1} : Vec3{1, 0, 0}, up));
    return {east, cross(up, east), up};
  }

  Spot spot_of(Vec3 p) const {
    const double scale = 1 / dot(p, up);
    return {dot(p, east) * scale, dot(p, north) * scale};
  }

  // A side of the cube reaches to 1. Cuts the edge to a little more, and says whether any is left.
  static constexpr double size = 1.25;
  bool clip(Vec3& from, Vec3& to) const {
    for (const Vec3 outward : {east, north, -east, -north}) {
      const double of_from = dot(from, outward - size * up);
      const double of_to = dot(to, outward - size * up);
      if (of_from > 0 && of_to > 0) return false;
      if (of_from > 0 || of_to > 0) {
        (of_from > 0 ? from : to) = from + (of_from / (of_from - of_to)) * (to - from);
      }
    }
    return true;
  }
};

}  // namespace

void find_close_pairs(Surface surface, std::span<const Vec3> points,
                      std::span<const uint8_t> kinds_of_points, std::span<const Link> links,
                      double reach, PairVisitor& visitor) {
  if (links.empty()) return;
  const auto search_chart = [&](const Chart& chart, bool has_all, double size, double stretch) {
    ChartSearch search(points.size(), size, stretch * reach, visitor);
    search.dots.reserve(points.size());
    for (uint32_t i = 0; i < points.size(); ++i) {
      poll();
      Vec3 from = points[i];
      Vec3 to = from;
      if (!has_all && !chart.clip(from, to)) continue;
      search.dots.push_back({chart.spot_of(from), i, kinds_of_points[i]});
    }
    search.strokes.reserve(links.size());
    for (uint32_t i = 0; i < links.size(); ++i) {
      poll();
      const Link link = links[i];
      if (has_all) {
        search.strokes.push_back({search.dots[link.from].at, search.dots[link.to].at, link, i});
      } else if (Vec3 from = points[link.from], to = points[link.to]; chart.clip(from, to)) {
        search.strokes.push_back({chart.spot_of(from), chart.spot_of(to), link, i});
      }
    }
    search.run();
  };

  // A gnomonic chart stretches lengths by the square of 1 over the height of a point.
  constexpr std::array<Vec3, 3> axes = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  const auto is_high = [first = points.front()](Vec3 p) { return dot(p, first) > 0.5; };
  if (surface.is_flat()) {
    search_chart({axes[0], axes[1], axes[2]}, true, 360, 1);
  } else if (std::ranges::all_of(points, is_high)) {
    search_chart(Chart::around(points.front()), true, 2, 4);
  } else {
    for (const Vec3 axis : axes) {
      for (const Vec3 up : {axis, -axis}) search_chart(Chart::around(up), false, 8, 5);
    }
  }
}

}  // namespace sqc
