// JSON arguments as flat trees, whose texts lie in the current memory context.
//
// The server parses, and the core reads the tree: see core/geometry/json_tree.h. Call these under
// guard(), with an argument that is not NULL.
#pragma once

#include "core/geometry/json_tree.h"
#include "pg/server.h"

namespace sqc::pg {

Vector<Json> jsonb_arg(FunctionCallInfo fcinfo, int n);

// A `json` or a `text`, which may start with a byte-order mark. It does not go through jsonb, whose
// input function cannot be canceled and takes no array over 256 MB.
Vector<Json> json_text_arg(FunctionCallInfo fcinfo, int n);

Datum jsonb_datum(const Json& value);

}  // namespace sqc::pg
