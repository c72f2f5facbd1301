#include "core/grid/interleave.h"

namespace sqc {

#if defined(__x86_64__)

// AMD processors before Zen 3 have the instructions, but as microcode slower than the riffle.
const bool has_fast_bmi2 = [] {
  __builtin_cpu_init();
  return __builtin_cpu_supports("bmi2") && !__builtin_cpu_is("amdfam15h") &&
         !__builtin_cpu_is("amdfam17h");
}();

#endif

}  // namespace sqc
