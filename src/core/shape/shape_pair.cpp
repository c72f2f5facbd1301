// Pairs of edges settle nearly every question. Only where borders overlap by less than a leaf does
// && need a descent, which goes through both shapes at once.
#include "core/shape/shape_pair.h"

#include "core/edges/border_pair.h"
#include "core/overlay/containment.h"
#include "core/overlay/overlap_search.h"
#include "core/overlay/overlay.h"
#include "core/shape/as_geometry.h"
#include "core/shape/relations.h"
#include "core/shape/shape_classifier.h"
#include "core/shape/shape_distance.h"
#include "core/shape/shape_measures.h"

namespace sqc {
namespace {

// A box or tile as a geometry, whose edges can be compared. By rounding it may contain more leaves.
std::optional<Bytes> with_edges(const Shape& shape) {
  const auto* box = std::get_if<Box>(&shape.kind());
  if (box == nullptr && !std::holds_alternative<Tile>(shape.kind())) return std::nullopt;
  Geometry geometry = geometry_of(shape);
  if (box != nullptr) {
    const Vector<LonLat> ring = geometry.vertices;
    geometry.elements.insert(geometry.elements.begin(), {GeometryType::collection, 4});
    geometry.elements.push_back({GeometryType::line, static_cast<uint32_t>(ring.size())});
    geometry.vertices.insert(geometry.vertices.end(), ring.begin(), ring.end());

    // The ring's longitudes are wrapped, which may round a box that is one point into another leaf.
    const BoxSpec spec = box->spec();
    geometry.elements.insert(geometry.elements.end(), 2, {GeometryType::point, 1});
    geometry.vertices.insert(geometry.vertices.end(),
                             {{spec.west, spec.south}, {spec.east, spec.north}});
  }
  return store(geometry);
}

// A geometry with valid polygons, if that spares it edges that bound nothing: spikes, seams, and
// those inside another polygon. Its lines are as they were.
std::optional<Bytes> without_idle_edges(const Shape& shape) {
  const auto* tree = shape.as<EdgeTree>();
  if (tree == nullptr || !tree->has_polygons()) return std::nullopt;
  const Geometry geometry = tree->spec();
  Operand whole(geometry, Operand::Use::polygons);
  Operand nothing(geometry.edges, {});
  std::optional<Geometry> valid = quick_overlay(whole, nothing, Operation::either, finest_grain);
  if (!valid) return std::nullopt;
  Members lines;
  for_each_path(geometry, [&](GeometryType type, std::span<const LonLat> path) {
    if (type == GeometryType::ring) return;
    lines.push_back({{{type, static_cast<uint32_t>(path.size())}}, {path.begin(), path.end()}});
  });
  if (!lines.empty()) {
    Vector<PolygonView> views;
    add_polygons(*valid, views);
    Members polygons;
    for (const PolygonView& view : views) polygons.push_back(view.copy());
    valid = assemble(std::move(polygons), lines, geometry.edges, GeometryType::polygon);
  }
  Bytes stored = store(*valid);
  if (perimeter(Shape(stored)) + leaf_margin > perimeter(shape)) return std::nullopt;
  return stored;
}

// A shape as a Classifier that knows the arcs in its mixed cells, if it has any.
class EdgedClassifier {
 public:
  explicit EdgedClassifier(const Shape& shape)
      : shape_(shape),
        stored_(with_edges(shape)),
        edged_(stored_ ? Shape(*stored_) : shape),
        classifier_(ShapeClassifier::of_leaves(edged_)) {}

  // Null for a circle or an ellipse.
  const EdgeTree* tree() const { return edged_.as<EdgeTree>(); }

  ShapeClassifier::State root() const { return classifier_.root(); }
  Overlap narrow(const Cell& cell, ShapeClassifier::State& state) {
    if (stored_ && shape_.classify(cell.id) == Overlap::outside) return Overlap::outside;
    return classifier_.narrow(cell, state);
  }
  const Shape& shape() const { return shape_; }
  Border border(const ShapeClassifier::State& state) const {
    return {tree(), classifier_.pieces(state)};
  }

 private:
  const Shape& shape_;
  std::optional<Bytes> stored_;
  Shape edged_;
  ShapeClassifier classifier_;
};

// Descends through both shapes. It skips a cell in which they only have a border in common, or
// overlap in a strip that has no leaf's center. Both tests need edges, which a circle or ellipse
// lacks. So the search gives up if one keeps within a leaf of the other border for about a
// kilometer, and takes the shapes to intersect. Given `most_cells`, it has no answer past those.
std::optional<bool> find_shared_leaf(EdgedClassifier& a, EdgedClassifier& b,
                                     std::optional<size_t> most_cells) {
  constexpr int most_border_leaves = 100'000;
  const Shape& first = a.shape();
  const Shape& second = b.shape();
  std::optional<CellId> start = first.holding_cell();
  if (const std::optional<CellId> other = second.holding_cell(); other && start) {
    if (!start->intersects(*other)) return false;
    start = start->contains(*other) ? other : start;
  } else if (other) {
    start = other;
  }
  int border_leaves = 0;
  size_t cells = 0;
  bool found = false;
  descend(start, std::pair(a.root(), b.root()), [&](const Cell& cell, auto& states) {
    if (found || ++cells > most_cells.value_or(SIZE_MAX)) return false;
    const Overlap of_a = a.narrow(cell, states.first);
    if (of_a == Overlap::outside) return false;
    const Overlap of_b = b.narrow(cell, states.second);
    if (of_b == Overlap::outside) return false;
    const bool is_one_inside = of_a == Overlap::inside || of_b == Overlap::inside;
    if (is_one_inside && !most_cells) {
      found = (of_a == Overlap::inside ? second : first).intersects(cell.id);
      return false;
    }
    const bool in_a = first.contains_leaf(cell.id.center_leaf());
    const bool in_b = second.contains_leaf(cell.id.center_leaf());
    found = (in_a && in_b) || (cell.id.is_leaf() && ++border_leaves > most_border_leaves);
    if (found || cell.id.is_leaf()) return false;
    if (is_one_inside) return true;
    const Border edges_a = a.border(states.first);
    const Border edges_b = b.border(states.second);
    return !(in_a != in_b && share_border(edges_a.pieces, edges_b.pieces)) &&
           !strip_separates(cell, edges_a, edges_b);
  });
  return found || cells <= most_cells.value_or(SIZE_MAX) ? std::optional(found) : std::nullopt;
}

// Tries the leaf at a place, and some around it.
bool share_leaf_near(const Shape& a, const Shape& b, LonLat place) {
  constexpr double step = leaf_reach.degrees() * 1.5;
  const double across = step / std::max(cos_latitude(place.lat), step);
  constexpr std::array<LonLat, 5> steps = {{{0, 0}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}};
  return std::ranges::any_of(steps, [&](LonLat way) {
    const CellId leaf = leaf_at(
        {place.lon + way.lon * across, std::clamp(place.lat + way.lat * step, -90.0, 90.0)});
    return a.contains_leaf(leaf) && b.contains_leaf(leaf);
  });
}

// Whether a circle shares a leaf with a shape, if their distance tells.
std::optional<bool> intersects_by_distance(const Shape& round, const Shape& other) {
  const Circle& circle = *round.as<Circle>();
  const Radians limit = circle.radius() + leaf_margin + leaf_margin;
  if (other.distance_to(circle.center(), {limit, circle.radius()}) >= limit) return false;
  if (share_leaf_near(round, other, nearest_point(other, circle.center()))) return true;
  return std::nullopt;
}

// The same for two geometries, if their edges tell.
std::optional<bool> intersects_by_edges(const Shape& a, const EdgeTree& edges_of_a, const Shape& b,
                                        const EdgeTree& edges_of_b) {
  std::optional<bool> known = false;
  find_overlap(edges_of_a, edges_of_b, [&](LonLat place) {
    known = share_leaf_near(a, b, place) ? std::optional(true) : std::nullopt;
    return known.has_value();
  });
  return known;
}

bool share_leaf(const Shape& first, const Shape& second, bool may_tidy) {
  if (const auto* cell = first.as<CellShape>()) return second.intersects(cell->spec());
  if (const auto* cell = second.as<CellShape>()) return first.intersects(cell->spec());
  if (first.empty() || second.empty()) return false;
  const LonLatBox first_box = first.rough_box();
  const LonLatBox second_box = second.rough_box();
  if (!first_box.intersects(second_box)) return false;
  const bool first_is_less =
      first_box.north - first_box.south < second_box.north - second_box.south;
  const auto [lesser, greater] = first_is_less ? std::tie(first, second) : std::tie(second, first);
  if (const auto leaf = guess_leaf(lesser); leaf && greater.contains_leaf(*leaf)) return true;

  std::optional<bool> known;
  const auto* first_tree = first.as<EdgeTree>();
  const auto* second_tree = second.as<EdgeTree>();
  if (first_tree != nullptr && second_tree != nullptr) {
    known = intersects_by_edges(first, *first_tree, second, *second_tree);
  } else if (first.as<Circle>() != nullptr) {
    known = intersects_by_distance(first, second);
  } else if (second.as<Circle>() != nullptr) {
    known = intersects_by_distance(second, first);
  }
  if (known) return *known;
  EdgedClassifier a(first);
  EdgedClassifier b(second);
  if ((first_tree == nullptr || second_tree == nullptr) && a.tree() != nullptr &&
      b.tree() != nullptr) {
    known = intersects_by_edges(first, *a.tree(), second, *b.tree());
  }
  if (known) return *known;

  // A spike has no leaves, but a descent would follow it. So one that turns out to take about as
  // long as tidying does starts again on tidy shapes.
  const auto size = [](const EdgeTree* tree) { return tree != nullptr ? tree->vertex_count() : 0; };
  known = find_shared_leaf(a, b, 1000 + 2 * (size(first_tree) + size(second_tree)));
  if (known) return *known;
  const std::optional<Bytes> tidy_first = may_tidy ? without_idle_edges(first) : std::nullopt;
  const std::optional<Bytes> tidy_second = may_tidy ? without_idle_edges(second) : std::nullopt;
  if (!tidy_first && !tidy_second) return find_shared_leaf(a, b, std::nullopt).value_or(true);
  return share_leaf(tidy_first ? Shape(*tidy_first) : first,
                    tidy_second ? Shape(*tidy_second) : second, false);
}

// The farthest point from a center is the nearest to its antipode.
bool circle_contains(const Circle& circle, const Shape& inner) {
  if (const auto* other = inner.as<Circle>()) {
    return circle.radius().value == pi ||
           distance(circle.center(), other->center()) + other->radius() <=
               circle.radius() + on_border;
  }
  const Radians clearance = Radians{pi} - circle.radius() - on_border;
  const LonLat antipode = {circle.center().lon + 180, -circle.center().lat};
  return clearance.value <= 0 ||
         distance(*Edged(inner), antipode, {clearance, clearance}) >= clearance;
}

// True only if a box contains a geometry. That needs no edges of its own, which would be of another
// kind than a geodesic geometry's.
bool surely_bounds(const Box& box, const Shape& inner) {
  const BoxSpec spec = box.spec();
  Window window = Window::between(spec.west, spec.south, spec.east, spec.north);
  window.south -= distance_tolerance.degrees();
  window.north += distance_tolerance.degrees();
  const EdgeTree& tree = *inner.as<EdgeTree>();
  if (window.contains(inner.rough_box())) return true;
  for (uint32_t i = 0; i < tree.vertex_count() && i < tree.point_count(); ++i) {
    poll();
    if (!window.contains(LonLat{wrap_longitude(tree.point(i).lon), tree.point(i).lat}))
      return false;
  }
  const std::optional<BoxSpec> own = bounding_box(inner);
  return own && own->west <= own->east &&
         window.contains(LonLatBox{own->west, own->south, own->east, own->north});
}

bool contains_circle(const EdgeTree& outer, const Circle& circle) {
  const LonLat middle = circle.center();
  if (distance(outer, middle, {on_border + on_border, on_border}) > on_border) return false;
  const Arc point = {middle, middle, leaf_at(middle).face(), Edges::planar};
  if (circle.radius() <= on_border ||
      nearer_to_arcs(outer, point, circle.radius()) >= circle.radius()) {
    return true;
  }
  if (Radians{pi} - circle.radius() <= on_border) {
    return contains(outer, *Edged(rectangle(LonLatBox::world())));
  }
  return contains(outer, *Edged(CirclePolygon(circle, outer, distance_tolerance).polygon));
}

}  // namespace

bool intersects(const Shape& first, const Shape& second) { return share_leaf(first, second, true); }

bool contains(const Shape& outer, const Shape& inner) {
  if (inner.empty() || outer.empty()) return inner.empty();
  if (const auto* cell = inner.as<CellShape>()) return outer.contains(cell->spec());
  if (const auto* cell = outer.as<CellShape>()) {
    return contains_no_leaf(inner) ? contains(*Edged(outer), *Edged(inner))
                                   : contains(cell->spec(), inner);
  }
  if (const auto* circle = outer.as<Circle>()) return circle_contains(*circle, inner);
  if (const auto* circle = inner.as<Circle>()) return contains_circle(*Edged(outer), *circle);
  if (const auto* box = outer.as<Box>();
      box != nullptr && inner.as<EdgeTree>() != nullptr && surely_bounds(*box, inner)) {
    return true;
  }
  return contains(*Edged(outer, inner), *Edged(inner, outer));
}

bool touches(const Shape& a, const Shape& b) { return is_within(a, b, 0) && !intersects(a, b); }

std::optional<CellId> guess_leaf(const Shape& shape) {
  if (shape.empty()) return std::nullopt;
  const auto* tree = shape.as<EdgeTree>();
  if (const CellId leaf = leaf_at(shape.rough_box().middle()); shape.contains_leaf(leaf))
    return leaf;
  if (const auto* ellipse = shape.as<Ellipse>()) return leaf_at(ellipse->spec().center);
  if (tree == nullptr) return std::nullopt;
  const CellId leaf = leaf_at(tree->first_vertex());
  return shape.contains_leaf(leaf) ? std::optional(leaf) : std::nullopt;
}

}  // namespace sqc
