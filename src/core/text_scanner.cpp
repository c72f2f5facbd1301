#include "core/text_scanner.h"

#include <algorithm>
#include <charconv>

#include "core/host.h"

namespace sqc {
namespace {

constexpr bool is_punctuation(char c) {
  return c == '(' || c == ')' || c == ',' || c == ';' || c == '=';
}

// The length of the space that a text starts with, if any. Text copied from a web page has
// no-break spaces.
constexpr size_t space_length(std::string_view text) {
  if (text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r')) return 1;
  return text.starts_with("\xC2\xA0") ? 2 : 0;
}

std::string_view first_token(std::string_view text) {
  while (!text.empty() && space_length(text) != 0) {
    poll();
    text.remove_prefix(space_length(text));
  }
  if (text.empty() || is_punctuation(text[0])) return text.substr(0, 1);
  size_t end = 1;
  for (; end < text.size() && !is_punctuation(text[end]) && space_length(text.substr(end)) == 0;
       ++end) {
    poll();
  }
  return text.substr(0, end);
}

template <class Number>
std::optional<Number> parse_whole(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

}  // namespace

bool same_letters(std::string_view a, std::string_view b) {
  const auto upper = [](char c) { return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c; };
  return std::ranges::equal(a, b, {}, upper, upper);
}

std::optional<double> parse_number(std::string_view text) { return parse_whole<double>(text); }
std::optional<int64_t> parse_integer(std::string_view text) { return parse_whole<int64_t>(text); }

bool is_number(std::string_view text) {
  double ignored = 0;
  return parse_number(text) ||
         (!text.empty() && std::from_chars(text.begin(), text.end(), ignored).ptr == text.end());
}

TextScanner::TextScanner(std::string_view text)
    : text_(without_byte_order_mark(text)), token_(first_token(text_)), blamed_(token_.data()) {}

std::string_view TextScanner::take() {
  const std::string_view taken = token_;
  blame_next();
  token_ = first_token(text_.substr(taken.data() - text_.data() + taken.size()));
  return taken;
}

bool TextScanner::accept(std::string_view token) {
  if (!same_letters(token_, token)) return false;
  take();
  return true;
}

void TextScanner::expect(std::string_view token) {
  if (!accept(token)) reject(quote(token));
}

double TextScanner::number() {
  const std::optional<double> value = parse_number(token_);
  if (!value) reject("a number");
  take();
  return *value;
}

int64_t TextScanner::integer() {
  const std::optional<int64_t> value = parse_integer(token_);
  if (!value) reject("an integer");
  take();
  return *value;
}

void TextScanner::reject(std::string_view expected, std::string hint) {
  blame_next();
  fail(Fault::invalid_text,
       cat("expected ", expected, ", found ",
           token_.empty() ? "the end of the text" : quote(token_)),
       std::move(hint));
}

// Counted from 1. All that was read is ASCII, but for no-break spaces, which take two bytes.
size_t TextScanner::position() const {
  return 1 + std::count_if(text_.data(), blamed_, [](char c) { return c != '\xA0'; });
}

}  // namespace sqc
