#include "pg/datum/json_datum.h"

#include "core/text_scanner.h"
#include "pg/datum/datum.h"
#include "pg/datum/json_actions.h"

extern "C" {
#include "utils/fmgrprotos.h"
#include "utils/jsonb.h"
#include "utils/jsonfuncs.h"
}

namespace sqc::pg {
namespace {

void add_scalar(JsonBuilder& out, const JsonbValue& value) {
  if (value.type == jbvString) {
    out.add(Json::Kind::string, {value.val.string.val, static_cast<size_t>(value.val.string.len)});
  } else if (value.type == jbvNumeric) {
    const Datum number = NumericGetDatum(value.val.numeric);
    out.add(Json::Kind::number,
            DatumGetCString(call([number] { return DirectFunctionCall1(numeric_out, number); })));
  } else if (value.type == jbvBool) {
    out.add(Json::Kind::boolean, value.val.boolean ? "true" : "false");
  } else {
    out.add(Json::Kind::null);
  }
}

struct Guarded {
  static void run(auto step) { guard(step); }
};

}  // namespace

// Each value but the first follows one of the marks counted.
Vector<Json> json_text_arg(FunctionCallInfo fcinfo, int n) {
  const std::string_view text = without_byte_order_mark(text_arg(fcinfo, n));
  JsonBuilder out(1 + std::ranges::count_if(text, [](char c) {
                    poll();
                    return c == ',' || c == ':' || c == '[' || c == '{';
                  }));
  JsonSemAction on = json_actions<Guarded>(out);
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
Vector<Json> jsonb_arg(FunctionCallInfo fcinfo, int n) {
  Jsonb* root = call([&] { return PG_GETARG_JSONB_P(n); });
  JsonbIterator* iterator = call([root] { return JsonbIteratorInit(&root->root); });
  JsonBuilder out(VARSIZE(root) / 12);
  JsonbValue value = {};
  while (const auto token = call([&] { return JsonbIteratorNext(&iterator, &value, false); })) {
    if (token == WJB_KEY || token == WJB_VALUE || token == WJB_ELEM) {
      add_scalar(out, value);
    } else if (JB_ROOT_IS_SCALAR(root)) {
      continue;
    } else if (token == WJB_END_ARRAY || token == WJB_END_OBJECT) {
      out.close();
    } else {
      out.add(token == WJB_BEGIN_ARRAY ? Json::Kind::array : Json::Kind::object);
    }
  }
  return std::move(out).finish();
}

Datum jsonb_datum(const Json& value) {
  Vector<char> text;
  value.append_to(text);
  text.push_back('\0');
  return call([&] { return DirectFunctionCall1(jsonb_in, CStringGetDatum(text.data())); });
}

}  // namespace sqc::pg
