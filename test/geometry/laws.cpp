#include "geometry/laws.h"

#include "core/search/id_ranges.h"
#include "core/search/probe.h"
#include "core/search/range_cover.h"
#include "core/set/measures.h"
#include "core/shape/cover.h"
#include "core/shape/shape_formats.h"

namespace sqc::test {
namespace {

// Whether the shape holds nothing but the leaves whose centers are in it.
bool goes_by_centers(const ShapeSpec& spec) {
  const auto* geometry = std::get_if<Geometry>(&spec);
  if (geometry == nullptr) return std::holds_alternative<TileSpec>(spec);
  return std::ranges::none_of(geometry->elements, [](Element element) {
    return element.type == GeometryType::point || element.type == GeometryType::line;
  });
}

bool is_on_border(const Subject& subject, CellId leaf) {
  return subject.judge.has_edge_within(center(leaf), cell_tolerance);
}

CellId some_ancestor(CellId leaf, Scene& scene) {
  Random& random = scene.random();
  const int level = random.one_in(3) ? random.below(leaf_level) : scene.level() + random.below(4);
  return leaf.parent(Level(std::min<int>(level, leaf_level)));
}

}  // namespace

Level covering_level(const Shape& shape, Scene& scene) {
  int level = std::min<int>(scene.level() + scene.random().below(5), leaf_level);
  const auto* box = std::get_if<Box>(&shape.kind());
  if (box != nullptr && box->spec().west > box->spec().east) level = std::min(level, 6);
  return Level(level);
}

void check_leaves(const Subject& subject) {
  const ShapeSpec spec = subject.shape.spec();
  const double beyond = goes_by_centers(spec) ? leaf_tolerance : cell_tolerance;
  for (const CellId leaf : subject.leaves) {
    const bool held = subject.shape.contains_leaf(leaf);
    require_at(held == subject.judge.contains(center(leaf)) ||
                   subject.judge.has_edge_within(center(leaf), held ? beyond : leaf_tolerance),
               held ? "holds a leaf outside" : "lacks a leaf inside", leaf);
  }

  const auto* geometry = std::get_if<Geometry>(&spec);
  if (geometry == nullptr) return;
  auto vertex = geometry->vertices.begin();
  for (const Element element : geometry->elements) {
    for (uint32_t i = 0; element.has_vertices() && i < element.count; ++i) {
      const CellId leaf = leaf_at(*vertex++);
      require_at(element.type == GeometryType::ring || subject.shape.contains_leaf(leaf),
                 "lacks the leaf of a vertex", leaf);
    }
  }
}

void check_distances(const Subject& subject) {
  for (const CellId leaf : subject.leaves.first(4)) {
    const LonLat place = center(leaf);
    const double meters = subject.shape.distance_to(place).meters();
    const double slack = 0.01 * meters + 3 * leaf_tolerance;
    require_at(subject.judge.is_within(place, meters + slack), "distance is too short", leaf);
    require_at(meters <= slack || !subject.judge.is_within(place, meters - slack),
               "distance is too long", leaf);
  }
}

// An index trusts these to agree exactly, however near the border.
void check_cells(const Subject& subject, Scene& scene) {
  const Shape& shape = subject.shape;
  for (const CellId leaf : subject.leaves) {
    const CellId cell = some_ancestor(leaf, scene);
    const bool held = shape.contains_leaf(leaf);
    const Overlap opposite = held ? Overlap::outside : Overlap::inside;
    require_at(shape.classify(leaf) != opposite, "classify contradicts the leaf", leaf);
    require_at(shape.classify(cell) != opposite, "classify contradicts a leaf of", cell);
    require_at(held ? shape.intersects(cell) : !shape.contains(cell),
               held ? "misses a cell whose leaf it holds" : "contains a cell but not its leaf",
               cell);
    require_at(!held || shape.may_intersect(cell.leaves()), "rules out the range of", cell);
    require_at(!held || shape.may_intersect(bounds(to_triangle(cell))), "rules out the box of",
               cell);
  }
}

void check_coverings(const Subject& subject, Scene& scene) {
  const Shape& shape = subject.shape;
  const Level level = covering_level(shape, scene);
  const CellSet touch = cover(shape, level, CoverMode::touch);
  const CellSet centers = cover(shape, level, CoverMode::center);
  const CellSet inside = cover(shape, level, CoverMode::inside);
  require(contains(touch, centers) && contains(centers, inside), "coverings do not nest at level ",
          int{level});
  require(area(inside) <= shape.area() + area_tolerance, "area is less than the inner covering's");
  require(shape.area() <= area(touch) + area_tolerance, "area is more than the outer covering's");

  const size_t budget = 1 + scene.random().below(40);
  const CellSet around = cover_within_budget(shape, level, CoverMode::touch, budget);
  const CellSet within = cover_within_budget(shape, level, CoverMode::inside, budget);
  const bool by_centers = goes_by_centers(shape.spec());
  for (const CellId leaf : subject.leaves) {
    const auto has = [leaf](const CellSet& set) { return intersects(set, leaf.leaves()); };
    const CellId cell = leaf.parent(level);
    const bool held = shape.contains_leaf(leaf);
    require_at(!held || (has(touch) && has(around)), "an outer covering lacks", cell);
    require_at(held || !(has(inside) || has(within)), "an inner covering has", cell);
    require_at(!by_centers || has(centers) == shape.contains_leaf(cell.center_leaf()),
               "the covering by centers errs at", cell);
    const double reach_meters = 1.01 * reach(to_triangle(cell)).meters() + cell_tolerance;
    require_at(!has(touch) || subject.judge.is_within(center(cell), reach_meters),
               "the outer covering strays to", cell);
  }
}

void check_index_filters(const Subject& subject, Scene& scene) {
  const size_t budget = 1 + scene.random().below(12);
  const Vector<Range> key = range_cover(subject.shape, budget);
  const IdRanges within = id_ranges(subject.shape, Match::within, {budget});
  const IdRanges overlapping = id_ranges(subject.shape, Match::intersects, {budget});
  const ShapeProbe probe(subject.stored);
  for (const CellId leaf : subject.leaves) {
    if (!subject.shape.contains_leaf(leaf)) continue;
    const auto has_leaf = [leaf](Range range) { return range.contains(leaf.leaves()); };
    require_at(std::ranges::any_of(key, has_leaf), "the index key lacks", leaf);
    require_at(intersects(within, {leaf, leaf}), "the id ranges lack", leaf);
    const CellId cell = some_ancestor(leaf, scene);
    require_at(intersects(overlapping, {cell, cell}), "the id ranges lack the ancestor", cell);
    require_at(probe.window().intersects(FixedBox::around(LonLatBox::around(center(leaf)))),
               "the probe's window lacks", leaf);
    CellSummary summary{};
    summary.add({&leaf, 1});
    require_at(probe.may_intersect(summary), "the probe rules out", leaf);
  }
}

void check_respelling(const Subject& subject, Scene& scene) {
  const ShapeSpec spec = subject.shape.spec();
  if (!std::holds_alternative<Geometry>(spec)) return;
  const ShapeSpec other_spec = scene.respelled(std::get<Geometry>(spec));
  const Bytes stored = store(other_spec);
  const Shape other(stored);
  const Vector<char> text = shape_text(other_spec);
  const std::string_view spelling(text.data(), text.size());
  require(std::abs(other.area() - subject.shape.area()) <= area_tolerance, "another area as ",
          spelling);
  for (const CellId leaf : subject.leaves) {
    require(other.contains_leaf(leaf) == subject.shape.contains_leaf(leaf) ||
                is_on_border(subject, leaf),
            "another answer for ", to_text(leaf), " as ", spelling);
  }
}

void check_pair(const Subject& first, const Subject& second, Scene& scene) {
  const bool meet = intersects(first.shape, second.shape);
  require(meet == intersects(second.shape, first.shape), "&& is not symmetric");
  for (const CellId leaf : first.leaves) {
    const auto is_on_both_borders = [&] {
      return first.judge.has_edge_within(center(leaf), same_border) &&
             second.judge.has_edge_within(center(leaf), same_border);
    };
    require_at(meet || !first.shape.contains_leaf(leaf) || !second.shape.contains_leaf(leaf) ||
                   is_on_both_borders(),
               "&& misses a shared leaf", leaf);
  }
  if (!meet) return;

  const Level level =
      std::min(covering_level(first.shape, scene), covering_level(second.shape, scene));
  require(intersects(cover(first.shape, level, CoverMode::touch),
                     cover(second.shape, level, CoverMode::touch)),
          "&& is true, but the coverings are apart at level ", int{level});
  const Vector<Range> key = range_cover(first.shape, 1 + scene.random().below(12));
  const auto may_meet_second = [&](Range range) { return second.shape.may_intersect(range); };
  require(std::ranges::any_of(key, may_meet_second), "&& is true, but an index would miss it");
}

}  // namespace sqc::test
