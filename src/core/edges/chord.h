// An arc with its straight chord in face coordinates, ready for tests against the cells of its
// face. Coverings spend their time here, so the tests are inline and have few branches.
#pragma once

#include <optional>

#include "core/edges/arc.h"
#include "core/geometry/window.h"

namespace sqc {

// A cell, which must outlive this, with its center and size in face coordinates. Its vertices are
// at (-1, -1), (2, -1) and (-1, 2) thirds of its side from the center, and opposite that if it is
// inverted.
struct FlatCell {
  explicit FlatCell(const Cell& of)
      : cell(of),
        third(of.side() * (1.0 / 3)),
        sign(1 - 2 * static_cast<int>(of.inverted)),
        center{static_cast<double>(of.centroid().x) * third,
               static_cast<double>(of.centroid().y) * third} {}

  const Cell& cell;
  double third;
  double sign;
  FacePoint center;
};

// Every cell that it is asked about must be in the arc's face. From coarse to fine, the tests are
// may_intersect(), intersects() and surely_intersects(): each implies those before it.
class Chord {
 public:
  explicit Chord(const Arc& arc)
      : arc_(arc),
        from_(end_at(arc.face, arc.from)),
        to_(end_at(arc.face, arc.to)),
        bulge_(arc.bulge()),
        least_turn_(std::min({corner_turn(-1, -1), corner_turn(2, -1), corner_turn(-1, 2)})),
        most_turn_(std::max({corner_turn(-1, -1), corner_turn(2, -1), corner_turn(-1, 2)})),
        own_turn_(turn_within(from_, to_, bulge_)) {}

  // A point's longitude may be a turn away from its face's. Vanishingly small coordinates become
  // zero, so that no product of differences underflows.
  static FacePoint end_at(int face, LonLat place) {
    constexpr double grain = 0x1p-200;
    if (std::abs(place.lon - west_meridian(face)) > 180) place.lon -= std::copysign(360, place.lon);
    const FacePoint p = to_face(face, place);
    return {p.u + grain - grain, p.v + grain - grain};
  }

  const Arc& arc() const { return arc_; }
  FacePoint from() const { return from_; }
  FacePoint to() const { return to_; }

  // False only if the arc misses the cell. It errs by no more than a few bulges.
  bool may_intersect(const FlatCell& flat, CellBorder cell_border) const {
    return bulge_ > 0 ? crosses(flat, bulge_ + face_rounding)
                      : straight_intersects(flat, cell_border);
  }

  // The same for the cell with each side moved out by a margin, in face coordinates.
  bool may_come_within(const FlatCell& flat, double margin) const {
    return crosses(flat, margin + bulge_ + face_rounding);
  }

  // True only if the cell contains a point of the arc.
  bool surely_intersects(const FlatCell& flat) const {
    if (bulge_ == 0 && arc_.is_point()) return straight_intersects(flat, CellBorder::included);
    return crosses(flat, -bulge_ - face_rounding);
  }

  // Calls found(chord) for each piece that may intersect the cell and is nearly straight at its
  // scale, until that returns true. Returns whether it did. `found` may move this chord in memory.
  template <class Found>
  bool find_pieces(const FlatCell& flat, CellBorder cell_border, Found&& found) const {
    if (!may_intersect(flat, cell_border)) return false;
    return bulge_ * 5 <= flat.third ? found(*this) : find_in_halves(flat, cell_border, found);
  }

  // It errs toward true, by a small part of the cell. This defines the leaves of a line.
  bool intersects(const FlatCell& flat) const {
    return find_pieces(flat, CellBorder::included, [](const Chord& /*piece*/) { return true; });
  }

  // Whether a point is on the left. The chord cannot tell if the arc may pass on its other side.
  std::optional<bool> has_on_left(FacePoint p) const {
    const double at_p = turn(from_, to_, p);
    return std::abs(at_p) < own_turn_ ? std::nullopt : std::optional(at_p > 0);
  }

  // Whether the arc crosses the line from p to q an odd number of times, if the chord can tell.
  std::optional<bool> separates(FacePoint p, FacePoint q) const {
    const double at_p = turn(from_, to_, p);
    const double at_q = turn(from_, to_, q);
    if (std::min(std::abs(at_p), std::abs(at_q)) < own_turn_) return std::nullopt;
    const int ends_apart =
        static_cast<int>(turn(p, q, from_) > 0) ^ static_cast<int>(turn(p, q, to_) > 0);
    return (ends_apart & static_cast<int>(at_p * at_q < 0)) != 0;
  }

  // Where a cell lies to an arc that goes on past it in both directions.
  enum class Side { left, right, astride, unsure };
  Side side_of(const FlatCell& flat) const {
    const double at_center = turn(from_, to_, flat.center);
    const double margin = bulge_ + 2 * face_rounding;
    if (depth(flat.sign * at_center, flat.third - margin) > 0) return Side::astride;
    if (depth(flat.sign * at_center, flat.third + margin) >= 0) return Side::unsure;
    return at_center > 0 ? Side::left : Side::right;
  }

 private:
  double corner_turn(double u, double v) const {
    return (to_.u - from_.u) * v - (to_.v - from_.v) * u;
  }

  // Not negative if the chord's line passes through an upright triangle, given turn() at its
  // center.
  double depth(double at_center, double third) const {
    return std::min(at_center + third * most_turn_, -at_center - third * least_turn_);
  }

  // Whether the chord intersects the cell with each side moved out by the margin. It does unless it
  // lies wholly beyond one side, or its line misses the cell.
  bool crosses(const FlatCell& flat, double margin) const {
    const auto upright = [&](FacePoint p) {
      return FacePoint{flat.sign * (p.u - flat.center.u), flat.sign * (p.v - flat.center.v)};
    };
    const double third = flat.third + margin;
    const FacePoint a = upright(from_);
    const FacePoint b = upright(to_);
    const double abreast =
        std::min(std::min(std::max(a.u, b.u), std::max(a.v, b.v)), -std::min(a.u + a.v, b.u + b.v));
    const double astride = depth(corner_turn(-a.u, -a.v), third);
    return std::min(std::min(abreast + third, astride), third) >= 0;
  }

  bool straight_intersects(const FlatCell& flat, CellBorder cell_border) const;

  template <class Found>
  [[gnu::noinline]] bool find_in_halves(const FlatCell& flat, CellBorder cell_border,
                                        Found&& found) const {
    const auto [first, second] = arc_.halves();
    return Chord(first).find_pieces(flat, cell_border, found) ||
           Chord(second).find_pieces(flat, cell_border, found);
  }

  Arc arc_;
  FacePoint from_;
  FacePoint to_;
  double bulge_;
  double least_turn_;  // from a cell's center to its vertices, for a cell whose third is 1
  double most_turn_;
  double own_turn_;  // the most for a point of the arc
};

}  // namespace sqc
