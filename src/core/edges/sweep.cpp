// A sweep from west to east keeps the arcs over the current meridian in order from north to south.
// An arc is part of the border for as long as the region begins or ends at it.
#include "core/edges/sweep.h"

#include "core/assertion.h"

#include <span>
#include <utility>

namespace sqc {
namespace {

// Within a quadrant all arcs are straight in this plane: the flat map for planar edges, and the
// gnomonic projection about the quadrant's middle for geodesic ones.
struct Plane {
  Edges edges;
  double middle;

  double x(double lon) const {
    return edges == Edges::planar ? lon : std::tan((lon - middle) * radians_per_degree);
  }
  double lon(double x) const {
    return edges == Edges::planar ? x : middle + std::atan(x) / radians_per_degree;
  }
  double y(LonLat p) const {
    if (edges == Edges::planar) return p.lat;
    return std::tan(p.lat * radians_per_degree) / std::cos((p.lon - middle) * radians_per_degree);
  }
};

struct Strand {
  const PartArc* source;
  double x0, y0, x1, y1;
  double since;  // the longitude from which it has had its sign
  int sign;

  double y_at(double x) const {
    if (x >= x1) return y1;
    return x <= x0 ? y0 : (y0 * (x1 - x) + y1 * (x - x0)) / (x1 - x0);
  }
};

// The region is where each of two groups of parts has one that contains the place.
class Sweep {
 public:
  // The second group starts at the part given. If that is 0, the first is the whole sphere.
  Sweep(const ArcList& list, uint32_t second_group) : list_(list), second_group_(second_group) {
    containing_north_[0] = second_group == 0 ? 1 : 0;
    for (uint32_t part = 0; part < inside_.size(); ++part) {
      containing_north_[group_of(part)] += inside_[part];
    }
    border_.contains_north = is_in_both(containing_north_);
  }

  SignedBorder run() && {
    Vector<const PartArc*> arcs;
    arcs.reserve(list_.arcs.size());
    for (const PartArc& a : list_.arcs) {
      poll();
      if (a.part != points_and_lines && a.arc.from.lon < a.arc.to.lon) arcs.push_back(&a);
    }
    const auto quadrant = [](const PartArc* a) { return a->arc.face % 4; };
    const auto order = [&](const PartArc* a) { return std::pair(quadrant(a), a->arc.from.lon); };
    std::ranges::sort(arcs, polling(std::less<>()), order);
    border_.arcs.reserve(arcs.size());
    for (auto first = arcs.begin(); first != arcs.end();) {
      const auto past = std::ranges::upper_bound(first, arcs.end(), quadrant(*first), {}, quadrant);
      plane_ = {(*first)->arc.edges, west_meridian(quadrant(*first)) + 45.0};
      run_quadrant({std::exchange(first, past), past});
    }
    return std::move(border_);
  }

 private:
  using Counts = std::array<ptrdiff_t, 2>;

  size_t group_of(uint32_t part) const { return part >= second_group_ ? 1 : 0; }
  static bool is_in_both(Counts containing) { return containing[0] > 0 && containing[1] > 0; }

  void run_quadrant(std::span<const PartArc* const> arcs) {
    auto next = arcs.begin();
    while (next != arcs.end() || !strands_.empty()) {
      poll();
      double lon = next != arcs.end() ? (*next)->arc.from.lon : 360;
      for (const Strand& strand : strands_) lon = std::min(lon, strand.source->arc.to.lon);
      advance_to(lon);
      std::erase_if(strands_, [&](Strand& strand) {
        const bool ends = strand.source->arc.to.lon == lon;
        if (ends) set_sign(strand, 0);
        return ends;
      });
      for (; next != arcs.end() && (*next)->arc.from.lon == lon; ++next) insert(**next);
      assign_signs();
    }
  }

  void insert(const PartArc& source) {
    poll();
    const Arc& arc = source.arc;
    const Strand strand = {&source, x_, plane_.y(arc.from), plane_.x(arc.to.lon), plane_.y(arc.to),
                           lon_,    0};
    const auto north_of_it = [&](const Strand& other) { return other.y_at(x_) > strand.y0; };
    strands_.insert(std::ranges::partition_point(strands_, north_of_it), strand);
  }

  // Swaps the neighbors that cross on the way, earliest first. Each swap mends one pair that is out
  // of order at the goal, so this ends whatever the rounding.
  void advance_to(double lon) {
    const double goal = plane_.x(lon);
    heights_.clear();
    for (const Strand& strand : strands_) heights_.push_back(strand.y_at(goal));
    for (;;) {
      poll();
      size_t crossing = 0;
      double earliest = 2;
      for (size_t i = 1; i < strands_.size(); ++i) {
        if (heights_[i - 1] >= heights_[i]) continue;
        const double gap = std::max(strands_[i - 1].y_at(x_) - strands_[i].y_at(x_), 0.0);
        const double fraction = gap / (gap + (heights_[i] - heights_[i - 1]));
        if (fraction < earliest) crossing = i;
        earliest = std::min(earliest, fraction);
      }
      if (crossing == 0) break;
      if (earliest > 0) {
        x_ += earliest * (goal - x_);
        lon_ = std::clamp(plane_.lon(x_), lon_, lon);
      }
      std::swap(strands_[crossing - 1], strands_[crossing]);
      std::swap(heights_[crossing - 1], heights_[crossing]);
      assign_signs();
    }
    x_ = goal;
    lon_ = lon;
  }

  void assign_signs() {
    Counts containing = containing_north_;
    for (Strand& strand : strands_) {
      const uint32_t part = strand.source->part;
      const bool before = is_in_both(containing);
      containing[group_of(part)] += (inside_[part] ^= 1) != 0 ? 1 : -1;
      set_sign(strand, static_cast<int>(is_in_both(containing)) - static_cast<int>(before));
    }
    for (const Strand& strand : strands_) inside_[strand.source->part] ^= 1;
  }

  void set_sign(Strand& strand, int sign) {
    if (sign == strand.sign) return;
    if (strand.sign != 0 && strand.since < lon_) {
      const Arc& arc = strand.source->arc;
      const Arc piece = {point_of(arc, strand.since), point_of(arc, lon_), arc.face, arc.edges};
      border_.arcs.push_back({piece, strand.sign});
    }
    strand.since = lon_;
    strand.sign = sign;
  }

  static LonLat point_of(const Arc& arc, double lon) {
    if (lon == arc.to.lon) return arc.to;
    if (lon == arc.from.lon || arc.is_point()) return {lon, arc.from.lat};
    return {lon, latitude_at(arc.from, arc.to, arc.edges, lon)};
  }

  const ArcList& list_;
  uint32_t second_group_;
  Vector<uint8_t> inside_ = list_.contains_north;
  Counts containing_north_{};
  Plane plane_{};
  Vector<Strand> strands_;
  Vector<double> heights_;
  double lon_ = 0;
  double x_ = 0;
  SignedBorder border_;
};

// A sweep takes a step for each crossing, though most of those between many polygons are hidden. So
// near polygons are united first, a few at a time, and only their borders go on.
constexpr size_t parts_per_sweep = 8;

struct Part {
  std::span<const PartArc> arcs;
  bool contains_north;
  CellId position;
};

void add_part(const auto& arcs, bool contains_north, ArcList& out) {
  const auto part = static_cast<uint32_t>(out.contains_north.size());
  out.contains_north.push_back(contains_north);
  for (const auto& source : arcs) {
    poll();
    out.arcs.push_back({source.arc, part, 0});
  }
}

void add_part(const SignedBorder& border, ArcList& out) {
  add_part(border.arcs, border.contains_north, out);
}

Vector<Part> parts_of(const ArcList& list) {
  Vector<Part> parts;
  for (uint32_t part = 1; part < list.contains_north.size(); ++part) {
    poll();
    const auto first = std::ranges::lower_bound(list.arcs, part, {}, &PartArc::part);
    const auto past = std::ranges::upper_bound(list.arcs, part, {}, &PartArc::part);
    parts.push_back({{first, past},
                     list.contains_north[part] != 0,
                     first != past ? leaf_at(first->arc.from) : CellId()});
  }
  return parts;
}

SignedBorder united(std::span<const Part> parts) {
  constexpr size_t groups = 4;
  ArcList list = {{}, {0}};
  if (parts.size() <= parts_per_sweep) {
    for (const Part& part : parts) add_part(part.arcs, part.contains_north, list);
  } else {
    for (size_t i = 0; i < groups; ++i) {
      const size_t first = i * parts.size() / groups;
      add_part(united(parts.subspan(first, (i + 1) * parts.size() / groups - first)), list);
    }
  }
  return Sweep(list, 0).run();
}

bool has_few_parts(const ArcList& list) {
  return list.contains_north.size() <= 1 + parts_per_sweep;
}

void add_parts(const ArcList& list, ArcList& out) {
  if (!has_few_parts(list)) return add_part(border_of(list), out);
  for (const Part& part : parts_of(list)) add_part(part.arcs, part.contains_north, out);
}

}  // namespace

SignedBorder border_of(const ArcList& list) {
  SQC_ASSERT(std::ranges::is_sorted(list.arcs, {}, &PartArc::part));
  if (has_few_parts(list)) return Sweep(list, 0).run();
  Vector<Part> parts = parts_of(list);
  std::ranges::sort(parts, polling(std::less<>()), &Part::position);
  return united(parts);
}

SignedBorder border_of_both(const ArcList& a, const ArcList& b) {
  SQC_ASSERT(a.arcs.empty() || b.arcs.empty() || a.arcs[0].arc.edges == b.arcs[0].arc.edges);
  ArcList both = {{}, {0}};
  both.arcs.reserve(a.arcs.size() + b.arcs.size());
  add_parts(a, both);
  const auto second_group = static_cast<uint32_t>(both.contains_north.size());
  add_parts(b, both);
  return Sweep(both, second_group).run();
}

}  // namespace sqc
