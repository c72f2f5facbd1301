#include "core/edges/border_pair.h"

#include <tuple>

#include "core/grid/lattice.h"
#include "core/sphere/vec3.h"

namespace sqc {
namespace {

bool are_of_one_polygon(Pieces pieces) {
  return !pieces.empty() && pieces.front().part != points_and_lines &&
         pieces.front().part == pieces.back().part;
}

// An order of arcs by size. Choosing by it makes a test the same whichever shape comes first.
std::tuple<double, LonLat, LonLat, Edges> size_order(const EdgeWalk::Piece& piece) {
  const Arc& arc = piece.chord.arc();
  return {arc.to.lon - arc.from.lon + std::abs(arc.to.lat - arc.from.lat), arc.from, arc.to,
          arc.edges};
}

// Whether an arc lies on the continuation of another, to within rounding.
bool is_in_line(const Arc& arc, const Arc& line) {
  if (arc.edges != line.edges && !(arc.reads_either_way() && line.reads_either_way())) return false;
  const auto lift = [&](LonLat p) {
    return line.edges == Edges::geodesic ? to_vector(p) : Vec3{p.lon / 90, p.lat / 90, 1};
  };
  const Vec3 start = lift(line.from);
  const Vec3 normal = cross(start, lift(line.to) - start);
  const auto is_on = [&](LonLat p) {
    return std::abs(dot(normal, lift(p) - start)) < 2 * chord_rounding * norm(normal);
  };
  return is_on(arc.from) && is_on(arc.to);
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

// A straight strip through a cell, along the first piece that it is shown.
class Strip {
 public:
  explicit Strip(const Cell& cell) : flat_(cell) {}

  bool separates(const Border& a, const Border& b) {
    const Bands of_a = bands_of(a.pieces);
    const Bands of_b = bands_of(b.pieces);
    return lies_below(*a.tree, of_a, *b.tree, of_b) || lies_below(*b.tree, of_b, *a.tree, of_a);
  }

 private:
  // The offsets across the strip at which a border leaves the center of a leaf in doubt.
  struct Band {
    double low = 1;
    double high = -1;
  };
  using Bands = std::array<Band, 2>;  // for upright and inverted leaves

  static constexpr double leaf_side = 1.0 / (1 << leaf_level);

  double offset(FacePoint p) const {
    return along_.u * (p.v - flat_.center.v) - along_.v * (p.u - flat_.center.u);
  }

  // A line contains each leaf that it enters, and may contain one that it misses by its bulge. So
  // it is wider by the way from a leaf's center to its corners.
  Bands bands_of(Pieces pieces) {
    Bands bands;
    double corner = 0;
    double slack = 0;
    auto extend = [&](FacePoint from, FacePoint to, double bulge) {
      if (along_.u == 0 && along_.v == 0) {
        const FacePoint step = {to.u - from.u, to.v - from.v};
        const double size =
            std::max({std::abs(step.u), std::abs(step.v), std::abs(step.u + step.v)});
        along_ = size > 0 ? FacePoint{step.u / size, step.v / size} : FacePoint{1, 0};
      }
      const double margin = 2 * (bulge + slack + face_rounding);
      const double low = std::min(offset(from), offset(to));
      const double high = std::max(offset(from), offset(to));
      const auto [least, most] =
          std::minmax({along_.v - along_.u, -along_.u - 2 * along_.v, 2 * along_.u + along_.v});
      const auto widen = [&](Band& band, double below, double above) {
        band = {std::min(band.low, low - margin - corner * below),
                std::max(band.high, high + margin + corner * above)};
      };
      widen(bands[0], most, -least);
      widen(bands[1], -least, most);
    };
    for (const EdgeWalk::Piece& piece : pieces) {
      const bool is_line = piece.part == points_and_lines;
      slack = is_line ? std::min(piece.chord.arc().bulge(), leaf_side / 15) : 0;
      corner = is_line ? leaf_side / 3 + slack + face_rounding : 0;
      for_each_stretch(piece.chord, flat_, is_line ? leaf_side : 0, extend);
    }
    return bands;
  }

  // Whether one shape ends where the other begins, with no leaf's center in what is between.
  bool lies_below(const EdgeTree& lower, const Bands& of_lower, const EdgeTree& upper,
                  const Bands& of_upper) const {
    return !has_center({of_upper[0].low, of_lower[0].high}, 1.0 / 3) &&
           !has_center({of_upper[1].low, of_lower[1].high}, 2.0 / 3) &&
           ends_at(lower, std::max(of_lower[0].high, of_lower[1].high), 1) &&
           ends_at(upper, std::min(of_upper[0].low, of_upper[1].low), -1);
  }

  // The centers of the leaves of one orientation are a square lattice, at this fraction of a leaf's
  // side from the grid lines. It is searched in the columns or the rows of the cell's square.
  bool has_center(Band band, double fraction) const {
    if (band.low > band.high) return false;
    const Cell& cell = flat_.cell;
    const double first = offset(
        {cell.x * cell.side() + fraction * leaf_side, cell.y * cell.side() + fraction * leaf_side});
    const bool is_flat = std::abs(along_.u) >= std::abs(along_.v);
    const double rate = is_flat ? along_.u : -along_.v;  // of the offset, across the strip
    const auto [low, high] = std::minmax(
        {(band.low - first) / (rate * leaf_side), (band.high - first) / (rate * leaf_side)});
    const double slope = is_flat ? along_.v / along_.u : along_.u / along_.v;
    return has_lattice_point(uint64_t{1} << (leaf_level - cell.level), slope, low, high);
  }

  // Whether the shape has nothing beyond its band in one direction. It has no border there, so a
  // leaf in a corner of the cell tells.
  bool ends_at(const EdgeTree& shape, double limit, int direction) const {
    for (const int corner : {digit::apex, digit::west, digit::east}) {
      Cell leaf = flat_.cell;
      while (!leaf.id.is_leaf()) leaf = leaf.child(corner);
      if (direction * (offset(FlatCell(leaf).center) - limit) > 0) {
        return !shape.contains_leaf(leaf.id);
      }
    }
    return false;
  }

  FlatCell flat_;
  FacePoint along_;
};

}  // namespace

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

bool strip_separates(const Cell& cell, const Border& a, const Border& b) {
  constexpr size_t most_pieces = 8;
  if (a.pieces.empty() || b.pieces.empty() || a.pieces.size() + b.pieces.size() > most_pieces) {
    return false;
  }
  const bool a_is_larger = size_order(a.pieces.front()) >= size_order(b.pieces.front());
  return a_is_larger ? Strip(cell).separates(a, b) : Strip(cell).separates(b, a);
}

}  // namespace sqc
