// Lets a reader say where in its input an error arose, whichever check raised it.
//
//     located([&] { return read_ring(in); }, [&] { return cat("ring ", number); });
#pragma once

#include "core/error.h"

namespace sqc {

// Returns read(), or passes its error on with place() before the message.
template <class Read, class Place>
auto located(Read read, Place place) {
  try {
    return read();
  } catch (const Error& error) {
    fail(error.fault(), cat(place(), ": ", error.what()), error.hint());
  }
}

}  // namespace sqc
