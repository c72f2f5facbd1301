// Two stored geometries as the operands of one arrangement, for a measure or a relation.
//
// If their edges are of two kinds, those of one are redrawn to within distance_tolerance, but only
// where that can matter to the question.
#pragma once

#include "core/overlay/operand.h"

namespace sqc {

// Neither may be empty, and both must outlive it.
class OperandPair {
 public:
  enum class Question : uint8_t {
    shared_area,   // of their polygons
    rest_of_first  // whether any of it, its spikes too, is outside the polygons of the second
  };

  OperandPair(const EdgeTree& first, const EdgeTree& second, Question question);

  Operand& first() { return *operands_[0]; }
  Operand& second() { return *operands_[1]; }

 private:
  std::array<std::optional<Operand>, 2> operands_;
};

}  // namespace sqc
