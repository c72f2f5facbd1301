// The one guard between C++ exceptions and the server's errors.
//
// The server raises an error with longjmp, which skips destructors, and an exception that reached
// the server would restart every connection. So:
//   - every way in from the server goes through guard(), mostly by way of SQC_FUNCTION;
//   - a server call that can raise, made while an object with a destructor is alive, goes
//     through call().
#pragma once

#include <type_traits>

#include "pg/server.h"

namespace sqc::pg {

// A server error on its way through C++ frames. Its details wait on the server's error stack.
struct ServerError {};

// Copies the exception being handled to plain storage.
[[gnu::cold]] void remember_exception() noexcept;

// Raises what was remembered. It returns only if it could save it in a soft error context.
[[gnu::cold]] void raise_remembered(Node* context);

// Runs C++ for the server. An exception becomes an error once its handler has ended.
template <class Body>
auto guard(Body body, FunctionCallInfo fcinfo = nullptr) -> decltype(body()) {
  try {
    return body();
  } catch (...) {
    remember_exception();
  }
  raise_remembered(fcinfo != nullptr ? fcinfo->context : nullptr);
  return decltype(body())();
}

// Runs action(argument), and throws ServerError if the server raises an error.
void call_protected(void (*action)(void*) noexcept, void* argument);

// Calls the server from C++. The action holds server calls only: it must not throw.
template <class Action>
auto call(Action action) {
  using Result = decltype(action());
  if constexpr (std::is_void_v<Result>) {
    call_protected([](void* self) noexcept { (*static_cast<Action*>(self))(); }, &action);
  } else {
    Result result{};
    call([&] { result = action(); });
    return result;
  }
}

// Makes a memory context current for a scope, and so the home of each Vector that grows in it.
class InContext {
 public:
  explicit InContext(MemoryContext context) : before_(MemoryContextSwitchTo(context)) {}
  ~InContext() { MemoryContextSwitchTo(before_); }
  InContext(const InContext&) = delete;
  InContext& operator=(const InContext&) = delete;

 private:
  MemoryContext before_;
};

// Like palloc, but it throws on failure.
void* allocate(size_t bytes);

// Builds an object in the current memory context. Its destructor never runs, so it must own
// nothing but Vectors and other memory of that context.
template <class T, class... Arguments>
T* create(Arguments&&... arguments) {
  static_assert(alignof(T) <= MAXIMUM_ALIGNOF);
  return new (allocate(sizeof(T))) T(std::forward<Arguments>(arguments)...);
}

}  // namespace sqc::pg

// Defines a function that SQL can call. The body follows, and sees `fcinfo`.
#define SQC_FUNCTION(name)                                                     \
  [[gnu::always_inline]] static inline Datum name##_body(PG_FUNCTION_ARGS);    \
  extern "C" {                                                                 \
  PGDLLEXPORT Datum name(PG_FUNCTION_ARGS);                                    \
  PG_FUNCTION_INFO_V1(name);                                                   \
  Datum name(PG_FUNCTION_ARGS) {                                               \
    return ::sqc::pg::guard([fcinfo] { return name##_body(fcinfo); }, fcinfo); \
  }                                                                            \
  }                                                                            \
  static inline Datum name##_body([[maybe_unused]] PG_FUNCTION_ARGS)
