#include "core/geometry/json_tree.h"

#include "core/grid/cell_text.h"
#include "core/text_scanner.h"

namespace sqc {

void JsonBuilder::add(Json::Kind kind, std::string_view text) {
  poll();
  if (!open_.empty()) ++values_[open_.back()].size_;
  if (kind >= Json::Kind::array) open_.push_back(values_.size());
  values_.push_back(Json(kind, text));
}

void JsonBuilder::close() {
  values_[open_.back()].extent_ = values_.size() - open_.back();
  open_.pop_back();
}

// Adding zero turns -0 into 0, as jsonb does.
std::optional<double> Json::number() const {
  const std::optional<double> value = parse_number(trim_spaces(text_));
  return value ? std::optional(*value + 0.0) : std::nullopt;
}

const Json* Json::member(std::string_view name) const {
  if (!is(Kind::object)) return nullptr;
  const Json* found = nullptr;
  bool exact = false;
  for (const Json* key = first(); key != next(); key = key->next()->next()) {
    poll();
    if (exact ? key->text_ == name : same_letters(key->text_, name)) {
      found = key->next();
      exact = key->text_ == name;
    }
  }
  return found;
}

std::string Json::description() const {
  switch (kind_) {
    case Kind::null: return "null";
    case Kind::boolean: return "a boolean";
    case Kind::number: return "a number";
    case Kind::string: return cat("the string ", quote(text_));
    case Kind::array: return cat("an array of length ", size_);
    case Kind::object: break;
  }
  if (size_ == 0) return "an empty object";
  constexpr size_t most_names = 6;
  std::string text = "an object with ";
  size_t names = 0;
  for (const Json* key = first(); key != next(); key = key->next()->next(), ++names) {
    if (names == most_names) return cat(text, " and ", size_ / 2 - names, " more");
    text += cat(names == 0 ? "" : ", ", quote(key->text_));
  }
  return text;
}

}  // namespace sqc
