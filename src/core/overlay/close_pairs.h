// The first step of an arrangement: which edges may cross, and which may pass near a vertex.
//
// Space is halved until few edges are left. A cut may run along an edge as well as along an axis,
// so long edges side by side are parted whichever way they run. The time is about that of sorting
// the edges, and of the pairs that are found.
#pragma once

#include "core/overlay/surface.h"

namespace sqc {

// An edge between two vertices. The caller gives each edge and vertex some of eight bits, its
// kinds, and says which kinds an edge is to be paired with. Edges of the same kinds must name the
// same.
struct Link {
  uint32_t from;
  uint32_t to;
  uint8_t kinds;
  uint8_t crosses;  // of edges; of two links, both must name the other or neither
  uint8_t passes;   // of vertices
};

class PairVisitor {
 public:
  // The two share no vertex.
  virtual void may_cross(uint32_t link, uint32_t other_link) = 0;

  // The vertex is not an end of the link.
  virtual void may_pass(uint32_t link, uint32_t vertex) = 0;

 protected:
  ~PairVisitor() = default;
};

// Visits every wanted pair of links that cross, and of a link and a vertex within `reach` of it. A
// few other pairs come too, and a few come twice. No link may be nearly as long as a half turn.
void find_close_pairs(Surface surface, std::span<const Vec3> points,
                      std::span<const uint8_t> kinds_of_points, std::span<const Link> links,
                      double reach, PairVisitor& visitor);

}  // namespace sqc
