#include "core/geometry/json_tree.h"

#include "core/grid/cell_text.h"
#include "core/text_scanner.h"

namespace sqc {
namespace {

void append_quoted(std::string_view text, Vector<char>& out) {
  out.push_back('"');
  for (const char c : text) {
    poll();
    if (c == '"' || c == '\\' || static_cast<unsigned char>(c) < ' ') {
      constexpr std::string_view digits = "0123456789abcdef";
      out.insert(out.end(), {'\\', 'u', '0', '0', digits[c / 16], digits[c % 16]});
    } else {
      out.push_back(c);
    }
  }
  out.push_back('"');
}

}  // namespace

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

// The tree is in preorder, so only the open containers need keeping.
void Json::append_to(Vector<char>& out) const {
  struct Open {
    const Json* container;
    uint32_t written;
  };
  Vector<Open> open;
  for (const Json* value = this; value != next(); ++value) {
    poll();
    if (!open.empty() && open.back().written++ > 0) {
      const bool follows_name =
          open.back().container->is(Kind::object) && open.back().written % 2 == 0;
      out.push_back(follows_name ? ':' : ',');
    }
    if (value->is(Kind::array) || value->is(Kind::object)) {
      out.push_back(value->is(Kind::array) ? '[' : '{');
      open.push_back({value, 0});
    } else if (value->is(Kind::string)) {
      append_quoted(value->text_, out);
    } else {
      const std::string_view token = value->is(Kind::null) ? "null" : value->text_;
      out.insert(out.end(), token.begin(), token.end());
    }
    for (; !open.empty() && open.back().container->next() == value + 1; open.pop_back()) {
      out.push_back(open.back().container->is(Kind::array) ? ']' : '}');
    }
  }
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
