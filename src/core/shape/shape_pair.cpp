// Whether two shapes share a leaf, by descending through both at once.
#include <tuple>

#include "core/shape/as_geometry.h"
#include "core/shape/cover.h"
#include "core/sphere/vec3.h"

namespace sqc {
namespace {

using Pieces = std::span<const EdgeWalk::Piece>;

bool are_of_one_polygon(Pieces pieces) {
  return !pieces.empty() && pieces.front().part != thin_part &&
         pieces.front().part == pieces.back().part;
}

// An order of arcs by size. Choosing by it makes a test the same whichever shape comes first.
std::tuple<double, LonLat, LonLat, Edges> size_order(const EdgeWalk::Piece& piece) {
  const Arc& arc = piece.chord.arc();
  return {arc.to.lon - arc.from.lon + std::abs(arc.to.lat - arc.from.lat), arc.from, arc.to,
          arc.edges};
}

// Meridians and the equator are both kinds of edge.
bool reads_either_way(const Arc& arc) {
  return arc.from.lon == arc.to.lon || (arc.from.lat == 0 && arc.to.lat == 0);
}

// Whether an arc lies on the continuation of another, to within rounding.
bool is_in_line(const Arc& arc, const Arc& line) {
  if (arc.edges != line.edges && !(reads_either_way(arc) && reads_either_way(line))) return false;
  const auto lift = [&](LonLat p) {
    return line.edges == Edges::geodesic ? to_vector(p) : Vec3{p.lon / 90, p.lat / 90, 1};
  };
  const Vec3 start = lift(line.from);
  const Vec3 normal = cross(start, lift(line.to) - start);
  const auto is_on = [&](LonLat p) {
    return std::abs(dot(normal, lift(p) - start)) < 2e-14 * norm(normal);
  };
  return is_on(arc.from) && is_on(arc.to);
}

// Whether two polygons have the same border in a cell: the same arcs, or stretches of one line.
bool share_border(Pieces a, Pieces b) {
  if (!are_of_one_polygon(a) || !are_of_one_polygon(b)) return false;
  const auto arc_of = [](const EdgeWalk::Piece& piece) -> const Arc& { return piece.chord.arc(); };
  if (a.size() <= 64 && std::ranges::is_permutation(a, b, {}, arc_of, arc_of)) return true;
  const Arc& line =
      arc_of(std::ranges::max(*std::ranges::max_element(a, {}, size_order),
                              *std::ranges::max_element(b, {}, size_order), {}, size_order));
  const auto in_line = [&](const EdgeWalk::Piece& piece) {
    return is_in_line(arc_of(piece), line);
  };
  return std::ranges::all_of(a, in_line) && std::ranges::all_of(b, in_line);
}

// Calls found(from, to, bulge) for the stretches of an arc that may come within a margin of a cell,
// each no longer than the cell. Their bulge shrinks with the square of its size.
void for_each_stretch(const Chord& chord, const FlatCell& flat, double margin, auto& found) {
  if (!chord.may_come_within(flat, margin)) return;
  const Arc& arc = chord.arc();
  const FacePoint from = chord.from();
  const FacePoint to = chord.to();
  if (std::abs(to.u - from.u) + std::abs(to.v - from.v) <= flat.cell.side()) {
    found(from, to, arc.bulge());
    return;
  }
  for (const Arc& half : arc.halves()) for_each_stretch(Chord(half), flat, margin, found);
}

// Looks for a straight strip through a cell that has one shape on each side and neither in it.
class Parting {
 public:
  explicit Parting(const Cell& cell) : flat_(cell) {}

  bool parts(const Shape& first, Pieces a, const Shape& second, Pieces b) {
    constexpr size_t most_pieces = 8;
    if (a.empty() || b.empty() || a.size() + b.size() > most_pieces) return false;
    if (size_order(a.front()) < size_order(b.front())) return parts(second, b, first, a);
    const Band of_a = band_of(a);
    const Band of_b = band_of(b);
    if (of_a.high < of_b.low) return ends_at(first, of_a.high, 1) && ends_at(second, of_b.low, -1);
    return of_b.high < of_a.low && ends_at(first, of_a.low, -1) && ends_at(second, of_b.high, 1);
  }

 private:
  // Of offsets across the strip, which runs along the first stretch that was seen.
  struct Band {
    double low = 1;
    double high = -1;
  };

  double offset(FacePoint p) const {
    return along_.u * (p.v - flat_.center.v) - along_.v * (p.u - flat_.center.u);
  }

  // A line holds whole leaves, and may hold one that it nearly enters. So it is wider by a leaf on
  // each side.
  Band band_of(Pieces pieces) {
    Band band;
    double width = 0;
    auto extend = [&](FacePoint from, FacePoint to, double bulge) {
      if (along_.u == 0 && along_.v == 0) {
        const FacePoint step = {to.u - from.u, to.v - from.v};
        const double size =
            std::max({std::abs(step.u), std::abs(step.v), std::abs(step.u + step.v)});
        along_ = size > 0 ? FacePoint{step.u / size, step.v / size} : FacePoint{1, 0};
      }
      const double margin = width + bulge + face_rounding;
      band.low = std::min({band.low, offset(from) - margin, offset(to) - margin});
      band.high = std::max({band.high, offset(from) + margin, offset(to) + margin});
    };
    for (const EdgeWalk::Piece& piece : pieces) {
      width = piece.part == thin_part ? std::ldexp(1, -leaf_level) : 0;
      for_each_stretch(piece.chord, flat_, width, extend);
    }
    return band;
  }

  // Whether the shape has nothing beyond its band in one direction. It has no border there, so a
  // leaf in a corner of the cell tells.
  bool ends_at(const Shape& shape, double limit, int direction) const {
    for (const int corner : {digit::apex, digit::west, digit::east}) {
      Cell leaf = flat_.cell;
      while (!leaf.id.is_leaf()) leaf = leaf.child(corner);
      if (direction * (offset(FlatCell(leaf).center) - limit) > 0) return !shape.holds(leaf.id);
    }
    return false;
  }

  FlatCell flat_;
  FacePoint along_;
};

// A box or tile as a geometry, whose edges can be compared. By rounding it may hold more leaves.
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

// A shape as a Region that knows the arcs in its mixed cells, if it has any.
class EdgedRegion {
 public:
  explicit EdgedRegion(const Shape& shape)
      : shape_(shape),
        stored_(with_edges(shape)),
        edged_(stored_ ? Shape(*stored_) : shape),
        region_(ShapeRegion::of_leaves(edged_)) {}

  ShapeRegion::State root() const { return region_.root(); }
  Overlap narrow(const Cell& cell, ShapeRegion::State& state) {
    if (stored_ && shape_.classify(cell.id) == Overlap::outside) return Overlap::outside;
    return region_.narrow(cell, state);
  }
  Pieces pieces(const ShapeRegion::State& state) const { return region_.pieces(state); }

 private:
  const Shape& shape_;
  std::optional<Bytes> stored_;
  Shape edged_;
  ShapeRegion region_;
};

}  // namespace

// Neighbors in a tiling share no leaf, and must be told apart without following their common border
// leaf by leaf. So must shapes with a narrow gap between them. Where neither can be shown, borders
// that stay within a leaf of each other for long are taken to meet.
bool intersects(const Shape& first, const Shape& second) {
  constexpr int patience = 100'000;
  EdgedRegion a(first);
  EdgedRegion b(second);
  int border_leaves = 0;
  bool found = false;
  descend(std::pair(a.root(), b.root()), [&](const Cell& cell, auto& states) {
    if (found) return false;
    const Overlap of_a = a.narrow(cell, states.first);
    if (of_a == Overlap::outside) return false;
    const Overlap of_b = b.narrow(cell, states.second);
    if (of_b == Overlap::outside) return false;
    if (of_a == Overlap::inside || of_b == Overlap::inside) {
      found = (of_a == Overlap::inside ? second : first).intersects(cell.id);
      return false;
    }
    const bool in_a = first.holds(cell.id.center_leaf());
    const bool in_b = second.holds(cell.id.center_leaf());
    found = (in_a && in_b) || (cell.id.is_leaf() && ++border_leaves > patience);
    if (found || cell.id.is_leaf()) return false;
    const Pieces edges_a = a.pieces(states.first);
    const Pieces edges_b = b.pieces(states.second);
    return !(in_a != in_b && share_border(edges_a, edges_b)) &&
           !Parting(cell).parts(first, edges_a, second, edges_b);
  });
  return found;
}

}  // namespace sqc
