// A few meridians are tried first, since one that crosses a polygon finds its inside however thin
// that is. A search of the grid, the most promising cell first, then looks for a roomier place.
#include "core/analysis/shapes/inner_point.h"

#include <queue>
#include <tuple>

#include "core/analysis/shapes/measured_line.h"
#include "core/edges/arc_search.h"
#include "core/shape/as_geometry.h"

namespace sqc {
namespace {

// Less each pair of equal arcs in a part, which bounds nothing.
Vector<PartArc> bounding_arcs(Vector<PartArc> arcs) {
  std::erase_if(arcs, [](const PartArc& a) {
    return a.part == points_and_lines || a.arc.from.lon == a.arc.to.lon;
  });
  const auto key = [](const PartArc& a) { return std::tie(a.part, a.arc.from, a.arc.to); };
  std::ranges::sort(arcs, polling(std::less<>()), key);
  size_t count = 0;
  for (const PartArc& a : arcs) {
    poll();
    if (count > 0 && key(arcs[count - 1]) == key(a)) {
      --count;
    } else {
      arcs[count++] = a;
    }
  }
  arcs.resize(count);
  return arcs;
}

// One between each two neighboring longitudes of the arcs' ends, from the widest gap down. It is
// off the middle, where a symmetric ring would cross itself.
Vector<double> meridians_through(std::span<const PartArc> arcs) {
  Vector<double> ends;
  ends.reserve(2 * arcs.size());
  for (const PartArc& a : arcs) ends.insert(ends.end(), {a.arc.from.lon, a.arc.to.lon});
  std::ranges::sort(ends, polling(std::less<>()));
  Vector<std::pair<double, double>> gaps;
  gaps.reserve(ends.size());
  for (size_t i = 1; i < ends.size(); ++i) {
    const double width = ends[i] - ends[i - 1];
    if (width > 0) gaps.emplace_back(width, ends[i - 1] + width * (std::numbers::sqrt2 - 1));
  }
  std::ranges::sort(gaps, polling(std::greater<>()));
  ends.resize(gaps.size());
  std::ranges::transform(gaps, ends.begin(), &std::pair<double, double>::second);
  return ends;
}

// The middle of the longest stretch of a meridian between two arcs of a part that holds it.
std::optional<LonLat> middle_on_meridian(const ArcList& list, double lon) {
  Vector<std::pair<uint32_t, double>> crossings;
  for (const auto& [arc, part, vertex] : list.arcs) {
    poll();
    if (!arc.spans(lon)) continue;
    crossings.emplace_back(part, arc.reads_either_way()
                                     ? arc.from.lat
                                     : latitude_at(arc.from, arc.to, arc.edges, lon));
  }
  std::ranges::sort(crossings, polling(std::greater<>()));
  std::optional<LonLat> middle;
  double longest = 0;
  const auto consider = [&](double north, double south) {
    if (north - south <= longest) return;
    longest = north - south;
    middle = {lon, (north + south) / 2};
  };
  for (auto at = crossings.begin(); at != crossings.end();) {
    const uint32_t part = at->first;
    bool is_inside = list.contains_north[part] != 0;
    double north = 90;
    for (; at != crossings.end() && at->first == part; ++at, is_inside = !is_inside) {
      if (is_inside) consider(north, at->second);
      north = at->second;
    }
    if (is_inside) consider(north, -90);
  }
  return middle;
}

class RoomSearch {
 public:
  explicit RoomSearch(const EdgeTree& tree) : tree_(tree) {}

  std::optional<LonLat> run(ArcList list) && {
    list.arcs = bounding_arcs(std::move(list.arcs));
    constexpr int least_meridians = 3;
    int tried = 0;
    for (const double lon : meridians_through(list.arcs)) {
      if (best_ && tried >= least_meridians) break;
      if (const std::optional<LonLat> place = middle_on_meridian(list, lon)) try_place(*place);
      ++tried;
    }
    if (best_ || std::ranges::max(list.contains_north) != 0) search_grid();
    return best_;
  }

 private:
  // Returns its distance from the rings, which is negative outside. It looks no farther than it is
  // told.
  Radians try_place(LonLat place, Radians if_inside = {pi}, Radians if_outside = {0}) {
    const bool is_inside = tree_.contains(place);
    const Origin origin(place);
    Radians room = is_inside ? if_inside : if_outside;
    find_arc(Branch(tree_), LonLatBox::around(origin.place()), room, [&](const FoundArc& found) {
      if (found.part != points_and_lines) room = found.arc.nearer(origin, room);
      return false;
    });
    if (!is_inside) return {-room.value};
    if (room > room_) {
      room_ = room;
      best_ = origin.place();
    }
    return room;
  }

  // Along a thin strip there is no end of cells that might do better, so their number is limited.
  void search_grid() {
    constexpr int most_splits = 500;
    constexpr double worthwhile = 1.5;
    using Prospect = std::pair<Radians, CellId>;
    std::priority_queue<Prospect, Vector<Prospect>> prospects;
    const auto add = [&](CellId cell, Radians most_room) {
      if (tree_.nodes_intersecting(cell.leaves(), tree_.all_nodes()).empty()) return;
      const Triangle triangle = to_triangle(cell);
      const Radians around = reach(triangle);
      prospects.emplace(
          std::min(try_place(center(triangle), most_room, around) + around, most_room), cell);
    };
    if (const std::optional<CellId> around = tree_.cell_around(tree_.all_nodes())) {
      add(*around, {pi});
    } else {
      for (int face = 0; face < CellId::face_count; ++face) add(CellId::from_face(face), {pi});
    }
    for (int splits = 0; splits < most_splits && !prospects.empty(); ++splits) {
      const auto [most_room, cell] = prospects.top();
      if (most_room.value <= worthwhile * room_.value) return;
      prospects.pop();
      for (int digit = 0; digit < 4 && !cell.is_leaf(); ++digit) add(cell.child(digit), most_room);
    }
  }

  const EdgeTree& tree_;
  std::optional<LonLat> best_;
  Radians room_ = same_place;
};

LonLat inner_point_of(const EdgeTree& tree) {
  const Geometry geometry = tree.spec();
  if (const auto inside = RoomSearch(tree).run(cut_into_arcs(geometry))) return *inside;
  LonLat place = {wrap_longitude(geometry.vertices[0].lon), geometry.vertices[0].lat};
  double longest = -1;
  for_each_path(geometry, [&](GeometryType type, std::span<const LonLat> path) {
    if (type == GeometryType::ring) return;
    const Geometry line = {
        {{type, static_cast<uint32_t>(path.size())}}, {path.begin(), path.end()}, geometry.edges};
    const Bytes stored = MeasuredLine::store(line, MeasuredLine::Use::measuring);
    const MeasuredLine route(stored);
    if (route.meters() <= longest) return;
    longest = route.meters();
    place = route.point_at(longest / 2);
  });
  return place;
}

}  // namespace

std::optional<LonLat> inner_point(const Shape& shape) {
  if (shape.empty()) return std::nullopt;
  if (const auto* tree = shape.as<EdgeTree>()) return inner_point_of(*tree);
  if (const auto* circle = shape.as<Circle>()) return circle->center();
  if (const auto* cell = shape.as<CellShape>()) return center(cell->spec());
  LonLat middle;
  if (const auto* ellipse = shape.as<Ellipse>()) {
    middle = ellipse->spec().center;
  } else {
    const Geometry box = geometry_of(shape);
    middle = LonLatBox::around(box.vertices[0]).joined(LonLatBox::around(box.vertices[2])).middle();
  }
  return LonLat{wrap_longitude(middle.lon), middle.lat};
}

}  // namespace sqc
