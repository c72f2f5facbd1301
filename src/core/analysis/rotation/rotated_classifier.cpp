#include "core/analysis/rotation/rotated_classifier.h"

#include <limits>

#include "core/grid/projection.h"
#include "core/sphere/distance.h"

namespace sqc {
namespace {

// In radians or sides of a face: far above rounding errors, and far below leaf_clearance.
constexpr double rotation_slack = least_angle;

}  // namespace

// Bounds on some points of a face in u, v and u + v, the three directions of the grid.
struct RotatedClassifier::Hexagon {
  static constexpr double far = std::numeric_limits<double>::infinity();
  std::array<double, 3> least = {far, far, far};
  std::array<double, 3> most = {-far, -far, -far};

  void include(FacePoint p) {
    const std::array<double, 3> values = {p.u, p.v, p.u + p.v};
    for (size_t i = 0; i < 3; ++i) {
      least[i] = std::min(least[i], values[i] - 10 * rotation_slack);
      most[i] = std::max(most[i], values[i] + 10 * rotation_slack);
    }
  }

  bool intersects(const Triangle& t) const {
    const double side = t.side();
    const auto intersects_strip = [&](size_t i, uint32_t strip) {
      return strip * side <= most[i] && least[i] <= strip * side + side;
    };
    return intersects_strip(0, t.x) && intersects_strip(1, t.y) &&
           intersects_strip(2, t.x + t.y + t.inverted);
  }
};

// Where the centers within a cell may lie once rotated back. On any face, their coordinates are
// between those of the corners. The corners' longitudes are within 90 degrees of the middle one.
struct RotatedClassifier::Footprint {
  std::array<LonLat, 4> corners;
  double middle_lon = 0;
  bool has_all_longitudes = false;

  Hexagon hexagon_on(int face) const {
    const double from_face = middle_lon - (west_meridian(face) + 45);
    const double origin = west_meridian(face) + (from_face - wrap_longitude(from_face));
    Hexagon hexagon;
    for (size_t i = 0; i < corners.size(); ++i) {
      const double v = corners[i].lat * (is_southern(face) ? -1.0 / 90 : 1.0 / 90);
      const double across =
          has_all_longitudes ? static_cast<double>(i % 2) : (corners[i].lon - origin) * (1.0 / 90);
      hexagon.include({across * (1 - v), v});
    }
    return hexagon;
  }
};

RotatedClassifier::RotatedClassifier(const StoredSet& set, const Rotation& rotation, Level level)
    : back_(rotation.inverse()), level_(level) {
  if (const Vec3 pole = back_(Vec3{0, 0, 1}); std::hypot(pole.x, pole.y) < rotation_slack) {
    on_axis_ = {back_(LonLat{0, 0}).lon, std::copysign(1.0, pole.z)};
  }
  for (int face = 0; face < CellId::face_count; ++face) {
    const Cell cell = Cell::of(CellId::from_face(face));
    StoredSet::Cursor cursor = set.cursor();
    const Overlap overlap = classify_next(cursor, cell.id);
    blocks_.push_back({cell, overlap, cursor});
  }
}

RotatedClassifier::Footprint RotatedClassifier::footprint(const Cell& cell) const {
  // A rotation that keeps or swaps the poles is affine in face coordinates, so the centers of the
  // three corner leaves bound all the others. That is tight enough to decide a cell that only
  // touches the set's border, and so a border that falls on the grid again is not walked.
  if (on_axis_) {
    const AxialTurn turn = *on_axis_;
    const int64_t scale = int64_t{3} << (leaf_level - cell.level);
    const LatticePoint centroid = cell.centroid();
    const auto corner_leaf = [&](LatticePoint corner) {
      const LatticePoint p = {(scale - 3) * corner.x + centroid.x,
                              (scale - 3) * corner.y + centroid.y};
      const LonLat place = to_lonlat(cell.face, p, scale * cell.squares());
      return LonLat{turn.shift + turn.sign * place.lon, turn.sign * place.lat};
    };
    const auto [apex, west, east] = cell.corners();
    const LonLat tip = corner_leaf(apex);
    return {{tip, corner_leaf(west), corner_leaf(east), tip}, tip.lon};
  }
  // Otherwise it is the box around a cap.
  const LonLat middle = back_(center(cell));
  const double radius = reach(cell).degrees();
  const double south = std::max(middle.lat - radius, -90.0);
  const double north = std::min(middle.lat + radius, 90.0);
  const double narrowest = cos_latitude(std::max(-south, north));
  const bool near_pole = radius >= 90 * narrowest;
  const double half_width = near_pole ? 0 : radius / narrowest;
  const double west = middle.lon - half_width;
  const double east = middle.lon + half_width;
  return {{{{west, south}, {east, south}, {west, north}, {east, north}}}, middle.lon, near_pole};
}

// Faces are octants, so one is clear of another when its three corners are on the far side of one
// of the other's planes. This spares the walk along a face's border that lands on another's.
bool RotatedClassifier::faces_may_intersect(int face, int source_face) const {
  const auto corners_of = [](int of) { return vertices(to_triangle(CellId::from_face(of))); };
  const std::array<LonLat, 3> corners = corners_of(face);
  return std::ranges::all_of(corners_of(source_face), [&](LonLat normal) {
    return std::ranges::any_of(corners, [&](LonLat corner) {
      return dot(back_(to_vector(corner)), to_vector(normal)) > rotation_slack;
    });
  });
}

// Pushes a block that intersects the hexagon or, if it is mixed and coarse, its parts that do.
void RotatedClassifier::push_parts(const Block& block, const Hexagon& hexagon, Level level) {
  if (block.overlap != Overlap::mixed || block.cell.level >= level) {
    blocks_.push_back(block);
    return;
  }
  Block part = block;
  const Cell whole = block.cell;  // pushing may move the block
  for (int digit = 0; digit < 4; ++digit) {
    part.cell = whole.child(digit);
    if (!hexagon.intersects(part.cell)) continue;
    part.overlap = classify_next(part.cursor, part.cell.id);
    push_parts(part, hexagon, level);
  }
}

Overlap RotatedClassifier::narrow(const Cell& cell, State& state) {
  if (cell.level == level_) return Overlap::mixed;  // decide() is the cheaper
  blocks_.erase(blocks_.begin() + static_cast<ptrdiff_t>(state.end), blocks_.end());
  const Footprint print = footprint(cell);
  Hexagon hexagon;
  int face = -1;
  for (size_t i = state.begin; i < state.end; ++i) {
    const Block& block = blocks_[i];
    if (cell.level == 0 && !faces_may_intersect(cell.face, block.cell.face)) continue;
    if (block.cell.face != face) {
      face = block.cell.face;
      hexagon = print.hexagon_on(face);
    }
    if (hexagon.intersects(block.cell)) push_parts(block, hexagon, cell.level);
  }
  state = {state.end, blocks_.size()};
  const auto all_are = [&](Overlap overlap) {
    return std::all_of(blocks_.begin() + static_cast<ptrdiff_t>(state.begin), blocks_.end(),
                       [overlap](const Block& block) { return block.overlap == overlap; });
  };
  if (all_are(Overlap::outside)) return Overlap::outside;
  return all_are(Overlap::inside) ? Overlap::inside : Overlap::mixed;
}

bool RotatedClassifier::decide(const Cell& cell, const State& state) const {
  const CellId leaf = leaf_at(back_(center(cell)));
  for (size_t i = state.begin; i < state.end; ++i) {
    const Block& block = blocks_[i];
    if (!block.cell.id.contains(leaf)) continue;
    if (block.overlap != Overlap::mixed) return block.overlap == Overlap::inside;
    StoredSet::Cursor cursor = block.cursor;
    return classify_next(cursor, leaf) == Overlap::inside;
  }
  return false;
}

}  // namespace sqc
