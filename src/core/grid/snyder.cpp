// In a sector's frame z is the face's center, x points to the middle M of the sector's side, and y
// along that side. With m the arc from the center to M, the arc through (x, y, z) meets the side at
// a point D, where spherical trigonometry gives
//
//     cos MD = x / q      sin MD = y sin m / q      q^2 = x^2 + y^2 sin^2 m
//     tan(E / 2) = tan(m / 2) tan(MD / 2) = (1 - cos m) y / (q + x)
//
// for the area E of the right triangle of the center, M and D. So no azimuth is ever computed.
#include "core/grid/snyder.h"

#include "core/sphere/distance.h"

namespace sqc {
namespace {

using std::numbers::phi;
using std::numbers::sqrt3;

constexpr SinCos center_to_side = {(phi - 1) / sqrt3, phi / sqrt3};  // m
constexpr double half_sector_area = 4 * pi / 120;
constexpr double corner_latitude = 26.56505117707799;  // atan(1 / 2)

constexpr SinCos angle_of(double degrees) {
  return {sin_quadrant(degrees), sin_quadrant(90 - std::max(degrees, -degrees))};
}

// A face's axes: to the east, to its tip, and to its center.
struct FaceAxes {
  Vec3 east;
  Vec3 tip;
  Vec3 center;

  static constexpr FaceAxes at(LonLat center, double northward) {
    const SinCos lon = angle_of(center.lon);
    const SinCos lat = angle_of(center.lat);
    return {{-lon.sin, lon.cos, 0},
            northward * Vec3{-lat.sin * lon.cos, -lat.sin * lon.sin, lat.cos},
            {lat.cos * lon.cos, lat.cos * lon.sin, lat.sin}};
  }
};

// Turned to the meridian of its center, and mirrored if it is southern, every column is the same.
// Its northern half meets four faces: its cap and its belt face, and two of the other belt.
constexpr double cap_latitude = 52.62263185935031;
constexpr double belt_latitude = 10.812316963571709;
constexpr std::array column_axes = {
    FaceAxes::at({0, cap_latitude}, 1), FaceAxes::at({0, belt_latitude}, -1),
    FaceAxes::at({-36, -belt_latitude}, 1), FaceAxes::at({36, -belt_latitude}, 1)};

// Those four faces, by hemisphere and column.
constexpr auto column_faces = [] {
  using I = Icosahedron;
  std::array<std::array<std::array<int, 4>, 5>, 2> faces{};
  for (int k = 0; k < 5; ++k) {
    faces[0][k] = {I::face(I::north_cap, k), I::face(I::north_belt, k),
                   I::face(I::south_belt, k - 1), I::face(I::south_belt, k)};
    faces[1][k] = {I::face(I::south_cap, k), I::face(I::south_belt, k), I::face(I::north_belt, k),
                   I::face(I::north_belt, k + 1)};
  }
  return faces;
}();

// The direction of x from the face's east, in the sector opposite each corner.
constexpr std::array<SinCos, 3> sector_bearings = {{{-1, 0}, {0.5, sqrt3 / 2}, {0.5, -sqrt3 / 2}}};

// Taylor's series, which is right to the last digit up to the tangent of 3 degrees.
constexpr double small_arctangent(double t) {
  const double t2 = t * t;
  const double t4 = t2 * t2;
  return t + t * t2 *
                 ((-1.0 / 3 + t2 * (1.0 / 5)) + t4 * (-1.0 / 7 + t2 * (1.0 / 9) - t4 * (1.0 / 11)));
}

// From a unit vector in a face's axes.
CornerWeights flatten(Vec3 p) {
  const bool beside = p.y + std::abs(p.x) / sqrt3 > 0;
  const size_t sector = size_t{beside} * (1 + size_t{p.x < 0});
  const SinCos bearing = sector_bearings[sector];
  const double x = bearing.cos * p.x + bearing.sin * p.y;
  const double y = bearing.cos * p.y - bearing.sin * p.x;
  const auto [sin_m, cos_m] = center_to_side;
  const double q = std::sqrt(x * x + sin_m * sin_m * (y * y));
  if (q == 0) return {1.0 / 3, 1.0 / 3, 1.0 / 3};
  // The square of a chord from the center is 2 (1 - z), and 1 - z = (x^2 + y^2) / (1 + z).
  const double outward = std::sqrt((x * x + y * y) * q / ((1 + p.z) * (q - cos_m * x)));
  const double along = small_arctangent((1 - cos_m) * y / (q + x)) * (1 / half_sector_area);
  CornerWeights weights{};
  weights[sector] = 1.0 / 3 - outward * (1.0 / 3);
  weights[(sector + 1) % 3] = 1.0 / 3 + outward * (1.0 / 6 - along);
  weights[(sector + 2) % 3] = 1.0 / 3 + outward * (1.0 / 6 + along);
  return weights;
}

// The inverse.
Vec3 unflatten(const CornerWeights& weights) {
  const auto sector = static_cast<size_t>(std::ranges::min_element(weights) - weights.begin());
  const double outward = 1 - 3 * weights[sector];
  if (outward <= 0) return {0, 0, 1};
  const double along = (weights[(sector + 2) % 3] - weights[(sector + 1) % 3]) / (2 * outward);
  const auto [sin_m, cos_m] = center_to_side;
  const double t = std::tan(along * half_sector_area) * (sin_m / (1 - cos_m));  // tan(MD / 2)
  const Vec3 d = (1 / (1 + t * t)) * Vec3{sin_m * (1 - t * t), 2 * t, cos_m * (1 - t * t)};
  const double z = 1 - outward * outward * (1 - d.z);
  const double scale = outward * std::sqrt((1 + z) / (1 + d.z));
  const SinCos bearing = sector_bearings[sector];
  return {scale * (bearing.cos * d.x - bearing.sin * d.y),
          scale * (bearing.sin * d.x + bearing.cos * d.y), z};
}

// The place in a column of the north, from its middle meridian, of a point in the east half of its
// cap or belt face. Corners and meridians come out exact.
LonLat place_in_column(bool polar, const CornerWeights& weights) {
  const auto [apex, west, east] = weights;
  if (apex == 1) return {0, polar ? 90 : -corner_latitude};
  if (east == 1) return {36, corner_latitude};
  const FaceAxes& axes = column_axes[polar ? 0 : 1];
  const Vec3 p = unflatten(weights);
  const LonLat place = to_lonlat(p.x * axes.east + p.y * axes.tip + p.z * axes.center);
  if (polar && west == 0) return {36, place.lat};
  return {west == east ? 0 : place.lon, place.lat};
}

const std::array<FaceAxes, IcoId::face_count>& axes_of_faces() {
  static const auto all = [] {
    using I = Icosahedron;
    std::array<FaceAxes, IcoId::face_count> axes;
    for (int face = 0; face < IcoId::face_count; ++face) {
      const double lat = I::is_polar(face) ? cap_latitude : belt_latitude;
      const Vec3 up = to_vector({I::middle_meridian(face), I::is_southern(face) ? -lat : lat});
      const Vec3 east = to_vector({I::middle_meridian(face) + 90, 0});
      axes[face] = {east, I::points_north(face) ? cross(up, east) : cross(east, up), up};
    }
    return axes;
  }();
  return all;
}

}  // namespace

int ico_face_at(Vec3 direction) {
  const auto nearness = [direction](const FaceAxes& axes) { return dot(direction, axes.center); };
  const auto& all = axes_of_faces();
  return static_cast<int>(std::ranges::max_element(all, {}, nearness) - all.begin());
}

FacePoint to_ico_face(int face, Vec3 direction) {
  const FaceAxes& axes = axes_of_faces()[face];
  const Vec3 p = normalized(direction);
  const auto [apex, west, east] =
      flatten({dot(p, axes.east), dot(p, axes.tip), dot(p, axes.center)});
  return {east, apex};
}

IcoId ico_leaf_at(LonLat place) {
  const bool southern = place.lat < 0;
  const double lat = std::abs(place.lat);
  const double lon = lat < 90 ? place.lon - 36 * static_cast<int>(southern) : 36;
  const int columns = static_cast<int>(lon * (1.0 / 72) + 10);
  const double from_middle = lon - (72 * (columns - 10) + 36);
  const SinCos across = angle_of(from_middle);
  const SinCos up = angle_of(lat);
  const Vec3 p = {up.cos * across.cos, up.cos * across.sin, up.sin};

  // The face is the one with the nearest center.
  const size_t other_belt = 2 + size_t{from_middle >= 0};
  const double to_belt = dot(p, column_axes[1].center);
  const size_t belt = dot(p, column_axes[other_belt].center) > to_belt ? other_belt : 1;
  const size_t which = belt * size_t{dot(p, column_axes[0].center) < to_belt};
  const FaceAxes& axes = column_axes[which];
  const auto [apex, west, east] =
      flatten({dot(p, axes.east), dot(p, axes.tip), dot(p, axes.center)});
  return leaf_at<IcoId>(column_faces[southern][columns % 5][which],
                        {std::max(east, 0.0), std::max(apex, 0.0)});
}

LonLat ico_place(int face, CornerWeights weights) {
  using I = Icosahedron;
  const auto [apex, west, east] = weights;
  // A cap face speaks for the base that it shares, and the north belt for its sides.
  if (I::row(face) == I::south_belt && apex != 0) {
    const int column = I::column(face);
    if (east == 0) return ico_place(I::face(I::north_belt, column), {west, 0, apex});
    if (west == 0) return ico_place(I::face(I::north_belt, column + 1), {east, apex, 0});
  }
  const LonLat local = place_in_column(I::is_polar(face) || apex == 0,
                                       {apex, std::min(west, east), std::max(west, east)});
  const double lon =
      wrap_longitude(I::middle_meridian(face) + (west > east ? -local.lon : local.lon));
  return {local.lat == 90 ? 0
          : lon == -180   ? 180
                          : lon,
          I::is_southern(face) ? -local.lat : local.lat};
}

LonLat center(IcoId cell) {
  const Triangle t = to_triangle(cell);
  return ico_place(t.face, corner_weights(t.centroid(), 3 * t.squares()));
}

std::array<LonLat, 3> vertices(IcoId cell) {
  const Triangle t = to_triangle(cell);
  const LonLat middle = center(cell);
  std::array<LonLat, 3> places;
  std::ranges::transform(t.corners(), places.begin(), [&](LatticePoint corner) {
    return on_side_of(middle, ico_place(t.face, corner_weights(corner, t.squares())));
  });
  return places;
}

}  // namespace sqc
