#include "core/host.h"

#include <cstdlib>

#include "core/error.h"

namespace sqc {
namespace {

const volatile std::sig_atomic_t never_pending = 0;

}  // namespace

Host host = {std::malloc, std::free, &never_pending, [] {}, &default_max_cells};

void fail_too_many_cells() {
  fail(Fault::limit_exceeded, cat("result would have more than ", max_cells(), " cells"),
       "Use a lower level, or raise the setting sqc.max_cells.");
}

}  // namespace sqc
