// The third step of an arrangement: the faces into which its borders divide the sphere or the map.
//
// Edge e is two half-edges: 2e runs from its first vertex, and 2e + 1 back. Each has one face on
// its left. A face need not be bounded by one ring, since other borders may lie within it. Every
// decision here is by exact predicates.
#pragma once

#include "core/overlay/snapper.h"

namespace sqc {

constexpr uint32_t twin_of(uint32_t half_edge) { return half_edge ^ 1; }

class Faces {
 public:
  // It takes the snapper's borders, and finds the face of the reference, a point that is on none of
  // them. It also finds those of the `loners`, which are vertices. The snapper must outlive it.
  Faces(const Snapper& snapper, Vec3 reference, std::span<const uint32_t> loners);

  // No face has this number or a higher one, and not every lower one is in use.
  uint32_t limit() const { return limit_; }

  uint32_t around_reference() const { return around_reference_; }

  // These are for the half-edges of borders. Those of lines have no_index on their left.
  uint32_t left_of(uint32_t half_edge) const { return faces_[half_edge]; }
  uint32_t next_around_face(uint32_t half_edge) const { return next_[half_edge]; }
  uint32_t origin_of(uint32_t half_edge) const {
    const Link& edge = edges_[half_edge / 2];
    return half_edge % 2 == 0 ? edge.from : edge.to;
  }

  // The half-edges of borders that start at a vertex.
  std::span<const uint32_t> leaving(uint32_t vertex) const {
    return std::span(leaving_).subspan(first_[vertex], first_[vertex + 1] - first_[vertex]);
  }

  // For a vertex on a border: the face into which a line leaves it for another vertex.
  uint32_t toward(uint32_t vertex, uint32_t other) const;

  // For one of the loners that is on no border.
  uint32_t around(uint32_t loner) const { return around_loners_[loner]; }

 private:
  class Nesting;

  void list_half_edges();
  bool comes_before(uint32_t vertex, uint32_t a, uint32_t b) const;
  uint32_t end_of(uint32_t half_edge) const { return origin_of(twin_of(half_edge)); }

  std::span<const Vec3> points_;
  std::span<const Link> edges_;
  Vec3 reference_;
  Vector<uint32_t> first_;
  Vector<uint32_t> leaving_;  // counterclockwise; more than two start from the way to the reference
  Vector<uint32_t> next_;
  Vector<uint32_t> faces_;
  Vector<uint32_t> around_loners_;  // by vertex
  uint32_t limit_ = 0;
  uint32_t around_reference_ = 0;
};

}  // namespace sqc
