// Comparing and hashing shapes. Both go by the binary form, which has the definition and nothing
// else. One definition may be stored in two ways.
#include "core/shape/shape_formats.h"
#include "pg/functions/ordered.h"

namespace sqc::pg {
namespace {

Bytes definition_of(ByteSpan form) { return shape_binary(Shape(form).spec()); }

std::strong_ordering compare_shapes(ByteSpan a, ByteSpan b) {
  return std::ranges::equal(a, b) ? std::strong_ordering::equal
                                  : definition_of(a) <=> definition_of(b);
}

uint64_t hash_shape(ByteSpan form, uint64_t seed) { return digest_of(definition_of(form), seed); }

}  // namespace

SQC_ORDER(sqcshape, compare_shapes, hash_shape)

}  // namespace sqc::pg
