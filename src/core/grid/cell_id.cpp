#include "core/grid/cell_id.h"

#include "core/error.h"

namespace sqc {

void fail_level(int64_t level, int least, int most) {
  fail(Fault::invalid_parameter,
       cat("level ", level, " is out of range (", least, " to ", most, ")"));
}

}  // namespace sqc
