#include "fuzz/server_json.h"

#include <cstdlib>
#include <cstring>
#include <set>

#include "core/error.h"

extern "C" {
#include "postgres_fe.h"

#include "mb/pg_wchar.h"
}

#include "pg/datum/json_actions.h"

namespace sqc {
namespace {

// The parser counts on a memory context to free its tokens, above all after a syntax error. This
// stands in for one, through the functions at the end of the file.
class ParserMemory {
 public:
  ~ParserMemory() { reset(); }

  void* keep(void* block) { return *blocks_.insert(block).first; }
  void* give_up(void* block) {
    blocks_.erase(block);
    return block;
  }
  void reset() {
    for (void* block : blocks_) std::free(block);
    blocks_.clear();
  }

 private:
  std::set<void*> blocks_;
} parser_memory;

struct Unguarded {
  static void run(auto step) noexcept { step(); }
};

JsonLexContext* lexer_of(std::string_view text) {
#if PG_VERSION_NUM >= 170000
  return makeJsonLexContextCstringLen(nullptr, text.data(), text.size(), PG_UTF8, true);
#else
  return makeJsonLexContextCstringLen(const_cast<char*>(text.data()), static_cast<int>(text.size()),
                                      PG_UTF8, true);
#endif
}

}  // namespace

void ParsedJson::free_texts() { parser_memory.reset(); }

ParsedJson::ParsedJson(std::string_view text) {
  JsonBuilder out(0);
  JsonSemAction on = pg::json_actions<Unguarded>(out);
  if (pg_parse_json(lexer_of(text), &on) != JSON_SUCCESS) fail(Fault::invalid_text, "not JSON");
  values_ = std::move(out).finish();
}

}  // namespace sqc

void* palloc(Size size) { return sqc::parser_memory.keep(std::malloc(size)); }
void* palloc0(Size size) { return std::memset(palloc(size), 0, size); }
char* pstrdup(const char* in) { return static_cast<char*>(sqc::parser_memory.keep(strdup(in))); }
void pfree(void* pointer) { std::free(sqc::parser_memory.give_up(pointer)); }
void* repalloc(void* pointer, Size size) {
  return sqc::parser_memory.keep(std::realloc(sqc::parser_memory.give_up(pointer), size));
}
