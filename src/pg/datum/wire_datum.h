// What the input and output functions of sets and shapes share.
//
//     SQC_FUNCTION(sqcset_recv) { return set_datum(read_set_binary(message_arg(fcinfo))); }
//
// The message is not trusted, so it must go to a reader that checks it.
#pragma once

#include "pg/datum/datum.h"

extern "C" {
#include "lib/stringinfo.h"
}

namespace sqc::pg {

// Takes the rest of a receive function's message, which is one value.
inline ByteSpan message_arg(FunctionCallInfo fcinfo) {
  auto* message = reinterpret_cast<StringInfo>(PG_GETARG_POINTER(0));
  const ByteSpan whole(reinterpret_cast<const uint8_t*>(message->data), message->len);
  return whole.subspan(std::exchange(message->cursor, message->len));
}

inline Datum cstring_datum(const Vector<char>& text) {
  return cstring_datum(std::string_view(text.data(), text.size()));
}

}  // namespace sqc::pg
