// HEALPix, in its nested numbering and at its finest order.
#include <healpix_cxx/healpix_base.h>

#include "workload.h"

namespace sqc::bench {
namespace {

struct HealpixGrid {
  Healpix_Base2 base{29, NEST};

  int64 encode(LonLat place) const {
    return base.ang2pix({(90 - place.lat) * radians_per_degree, place.lon * radians_per_degree});
  }
  LonLat decode(int64 pixel) const {
    constexpr double degrees_per_radian = 1 / radians_per_degree;
    const pointing center = base.pix2ang(pixel);
    return {center.phi * degrees_per_radian, 90 - center.theta * degrees_per_radian};
  }
};
BENCHMARK(time_encoding<HealpixGrid>)->Name("healpix_encode");
BENCHMARK(time_decoding<HealpixGrid>)->Name("healpix_decode");

}  // namespace
}  // namespace sqc::bench
