// The simple pieces of a shape on which its nearest point to any place outside it lies: its points,
// the arcs of its lines and rings, or a whole circle.
#pragma once

#include <cstdint>
#include <tuple>

#include "core/shape/shape.h"
#include "core/sphere/vec3.h"

namespace sqc {

class Feature {
 public:
  // Appends the features of a shape. Returns whether it also has an inside.
  static bool append_all(const Shape& shape, uint32_t site, Vector<Feature>& out);

  uint32_t site() const { return site_; }
  bool is_point() const { return kind_ == Kind::point; }

  // The feature's point that is nearest to p. Both are unit vectors.
  Vec3 nearest(Vec3 p) const { return is_point() ? from_ : nearest_of_many(p); }

  // True of half the sphere for an arc. As p moves across that half, nearest(p) runs along the
  // arc without a jump.
  bool faces(Vec3 p) const {
    return kind_ > Kind::disc && dot(p, normalized(leaving_) - normalized(arriving_)) > 0;
  }

  // Equal for the same piece of two shapes.
  auto identity() const {
    return std::tie(from_.x, from_.y, from_.z, to_.x, to_.y, to_.z, kind_, radius_.value);
  }

 private:
  // The last two are straight in longitude and latitude.
  enum class Kind : uint8_t { point, disc, geodesic, parallel, oblique };

  Feature(uint32_t site, LonLat center, Radians radius);
  Feature(uint32_t site, const Arc& arc);

  static void append_arc(const Arc& arc, uint32_t site, Vector<Feature>& out);

  Vec3 nearest_of_many(Vec3 p) const;
  Vec3 nearest_in_disc(Vec3 p) const;
  Vec3 nearest_on_oblique(Vec3 p, double past_start, double before_end) const;

  uint32_t site_;
  Kind kind_;
  Vec3 from_;  // or the center
  Vec3 to_;
  Vec3 leaving_;  // the tangents at the two ends
  Vec3 arriving_;
  LonLat start_;  // in degrees, of an oblique arc
  LonLat span_;
  Radians radius_;
};

}  // namespace sqc
