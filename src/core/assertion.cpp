#include "core/assertion.h"

#include <cstdio>
#include <cstdlib>

namespace sqc {

void fail_assertion(const char* condition, const char* file, int line) {
  std::fprintf(stderr, "sqc: failed assertion \"%s\" at %s:%d\n", condition, file, line);
  std::abort();
}

}  // namespace sqc
