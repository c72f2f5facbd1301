#include "core/overlay/vertex_table.h"

#include <bit>
#include <utility>

namespace sqc {
namespace {

uint32_t hash_of_cube(uint64_t x, uint64_t y, uint64_t z) {
  const uint64_t sum = x * 0x9E3779B97F4A7C15 + y * 0xC2B2AE3D27D4EB4F + z * 0x165667B19E3779F9;
  return (sum ^ sum >> 29) * 0xBF58476D1CE4E5B9 >> 32;
}

}  // namespace

VertexTable::VertexTable(Surface surface, double gap, size_t expected)
    : surface_(surface),
      gap_(gap),
      cubes_per_unit_(1 / (32 * gap)),
      slots_(filled(std::bit_ceil(2 * expected + 32), Slot{})) {
  points_.reserve(expected + 16);
  places_.reserve(expected + 16);
}

// The offset makes every number positive, and keeps round ones off the cubes' sides.
int64_t VertexTable::cube_of(double coordinate) const {
  return static_cast<int64_t>(coordinate * cubes_per_unit_ + (0x1p45 + 0.375));
}

uint32_t VertexTable::nearest_to(Vec3 point) const {
  const double depth = surface_.is_flat() ? 0 : gap_;
  const size_t mask = slots_.size() - 1;
  uint32_t nearest = no_index;
  double least = gap_ * gap_;
  for (int64_t x = cube_of(point.x - gap_), east = cube_of(point.x + gap_); x <= east; ++x) {
    for (int64_t y = cube_of(point.y - gap_), north = cube_of(point.y + gap_); y <= north; ++y) {
      for (int64_t z = cube_of(point.z - depth), top = cube_of(point.z + depth); z <= top; ++z) {
        const uint32_t hash = hash_of_cube(x, y, z);
        for (size_t i = hash & mask; slots_[i].vertex != no_index; i = (i + 1) & mask) {
          if (slots_[i].hash != hash) continue;
          const Vec3 way = points_[slots_[i].vertex] - point;
          if (dot(way, way) > least) continue;
          least = dot(way, way);
          nearest = slots_[i].vertex;
        }
      }
    }
  }
  return nearest;
}

void VertexTable::file(Slot slot) {
  const size_t mask = slots_.size() - 1;
  size_t i = slot.hash & mask;
  while (slots_[i].vertex != no_index) i = (i + 1) & mask;
  slots_[i] = slot;
}

uint32_t VertexTable::add(Vec3 point, LonLat place) {
  poll();
  if (const uint32_t known = nearest_to(point); known != no_index) return known;
  if (2 * points_.size() >= slots_.size()) {
    for (const Slot slot : std::exchange(slots_, filled(4 * slots_.size(), Slot{}))) {
      poll();
      if (slot.vertex != no_index) file(slot);
    }
  }
  file({hash_of_cube(cube_of(point.x), cube_of(point.y), cube_of(point.z)), size()});
  make_room(points_);
  make_room(places_);
  points_.push_back(point);
  places_.push_back(place);
  return size() - 1;
}

}  // namespace sqc
