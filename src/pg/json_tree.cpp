#include "pg/json_tree.h"

#include "core/grid/cell_text.h"
#include "core/text_scanner.h"
#include "pg/datum.h"

extern "C" {
#include "utils/fmgrprotos.h"
#include "utils/jsonb.h"
#include "utils/jsonfuncs.h"
}

namespace sqc::pg {

class Json::Builder {
 public:
  // Moving a large Vector is a step that no cancel can stop, so it gets its room at the start.
  explicit Builder(size_t expected) { values_.reserve(expected); }

  void add(Kind kind, std::string_view text = {}) {
    poll();
    if (!open_.empty()) ++values_[open_.back()].size_;
    if (kind >= Kind::array) open_.push_back(values_.size());
    values_.push_back(Json(kind, text));
  }

  void close() {
    values_[open_.back()].extent_ = values_.size() - open_.back();
    open_.pop_back();
  }

  void add_token(JsonTokenType type, const char* token) {
    if (type == JSON_TOKEN_STRING || type == JSON_TOKEN_NUMBER) {
      add(type == JSON_TOKEN_STRING ? Kind::string : Kind::number, token);
    } else {
      add(type == JSON_TOKEN_NULL ? Kind::null : Kind::boolean);
    }
  }

  void add_scalar(const JsonbValue& value) {
    if (value.type == jbvString) {
      add(Kind::string, {value.val.string.val, static_cast<size_t>(value.val.string.len)});
    } else if (value.type == jbvNumeric) {
      const Datum number = NumericGetDatum(value.val.numeric);
      add(Kind::number,
          DatumGetCString(call([number] { return DirectFunctionCall1(numeric_out, number); })));
    } else {
      add(value.type == jbvNull ? Kind::null : Kind::boolean);
    }
  }

  // The body of a callback from the parser. From version 16 it returns JSON_SUCCESS, which is 0.
  template <class Step>
  static auto on_event(void* builder, Step step) {
    guard([&] { step(*static_cast<Builder*>(builder)); });
    return std::invoke_result_t<json_struct_action, void*>();
  }

  Vector<Json> finish() && { return std::move(values_); }

 private:
  Vector<Json> values_;
  Vector<size_t> open_;
};

// Each value but the first follows one of the marks counted.
Vector<Json> Json::parse(std::string_view text) {
  Builder out(1 + std::ranges::count_if(text, [](char c) {
                poll();
                return c == ',' || c == ':' || c == '[' || c == '{';
              }));
  JsonSemAction on = {};
  on.semstate = &out;
  on.object_start = [](void* to) {
    return Builder::on_event(to, [](Builder& b) { b.add(Kind::object); });
  };
  on.array_start = [](void* to) {
    return Builder::on_event(to, [](Builder& b) { b.add(Kind::array); });
  };
  on.object_end = [](void* to) { return Builder::on_event(to, [](Builder& b) { b.close(); }); };
  on.array_end = on.object_end;
  on.object_field_start = [](void* to, char* name, bool /*is_null*/) {
    return Builder::on_event(to, [name](Builder& b) { b.add(Kind::string, name); });
  };
  on.scalar = [](void* to, char* token, JsonTokenType type) {
    return Builder::on_event(to, [=](Builder& b) { b.add_token(type, token); });
  };
  auto* json = reinterpret_cast<varlena*>(DatumGetPointer(text_datum(text)));
  call([&] {
#if PG_VERSION_NUM >= 170000
    pg_parse_json_or_ereport(makeJsonLexContext(nullptr, json, true), &on);
#else
    pg_parse_json_or_ereport(makeJsonLexContext(json, true), &on);
#endif
  });
  return std::move(out).finish();
}

// jsonb spends about 12 bytes or more on a coordinate, and wraps a lone scalar in an array.
Vector<Json> Json::from_jsonb(Datum jsonb) {
  Jsonb* root = call([jsonb] { return DatumGetJsonbP(jsonb); });
  JsonbIterator* iterator = call([root] { return JsonbIteratorInit(&root->root); });
  Builder out(VARSIZE(root) / 12);
  JsonbValue value = {};
  while (const auto token = call([&] { return JsonbIteratorNext(&iterator, &value, false); })) {
    if (token == WJB_KEY || token == WJB_VALUE || token == WJB_ELEM) {
      out.add_scalar(value);
    } else if (JB_ROOT_IS_SCALAR(root)) {
      continue;
    } else if (token == WJB_END_ARRAY || token == WJB_END_OBJECT) {
      out.close();
    } else {
      out.add(token == WJB_BEGIN_ARRAY ? Kind::array : Kind::object);
    }
  }
  return std::move(out).finish();
}

// Adding zero turns -0 into 0, as jsonb does.
std::optional<double> Json::number() const {
  const std::optional<double> value = parse_number(trim_spaces(text_));
  return value ? std::optional(*value + 0.0) : std::nullopt;
}

const Json& Json::member(std::string_view name) const {
  static constexpr Json missing(Kind::null);
  if (!is(Kind::object)) return missing;
  const Json* found = &missing;
  bool exact = false;
  for (const Json* key = first(); key != next(); key = key->next()->next()) {
    poll();
    if (exact ? key->text_ == name : same_letters(key->text_, name)) {
      found = key->next();
      exact = key->text_ == name;
    }
  }
  return *found;
}

std::string Json::description() const {
  switch (kind_) {
    case Kind::null: return "null or nothing";
    case Kind::boolean: return "a boolean";
    case Kind::number: return "a number";
    case Kind::string: return cat("the string ", quote(text_));
    case Kind::array: return cat("an array of length ", size_);
    case Kind::object: break;
  }
  return "an object";
}

}  // namespace sqc::pg
