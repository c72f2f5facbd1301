#include "core/overlay/overlay.h"

#include "core/overlay/flat_map.h"
#include "core/overlay/union_of_many.h"

namespace sqc {
namespace {

bool are_as_given(const Members& polygons, const Operand& given, const Arrangement& arranged) {
  size_t given_rings = 0;
  size_t edges = 0;
  for (const PolygonView& polygon : given.polygons()) {
    given_rings += polygon.rings.size();
    polygon.for_each_ring([&edges](std::span<const LonLat> ring) {
      for (size_t i = 1; i < ring.size(); ++i) edges += ring[i - 1] != ring[i];
    });
  }
  size_t rings = 0;
  size_t vertices = 0;
  for (const Geometry& polygon : polygons) {
    rings += polygon.elements.front().count;
    vertices += polygon.vertices.size();
  }
  const Snapper& snapper = arranged.snapper();
  const auto is_whole = [&](const Snapper::Piece& piece) {
    return piece.to == snapper.sources()[piece.source].to;
  };
  return polygons.size() == given.polygons().size() && rings == given_rings &&
         vertices - rings == edges && snapper.pieces().size() == edges &&
         std::ranges::all_of(snapper.pieces(), is_whole);
}

Geometry result_of(const Arrangement& arranged, const Operand& first, const Operand& second,
                   Operation operation) {
  const auto [lesser, greater] = std::minmax({first.type(), second.type()});
  const GeometryType type = operation == Operation::first_only ? first.type()
                            : operation == Operation::both     ? lesser
                                                               : greater;
  const bool has_lines = first.has_lines() || second.has_lines();
  return assemble(polygons_where(arranged, static_cast<Labels>(operation)),
                  has_lines ? lines_and_points(arranged, operation) : Members(), first.edges(),
                  type);
}

}  // namespace

// Most crossings between many polygons are hidden under others. So if there turn out to be many,
// each input's polygons are united first, which never meets those.
Overlay::Overlay(Operand& first, Operand& second, Operation operation, Radians grain) {
  if (arrange(first, second, operation, grain, Patience::little_with_many, arrangement_)) return;
  arrangement_.reset();
  for (Operand* operand : {&first, &second}) {
    if (operand->polygons().size() <= polygons_per_pass) continue;
    operand->replace_polygons(union_of_many(operand->polygons(), grain));
    has_united_ = true;
  }
  if (!has_united_ || !arrange(first, second, operation, grain, Patience::full, arrangement_)) {
    fail_too_many_crossings();
  }
}

Geometry overlay(Operand& first, Operand& second, Operation operation, Radians grain) {
  return result_of(*Overlay(first, second, operation, grain), first, second, operation);
}

std::optional<Geometry> quick_overlay(Operand& first, Operand& second, Operation operation,
                                      Radians grain) {
  std::optional<Arrangement> arranged;
  if (!arrange(first, second, operation, grain, Patience::some, arranged)) return std::nullopt;
  return result_of(*arranged, first, second, operation);
}

Geometry make_valid(const Geometry& geometry, Radians grain) {
  Operand whole(geometry);
  Operand nothing(geometry.edges, {});
  return overlay(whole, nothing, Operation::first_only, grain);
}

ValidPolygons::ValidPolygons(const Geometry& geometry, Radians grain) {
  Operand whole(geometry, Operand::Use::polygons);
  Operand nothing(geometry.edges, {});
  const Overlay arranged(whole, nothing, Operation::either, grain);
  polygons = polygons_where(*arranged, in_first);
  were_valid = !arranged.has_united() && are_as_given(polygons, whole, *arranged);
}

bool is_valid(const Geometry& geometry) {
  Operand whole(geometry, Operand::Use::polygons);
  if (whole.polygons().empty() || whole.star_direction() != 0) return true;
  Operand nothing(geometry.edges, {});
  std::optional<Arrangement> arranged;
  return arrange(whole, nothing, Operation::either, overlay_grain, Patience::none, arranged) &&
         are_as_given(polygons_where(*arranged, in_first), whole, *arranged);
}

Geometry unite(std::span<const Geometry> geometries, Edges edges) {
  Vector<Geometry> folded;
  if (edges == Edges::planar && !fit_flat(geometries)) {
    for (const Geometry& geometry : geometries) folded.push_back(onto_map(geometry, overlay_grain));
    geometries = folded;
  }
  Vector<PolygonView> polygons;
  Vector<std::span<const LonLat>> paths;
  for (const Geometry& geometry : geometries) {
    SQC_ASSERT(geometry.edges == edges);
    add_polygons(geometry, polygons);
    for_each_path(geometry, [&paths](GeometryType type, std::span<const LonLat> path) {
      if (type != GeometryType::ring) paths.push_back(path);
    });
  }
  Geometry area =
      assemble(union_of_many(polygons, overlay_grain), {}, edges, GeometryType::polygon);
  if (paths.empty()) return area;

  std::ranges::sort(paths, polling(std::ranges::lexicographical_compare));
  Geometry lines = {{{GeometryType::collection, static_cast<uint32_t>(paths.size())}}, {}, edges};
  for (const std::span<const LonLat> path : paths) {
    poll();
    lines.elements.push_back({GeometryType::line, static_cast<uint32_t>(path.size())});
    lines.vertices.insert(lines.vertices.end(), path.begin(), path.end());
  }
  Operand first(area);
  Operand second(lines);
  return overlay(first, second, Operation::either);
}

}  // namespace sqc
