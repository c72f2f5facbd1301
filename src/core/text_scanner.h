// The tokens of the text forms of shapes and rotations: ( ) , ; = and the words and numbers between
// them.
//
//     TextScanner::read_all(text, "sqcrotation", [](TextScanner& in) {
//       in.expect("(");
//       ...
//     });
//
// Any text is safe to read. Tokens are views of it, so it must outlive them.
#pragma once

#include <optional>
#include <string_view>

#include "core/located.h"

namespace sqc {

// In ASCII, whatever the locale.
bool same_letters(std::string_view a, std::string_view b);

constexpr std::string_view without_byte_order_mark(std::string_view text) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  return text.starts_with(mark) ? text.substr(mark.size()) : text;
}

// Nothing unless the whole text is a number that a double can hold. It may be NaN or infinite.
std::optional<double> parse_number(std::string_view text);
std::optional<int64_t> parse_integer(std::string_view text);

// Of any size.
bool is_number(std::string_view text);

class TextScanner {
 public:
  // Returns read(scanner), which must use all the text. An error gets the form's name, and the
  // position of the token at fault.
  template <class Read>
  static auto read_all(std::string_view text, const char* name, Read read) {
    TextScanner in(text);
    return located(
        [&] {
          auto value = read(in);
          if (!in.token_.empty()) in.reject("the end of the text");
          return value;
        },
        [&] { return cat("invalid ", name, " at character ", in.position()); });
  }

  // The next token, which is empty at the end of the text.
  std::string_view peek() const { return token_; }
  std::string_view take();

  // These take the next token if it is the given one, in any letter case.
  bool accept(std::string_view token);
  void expect(std::string_view token);

  double number();
  int64_t integer();

  // An error points at the token taken last, or after this call at the next one.
  void blame_next() { blamed_ = token_.data(); }

  // The next token is not what was expected.
  [[noreturn]] void reject(std::string_view expected, std::string hint = {});

 private:
  explicit TextScanner(std::string_view text);

  size_t position() const;

  std::string_view text_;
  std::string_view token_;
  const char* blamed_ = nullptr;
};

}  // namespace sqc
