#include "core/analysis/shapes/passage.h"

#include <optional>
#include <utility>

#include "core/sphere/predicates.h"

namespace sqc {
namespace {

// side_of() for many points against one line. The error bound is that of side_of(), whose
// determinant this is, taken from a in place of p.
class Sides {
 public:
  Sides(Vec3 a, Vec3 b)
      : a_(a), b_(b), normal_(cross(a, b - a)), error_(0x1p-50 * size_of(a) * size_of(b - a)) {}

  int operator()(Vec3 p) const {
    const double determinant = dot(normal_, p - a_);
    if (std::abs(determinant) > error_ * size_of(p - a_) + 0x1p-1000)
      return determinant > 0 ? 1 : -1;
    return side_of(a_, b_, p);
  }

 private:
  static double size_of(Vec3 v) { return std::abs(v.x) + std::abs(v.y) + std::abs(v.z); }

  Vec3 a_;
  Vec3 b_;
  Vec3 normal_;
  double error_;
};

bool is_between(Vec3 a, Vec3 b, Vec3 p) { return dot(a - p, b - p) <= 0; }

}  // namespace

bool is_on_edge(Vec3 a, Vec3 b, Vec3 p) { return is_between(a, b, p) && side_of(a, b, p) == 0; }

// It counts the edges that cross the ray which leaves the point straight away from the first
// vertex. The shortcut starts at that vertex, and so never does.
Passage passage_of(Stretch stretch, Vec3 p) {
  const Vec3 start = stretch.front().point;
  const Sides of_ray(start, p);
  const auto off_middle = [&](size_t edge) {
    return std::abs(std::ssize(stretch) - 2 * static_cast<ptrdiff_t>(edge));
  };
  std::optional<uint32_t> touching;
  bool is_swept = false;
  int side = 0;
  for (uint32_t i = 0; i + 1 < stretch.size(); ++i) {
    poll();
    const Vec3 from = stretch[i].point;
    const Vec3 to = stretch[i + 1].point;
    const int before = std::exchange(side, of_ray(to));
    if (before * side > 0 || to == p) continue;
    const int turn = Sides(from, to)(p);
    if (turn == 0 && is_between(from, to, p) &&
        (!touching || off_middle(i) < off_middle(*touching))) {
      touching = i;
    }
    is_swept ^= (before > 0) != (side > 0) && turn == (side > 0 ? 1 : -1);
  }
  if (touching) return {Passage::on_stretch, *touching};
  if (side == 0 && is_between(start, stretch.back().point, p)) return {Passage::on_shortcut};
  return {is_swept ? Passage::other_side : Passage::same_side};
}

// With signs that agree in this way, geodesics cross each other and not each other's antipodes.
bool stretches_meet(Stretch first, const Band& band, Stretch second) {
  for (size_t j = 1; j < second.size(); ++j) {
    const Vec3 c = second[j - 1].point;
    const Vec3 d = second[j].point;
    PointBox box = PointBox::around(c);
    box.add(d);
    if (!band.may_intersect(box)) continue;
    const Sides of_edge(c, d);
    int side = of_edge(first.front().point);
    for (size_t i = 1; i < first.size(); ++i) {
      poll();
      const Vec3 a = first[i - 1].point;
      const Vec3 b = first[i].point;
      const int before = std::exchange(side, of_edge(b));
      if (before * side > 0) continue;
      if (const Sides of_other(a, b); of_other(c) * of_other(d) > 0) continue;
      if (cross_over(a, b, c, d) || is_on_edge(a, b, c) || is_on_edge(a, b, d) ||
          is_on_edge(c, d, a) || is_on_edge(c, d, b)) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace sqc
