// What must hold of any shape, and of any two. Each check throws a Violation.
#pragma once

#include <stdexcept>

#include "core/shape/shape.h"
#include "geometry/judge.h"
#include "geometry/scene.h"

namespace sqc::test {

struct Violation : std::runtime_error {
  using runtime_error::runtime_error;
};

// A shape under test, with its judge and the leaves at which to compare them.
struct Subject {
  ByteSpan stored;
  Shape shape;
  Judge judge;
  std::span<const CellId> leaves;
};

void check_leaves(const Subject& subject);
void check_distances(const Subject& subject);
void check_cells(const Subject& subject, Scene& scene);
void check_coverings(const Subject& subject, Scene& scene);
void check_index_filters(const Subject& subject, Scene& scene);
void check_respelling(const Subject& subject, Scene& scene);
void check_pair(const Subject& first, const Subject& second, Scene& scene);

}  // namespace sqc::test
