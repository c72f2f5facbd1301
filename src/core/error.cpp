#include "core/error.h"

#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace sqc {

Error::Error(Fault fault, std::string message, std::string hint)
    : fault_(fault), message_(std::move(message)), hint_(std::move(hint)) {}

void fail(Fault fault, std::string message, std::string hint) {
  throw Error(fault, std::move(message), std::move(hint));
}

double checked_finite(double value, const char* name) {
  if (std::isfinite(value)) return value;
  fail(Fault::invalid_parameter, cat(name, " ", value, " is not a finite number"));
}

std::string spell(double value) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value < 0 ? "-Infinity" : "Infinity";
  const double size = std::abs(value);
  const bool plain = size == 0 || (size >= 1e-5 && size < 1e15);
  std::array<char, 32> text{};
  const auto written =
      std::to_chars(text.data(), text.data() + text.size(), value,
                    plain ? std::chars_format::fixed : std::chars_format::scientific);
  return {text.data(), written.ptr};
}

std::string quote(std::string_view text) {
  constexpr size_t longest = 60;
  return cat("\"", text.substr(0, longest), text.size() > longest ? "...\"" : "\"");
}

}  // namespace sqc
