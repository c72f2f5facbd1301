#include "core/overlay/operand.h"

#include "core/edges/arc_search.h"
#include "core/geometry/window.h"
#include "core/overlay/flat_map.h"

namespace sqc {
namespace {

// Around all that can be in the result, with a margin. Edges that keep out of it are left out.
class Frame {
 public:
  // Nothing if geodesic sides would come near a pole or the antimeridian.
  static std::optional<Frame> around(const LonLatBox& box, Edges edges) {
    const Frame frame(box, edges);
    const LonLatBox& outer = frame.outer_;
    const bool fits =
        frame.is_inside_map() && outer.highest() < 89 && outer.east - outer.west < widest_run;
    return edges == Edges::planar || fits ? std::optional(frame) : std::nullopt;
  }

  // The edge of the map closes the rings that are cut there.
  static Frame of_map() {
    Frame frame({-179, -89, 179, 89}, Edges::planar);
    frame.ring_ = frame.outer_ = LonLatBox::world();
    return frame;
  }

  bool is_inside_map() const {
    return std::max(-outer_.west, outer_.east) < 180 && outer_.highest() < 90;
  }

  // It lies inside the ring, and that inside the outer box.
  const LonLatBox& home() const { return home_; }
  const LonLatBox& outer() const { return outer_; }
  std::array<LonLat, 5> ring() const {
    const auto [west, south, east, north] = ring_;
    return {{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}}};
  }

  bool is_clear_of(LonLat from, LonLat to) const {
    LonLatBox box = LonLatBox::around(from).joined(LonLatBox::around(to));
    if (edges_ == Edges::geodesic) {
      std::tie(box.west, box.east) =
          std::minmax({wrap_longitude(from.lon), wrap_longitude(to.lon)});
      if (box.east - box.west > widest_run) return false;
      box.south -= rise_over(box.east - box.west);
      box.north += rise_over(box.east - box.west);
    }
    return !box.intersects(outer_);
  }

 private:
  Frame(const LonLatBox& box, Edges edges)
      : edges_(edges), home_(grown(box)), ring_(grown(home_)), outer_(grown(ring_)) {}

  LonLatBox grown(const LonLatBox& box) const {
    constexpr double margin = 1e-5;
    const double rise = edges_ == Edges::geodesic ? rise_over(box.east - box.west + 2 * margin) : 0;
    return {box.west - margin, box.south - margin - rise, box.east + margin,
            box.north + margin + rise};
  }

  Edges edges_;
  LonLatBox home_;
  LonLatBox ring_;
  LonLatBox outer_;
};

// Calls visit(run) for the runs of a path that come near the frame.
void for_each_run(std::span<const LonLat> path, const std::optional<Frame>& frame, auto visit) {
  if (!frame || path.size() == 1) return visit(path);
  for (size_t start = 0, end = 1; end <= path.size(); ++end) {
    poll();
    if (end < path.size() && !frame->is_clear_of(path[end - 1], path[end])) continue;
    if (end - start > 1) visit(path.subspan(start, end - start));
    start = end;
  }
}

LineRule line_rule_for(Operation operation) {
  if (operation == Operation::either) return LineRule::all_overlaps;
  return operation == Operation::both ? LineRule::mutual_crossings : LineRule::mutual_overlaps;
}

}  // namespace

Operand::Operand(const Geometry& geometry, Use use) : edges_(geometry.edges), use_(use) {
  read(geometry);
}

Operand::Operand(Geometry&& geometry, Use use)
    : edges_(geometry.edges), use_(use), own_(std::move(geometry)) {
  read(own_);
}

Operand::Operand(const EdgeTree& tree, Use use)
    : edges_(tree.edges()), use_(use), tree_(&tree), vertex_count_(tree.vertex_count()) {}

Operand::Operand(Edges edges, std::span<const PolygonView> polygons)
    : edges_(edges), polygons_(polygons.begin(), polygons.end()) {
  for (const PolygonView& polygon : polygons) vertex_count_ += polygon.vertices.size();
}

Operand::Operand(ArcList list, Edges edges, Use use)
    : edges_(edges), use_(use), list_(std::move(list)), vertex_count_(list_->arcs.size()) {}

void Operand::read(const Geometry& geometry) {
  geometry_ = &geometry;
  vertex_count_ = geometry.vertices.size();
  polygons_.clear();
  lines_.clear();
  add_polygons(geometry, polygons_);
  if (use_ == Use::polygons) return;
  for_each_path(geometry, [this](GeometryType type, std::span<const LonLat> path) {
    if (type != GeometryType::ring || use_ == Use::rings_too) lines_.push_back(path);
  });
}

void Operand::read_tree() {
  if (tree_ == nullptr) return;
  own_ = std::exchange(tree_, nullptr)->spec();
  read(own_);
}

GeometryType Operand::type() const {
  if (tree_ != nullptr || list_ || !polygons_.empty()) return GeometryType::polygon;
  const auto is_point = [](std::span<const LonLat> path) { return path.size() == 1; };
  if (lines_.empty())
    return geometry_ != nullptr ? geometry_->elements[0].type : GeometryType::polygon;
  return std::ranges::all_of(lines_, is_point) ? GeometryType::point : GeometryType::line;
}

void Operand::replace_polygons(Members polygons) {
  replaced_ = std::move(polygons);
  polygons_.clear();
  for (const Geometry& polygon : replaced_) add_polygons(polygon, polygons_);
  geometry_ = nullptr;
}

class Arranger {
 public:
  Arranger(Operand& first, Operand& second, Operation operation)
      : operands_{&first, &second}, edges_(first.edges()) {
    SQC_ASSERT(first.edges() == second.edges());
    choose_frame(operation);
    // Lines take nothing from polygons, and would only leave vertices in them.
    if (operation == Operation::first_only && !first.has_lines()) second.lines_.clear();
    if (has_list() && edges_ == Edges::planar && !(frame_ && frame_->is_inside_map())) {
      frame_ = Frame::of_map();
    }
  }

  bool is_framed() const { return frame_.has_value(); }

  size_t vertex_count() const {
    size_t count = near_arcs_.size();
    for (const Operand* operand : operands_) {
      count += operand->tree_ == nullptr ? operand->vertex_count_ : 0;
    }
    return count;
  }

  bool fill(Arrangement& out, size_t crossings) {
    for (const Holder holder : {Holder::first, Holder::second}) {
      const Operand& operand = *operands_[static_cast<size_t>(holder)];
      if (holder == Holder::second) parts_of_first_ = out.part_count();
      if (operand.list_) add_list(operand, *operand.list_, holder, out);
      if (operand.tree_ != nullptr) {
        const uint32_t part = out.add_part(holder);
        for (const auto& ends : near_arcs_) out.add_border<LonLat>(part, ends);
      }
      for (const PolygonView& polygon : operand.polygons_) {
        const uint32_t part = out.add_part(holder);
        polygon.for_each_ring([&](std::span<const LonLat> ring) {
          for_each_run(ring, frame_, [&](auto run) { out.add_border(part, run); });
        });
      }
      for (const std::span<const LonLat> line : operand.lines_) {
        for_each_run(line, frame_, [&](auto run) { out.add_line(holder, run); });
      }
    }
    if (frame_) out.add_border<LonLat>(out.add_part(Holder::frame), frame_->ring());
    return out.build(frame_ ? frame_->home() : LonLatBox::world(), crossings,
                     [this](uint32_t part, LonLat place) { return part_contains(part, place); });
  }

 private:
  bool has_list() const { return operands_[0]->list_ || operands_[1]->list_; }

  void choose_frame(Operation operation) {
    // A frame adds edges and crossings of its own, so there must be some to leave out.
    constexpr size_t few_vertices = 24;
    const bool is_bounded = operation == Operation::both || operation == Operation::first_only;
    const bool swaps =
        operation == Operation::both && operands_[1]->vertex_count_ < operands_[0]->vertex_count_;
    Operand& bound = *operands_[swaps ? 1 : 0];
    Operand& other = *operands_[swaps ? 0 : 1];
    const bool wants_frame = is_bounded && other.vertex_count_ > few_vertices;
    bound.read_tree();
    if (wants_frame && other.tree_ != nullptr && other.vertex_count_ > 4 * bound.vertex_count_) {
      set_frame(box_of(bound));
      if (frame_ && take_near_arcs(*other.tree_, other.use_)) return;
    }
    other.read_tree();
    if (edges_ == Edges::planar) fit_on_map();
    if (!wants_frame) return;
    std::optional<LonLatBox> box = box_of(bound);
    if (const auto also = operation == Operation::both && box ? box_of(other) : std::nullopt) {
      // Boxes that are apart leave any small one.
      box->west = std::max(box->west, also->west);
      box->south = std::max(box->south, also->south);
      box->east = std::max(box->west, std::min(box->east, also->east));
      box->north = std::max(box->south, std::min(box->north, also->north));
    }
    set_frame(box);
  }

  void add_list(const Operand& operand, const ArcList& list, Holder holder, Arrangement& out) {
    const uint32_t first_part = out.add_part(holder);
    for (size_t i = 1; i < list.contains_north.size(); ++i) out.add_part(holder);
    for (const auto& [arc, part, vertex] : list.arcs) {
      poll();
      if (frame_ && frame_->is_clear_of(arc.from, arc.to)) continue;
      const std::array ends = {arc.from, arc.to};
      if (part != points_and_lines) out.add_border<LonLat>(first_part + part, ends);
      if (part == points_and_lines ? operand.use_ != Operand::Use::polygons
                                   : operand.use_ == Operand::Use::rings_too) {
        out.add_line(holder, ends);
      }
    }
  }

  static bool list_contains(const ArcList& list, uint32_t part, LonLat place) {
    const auto passes_north = [place](const PartArc& a) {
      poll();
      return a.arc.passes_north_of(place);
    };
    const auto arcs = std::ranges::equal_range(list.arcs, part, {}, &PartArc::part);
    return part != points_and_lines &&
           (list.contains_north[part] + std::ranges::count_if(arcs, passes_north)) % 2 != 0;
  }

  bool part_contains(uint32_t part, LonLat place) const {
    const bool is_first = part < parts_of_first_;
    const Operand& operand = *operands_[is_first ? 0 : 1];
    part -= is_first ? 0 : parts_of_first_;
    if (operand.tree_ != nullptr) return operand.tree_->contains(place);
    if (operand.list_) return list_contains(*operand.list_, part, place);
    return operand.polygons_[part].contains(place);
  }

  std::optional<LonLatBox> box_of(const Operand& operand) const {
    std::optional<LonLatBox> all;
    const auto add = [&all](const std::optional<LonLatBox>& box) {
      if (box) all = box->joined(all.value_or(*box));
      return box.has_value();
    };
    const auto add_line = [&](std::span<const LonLat> line) {
      return add(box_of_path(line, edges_));
    };
    const bool is_known = std::ranges::all_of(operand.polygons_, add, &PolygonView::box) &&
                          std::ranges::all_of(operand.lines_, add_line);
    return is_known ? all : std::nullopt;
  }

  void set_frame(const std::optional<LonLatBox>& box) {
    frame_ = box ? Frame::around(*box, edges_) : std::nullopt;
  }

  // A tree omits the arcs that lie deep inside another of its polygons, so it serves only where one
  // polygon alone is near. Within a face, no arc ends where it was cut.
  bool take_near_arcs(const EdgeTree& tree, Operand::Use use) {
    const LonLatBox& box = frame_->outer();
    if (tree.empty() || use == Operand::Use::rings_too || !frame_->is_inside_map() ||
        !cell_around(box)) {
      return false;
    }
    using Listed = std::tuple<LonLat, LonLat, uint32_t>;  // an arc, and a node that has it
    Vector<Listed> listed;
    std::optional<uint32_t> part;
    if (find_arc(Branch(tree), box, {0}, [&](const FoundArc& found) {
          if (found.part == points_and_lines) return use != Operand::Use::polygons;
          listed.emplace_back(found.arc.from, found.arc.to, found.node);
          return found.part != std::exchange(part, found.part).value_or(found.part) ||
                 listed.size() > tree.vertex_count() / 2;
        })) {
      return false;
    }

    // Each node that has an arc has it as often as the rings do.
    std::ranges::sort(listed, polling(std::less<>()));
    for (auto first = listed.begin(); first != listed.end();) {
      const auto [from, to, node] = *first;
      if ((std::upper_bound(first, listed.end(), *first) - first) % 2 != 0) {
        near_arcs_.push_back({from, to});
      }
      first = std::upper_bound(first, listed.end(), Listed(from, to, no_index));
    }
    return true;
  }

  // Both keep their longitudes if neither then lies over a copy of the other, or of itself.
  void fit_on_map() {
    const std::optional<LonLatBox> first = box_of(*operands_[0]);
    const std::optional<LonLatBox> second = box_of(*operands_[1]);
    const LonLatBox box = first.value_or(second.value_or(LonLatBox{}))
                              .joined(second.value_or(first.value_or(LonLatBox{})));
    const auto is_oriented = [](const Operand* operand) {
      return std::ranges::any_of(operand->polygons_, &PolygonView::oriented);
    };
    const bool fits =
        has_list() ? std::max(-box.west, box.east) <= 180 : box.east - box.west <= 360;
    if (fits && std::ranges::none_of(operands_, is_oriented)) return;
    for (Operand* operand : operands_) {
      if (operand->geometry_ == nullptr) continue;
      const bool traces_rings = operand->use_ == Operand::Use::rings_too;
      operand->own_ = onto_map(*operand->geometry_, traces_rings);
      if (traces_rings) operand->use_ = Operand::Use::all;
      operand->read(operand->own_);
    }
  }

  std::array<Operand*, 2> operands_;
  Edges edges_;
  std::optional<Frame> frame_;
  uint32_t parts_of_first_ = 0;
  Vector<std::array<LonLat, 2>> near_arcs_;  // of the operand whose tree is not read
};

bool arrange(Operand& first, Operand& second, Operation operation, Radians grain, Patience patience,
             std::optional<Arrangement>& out) {
  Arranger arranger(first, second, operation);
  const size_t vertices = arranger.vertex_count();
  out.emplace(Arrangement::Options{first.edges(), grain, Fill::odd, line_rule_for(operation)},
              arranger.is_framed() ? std::min<size_t>(vertices, 256) : vertices);
  const bool has_many =
      std::max(first.polygons().size(), second.polygons().size()) > polygons_per_pass;
  if (patience == Patience::none) return arranger.fill(*out, 0);
  const bool yields = patience == Patience::little_with_many && has_many;
  return arranger.fill(*out, yields ? 100 + vertices / 4 : most_crossings);
}

}  // namespace sqc
