// The vertices of an arrangement. No two are within a given gap of each other: a point that comes
// that near to a vertex is that vertex. So a vertex never moves, and the first to come keeps its
// bits.
#pragma once

#include "core/overlay/surface.h"

namespace sqc {

class VertexTable {
 public:
  // The gap is a length on the surface. It makes room for about so many vertices.
  VertexTable(Surface surface, double gap, size_t expected);

  // These return the nearest vertex within the gap, or else a new one, which is the last.
  uint32_t add(LonLat place) {
    const uint32_t count = size();
    if (count >= 2 && (places_[count - 1] == place || places_[count - 2] == place)) {
      return places_[count - 1] == place ? count - 1 : count - 2;  // as loose arcs mostly go on
    }
    return add(surface_.point_of(place), place);
  }
  uint32_t add(Vec3 point) { return add(point, {NAN, NAN}); }

  uint32_t size() const { return static_cast<uint32_t>(points_.size()); }
  std::span<const Vec3> points() const { return points_; }
  Vec3 operator[](uint32_t vertex) const { return points_[vertex]; }
  LonLat place_of(uint32_t vertex) const {
    return std::isnan(places_[vertex].lon) ? surface_.place_of(points_[vertex]) : places_[vertex];
  }

 private:
  // Space is cut into cubes many gaps wide. A vertex is filed under the hash of its cube.
  struct Slot {
    uint32_t hash = 0;
    uint32_t vertex = no_index;
  };

  uint32_t add(Vec3 point, LonLat place);
  int64_t cube_of(double coordinate) const;
  uint32_t nearest_to(Vec3 point) const;
  void file(Slot slot);

  Surface surface_;
  double gap_;
  double cubes_per_unit_;
  Vector<Vec3> points_;
  Vector<LonLat> places_;  // NaN for a vertex that was computed
  Vector<Slot> slots_;     // a power of two, and at most half full
};

}  // namespace sqc
