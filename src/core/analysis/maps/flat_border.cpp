#include "core/analysis/maps/flat_border.h"

#include "core/edges/border_integrals.h"
#include "core/shape/as_geometry.h"
#include "core/sphere/bearing.h"

namespace sqc {
namespace {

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
      if (arc.edges == Edges::planar || arc.reads_either_way()) {
        add(arc, Bend::of_planar(arc), -sign);
      } else {
        const GreatArc great(arc.from, arc.to);
        make_room(out_.curves);
        out_.curves.push_back(great.conic);
        add(arc, Bend::of_geodesic(arc, great.length), -sign);
      }
    }
    finish(border.contains_north, area(border));
  }

  // The rim runs counterclockwise around a region of this area.
  void add(const Conic& rim, double steradians) {
    out_.curves.push_back(rim);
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
    int face;
    int weight;  // of the meridian that rises to it
    double lon;
    double height;  // its degrees from the equator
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
    ends_.push_back({ends.face, weight, ends.from.lon, std::abs(ends.from.lat)});
    ends_.push_back({ends.face, -weight, ends.to.lon, std::abs(ends.to.lat)});
    eastward_ += left * (ends.to.lon - ends.from.lon);
    length_ += std::abs(bend.to.u - bend.from.u) + std::abs(bend.to.v - bend.from.v);
  }

  void finish(bool contains_north, double steradians) {
    const int north = contains_north ? 1 : 0;
    const int south = north - static_cast<int>(std::lround(eastward_ / 360));
    for (int face = 0; face < CellId::face_count; ++face) {
      out_.east_corners[face] = is_southern(face) ? south : north;
    }
    add_meridians();
    const auto face_of = &FlatBorder::Piece::face;
    if (!std::ranges::is_sorted(out_.pieces, {}, face_of)) {
      std::ranges::sort(out_.pieces, polling(std::less<>()), face_of);
    }
    if (length_ > 0) out_.width = steradians / (pi * pi / 4) / length_;
  }

  void add_meridians() {
    const auto order = [](const End& end) { return std::tuple(end.face, end.lon, -end.height); };
    std::ranges::sort(ends_, polling(std::less<>()), order);
    int weight = 0;
    for (size_t i = 0; i < ends_.size(); ++i) {
      poll();
      const End& end = ends_[i];
      weight += end.weight;
      const bool is_last =
          i + 1 == ends_.size() || ends_[i + 1].lon != end.lon || ends_[i + 1].face != end.face;
      const double foot = is_last ? 0 : ends_[i + 1].height;
      if (weight != 0 && foot < end.height) add_meridian(end, foot, weight);
      if (is_last) weight = 0;
    }
  }

  void add_meridian(const End& top, double foot, int weight) {
    const double east = top.lon - west_meridian(top.face);
    const Bend bend = Bend::of_planar({{top.lon, foot}, {top.lon, top.height}, top.face, {}});
    if (east == 90 && bend.from.v == 0 && bend.to.v > 0) out_.east_corners[top.face] += weight;
    if (top.lon == west_meridian(top.face) || east == 90) return;
    make_room(out_.pieces);
    out_.pieces.push_back({bend, top.face, weight});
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

}  // namespace

FlatBorder::FlatBorder(const Shape& shape) {
  Flattener out(*this);
  if (const auto* circle = shape.as<Circle>()) {
    const double radius = circle->radius().value;
    if (!circle->has_rim()) {
      out.add(SignedBorder{{}, radius > 1});
      return;
    }
    const double sin = std::sin(radius);
    out.add(rim_around(circle->center(), 0, std::cos(radius), sin, sin), circle->area());
  } else if (const auto* ellipse = shape.as<Ellipse>()) {
    const EllipseSpec spec = ellipse->spec();
    const auto tangent = [](double meters) { return std::tan(Radians::from_meters(meters).value); };
    if (spec.minor == 0) return;
    out.add(rim_around(spec.center, spec.bearing, 1, tangent(spec.major), tangent(spec.minor)),
            ellipse->area());
  } else {
    out.add(border_of(cut_into_arcs(geometry_of(shape))));
  }
}

uint32_t FlatBorder::halve(uint32_t piece) {
  if (pieces[piece].halves != 0) return pieces[piece].halves;
  const Piece whole = pieces[piece];
  const auto on_curve = [&](double angle) {
    return to_face(whole.face, curves[whole.curve].at(angle));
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
