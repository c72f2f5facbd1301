// How the core reports bad input: an exception with a kind, a message and an optional hint.
// Messages follow the server's style guide, and show the offending value.
//
//     fail(Fault::invalid_parameter, cat("radius ", meters, " is negative"), "An optional hint.");
//
// Check input once, where it comes in. What only a fault in sqc could cause is for SQC_ASSERT.
#pragma once

#include <concepts>
#include <exception>
#include <string>
#include <string_view>

namespace sqc {

// Each kind stands for one SQLSTATE.
enum class Fault {
  invalid_parameter,
  invalid_text,
  invalid_binary,
  null_value,
  limit_exceeded,
  not_supported,
  corrupt_data,
};

class Error : public std::exception {
 public:
  Error(Fault fault, std::string message, std::string hint);

  Fault fault() const { return fault_; }
  const char* what() const noexcept override { return message_.c_str(); }
  const std::string& hint() const { return hint_; }

 private:
  Fault fault_;
  std::string message_;
  std::string hint_;
};

[[noreturn]] void fail(Fault fault, std::string message, std::string hint = {});

// The way in for a number that may be any but NaN and the infinities. The name is for the error.
double checked_finite(double value, const char* name);

// The shortest text that reads back as the same double.
std::string spell(double value);
inline std::string spell(int value) { return std::to_string(value); }
std::string spell(std::integral auto value) { return std::to_string(value); }
inline std::string spell(std::string_view text) { return std::string(text); }

// Joins texts and numbers into a message.
std::string cat(const auto&... parts) { return (spell(parts) + ...); }

// A user's text in double quotes, cut short if it is long.
std::string quote(std::string_view text);

}  // namespace sqc
