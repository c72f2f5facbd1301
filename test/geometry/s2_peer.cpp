#include <s2/s2boolean_operation.h>
#include <s2/s2builderutil_s2polygon_layer.h>
#include <s2/s2latlng.h>
#include <s2/s2polygon.h>

#include "geometry/peers.h"

namespace sqc::test {
namespace {

// Our rings have the inside on their left.
std::unique_ptr<S2Polygon> to_s2(const Geometry& geometry) {
  auto polygon = std::make_unique<S2Polygon>();
  polygon->set_s2debug_override(S2Debug::DISABLE);
  if (geometry == whole_sphere()) {
    polygon->Init(std::make_unique<S2Loop>(S2Loop::kFull()));
    return polygon;
  }
  std::vector<std::unique_ptr<S2Loop>> loops;
  for_each_path(geometry, [&](GeometryType type, std::span<const LonLat> ring) {
    if (type != GeometryType::ring) return;
    std::vector<S2Point> points;
    for (const LonLat place : ring.subspan(1)) {
      points.push_back(S2LatLng::FromDegrees(place.lat, wrap_longitude(place.lon)).ToPoint());
    }
    loops.push_back(std::make_unique<S2Loop>(points, S2Debug::DISABLE));
  });
  polygon->InitOriented(std::move(loops));
  return polygon;
}

std::unique_ptr<S2Polygon> combined(const S2Polygon& a, const S2Polygon& b, Operation operation) {
  using Type = S2BooleanOperation::OpType;
  const Type type = operation == Operation::either       ? Type::UNION
                    : operation == Operation::both       ? Type::INTERSECTION
                    : operation == Operation::first_only ? Type::DIFFERENCE
                                                         : Type::SYMMETRIC_DIFFERENCE;
  auto result = std::make_unique<S2Polygon>();
  result->set_s2debug_override(S2Debug::DISABLE);
  S2BooleanOperation work(type, std::make_unique<s2builderutil::S2PolygonLayer>(result.get()));
  S2Error error;
  if (!work.Build(a.index(), b.index(), &error)) throw PeerGivesUp();
  return result;
}

}  // namespace

std::string fault_by_s2(const Geometry& geometry) {
  S2Error error;
  if (!to_s2(geometry)->FindValidationError(&error)) return {};
  std::ostringstream text;
  text << error;
  return text.str();
}

double difference_by_s2(const Geometry& a, const Geometry& b, Operation operation,
                        const Geometry& ours) {
  const std::unique_ptr<S2Polygon> theirs = combined(*to_s2(a), *to_s2(b), operation);
  const std::unique_ptr<S2Polygon> own = to_s2(ours);
  const double shared = combined(*theirs, *own, Operation::both)->GetArea();
  return theirs->GetArea() + own->GetArea() - 2 * shared;
}

}  // namespace sqc::test
