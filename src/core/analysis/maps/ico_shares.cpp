// The shape's border on the octahedron is cut again, into pieces that are smooth in Snyder's
// projection, and the same walk goes along those.
#include "core/analysis/maps/ico_shares.h"

#include "core/error.h"
#include "core/grid/snyder.h"

namespace sqc {
namespace {

// The normals of the icosahedron's 15 planes of symmetry. They have the sides of its faces, and the
// lines within a face at which the projection has a kink.
const std::array<Vec3, 15>& mirrors() {
  static const auto all = [] {
    std::array<Vec3, 15> normals;
    for (int column = 0; column < 5; ++column) {
      const int face = Icosahedron::face(Icosahedron::north_belt, column);
      const auto [apex, west, east] = vertices(IcoId::from_face(face));
      const auto through = [](LonLat a, LonLat b) {
        return normalized(cross(to_vector(a), to_vector(b)));
      };
      normals[3 * size_t(column)] = through({0, 90}, west);
      normals[3 * size_t(column) + 1] = through(west, east);
      normals[3 * size_t(column) + 2] = through(apex, west);
    }
    return normals;
  }();
  return all;
}

class IcoFlattener {
 public:
  explicit IcoFlattener(const FlatBorder& source) {
    out_.grid = FlatBorder::Grid::icosahedral;
    out_.width = source.width;
    for (const auto* pieces : {&source.pieces, &source.along_sides}) {
      for (const FlatBorder::Piece& piece : *pieces) {
        poll();
        if (piece.bend.error > 0) {
          add(piece, std::get<Conic>(source.curves[piece.curve]));
        } else {
          add(piece, FaceCurve{piece.face, piece.bend});
        }
      }
    }
    out_.sort_by_face();
  }

  FlatBorder finish() && { return std::move(out_); }

 private:
  struct Cut {
    double parameter;
    Vec3 direction;
  };

  void add(const FlatBorder::Piece& piece, const auto& curve) {
    const auto end = [&](double parameter, FacePoint p) {
      return Cut{parameter, to_vector(to_lonlat(piece.face, p))};
    };
    const Cut first = end(piece.bend.start, piece.bend.from);
    const Cut last = end(piece.bend.end, piece.bend.to);
    if (first.direction == last.direction) return;
    cuts_ = {first, last};
    const double reach = 2 * norm(last.direction - first.direction);
    for (const Vec3 normal : mirrors()) {
      if (std::abs(dot(first.direction, normal)) <= reach) cut(curve, normal, first, last);
    }
    std::ranges::sort(cuts_, {}, &Cut::parameter);

    const int left = is_southern(piece.face) ? -piece.weight : piece.weight;
    const auto which = static_cast<uint32_t>(out_.curves.size());
    make_room(out_.curves);
    out_.curves.emplace_back(curve);
    for (size_t i = 1; i < cuts_.size(); ++i) {
      const auto [start, from] = cuts_[i - 1];
      const auto [stop, to] = cuts_[i];
      const int face = ico_face_at(from + normalized(curve.at((start + stop) / 2)) + to);
      const Bend bend = {end_in(face, from), end_in(face, to), {}, 1, start, stop};
      make_room(out_.pieces);
      out_.pieces.push_back({bend, face, Icosahedron::points_north(face) ? left : -left, which});
    }
  }

  void add_cut(const auto& curve, double parameter, const Cut& first, const Cut& last) {
    if (parameter <= first.parameter || parameter >= last.parameter) return;
    cuts_.push_back({parameter, normalized(curve.at(parameter))});
  }

  void cut(const Conic& conic, Vec3 normal, const Cut& first, const Cut& last) {
    conic.find_crossings(normal, [&](double angle) {
      add_cut(conic, angle < 0 ? angle + 2 * pi : angle, first, last);
    });
  }

  // A stretch that keeps near the geodesic between its ends cannot cross a plane that both are well
  // to one side of. The others are halved until they are that geodesic, and are run through evenly.
  void cut(const FaceCurve& curve, Vec3 normal, const Cut& first, const Cut& last) {
    poll();
    const double span = last.parameter - first.parameter;
    const LonLat a = to_lonlat(curve.face, curve.bend.at(first.parameter));
    const LonLat b = to_lonlat(curve.face, curve.bend.at(last.parameter));
    const Arc geodesic = {std::min(a, b), std::max(a, b), curve.face, Edges::geodesic};
    const double stray = 3 * (geodesic.bulge() + span * span * curve.bend.bulge());
    const double from = dot(first.direction, normal);
    const double to = dot(last.direction, normal);
    if (std::min(from, to) >= stray || std::max(from, to) <= -stray) return;
    if (std::max(std::abs(from), std::abs(to)) + stray <= chord_rounding) return;
    const double half = first.parameter + span / 2;
    const Cut middle = {half, curve.at(half)};
    if (norm(last.direction - first.direction) <= chord_rounding || span <= unit_rounding) {
      if ((from < 0) != (to < 0)) cuts_.push_back(middle);
      return;
    }
    if (std::abs(dot(middle.direction, normal)) <= chord_rounding) cuts_.push_back(middle);
    cut(curve, normal, first, middle);
    cut(curve, normal, middle, last);
  }

  // A loop may end only exactly on a side of its face.
  static FacePoint end_in(int face, Vec3 direction) {
    FacePoint p = to_ico_face(face, direction);
    if (p.v < least_angle) p.v = 0;
    if (p.v > 1 - least_angle) p.v = 1;
    if (p.u + p.v > 1 - least_angle) p.u = 1 - p.v;
    if (p.u < least_angle) p.u = 0;
    return p;
  }

  FlatBorder out_;
  Vector<Cut> cuts_;
};

// Some cell that no piece comes near, sought first where there are fewest.
std::optional<BorderWalk::State> find_clear_cell(BorderWalk& walk, const Triangle& cell,
                                                 BorderWalk::State state) {
  constexpr int finest = IcoId::max_level - 3;  // its center is several leaves from its sides
  if (walk.narrow(cell, state) != Overlap::mixed) return state;
  if (cell.level == finest) return std::nullopt;
  std::array<std::pair<uint32_t, int>, 4> children;
  for (int digit = 0; digit < 4; ++digit) {
    BorderWalk::State own = state;
    walk.narrow(cell.child(digit), own);
    children[digit] = {own.end - own.begin, digit};
  }
  std::ranges::sort(children);
  for (const auto& [pieces, digit] : children) {
    if (const auto clear = find_clear_cell(walk, cell.child(digit), state)) return clear;
  }
  return std::nullopt;
}

// The border tells the two sides apart, and the octahedron's walk tells which is the inside.
void settle_face(int face, BorderWalk& walk, BorderWalk& on_octahedron) {
  const auto clear = find_clear_cell(walk, {.face = face, .level = {}}, {});
  if (!clear) fail(Fault::limit_exceeded, "the shape's border fills a face of the icosahedron");
  BorderWalk::State state;
  const Triangle leaf = to_triangle(leaf_at(center(to_id<IcoId>(clear->cell))));
  walk.settle(*clear, on_octahedron.narrow(leaf, state) == Overlap::inside);
}

// About the fewest cells of a level that a border passes through.
double cells_along(const FlatBorder& border, Level level) {
  double cells = 0;
  for (const FlatBorder::Piece& piece : border.pieces) {
    poll();
    const auto [from, to] = std::pair(piece.bend.from, piece.bend.to);
    cells +=
        std::floor(std::ldexp(std::max(std::abs(to.u - from.u), std::abs(to.v - from.v)), level));
  }
  return cells / 2;
}

}  // namespace

Vector<IcoShare> ico_shares_of(const Shape& shape, Level level) {
  FlatBorder source = flat_border_of(shape);
  FlatBorder border = IcoFlattener(source).finish();
  check_cell_count(cells_along(border, level));
  BorderWalk on_octahedron(std::move(source));
  BorderWalk walk(std::move(border));

  Vector<IcoShare> shares;
  auto visit = [&](const Cell& cell, BorderWalk::State& state) {
    const Overlap overlap = walk.narrow(cell, state);
    if (overlap == Overlap::mixed && cell.level < level) return true;
    if (overlap == Overlap::outside) return false;
    const IcoId id = to_id<IcoId>(cell);
    const double part = overlap == Overlap::inside ? area(id) : walk.area_within(state, area(id));
    if (part > 0) add_share({id, part}, shares);
    return false;
  };
  for (int i = 0; i < IcoId::face_count; ++i) {
    // Faces 16 to 19 have the least ids. The descent carries an octahedral id, which goes unread.
    const int face = (i + 16) % IcoId::face_count;
    settle_face(face, walk, on_octahedron);
    descend(Cell{{.face = face, .level = {}}, CellId::from_face(0)}, BorderWalk::State{}, visit);
  }
  return shares;
}

Vector<IcoId> ico_cells_inside(const Shape& shape, Level level) {
  Vector<IcoId> cells;
  for (const auto [cell, part] : ico_shares_of(shape, level)) {
    poll();
    make_room(cells);
    if (part == area(cell)) cells.push_back(cell);
  }
  return cells;
}

}  // namespace sqc
