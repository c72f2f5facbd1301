// The work of a call, as the number of its polls. Unlike a time, that is the same in every run.
#pragma once

#include "core/host.h"

namespace sqc {

double polls_of(auto call) {
  static constexpr std::sig_atomic_t always = 1;
  static uint64_t polls = 0;
  const Host usual = host;
  polls = 0;
  host.interrupt_pending = &always;
  host.serve_interrupt = [] { ++polls; };
  call();
  host = usual;
  return static_cast<double>(polls);
}

}  // namespace sqc
