// The paths of a PostGIS value, in a tree of boxes. It answers two questions about a point: whether
// an edge comes near it, and how each ring winds around it. It also tells whether an edge comes
// near one of another tree.
//
// A shape would not do here. It has one rule for what is inside, where PostGIS has several, and it
// takes longer to build than PostGIS takes to test one point. This tree follows the paths as they
// run, so that building it is one pass.
//
// The stored form is two counts, the vertices, and the nodes in preorder.
#pragma once

#include <utility>

#include "postgis/format/extent.h"

namespace sqc::postgis {

// On the sphere a vertex is a unit vector, an edge a great-circle arc, and a distance an angle. On
// the plane z is 0.
enum class Surface : uint8_t { sphere, plane };

// A point, line or ring. Its vertices follow those of the path before it.
struct PathSpan {
  uint32_t end;    // past its last vertex
  uint32_t shell;  // the first path of its polygon, or else its own number
};

// A view of bytes that append_to() wrote. They must outlive it.
class PathTree {
 public:
  // No path may be empty. The rings of a polygon stay together and in order.
  static void append_to(Bytes& out, Surface surface, std::span<const Vec3> vertices,
                        std::span<const PathSpan> paths);

  PathTree(ByteSpan stored, Surface surface);

  bool comes_within(Vec3 point, double distance) const;

  // Yes if two edges cross or are within `sure`, and no if none are within `possible`, either by
  // more than the margin. On the plane, edges with a common vertex surely meet.
  Verdict comes_within(const PathTree& other, double sure, double possible, double margin) const;

  // Whether test(vertex) holds for the first vertex of any path.
  bool any_start(auto test) const {
    uint32_t path = UINT32_MAX;
    for (size_t at = 0; at < nodes_.size(); ++at) {
      poll();
      const Node node = nodes_[at];
      if (node.is_leaf == 0 || std::exchange(path, node.path) == node.path) continue;
      if (test(vertices_[node.first])) return true;
    }
    return false;
  }

  // Whether one of the polygons has a point that is clear of every edge. It is `maybe` where the
  // answer depends on how a polygon is read: where rings or polygons overlap, or a hole is outside
  // its shell. On the sphere `outside` is a point that is clear of the box. On the plane it is not
  // used.
  Verdict encloses(Vec3 point, Vec3 outside) const;

 private:
  class Builder;

  // A leaf is a run of a few edges of one path, or a lone point.
  struct Node {
    SpaceBox box;
    uint32_t next;  // past its descendants
    uint32_t first;
    uint32_t last;
    uint32_t path;
    uint32_t shell;
    uint32_t is_leaf;
  };

  bool find_edge(auto may_have, auto visit) const;
  Verdict count_crossings(const auto& ray) const;

  Surface surface_;
  Packed<Vec3> vertices_;
  Packed<Node> nodes_;
};

}  // namespace sqc::postgis
