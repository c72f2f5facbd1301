#include "core/set/measures.h"

#include "core/error.h"

namespace sqc {

void fail_finer_than(Level finest, Level level) {
  fail(Fault::invalid_parameter,
       cat("the set has cells of level ", finest, ", which is finer than level ", level),
       cat("Use sqc_coarsen(set, ", level, ") first, or a level of at least ", finest, "."));
}

}  // namespace sqc
