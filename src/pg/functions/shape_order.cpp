// Comparing and hashing shapes. Both go by the definition and nothing else, since one definition
// may be stored in two ways.
#include "core/shape/shape_formats.h"
#include "pg/functions/ordered.h"

namespace sqc::pg {
namespace {

Bytes definition_of(ByteSpan form) { return shape_binary(Shape(form).spec()); }

// A part of the definition that is at hand, and tells most geometries apart.
std::tuple<uint32_t, uint64_t, uint64_t> opening_of(ByteSpan form) {
  const Shape shape(form);
  const auto* tree = shape.as<EdgeTree>();
  if (tree == nullptr || tree->vertex_count() == 0) return {};
  const LonLat first = tree->first_vertex();
  return {tree->vertex_count(), std::bit_cast<uint64_t>(first.lon),
          std::bit_cast<uint64_t>(first.lat)};
}

std::strong_ordering compare_shapes(ByteSpan a, ByteSpan b) {
  if (const auto order = opening_of(a) <=> opening_of(b); std::is_neq(order)) return order;
  return std::ranges::equal(a, b) ? std::strong_ordering::equal
                                  : definition_of(a) <=> definition_of(b);
}

uint64_t hash_shape(ByteSpan form, uint64_t seed) { return digest_of(definition_of(form), seed); }

}  // namespace

SQC_ORDER(sqcshape, compare_shapes, hash_shape)

}  // namespace sqc::pg
