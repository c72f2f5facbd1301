// The server's own JSON parser, without a server.
#pragma once

#include <string_view>

#include "core/geometry/json_tree.h"

namespace sqc {

// Text that is not JSON is an Error. The tree's texts last until free_texts().
class ParsedJson {
 public:
  explicit ParsedJson(std::string_view text);

  static void free_texts();

  const Json& root() const { return values_.front(); }

 private:
  Vector<Json> values_;
};

}  // namespace sqc
