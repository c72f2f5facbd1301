#include "core/analysis/maps/flat_border.h"

#include "core/grid/snyder.h"
#include "core/overlay/border_integrals.h"
#include "core/shape/as_geometry.h"
#include "core/sphere/bearing.h"

namespace sqc {
namespace {

// One that is too small to be divided counts as 0, as it did when its arc was given a face.
double longitude_of(LonLat place) { return place.lon / 90 == 0 ? 0 : place.lon; }

// Takes the curves of a border that has no meridians, and supplies those. Each curve stands for all
// that lies between it and the equator, so a meridian drops from each of its ends. Where two curves
// join, their meridians cancel.
class Flattener {
 public:
  explicit Flattener(FlatBorder& out) : out_(out) {}

  void add(const SignedBorder& border) {
    out_.pieces.reserve(2 * border.arcs.size());
    ends_.reserve(2 * border.arcs.size());
    for (const auto& [arc, sign] : border.arcs) {
      poll();
      if (longitude_of(arc.from) == longitude_of(arc.to)) continue;
      if (arc.edges == Edges::planar || arc.bulge() == 0) {
        add(arc, Bend::of_planar(arc), -sign);
      } else {
        const GreatArc great(arc.from, arc.to);
        make_room(out_.curves);
        out_.curves.emplace_back(great.conic);
        add(arc, Bend::of_geodesic(arc, great.length), -sign);
      }
    }
    finish(border.contains_north, area(border));
  }

  // The rim runs counterclockwise around a region of this area.
  void add(const Conic& rim, double steradians) {
    out_.curves.emplace_back(rim);
    const Vector<double> cuts = cuts_of(rim);
    const auto face_after = [&](size_t cut) {
      const size_t i = cut % (cuts.size() - 1);
      return leaf_at(to_lonlat(rim.at((cuts[i] + cuts[i + 1]) / 2))).face();
    };
    double south_of_rim = 0;
    const auto add_part = [&](const Arc& ends, const Bend& bend) {
      south_of_rim += ends.area_to_equator() + (ends.to.lon - ends.from.lon) * radians_per_degree;
      add(ends, bend, 1);
    };
    for (size_t i = 0; i + 1 < cuts.size(); ++i) {
      const int face = face_after(i);
      const int next = face_after(i + 1);
      const LonLat from = joint(rim.at(cuts[i]), face, face_after(i + cuts.size() - 2), false);
      const LonLat to = joint(rim.at(cuts[(i + 1) % (cuts.size() - 1)]), face, next, true);
      add_part({from, to, face, Edges::geodesic},
               {to_face(face, from), to_face(face, to), {}, 1, cuts[i], cuts[i + 1]});
      if ((next - face + 8) % 4 == 2) {
        const int passed = (face & 4) + (face + 1) % 4;
        const double west = west_meridian(passed);
        const Arc around_pole = {{west, to.lat}, {west + 90, to.lat}, passed, Edges::planar};
        add_part(around_pole, Bend::of_planar(around_pole));
      }
    }
    finish(steradians + south_of_rim > 2 * pi, steradians);
  }

 private:
  struct End {
    bool southern;
    int weight;     // of the meridian that rises to it
    double lon;     // below 180
    double height;  // its degrees from the equator

    friend bool operator==(const End&, const End&) = default;
  };

  // The angles from 0 to 2 pi at which a rim may change faces, and enough others.
  static Vector<double> cuts_of(const Conic& rim) {
    Vector<double> cuts;
    for (int eighth = 0; eighth <= 8; ++eighth) cuts.push_back(pi / 4 * eighth);
    for (const Vec3 axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) {
      rim.find_crossings(axis, [&](double at) { cuts.push_back(at < 0 ? at + 2 * pi : at); });
    }
    std::ranges::sort(cuts);
    return cuts;
  }

  // Where a rim leaves a face for another, or comes from it: exactly on the side between them. To
  // the opposite face it goes eastward around the pole.
  static LonLat joint(Vec3 direction, int face, int other, bool leaves) {
    const LonLat place = to_lonlat(direction);
    const double west = west_meridian(face);
    const double within = std::clamp(wrap_longitude(place.lon - west - 45) + 45, 0.0, 90.0);
    const std::array east = {within, 90.0, leaves ? 90.0 : 0.0, 0.0};
    return {west + east[(other - face + 8) % 4],
            is_southern(face) == is_southern(other) ? place.lat : 0};
  }

  // `left` is 1 if the region is on the left as seen on the globe, and else -1.
  void add(const Arc& ends, const Bend& bend, int left) {
    const int weight = is_southern(ends.face) ? -left : left;
    const auto curve = static_cast<uint32_t>(out_.curves.size() - 1);
    make_room(out_.pieces);
    out_.pieces.push_back({bend, ends.face, weight, curve});
    add_end(ends.face, ends.from, weight);
    add_end(ends.face, ends.to, -weight);
    eastward_ += left * (ends.to.lon - ends.from.lon);
    length_ += std::abs(bend.to.u - bend.from.u) + std::abs(bend.to.v - bend.from.v);
  }

  void add_end(int face, LonLat place, int weight) {
    if (to_face(face, place).v == 0) return;
    const double lon = longitude_of(place);
    if (lon == west_meridian(face) + 90) out_.east_corners[face] += weight;
    const End end = {is_southern(face), weight, lon == 180 ? -180 : lon, std::abs(place.lat)};

    // Curves mostly come in the order of their ring, and then few ends are left to be sorted.
    const auto recent = std::span(ends_).last(std::min<size_t>(ends_.size(), 4));
    const End opposite = {end.southern, -weight, end.lon, end.height};
    if (const auto found = std::ranges::find(recent, opposite); found != recent.end()) {
      *found = ends_.back();
      ends_.pop_back();
    } else {
      ends_.push_back(end);
    }
  }

  void finish(bool contains_north, double steradians) {
    const int north = contains_north ? 1 : 0;
    const int south = north - static_cast<int>(std::lround(eastward_ / 360));
    for (int face = 0; face < CellId::face_count; ++face) {
      out_.east_corners[face] += is_southern(face) ? south : north;
    }
    add_meridians();
    out_.sort_by_face();
    if (length_ > 0) out_.width = steradians / (pi * pi / 4) / length_;
  }

  void add_meridians() {
    const auto order = [](const End& end) {
      return std::tuple(end.southern, end.lon, -end.height);
    };
    std::ranges::sort(ends_, polling(std::less<>()), order);
    int weight = 0;
    for (size_t i = 0; i < ends_.size(); ++i) {
      poll();
      const End& end = ends_[i];
      weight += end.weight;
      const bool is_last = i + 1 == ends_.size() || ends_[i + 1].lon != end.lon ||
                           ends_[i + 1].southern != end.southern;
      const double foot = is_last ? 0 : ends_[i + 1].height;
      if (weight != 0 && foot < end.height) add_meridian(end, foot, weight);
      if (is_last) weight = 0;
    }
  }

  void add_meridian(const End& top, double foot, int weight) {
    const int quadrant = top.lon < 0 ? 2 + int{top.lon >= -90} : int{top.lon >= 90};
    const int face = quadrant + (top.southern ? 4 : 0);
    const Bend bend = Bend::of_planar({{top.lon, foot}, {top.lon, top.height}, face, {}});
    auto& pieces = top.lon == west_meridian(face) ? out_.along_sides : out_.pieces;
    make_room(pieces);
    pieces.push_back({bend, face, weight});
  }

  FlatBorder& out_;
  Vector<End> ends_;
  double eastward_ = 0;  // in degrees, with the region on the left
  double length_ = 0;
};

Conic rim_around(LonLat center, double bearing, double height, double major, double minor) {
  const Vec3 up = to_vector(center);
  const Vec3 along = heading(center, bearing);
  return {height * up, major * along, minor * cross(up, along)};
}

void add_sides(const Triangle& cell, FlatBorder& out) {
  const auto corner = [&](size_t i) {
    const LatticePoint p = cell.corners()[i % 3];
    return FacePoint{static_cast<double>(p.x) * cell.side(),
                     static_cast<double>(p.y) * cell.side()};
  };
  for (size_t i = 0; i < 3; ++i) {
    out.pieces.push_back({{corner(i), corner(i + 1), {}}, cell.face, cell.inverted ? -1 : 1});
  }
  out.width = cell.side() / 8;
}

}  // namespace

FlatBorder flat_border_of(const Shape& shape) {
  FlatBorder border;
  Flattener out(border);
  if (const auto* circle = shape.as<Circle>()) {
    const double radius = circle->radius().value;
    const double sin = std::sin(radius);
    if (circle->has_rim()) {
      out.add(rim_around(circle->center(), 0, std::cos(radius), sin, sin), circle->area());
    } else {
      out.add(SignedBorder{{}, radius > 1});
    }
  } else if (const auto* ellipse = shape.as<Ellipse>()) {
    const auto [middle, major, minor, bearing] = ellipse->spec();
    const auto tangent = [](double meters) { return std::tan(Radians::from_meters(meters).value); };
    if (minor > 0) {
      out.add(rim_around(middle, bearing, 1, tangent(major), tangent(minor)), ellipse->area());
    }
  } else if (const auto* cell = shape.as<CellShape>()) {
    add_sides(to_triangle(cell->spec()), border);
  } else {
    out.add(border_of(geometry_of(shape)));
  }
  return border;
}

Vec3 FaceCurve::at(double t) const { return to_vector(to_lonlat(face, bend.at(t))); }

void FlatBorder::sort_by_face() {
  if (std::ranges::is_sorted(pieces, {}, &Piece::face)) return;
  std::ranges::sort(pieces, polling(std::less<>()), &Piece::face);
}

uint32_t FlatBorder::halve(uint32_t piece) {
  if (pieces[piece].halves != 0) return pieces[piece].halves;
  const Piece whole = pieces[piece];
  const auto on_curve = [&](double t) {
    const Vec3 way = std::visit([t](const auto& c) { return c.at(t); }, curves[whole.curve]);
    return grid == Grid::octahedral ? to_face(whole.face, way) : to_ico_face(whole.face, way);
  };
  const auto first = static_cast<uint32_t>(pieces.size());
  make_room(pieces, 2);
  for (const Bend& half :
       whole.bend.error > face_rounding ? whole.bend.halves(on_curve) : whole.bend.halves()) {
    pieces.push_back({half, whole.face, whole.weight, whole.curve});
  }
  return pieces[piece].halves = first;
}

}  // namespace sqc
