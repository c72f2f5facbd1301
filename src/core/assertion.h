// Assertions, for what a header requires of its callers and what a class promises of itself.
//
//     SQC_ASSERT(cell.is_leaf());
//
// They are on if SQC_ASSERTIONS is defined: in the tests of the core, in the fuzzers, and for a
// server that has its own on. Otherwise the condition is compiled but never run. So it must have no
// effect, and no input may depend on it being refused: for that there is fail().
#pragma once

namespace sqc {

#ifdef SQC_ASSERTIONS
inline constexpr bool has_assertions = true;
#else
inline constexpr bool has_assertions = false;
#endif

// Prints the condition and its place, and aborts.
[[noreturn, gnu::cold]] void fail_assertion(const char* condition, const char* file, int line);

}  // namespace sqc

#define SQC_ASSERT(...)                                          \
  (::sqc::has_assertions && !static_cast<bool>(__VA_ARGS__)      \
       ? ::sqc::fail_assertion(#__VA_ARGS__, __FILE__, __LINE__) \
       : void())
