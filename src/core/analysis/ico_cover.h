// The icosahedral cells of a level whose centers are in a shape, one at a time and in id order.
//
// It walks down from the faces, and keeps only the way back. The cost of a cell on the border is
// that of a few rows, and a cell inside costs nothing more.
#pragma once

#include <boost/container/static_vector.hpp>

#include "core/grid/icosahedron.h"
#include "core/shape/shape.h"

namespace sqc {

class IcoCover {
 public:
  // The shape's bytes must outlive it. It allocates nothing that lasts.
  IcoCover(const Shape& shape, Level level);

  std::optional<IcoId> next();

 private:
  Overlap classify(IcoId cell) const;

  Shape shape_;
  Level level_;
  boost::container::static_vector<IcoId, IcoId::face_count + 3 * IcoId::max_level> waiting_;
  IcoId in_run_;  // the next of a run of cells that are all inside
  uint64_t left_in_run_ = 0;
};

}  // namespace sqc
