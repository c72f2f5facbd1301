#include "core/edges/edge_tree.h"

#include <utility>

#include "core/edges/chord.h"
#include "core/geometry/geometry_builder.h"

namespace sqc {

namespace {

// What a path of a type is: a point, a line or a ring.
GeometryType path_type(GeometryType type) {
  while (type > GeometryType::line) type = member_type(type);
  return type;
}

}  // namespace

EdgeTree::EdgeTree(ByteSpan stored, Form form) : stored_(stored), is_path_(form == Form::path) {
  if (is_path_) {
    path_ = load<PathHeader>(stored.data());
    const bool closes = path_type(GeometryType{path_.type}) == GeometryType::ring;
    header_ = {path_.edges, false, 0, path_.points + (closes ? 1U : 0U), path_.points, 1};
    box_ = load<FixedBox>(&stored[sizeof(PathHeader)]);
    points_ = {&stored[sizeof(PathHeader) + sizeof(FixedBox)], path_.points};
    return;
  }
  header_ = load<Header>(stored.data());
  elements_ = {stored.data() + sizeof(Header), header_.elements};
  points_ = {elements_.end_of_bytes(), header_.points};
  nodes_ = {points_.end_of_bytes(), header_.nodes + size_t{1}};
  entries_ = {nodes_.end_of_bytes(), nodes_[header_.nodes].first_entry};
}

Geometry EdgeTree::spec() const {
  Geometry geometry = {Vector<Element>(header_.elements), {}, header_.edges, header_.oriented};
  for (size_t i = 0; i < geometry.elements.size(); ++i) geometry.elements[i] = elements_[i];
  if (is_path_) {
    geometry.elements.reserve(3);
    GeometryType type{path_.type};
    for (; type > GeometryType::line; type = member_type(type)) {
      geometry.elements.push_back({type, 1});
    }
    geometry.elements.push_back({type, header_.vertices});
  }
  geometry.vertices.reserve(header_.vertices);
  constexpr uint32_t stretch = 1 << 16;
  // Copies, since a reference to a packed field is misaligned.
  const uint32_t stored = std::min(uint32_t{header_.vertices}, uint32_t{header_.points});
  for (uint32_t first = 0; first < stored; first += stretch) {
    poll();
    const uint32_t end = std::min(first + stretch, stored);
    geometry.vertices.resize(end);
    for (uint32_t i = first; i < end; ++i) geometry.vertices[i] = points_[i];
  }
  if (stored < header_.vertices) geometry.vertices.push_back(points_[0]);
  return geometry;
}

bool EdgeTree::has_type(bool of_polygons) const {
  if (is_path_) return is_ring() == of_polygons;
  for (size_t i = 0; i < header_.elements; ++i) {
    poll();
    const GeometryType type = elements_[i].type;
    if (type == GeometryType::collection) continue;
    if ((path_type(type) == GeometryType::ring) == of_polygons) return true;
    if (i == 0) break;
  }
  return false;
}

bool EdgeTree::is_one_path() const {
  if (is_path_) return true;
  const Element last = elements_[header_.elements - 1];
  return last.has_vertices() && last.count == header_.vertices;
}

bool EdgeTree::precedes(const EdgeTree& other) const {
  if (stored_.size() != other.stored_.size()) return stored_.size() < other.stored_.size();
  return std::memcmp(stored_.data(), other.stored_.data(), stored_.size()) < 0;
}

EdgeTree::Run EdgeTree::nodes_intersecting(Range leaves, Run among) const {
  if (is_path_) return cell_of(0).leaves().intersects(leaves) ? among : Run{};
  const auto first_where_not = [&](uint32_t from, auto before) {
    return from + static_cast<uint32_t>(nodes_.slice(from, among.end).partition_point(before));
  };
  const uint32_t begin =
      first_where_not(among.begin, [&](Node n) { return n.cell().leaves().end <= leaves.begin; });
  if (begin == among.end || cell_of(begin).leaves().begin >= leaves.end) return {begin, begin};
  return {begin,
          first_where_not(begin, [&](Node n) { return n.cell().leaves().begin < leaves.end; })};
}

bool EdgeTree::part_contains(uint32_t node, uint32_t part, LonLat place) const {
  if (is_path_) return ring_contains(place);
  const CellId cell = cell_of(node);
  const Crossing crosses(cell.face(), center(cell), place);
  const Run run = entries_of(node);
  size_t i = run.begin + entries_.slice(run.begin, run.end).partition_point([&](Entry e) {
    return e.part() < part;
  });
  bool contains = entries_[i].contains_center();
  for (; i < run.end && entries_[i].part() == part; ++i) {
    poll();
    contains ^= crosses.from_line_side(arc_of(entries_[i], cell.face()));
  }
  return contains;
}

bool EdgeTree::contains_leaf(CellId leaf) const {
  const std::optional<uint32_t> node = node_of(leaf);
  if (!node) return false;
  if (entries_of(*node).empty()) return true;
  const Cell cell = Cell::of(leaf);
  if (is_path_) return is_ring() ? ring_contains(center(cell)) : lines_contain(0, cell);
  return polygons_contain(*node, center(cell)) || lines_contain(*node, cell);
}

// A pole has no meridian to count crossings on, so a place next to it stands in.
bool EdgeTree::contains(LonLat place) const {
  constexpr double beside_pole = 90 - least_degree_step;
  place = {wrap_longitude(place.lon), std::clamp(place.lat, -beside_pole, beside_pole)};
  if (is_path_) return is_ring() && ring_contains(place);
  if (place.lon == 180) place.lon = -180;
  const CellId leaf = leaf_at(place);
  const std::optional<uint32_t> node = node_of(leaf);
  if (!node) return false;
  place.lon = std::max<double>(place.lon, west_meridian(leaf.face()));
  return entries_of(*node).empty() || polygons_contain(*node, place);
}

bool EdgeTree::ring_contains(LonLat place) const {
  if (!may_intersect(LonLatBox::around(place))) return false;
  const int face = cell_of(0).face();
  bool inside = false;
  LonLat before = points_[header_.points - 1];
  for (uint32_t i = 0; i < header_.points; ++i) {
    const LonLat vertex = points_[i];
    if ((before.lon <= place.lon) != (vertex.lon <= place.lon)) [[unlikely]] {
      const auto [west, east] = std::minmax({before, vertex});
      inside ^= Arc{west, east, face, header_.edges}.passes_north_of(place);
    }
    before = vertex;
  }
  return inside;
}

// last_found_ is the first node that did not end before the last leaf asked for.
std::optional<uint32_t> EdgeTree::node_of(CellId leaf) const {
  if (is_path_) return cell_of(0).contains(leaf) ? std::optional(0U) : std::nullopt;
  const auto before = [leaf](Node n) { return n.cell().last_leaf() < leaf; };
  if ((last_found_ < header_.nodes && before(nodes_[last_found_])) ||
      (last_found_ > 0 && !before(nodes_[last_found_ - 1]))) {
    last_found_ = nodes_.slice(0, header_.nodes).partition_point(before);
  }
  const bool is_found = last_found_ < header_.nodes && cell_of(last_found_).first_leaf() <= leaf;
  return is_found ? std::optional(last_found_) : std::nullopt;
}

bool EdgeTree::lines_contain(uint32_t node, const Cell& leaf) const {
  const Run run = entries_of(node);
  for (uint32_t i = run.begin; i < run.end && entry(i).part() == points_and_lines; ++i) {
    poll();
    if (Chord(arc_of(entry(i), leaf.face)).intersects(FlatCell(leaf))) return true;
  }
  return false;
}

bool EdgeTree::polygons_contain(uint32_t node, LonLat place) const {
  const Run run = entries_of(node);
  if (entries_[run.end - 1].part() == points_and_lines) return false;
  const CellId cell = cell_of(node);
  const Crossing crosses(cell.face(), center(cell), place);
  bool crossed = false;
  for (uint32_t i = run.begin; i < run.end; ++i) {
    poll();
    const Entry entry = entries_[i];
    if (entry.part() == points_and_lines) continue;
    crossed ^= crosses.from_line_side(arc_of(entry, cell.face()));
    const bool last_of_part = i + 1 == run.end || entries_[i + 1].tag != entry.tag;
    if (last_of_part && std::exchange(crossed, false) != entry.contains_center()) return true;
  }
  return false;
}

}  // namespace sqc
