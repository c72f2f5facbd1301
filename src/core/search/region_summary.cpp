#include "core/search/region_summary.h"

#include "core/search/cell_summary.h"
#include "core/shape/relations.h"

namespace sqc {
namespace {

using Cluster = BoxCluster<FixedBox, RegionSummary::box_budget>;

constexpr int tier_shift = 61;
constexpr uint64_t rank_of(uint64_t tier, uint64_t leaf) { return tier << tier_shift | leaf >> 2; }

// Regions without a leaf are kept together, since each search with <@ must visit them all.
constexpr uint64_t tier_of_empty = 2;

// In degrees. A smaller region always has one box.
constexpr double least_divided = 0.05;

// In degrees of a great circle.
double size_of(const LonLatBox& box) {
  return std::max(box.north - box.south, (box.east - box.west) * cos_latitude(box.middle().lat));
}

// Gives a row its rank, and drops its boxes for their hull unless they save enough to be worth a
// longer key.
RegionSummary finished(RegionSummary row) {
  const std::span<const FixedBox> boxes = row.cluster.boxes();
  const LonLatBox largest =
      boxes.empty() ? LonLatBox{} : std::ranges::max(boxes, {}, &FixedBox::area).degrees();
  const double size = size_of(largest);
  const uint64_t tier = row.has_empty ? tier_of_empty : size < 8 ? 0 : 1;
  const uint64_t rank = rank_of(tier, leaf_at(largest.middle()).leaves().begin);
  row.ranks = {rank, rank + 1};
  if (boxes.size() <= 1) return row;

  double area = 0;
  for (const FixedBox& box : boxes) area += static_cast<double>(box.area());
  if (size_of(row.hull.degrees()) < least_divided ||
      2 * area > static_cast<double>(row.hull.area())) {
    row.cluster = {};
    row.cluster.add(row.hull);
  }
  return row;
}

// Each place in a polygon has an arc due north of it and one due south, or else the pole.
void add_polygon(std::span<const PartArc> arcs, bool contains_north, Cluster& out) {
  std::array<std::optional<LonLatBox>, 4> quadrants;
  bool contains_south = contains_north;
  for (const PartArc& a : arcs) {
    poll();
    contains_south ^= a.arc.spans(0);
    std::optional<LonLatBox>& box = quadrants[a.arc.face % 4];
    const LonLatBox own = a.arc.box();
    if (a.arc.from == a.arc.to) {
      out.add(FixedBox::around(own));
    } else {
      box = own.joined(box.value_or(own));
    }
  }
  for (int quadrant = 0; quadrant < 4; ++quadrant) {
    std::optional<LonLatBox> box = quadrants[quadrant];
    const auto reach_to = [&](double pole) {
      const LonLatBox side = {west_meridian(quadrant) + 0.0, pole, west_meridian(quadrant) + 90.0,
                              pole};
      box = side.joined(box.value_or(side));
    };
    if (contains_north) reach_to(90);
    if (contains_south) reach_to(-90);
    if (box) out.add(FixedBox::around(*box));
  }
}

void add_line(const Arc& arc, Cluster& out) {
  constexpr double longest_whole = 0.25;  // degrees, on both axes
  poll();
  const LonLatBox box = arc.box();
  if (std::min(box.east - box.west, box.north - box.south) <= longest_whole) {
    return out.add(FixedBox::around(box));
  }
  for (const Arc& half : arc.halves()) add_line(half, out);
}

Cluster boxes_of(const ArcList& list) {
  Cluster boxes;
  auto next = list.arcs.begin();
  for (; next != list.arcs.end() && next->part == points_and_lines; ++next)
    add_line(next->arc, boxes);
  for (uint32_t part = 1; part < list.contains_north.size(); ++part) {
    const auto past = std::ranges::upper_bound(next, list.arcs.end(), part, {}, &PartArc::part);
    add_polygon({std::exchange(next, past), past}, list.contains_north[part] != 0, boxes);
  }
  return boxes;
}

}  // namespace

RegionSummary RegionSummary::of(const Shape& shape) {
  RegionSummary row;
  row.has_empty = contains_no_leaf(shape);
  const auto add_window = [&row](const Window& window) {
    window.for_each_box([&row](const LonLatBox& box) { row.add(FixedBox::around(box)); });
  };
  const auto* tree = shape.as<EdgeTree>();
  if (tree == nullptr) {
    add_window(shape.window());
  } else if (const std::optional<FixedBox> stored = tree->stored_box();
             stored && size_of(stored->degrees()) < least_divided) {
    row.add(*stored);
  } else {
    const Cluster tight = boxes_of(cut_into_arcs(tree->spec()));
    for (const FixedBox& box : tight.boxes())
      add_window(Window::around_box(box.degrees(), leaf_margin));
  }
  return finished(row);
}

RegionSummary RegionSummary::of(const StoredSet& set) {
  RegionSummary row;
  row.has_empty = set.empty();
  CellSummary cells{};
  cells.add(set.decode().cells());
  for (const FixedBox& box : cells.boxes()) row.add(box);
  return finished(row);
}

RegionSummary RegionSummary::of(const RangeCover& ranges, bool has_empty) {
  RegionSummary summary = {
      .ranks = ranks_of(ranges), .has_empty = has_empty, .has_leaves_only = true, .cluster = {}};
  for (size_t i = 0; i < ranges.size(); ++i) {
    const Range leaves = ranges[i];
    const int levels_up = std::min<int>((std::bit_width(leaves.size()) - 1) / 2, leaf_level);
    for (uint64_t leaf = leaves.begin; leaf < leaves.end;) {
      const CellId cell = CellId::at_leaf(leaf, Level(leaf_level - levels_up));
      summary.add(FixedBox::around(bounds(to_triangle(cell))));
      leaf = cell.leaves().end;
    }
  }
  return summary;
}

Range RegionSummary::ranks_of(const RangeCover& ranges) {
  if (ranges.size() == 0) return {rank_of(tier_of_empty, 0), rank_of(tier_of_empty, 0) + 1};
  return {rank_of(0, ranges[0].begin), rank_of(0, ranges[ranges.size() - 1].end - 1) + 1};
}

void RegionSummary::add(const RegionSummary& other) {
  ranks = ranks.joined(other.ranks);
  has_empty |= other.has_empty;
  has_leaves_only |= other.has_leaves_only;
  for (const FixedBox& box : other.cluster.boxes()) add(box);
}

}  // namespace sqc
