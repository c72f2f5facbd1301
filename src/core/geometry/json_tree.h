// A JSON document as a flat tree, and the builder that a parser fills. The core parses no JSON
// itself: the server does.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/host.h"

namespace sqc {

// A value in a Vector that lists the document in preorder. The values inside an object are its
// members' names and values in turn.
class Json {
 public:
  enum class Kind : uint8_t { null, boolean, number, string, array, object };

  bool is(Kind kind) const { return kind_ == kind; }

  // Empty for anything but a string.
  std::string_view string() const { return is(Kind::string) ? text_ : std::string_view(); }

  // A number, also one in quotes, if a double can hold it.
  std::optional<double> number() const;

  // The values directly inside an array or object are first(), then next() of each.
  uint32_t size() const { return size_; }
  const Json* first() const { return this + 1; }
  const Json* next() const { return this + extent_; }

  // The last member with exactly this name, or else with its letters in another case, or else
  // nullptr.
  const Json* member(std::string_view name) const;

  // Writes it as JSON again.
  void append_to(Vector<char>& out) const;

  // For a message, such as "an array of length 2". It lists an object's first few members.
  std::string description() const;

 private:
  friend class JsonBuilder;

  explicit constexpr Json(Kind kind, std::string_view token = {}) : kind_(kind), text_(token) {}

  Kind kind_;
  uint32_t size_ = 0;
  size_t extent_ = 1;      // this value and all inside it
  std::string_view text_;  // of a string, number or boolean
};

// Takes the values of one well-formed document in the order of its text.
class JsonBuilder {
 public:
  // Moving a large Vector is a step that no cancel can stop, so it gets its room at the start.
  explicit JsonBuilder(size_t expected_values) { values_.reserve(expected_values); }

  // A member's name is added as a string. The text is not copied, so it must outlive the tree. An
  // array or object takes all that follows, until close().
  void add(Json::Kind kind, std::string_view text = {});
  void close();

  // The root is the first value.
  Vector<Json> finish() && { return std::move(values_); }

 private:
  Vector<Json> values_;
  Vector<size_t> open_;
};

}  // namespace sqc
