#include "core/edges/border_pair.h"

#include <tuple>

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
    const Band of_a = band_of(a.pieces);
    const Band of_b = band_of(b.pieces);
    if (of_a.high < of_b.low) {
      return ends_at(*a.tree, of_a.high, 1) && ends_at(*b.tree, of_b.low, -1);
    }
    return of_b.high < of_a.low && ends_at(*a.tree, of_a.low, -1) && ends_at(*b.tree, of_b.high, 1);
  }

 private:
  // The offsets across the strip that a border takes up.
  struct Band {
    double low = 1;
    double high = -1;
  };

  double offset(FacePoint p) const {
    return along_.u * (p.v - flat_.center.v) - along_.v * (p.u - flat_.center.u);
  }

  // A line contains whole leaves, and may contain one that it nearly enters. So it is wider by a
  // leaf on each side.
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
      width = piece.part == points_and_lines ? std::ldexp(1, -leaf_level) : 0;
      for_each_stretch(piece.chord, flat_, width, extend);
    }
    return band;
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
