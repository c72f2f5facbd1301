// Shuffling two 32-bit words into the odd and even bits of one, and back. Processors with a fast
// BMI2 do it in two instructions; the portable path gives the same bits.
#pragma once

#include <cstdint>

namespace sqc {

struct BitPlanes {
  uint32_t high;  // the odd bits
  uint32_t low;   // the even bits

  friend constexpr bool operator==(BitPlanes, BitPlanes) = default;
};

// Exchanges the bits under the mask with those `distance` above them.
constexpr uint64_t swap_bits(uint64_t word, uint64_t mask, int distance) {
  const uint64_t differing = (word ^ word >> distance) & mask;
  return word ^ differing ^ differing << distance;
}

// A riffle: swap the two middle quarters of the word, then of each half, and so on.
constexpr uint64_t interleave_portable(BitPlanes planes) {
  uint64_t word = uint64_t{planes.high} << 32 | planes.low;
  word = swap_bits(word, 0x00000000FFFF0000, 16);
  word = swap_bits(word, 0x0000FF000000FF00, 8);
  word = swap_bits(word, 0x00F000F000F000F0, 4);
  word = swap_bits(word, 0x0C0C0C0C0C0C0C0C, 2);
  return swap_bits(word, 0x2222222222222222, 1);
}

constexpr BitPlanes deinterleave_portable(uint64_t word) {
  word = swap_bits(word, 0x2222222222222222, 1);
  word = swap_bits(word, 0x0C0C0C0C0C0C0C0C, 2);
  word = swap_bits(word, 0x00F000F000F000F0, 4);
  word = swap_bits(word, 0x0000FF000000FF00, 8);
  word = swap_bits(word, 0x00000000FFFF0000, 16);
  return {static_cast<uint32_t>(word >> 32), static_cast<uint32_t>(word)};
}

#if defined(__x86_64__)

// Found when the program is loaded. Until then it is false, which is safe.
[[gnu::visibility("hidden")]] extern const bool has_fast_bmi2;

inline constexpr uint64_t even_bits = 0x5555555555555555;

// These are assembly because the intrinsics cannot be inlined into code built without BMI2, and
// volatile so that they are never moved ahead of the test for it.
inline uint64_t deposit_bits(uint64_t word, uint64_t mask) {
  asm volatile("pdep %2, %1, %0" : "=r"(word) : "r"(word), "r"(mask));
  return word;
}
inline uint32_t extract_bits(uint64_t word, uint64_t mask) {
  asm volatile("pext %2, %1, %0" : "=r"(word) : "r"(word), "r"(mask));
  return static_cast<uint32_t>(word);
}

inline uint64_t interleave(BitPlanes planes) {
  if (!has_fast_bmi2) [[unlikely]] {
    return interleave_portable(planes);
  }
  return 2 * deposit_bits(planes.high, even_bits) + deposit_bits(planes.low, even_bits);
}
inline BitPlanes deinterleave(uint64_t word) {
  if (!has_fast_bmi2) [[unlikely]] {
    return deinterleave_portable(word);
  }
  return {extract_bits(word >> 1, even_bits), extract_bits(word, even_bits)};
}

#else

inline uint64_t interleave(BitPlanes planes) { return interleave_portable(planes); }
inline BitPlanes deinterleave(uint64_t word) { return deinterleave_portable(word); }

#endif

}  // namespace sqc
