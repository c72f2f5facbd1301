#include <geos_c.h>

#include <memory>

#include "core/geometry/wkb.h"
#include "geometry/peers.h"

namespace sqc::test {
namespace {

using GeosShape = std::unique_ptr<GEOSGeometry, decltype(&GEOSGeom_destroy)>;

GeosShape owned(GEOSGeometry* shape) {
  if (shape == nullptr) throw PeerGivesUp();
  return {shape, GEOSGeom_destroy};
}

GeosShape to_geos(const Geometry& geometry) {
  [[maybe_unused]] static const bool is_started = (initGEOS(nullptr, nullptr), true);
  Bytes wkb;
  append_wkb(wkb, geometry);
  return owned(GEOSGeomFromWKB_buf(wkb.data(), wkb.size()));
}

// On a grid of a micrometer, where its overlay is robust.
GeosShape combined(const GeosShape& a, const GeosShape& b, Operation operation) {
  const auto function = operation == Operation::either       ? GEOSUnionPrec
                        : operation == Operation::both       ? GEOSIntersectionPrec
                        : operation == Operation::first_only ? GEOSDifferencePrec
                                                             : GEOSSymDifferencePrec;
  const GeosShape all = owned(function(a.get(), b.get(), 1e-11));
  if (GEOSGeomTypeId(all.get()) != GEOS_GEOMETRYCOLLECTION &&
      GEOSGeom_getDimensions(all.get()) == 2) {
    return owned(GEOSGeom_clone(all.get()));
  }
  std::vector<GEOSGeometry*> polygons;
  for (int i = 0; i < GEOSGetNumGeometries(all.get()); ++i) {
    const GEOSGeometry* member = GEOSGetGeometryN(all.get(), i);
    if (GEOSGeomTypeId(member) == GEOS_POLYGON) polygons.push_back(GEOSGeom_clone(member));
  }
  return owned(GEOSGeom_createCollection(GEOS_MULTIPOLYGON, polygons.data(), polygons.size()));
}

}  // namespace

std::string fault_by_geos(const Geometry& geometry) {
  const std::unique_ptr<char, decltype(&GEOSFree)> reason(
      GEOSisValidReason(to_geos(geometry).get()), GEOSFree);
  return std::string_view(reason.get()) == "Valid Geometry" ? "" : reason.get();
}

double difference_by_geos(const Geometry& a, const Geometry& b, Operation operation,
                          const Geometry& ours) {
  const GeosShape theirs = combined(to_geos(a), to_geos(b), operation);
  double area = 0;
  GEOSArea(combined(theirs, to_geos(ours), Operation::just_one).get(), &area);
  return area;
}

}  // namespace sqc::test
