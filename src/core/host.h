// What the core asks of the program around it: memory, a chance to cancel, and a cap on results.
// The defaults suit a plain program. The server and the tests install their own.
#pragma once

#include <algorithm>
#include <csignal>
#include <cstddef>
#include <cstdint>
#include <new>
#include <span>
#include <vector>

namespace sqc {

inline constexpr int default_max_cells = 20'000'000;

struct Host {
  void* (*allocate)(size_t bytes);  // returns null on failure
  void (*release)(void* memory);
  const volatile std::sig_atomic_t* interrupt_pending;
  void (*serve_interrupt)();  // throws to cancel, or returns to go on
  const int* max_cells;
};

extern Host host;

// Every loop whose length depends on the input calls this. It costs two loads.
inline void poll() {
  if (*host.interrupt_pending != 0) [[unlikely]] {
    host.serve_interrupt();
  }
}

// The most cells that one call may generate.
inline size_t max_cells() { return static_cast<size_t>(*host.max_cells); }
[[noreturn]] void fail_too_many_cells();

// Refuses work that is known to need this many cells.
inline void check_cell_count(double count) {
  if (count > static_cast<double>(max_cells())) fail_too_many_cells();
}

template <class T>
struct HostAllocator {
  static_assert(alignof(T) <= 8, "the server aligns memory to 8 bytes");
  using value_type = T;

  HostAllocator() = default;
  template <class Other>
  HostAllocator(const HostAllocator<Other>& /*other*/) {}

  T* allocate(size_t count) {
    void* memory = host.allocate(count * sizeof(T));  // NOLINT(bugprone-sizeof-expression)
    if (memory == nullptr) throw std::bad_alloc();
    return static_cast<T*>(memory);
  }
  void deallocate(T* memory, size_t /*count*/) { host.release(memory); }
  bool operator==(const HostAllocator&) const = default;
};

// In the server this lives in the memory context that is current when it grows. An object made
// of these needs no destructor call: deleting the context frees it.
template <class T>
using Vector = std::vector<T, HostAllocator<T>>;

// Like std::copy. Filling fresh memory is slow enough that a long copy must be open to a cancel.
template <class T>
T* copy_polling(std::span<const T> from, T* to) {
  constexpr size_t stretch = (size_t{1} << 20) / sizeof(T);
  for (; from.size() > stretch; from = from.subspan(stretch)) {
    to = std::copy_n(from.begin(), stretch, to);
    poll();
  }
  return std::copy(from.begin(), from.end(), to);
}

// So many copies of a value, likewise.
template <class T>
Vector<T> filled(size_t count, const T& value) {
  constexpr size_t stretch = (size_t{1} << 20) / sizeof(T);
  if (count <= stretch) return Vector<T>(count, value);
  Vector<T> vector;
  vector.reserve(count);
  while (vector.size() < count) {
    poll();
    vector.resize(std::min(vector.size() + stretch, count), value);
  }
  return vector;
}

// Makes room for so many more elements. Left to itself, a vector would grow by one long copy.
template <class T>
void make_room(Vector<T>& vector, size_t more = 1) {
  if (vector.capacity() - vector.size() >= more) return;
  Vector<T> larger;
  larger.reserve(vector.size() + std::max(vector.size(), more));
  for (const T& element : vector) {
    poll();
    larger.push_back(element);
  }
  vector.swap(larger);
}

// Wraps a comparison so that a long sort can be canceled.
template <class Less>
auto polling(Less less) {
  return [less](const auto& a, const auto& b) {
    poll();
    return less(a, b);
  };
}

}  // namespace sqc
