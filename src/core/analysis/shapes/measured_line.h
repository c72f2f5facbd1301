// A line with the meters from its start to each vertex, for finding places along it. The parts of a
// multiline follow each other in order, and the gaps between them have no length.
//
//     const Bytes stored = MeasuredLine::store(line_of(shape), MeasuredLine::Use::measuring);
//     const LonLat halfway = MeasuredLine(stored).point_at(MeasuredLine(stored).meters() / 2);
//
// Storing takes a look at every edge, and each question after that takes logarithmic time. The
// bytes are for a cache, and never reach a disk.
#pragma once

#include "core/shape/shape.h"

namespace sqc {

// The geometry of a shape that has only lines, or is empty. Any other shape is an error.
Geometry line_of(const Shape& shape);

class MeasuredLine {
 public:
  // locate() needs a list of the arcs, which the other questions can do without.
  enum class Use : uint8_t { measuring, locating };

  // The geometry must have only lines.
  static Bytes store(const Geometry& line, Use use);

  // A view of those bytes, which must outlive it.
  explicit MeasuredLine(ByteSpan stored);

  // The other members are for one that is not empty. No meters may be NaN, and those outside the
  // line stand for its ends.
  bool empty() const { return stations_.size() == 0; }
  double meters() const { return stations_[stations_.size() - 1].meters; }

  // At a gap, that is the end of the earlier part.
  LonLat point_at(double meters) const;

  // A line, a multiline if there are gaps, or a point. It runs backward if `to` is less than
  // `from`.
  Geometry part(double from, double to) const;

  // The meters to the place of the line that is nearest to a leaf's center. Of passes that are
  // equally near but for the size of a leaf, it is on the first. The tree must be the line's own.
  double locate(const EdgeTree& tree, LonLat place) const;

 private:
  struct Header {
    uint32_t stations;
    uint32_t arcs;
    Edges edges;
  };

  struct Station {
    LonLat place;
    double meters;
    bool starts_part;
  };

  // An arc of the tree, and the vertex at which its edge starts.
  struct ArcOfEdge {
    LonLat from;
    LonLat to;
    uint32_t vertex;

    friend auto operator<=>(const ArcOfEdge&, const ArcOfEdge&) = default;
  };

  size_t first_station_from(double meters) const;
  LonLat place_before(size_t station, double meters) const;
  uint32_t first_edge_with(const Arc& arc) const;
  double meters_to(LonLat place, uint32_t edge) const;

  Edges edges_;
  Packed<Station> stations_;
  Packed<ArcOfEdge> arcs_;  // in order
};

}  // namespace sqc
