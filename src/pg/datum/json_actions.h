// The callbacks by which the server's JSON parser fills a JsonBuilder. The fuzzer shares them, with
// the parser's build for client programs, so include pg/server.h or postgres_fe.h first.
#pragma once

#include <type_traits>

#include "core/geometry/json_tree.h"

extern "C" {
#include "common/jsonapi.h"
}

namespace sqc::pg {

constexpr Json::Kind kind_of(JsonTokenType scalar) {
  switch (scalar) {
    case JSON_TOKEN_STRING: return Json::Kind::string;
    case JSON_TOKEN_NUMBER: return Json::Kind::number;
    case JSON_TOKEN_NULL: return Json::Kind::null;
    default: return Json::Kind::boolean;
  }
}

// The body of a callback. From version 16 it returns JSON_SUCCESS, which is 0.
template <class Runner, class Step>
auto on_json_event(void* builder, Step step) {
  Runner::run([&] { step(*static_cast<JsonBuilder*>(builder)); });
  return std::invoke_result_t<json_struct_action, void*>();
}

// Each step of the builder is passed to Runner::run, which must let no exception into the parser.
template <class Runner>
JsonSemAction json_actions(JsonBuilder& out) {
  JsonSemAction on = {};
  on.semstate = &out;
  on.object_start = [](void* to) {
    return on_json_event<Runner>(to, [](JsonBuilder& b) { b.add(Json::Kind::object); });
  };
  on.array_start = [](void* to) {
    return on_json_event<Runner>(to, [](JsonBuilder& b) { b.add(Json::Kind::array); });
  };
  on.object_end = [](void* to) {
    return on_json_event<Runner>(to, [](JsonBuilder& b) { b.close(); });
  };
  on.array_end = on.object_end;
  on.object_field_start = [](void* to, char* name, bool /*is_null*/) {
    return on_json_event<Runner>(to, [=](JsonBuilder& b) { b.add(Json::Kind::string, name); });
  };
  on.scalar = [](void* to, char* token, JsonTokenType type) {
    return on_json_event<Runner>(to, [=](JsonBuilder& b) { b.add(kind_of(type), token); });
  };
  return on;
}

}  // namespace sqc::pg
