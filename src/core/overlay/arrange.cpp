#include "core/overlay/arrange.h"

#include "core/edges/arc_search.h"
#include "core/geometry/window.h"
#include "core/overlay/fence.h"
#include "core/overlay/flat_map.h"

namespace sqc {
namespace {

// Calls visit(run) for the runs of a path that come near the fence.
void for_each_run(std::span<const LonLat> path, const std::optional<Fence>& fence, auto visit) {
  if (!fence || path.size() == 1) return visit(path);
  for (size_t start = 0, end = 1; end <= path.size(); ++end) {
    poll();
    if (end < path.size() && !fence->is_clear_of(path[end - 1], path[end])) continue;
    if (end - start > 1) visit(path.subspan(start, end - start));
    start = end;
  }
}

LineRule line_rule_for(Operation operation) {
  if (operation == Operation::either) return LineRule::all_overlaps;
  return operation == Operation::both ? LineRule::mutual_crossings : LineRule::mutual_overlaps;
}

}  // namespace

class Arranger {
 public:
  Arranger(Operand& first, Operand& second, Operation operation, Radians grain)
      : operands_{&first, &second}, grain_(grain), edges_(first.edges()) {
    SQC_ASSERT(first.edges() == second.edges());
    choose_fence(operation);
    if (edges_ == Edges::planar) find_ghosts(operation);
    if (second.use_ == Operand::Use::twins) second.lines_.clear();
    // Lines take nothing from polygons, and would only leave vertices in them.
    if (operation == Operation::first_only && !first.has_lines()) second.lines_.clear();
    if (has_list() && edges_ == Edges::planar && !(fence_ && fence_->is_inside_map())) {
      fence_ = Fence::of_map();
    }
  }

  bool is_fenced() const { return fence_.has_value(); }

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
          for_each_run(ring, fence_, [&](auto run) { out.add_border(part, run); });
        });
      }
      for (const std::span<const LonLat> line : operand.lines_) {
        for_each_run(line, fence_, [&](auto run) { out.add_line(holder, run); });
      }
      for (const auto& ends : ghosts_[static_cast<size_t>(holder)]) out.add_ghost(holder, ends);
    }
    if (fence_) out.add_border<LonLat>(out.add_part(Holder::fence), fence_->ring());
    return out.build(fence_ ? fence_->home() : LonLatBox::world(), crossings,
                     [this](uint32_t part, LonLat place) { return part_contains(part, place); });
  }

 private:
  bool has_list() const { return operands_[0]->list_ || operands_[1]->list_; }

  void choose_fence(Operation operation) {
    // A fence adds edges and crossings of its own, so there must be some to leave out.
    constexpr size_t few_vertices = 24;
    const bool is_bounded = operation == Operation::both || operation == Operation::first_only;
    const bool swaps =
        operation == Operation::both && operands_[1]->vertex_count_ < operands_[0]->vertex_count_;
    Operand& bound = *operands_[swaps ? 1 : 0];
    Operand& other = *operands_[swaps ? 0 : 1];
    const bool wants_fence = is_bounded && other.vertex_count_ > few_vertices;
    bound.read_tree();
    if (wants_fence && other.tree_ != nullptr && other.vertex_count_ > 4 * bound.vertex_count_) {
      set_fence(box_of(bound));
      if (fence_ && take_near_arcs(*other.tree_, other.use_)) return;
    }
    other.read_tree();
    if (edges_ == Edges::planar) fit_on_map();
    if (!wants_fence) return;
    std::optional<LonLatBox> box = box_of(bound);
    if (const auto also = operation == Operation::both && box ? box_of(other) : std::nullopt) {
      // Boxes that are apart leave any small one.
      box->west = std::max(box->west, also->west);
      box->south = std::max(box->south, also->south);
      box->east = std::max(box->west, std::min(box->east, also->east));
      box->north = std::max(box->south, std::min(box->north, also->north));
    }
    set_fence(box);
  }

  // A line or a point on the map's side or at a pole meets what the other operand has at its twins.
  void find_ghosts(Operation operation) {
    const auto [first, second] = std::tie(*operands_[0], *operands_[1]);
    const bool has_lines = !first.lines_.empty() || !second.lines_.empty();
    if (!has_lines || has_list() || first.tree_ != nullptr || second.tree_ != nullptr ||
        (operation != Operation::both && operation != Operation::first_only)) {
      return;
    }
    const LonLatBox map = joint_box();
    if (map.east - map.west < 360 && map.highest() < 90) return;
    const auto add_rings = [&](const Operand& operand, auto& out) {
      for (const PolygonView& polygon : operand.polygons_) {
        polygon.for_each_ring([&](std::span<const LonLat> ring) { add_twins(ring, map, out); });
      }
    };
    if (!first.lines_.empty()) {
      add_rings(second, ghosts_[1]);
      for (const std::span<const LonLat> line : second.lines_) add_twins(line, map, ghosts_[1]);
    }
    if (!second.lines_.empty() && operation == Operation::both) add_rings(first, ghosts_[0]);
    if (!ghosts_[0].empty() || !ghosts_[1].empty()) fence_.reset();
  }

  void add_list(const Operand& operand, const ArcList& list, Holder holder, Arrangement& out) {
    const uint32_t first_part = out.add_part(holder);
    for (size_t i = 1; i < list.contains_north.size(); ++i) out.add_part(holder);
    for (const auto& [arc, part, vertex] : list.arcs) {
      poll();
      if (fence_ && fence_->is_clear_of(arc.from, arc.to)) continue;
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
    const std::span<const PartArc> arcs(
        std::ranges::lower_bound(list.arcs, part, {}, &PartArc::part),
        std::ranges::upper_bound(list.arcs, part, {}, &PartArc::part));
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

  void set_fence(const std::optional<LonLatBox>& box) {
    fence_ = box ? Fence::around(*box, edges_) : std::nullopt;
  }

  // A tree omits the arcs that lie deep inside another of its polygons, so it serves only where one
  // polygon alone is near. Within a face, no arc ends where it was cut.
  bool take_near_arcs(const EdgeTree& tree, Operand::Use use) {
    const LonLatBox& box = fence_->outer();
    if (tree.empty() || use == Operand::Use::rings_too || !fence_->is_inside_map() ||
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

  // Of planar operands that are not oriented.
  LonLatBox joint_box() const {
    const std::optional<LonLatBox> first = box_of(*operands_[0]);
    const std::optional<LonLatBox> second = box_of(*operands_[1]);
    return first && second ? first->joined(*second) : first.value_or(second.value_or(LonLatBox{}));
  }

  // Both keep their longitudes if neither then lies over a copy of the other, or of itself.
  void fit_on_map() {
    const LonLatBox box = joint_box();
    const auto is_oriented = [](const Operand* operand) {
      return std::ranges::any_of(operand->polygons_, &PolygonView::oriented);
    };
    const bool fits =
        has_list() ? std::max(-box.west, box.east) <= 180 : box.east - box.west <= 360;
    if (fits && std::ranges::none_of(operands_, is_oriented)) return;
    for (Operand* operand : operands_) {
      if (operand->geometry_ == nullptr) continue;
      const bool traces_rings = operand->use_ == Operand::Use::rings_too;
      operand->own_ = onto_map(*operand->geometry_, grain_, traces_rings);
      if (traces_rings) operand->use_ = Operand::Use::all;
      operand->read(operand->own_);
    }
  }

  std::array<Operand*, 2> operands_;
  Radians grain_;
  Edges edges_;
  std::optional<Fence> fence_;
  uint32_t parts_of_first_ = 0;
  Vector<std::array<LonLat, 2>> near_arcs_;  // of the operand whose tree is not read
  std::array<Vector<std::array<LonLat, 2>>, 2> ghosts_;
};

bool arrange(Operand& first, Operand& second, Operation operation, Radians grain, Patience patience,
             std::optional<Arrangement>& out) {
  Arranger arranger(first, second, operation, grain);
  const size_t vertices = arranger.vertex_count();
  out.emplace(Arrangement::Options{first.edges(), grain, Fill::odd, line_rule_for(operation)},
              arranger.is_fenced() ? std::min<size_t>(vertices, 256) : vertices);
  const bool has_many =
      std::max(first.polygons().size(), second.polygons().size()) > polygons_per_pass;
  if (patience == Patience::none) return arranger.fill(*out, 0);
  if (patience == Patience::some)
    return arranger.fill(*out, std::min(100 + 4 * vertices, most_crossings));
  const bool yields = patience == Patience::little_with_many && has_many;
  return arranger.fill(*out, yields ? 100 + vertices / 4 : most_crossings);
}

}  // namespace sqc
