// The area of a union of polygons whose rings may cross, by a sweep from west to east. It keeps
// the arcs over the current meridian in order from north to south. An arc adds the area south of
// it for as long as the polygons begin at it, and takes that away for as long as they end at it.
#include "core/edges/arc_area.h"

#include <span>

namespace sqc {
namespace {

// Within a quadrant all arcs are straight in this plane: the flat map for planar edges, and the
// gnomonic projection about the quadrant's middle for geodesic ones.
struct FlatMap {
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

class AreaSweep {
 public:
  AreaSweep(const ArcList& list, FlatMap map)
      : map_(map),
        inside_(list.contains_north),
        containing_north_(std::ranges::count(inside_, 1)) {}

  // The arcs are those of one quadrant, in order of their west ends.
  double run(std::span<const PartArc* const> arcs) {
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
    return total_ + (containing_north_ > 0 ? pi : 0);
  }

 private:
  void insert(const PartArc& source) {
    poll();
    const Arc& arc = source.arc;
    const Strand strand = {&source, x_, map_.y(arc.from), map_.x(arc.to.lon), map_.y(arc.to),
                           lon_,    0};
    const auto north_of_it = [&](const Strand& other) { return other.y_at(x_) > strand.y0; };
    strands_.insert(std::ranges::partition_point(strands_, north_of_it), strand);
  }

  // Swaps the neighbors that cross on the way, earliest first. Each swap mends one pair that is out
  // of order at the goal, so this ends whatever the rounding.
  void advance_to(double lon) {
    const double goal = map_.x(lon);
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
        lon_ = std::clamp(map_.lon(x_), lon_, lon);
      }
      std::swap(strands_[crossing - 1], strands_[crossing]);
      std::swap(heights_[crossing - 1], heights_[crossing]);
      assign_signs();
    }
    x_ = goal;
    lon_ = lon;
  }

  void assign_signs() {
    ptrdiff_t containing = containing_north_;
    for (Strand& strand : strands_) {
      const bool before = containing > 0;
      containing += (inside_[strand.source->part] ^= 1) != 0 ? 1 : -1;
      set_sign(strand, static_cast<int>(containing > 0) - static_cast<int>(before));
    }
    for (const Strand& strand : strands_) inside_[strand.source->part] ^= 1;
  }

  void set_sign(Strand& strand, int sign) {
    if (sign == strand.sign) return;
    if (strand.sign != 0 && strand.since < lon_) {
      const Arc& arc = strand.source->arc;
      const Arc piece = {point_of(arc, strand.since), point_of(arc, lon_), arc.face, arc.edges};
      total_ +=
          strand.sign * (piece.area_to_equator() + (lon_ - strand.since) * radians_per_degree);
    }
    strand.since = lon_;
    strand.sign = sign;
  }

  static LonLat point_of(const Arc& arc, double lon) {
    if (lon == arc.to.lon) return arc.to;
    if (lon == arc.from.lon || arc.is_point()) return {lon, arc.from.lat};
    return {lon, latitude_at(arc.from, arc.to, arc.edges, lon)};
  }

  FlatMap map_;
  Vector<uint8_t> inside_;
  ptrdiff_t containing_north_;
  Vector<Strand> strands_;
  Vector<double> heights_;
  double lon_ = 0;
  double x_ = 0;
  double total_ = 0;
};

}  // namespace

double area(const ArcList& list) {
  if (list.arcs.empty()) return 0;
  double total = 0;
  for (int quadrant = 0; quadrant < 4; ++quadrant) {
    Vector<const PartArc*> arcs;
    for (const PartArc& a : list.arcs) {
      poll();
      if (a.part != points_and_lines && a.arc.face % 4 == quadrant &&
          a.arc.from.lon < a.arc.to.lon) {
        arcs.push_back(&a);
      }
    }
    std::ranges::sort(arcs, polling([](const PartArc* a, const PartArc* b) {
                        return a->arc.from.lon < b->arc.from.lon;
                      }));
    total += AreaSweep(list, {list.arcs[0].arc.edges, west_meridian(quadrant) + 45.0}).run(arcs);
  }
  return std::clamp(total, 0.0, 4 * pi);
}

}  // namespace sqc
