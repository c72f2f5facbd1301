#include "pg/guard.h"

#include "core/error.h"
#include "core/host.h"

extern "C" {
#include "mb/pg_wchar.h"
}

namespace sqc::pg {
namespace {

using MessageText = std::array<char, 512>;

struct Remembered {
  bool from_server;
  bool about_input;
  int sqlstate;
  MessageText message;
  MessageText hint;
} remembered;

int sqlstate_of(Fault fault) {
  switch (fault) {
    case Fault::invalid_parameter: return ERRCODE_INVALID_PARAMETER_VALUE;
    case Fault::invalid_text: return ERRCODE_INVALID_TEXT_REPRESENTATION;
    case Fault::invalid_binary: return ERRCODE_INVALID_BINARY_REPRESENTATION;
    case Fault::null_value: return ERRCODE_NULL_VALUE_NOT_ALLOWED;
    case Fault::limit_exceeded: return ERRCODE_PROGRAM_LIMIT_EXCEEDED;
    case Fault::not_supported: return ERRCODE_FEATURE_NOT_SUPPORTED;
    case Fault::corrupt_data: return ERRCODE_DATA_CORRUPTED;
  }
  return ERRCODE_INTERNAL_ERROR;
}

// A message may quote input that was cut in the middle of a character.
void copy_text(MessageText& to, const char* from) {
  strlcpy(to.data(), from, to.size());
  const int length = static_cast<int>(strlen(to.data()));
  for (int at = 0; at < length;) {
    at += pg_encoding_verifymbstr(GetDatabaseEncoding(), &to[at], length - at);
    if (at < length) to[at] = '?';
  }
}

void remember(int sqlstate, const char* message, const char* hint) {
  remembered.sqlstate = sqlstate;
  copy_text(remembered.message, message);
  copy_text(remembered.hint, hint);
}

int add_remembered_fields() {
  errcode(remembered.sqlstate);
  if (remembered.hint[0] != '\0') errhint("%s", remembered.hint.data());
  return errmsg_internal("%s", remembered.message.data());
}

}  // namespace

void remember_exception() noexcept {
  remembered.from_server = false;
  remembered.about_input = false;
  try {
    throw;
  } catch (const ServerError&) {
    remembered.from_server = true;
  } catch (const Error& error) {
    remembered.about_input = true;
    remember(sqlstate_of(error.fault()), error.what(), error.hint().c_str());
  } catch (const std::bad_alloc&) {
    remember(ERRCODE_OUT_OF_MEMORY, "out of memory", "");
  } catch (const std::exception& error) {
    remember(ERRCODE_INTERNAL_ERROR, error.what(), "");
  } catch (...) {
    remember(ERRCODE_INTERNAL_ERROR, "unknown C++ exception", "");
  }
}

void raise_remembered([[maybe_unused]] Node* context) {
  if (remembered.from_server) PG_RE_THROW();
#if PG_VERSION_NUM >= 160000
  if (remembered.about_input) {
    errsave(context, add_remembered_fields());
    return;
  }
#endif
  ereport(ERROR, add_remembered_fields());
}

void call_protected(void (*action)(void*) noexcept, void* argument) {
  MemoryContext context = CurrentMemoryContext;
  volatile bool raised = false;
  PG_TRY();
  action(argument);
  PG_CATCH();
  raised = true;
  PG_END_TRY();
  if (raised) {
    MemoryContextSwitchTo(context);
    throw ServerError();
  }
}

void* allocate(size_t bytes) { return HostAllocator<char>().allocate(bytes); }

}  // namespace sqc::pg
