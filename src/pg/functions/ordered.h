// What the B-tree and hash classes of sets and shapes share.
#pragma once

#include "pg/datum/region_datum.h"

namespace sqc::pg {

// A set or shape argument that frees its detoasted copy, as sorts and index methods require.
class BorrowedForm {
 public:
  BorrowedForm(FunctionCallInfo fcinfo, int n)
      : given_(reinterpret_cast<varlena*>(PG_GETARG_POINTER(n))), plain_(given_) {
    if (VARATT_IS_COMPRESSED(given_) || VARATT_IS_EXTERNAL(given_)) {
      plain_ = call([this] { return pg_detoast_datum_packed(given_); });
    }
  }
  ~BorrowedForm() {
    if (plain_ != given_) pfree(plain_);
  }
  BorrowedForm(const BorrowedForm&) = delete;
  BorrowedForm& operator=(const BorrowedForm&) = delete;

  ByteSpan operator*() const { return stored_form(PointerGetDatum(plain_)); }

 private:
  varlena* given_;
  varlena* plain_;
};

inline int order_of_args(FunctionCallInfo fcinfo,
                         std::strong_ordering (*compare)(ByteSpan, ByteSpan)) {
  const std::strong_ordering order = compare(*BorrowedForm(fcinfo, 0), *BorrowedForm(fcinfo, 1));
  return static_cast<int>(std::is_gt(order)) - static_cast<int>(std::is_lt(order));
}

// Defines a type's comparisons and hashes from compare(form, form) and hash(form, seed).
#define SQC_ORDER(type, compare, hash)                                               \
  SQC_FUNCTION(type##_cmp) { PG_RETURN_INT32(order_of_args(fcinfo, compare)); }      \
  SQC_FUNCTION(type##_eq) { PG_RETURN_BOOL(order_of_args(fcinfo, compare) == 0); }   \
  SQC_FUNCTION(type##_ne) { PG_RETURN_BOOL(order_of_args(fcinfo, compare) != 0); }   \
  SQC_FUNCTION(type##_lt) { PG_RETURN_BOOL(order_of_args(fcinfo, compare) < 0); }    \
  SQC_FUNCTION(type##_le) { PG_RETURN_BOOL(order_of_args(fcinfo, compare) <= 0); }   \
  SQC_FUNCTION(type##_gt) { PG_RETURN_BOOL(order_of_args(fcinfo, compare) > 0); }    \
  SQC_FUNCTION(type##_ge) { PG_RETURN_BOOL(order_of_args(fcinfo, compare) >= 0); }   \
  SQC_FUNCTION(type##_hash) { PG_RETURN_UINT32(hash(*BorrowedForm(fcinfo, 0), 0)); } \
  SQC_FUNCTION(type##_hash_extended) {                                               \
    PG_RETURN_UINT64(hash(*BorrowedForm(fcinfo, 0), PG_GETARG_INT64(1)));            \
  }

}  // namespace sqc::pg
