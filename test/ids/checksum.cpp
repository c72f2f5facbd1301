// Prints a checksum of a million cell ids. Every compiler and every level of optimization must
// print the same, or stored ids would depend on how the extension was built.
#include <cinttypes>
#include <cstdio>

#include "core/grid/projection.h"

int main() {
  uint64_t state = 1;
  const auto draw = [&state](int64_t bound) {
    state = state * 6364136223846793005 + 1442695040888963407;
    return static_cast<double>(static_cast<int64_t>(state >> 11) % (2 * bound + 1) - bound);
  };
  uint64_t checksum = 0;
  for (int i = 0; i < 1'000'000; ++i) {
    // Whole degrees are often on a border between cells, where one rounding decides.
    const int64_t parts = i % 2 == 0 ? 1 : 1'000'000'000;
    const double lon = draw(360 * parts) / static_cast<double>(parts);
    const double lat = draw(90 * parts) / static_cast<double>(parts);
    checksum = (checksum ^ sqc::leaf_at({lon, lat}).bits()) * 1099511628211;
  }
  std::printf("%016" PRIx64 "\n", checksum);
}
