// The icosahedral cells of a level that touch a shape or have their centers in it, one at a time
// and in id order. Those that lie inside it are the whole ones of maps/ico_shares.h.
//
// It walks down from a few cells around the shape, and keeps only the way back. The cost of a cell
// on the border is that of a few rows, and a cell inside costs nothing more.
#pragma once

#include <boost/container/static_vector.hpp>

#include "core/grid/icosahedron.h"
#include "core/shape/shape.h"

namespace sqc {

class IcoCover {
 public:
  // The shape's bytes must outlive it, and the mode must not be `inside`. A cell within 2 cm of the
  // shape may be taken to touch it. Only the constructor allocates anything that lasts.
  IcoCover(const Shape& shape, Level level, CoverMode mode = CoverMode::center);

  std::optional<IcoId> next();

 private:
  Overlap classify(IcoId cell) const;
  bool takes(IcoId cell) const;
  Radians gap_to(IcoId cell) const;
  bool touches(IcoId cell, Radians gap) const;

  Shape shape_;
  Bytes outline_;  // of a shape that is a cell, whose own distances are from its center
  Level level_;
  CoverMode mode_;
  LonLat middle_;  // of a circle around the shape
  Radians radius_;
  boost::container::static_vector<IcoId, IcoId::face_count + 3 * IcoId::max_level> waiting_;
  IcoId in_run_;  // the next of a run of cells that are all inside
  uint64_t left_in_run_ = 0;
};

}  // namespace sqc
