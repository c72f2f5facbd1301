// A JSON document as a flat tree, from jsonb or by way of the server's parser. Text does not go
// through jsonb, whose input function cannot be canceled and takes no array over 256 MB.
#pragma once

#include <optional>
#include <string_view>

#include "core/host.h"
#include "pg/server.h"

namespace sqc::pg {

// A value in a Vector that lists the document in preorder. The values inside an object are its
// members' names and values in turn.
class Json {
 public:
  enum class Kind : uint8_t { null, boolean, number, string, array, object };

  static Vector<Json> parse(std::string_view text);
  static Vector<Json> from_jsonb(Datum jsonb);

  bool is(Kind kind) const { return kind_ == kind; }

  // Empty for anything but a string.
  std::string_view string() const { return is(Kind::string) ? text_ : std::string_view(); }

  // A number, also one in quotes, if a double can hold it.
  std::optional<double> number() const;

  // The values directly inside an array or object are first(), then next() of each.
  uint32_t size() const { return size_; }
  const Json* first() const { return this + 1; }
  const Json* next() const { return this + extent_; }

  // The last member with exactly this name, or else with its letters in another case, or else null.
  const Json& member(std::string_view name) const;

  // For a message, such as "an array of length 2".
  std::string description() const;

 private:
  class Builder;

  explicit constexpr Json(Kind kind, std::string_view token = {}) : kind_(kind), text_(token) {}

  Kind kind_;
  uint32_t size_ = 0;
  size_t extent_ = 1;      // this value and all inside it
  std::string_view text_;  // of a string or number, in the current memory context
};

}  // namespace sqc::pg
