#include "postgis/planner/relation_call.h"

#include "pg/planner/rights.h"

extern "C" {
#include "utils/lsyscache.h"
}

namespace sqc::postgis {
namespace {

struct NamedRelation {
  std::string_view name;
  Relation relation;
  const char* shortcut;
};

// The first four are in the order of Relation.
constexpr std::array<NamedRelation, 6> named_relations = {{
    {"st_intersects", Relation::intersects, "sqc_shortcut_intersects"},
    {"st_dwithin", Relation::dwithin, "sqc_shortcut_dwithin"},
    {"st_covers", Relation::covers, "sqc_shortcut_covers"},
    {"st_coveredby", Relation::covered_by, "sqc_shortcut_coveredby"},
    {"st_contains", Relation::covers, nullptr},
    {"st_within", Relation::covered_by, nullptr},
}};

// Only a superuser can give a function PostGIS's support, so a namesake is never taken for its own.
std::optional<RelationCall> describe(const FormData_pg_proc& function, List* args) {
  const auto* named =
      std::ranges::find(named_relations, NameStr(function.proname), &NamedRelation::name);
  if (named == named_relations.end() || !pg::has_support(function, "postgis_index_supportfn")) {
    return std::nullopt;
  }
  const Oid* types = function.proargtypes.values;
  if (list_length(args) < 2 || types[0] != types[1]) return std::nullopt;
  const NameData type = pg::name_of_type(types[0]).first;
  const std::string_view type_name = NameStr(type);
  const bool on_sphere = type_name == "geography" && named->shortcut != nullptr;
  const int count = named->relation != Relation::dwithin ? 2 : on_sphere ? 4 : 3;
  if (list_length(args) != count || (!on_sphere && type_name != "geometry")) return std::nullopt;
  return RelationCall{function.oid, args, named->relation,
                      on_sphere ? Surface::sphere : Surface::plane};
}

}  // namespace

std::optional<RelationCall> to_relation_call(const Node* expression) {
  if (!IsA(expression, FuncExpr)) return std::nullopt;
  const auto* call = reinterpret_cast<const FuncExpr*>(expression);
  return pg::with_function(call->funcid,
                           [call](Form_pg_proc entry) { return describe(*entry, call->args); });
}

const char* shortcut_name(Relation relation) {
  return named_relations.at(static_cast<size_t>(relation)).shortcut;
}

Oid original_of(Oid shortcut, Relation relation) {
  Oid* types = nullptr;
  int count = 0;
  get_func_signature(shortcut, &types, &count);
  const char* name = named_relations.at(static_cast<size_t>(relation)).name.data();
  const Oid found =
      pg::function_in(pg::name_of_type(types[0]).second, name, {types, types + count});
  if (!OidIsValid(found)) elog(ERROR, "function %s of extension postgis is missing", name);
  return found;
}

OriginalFunction::OriginalFunction(Oid function) {
  pg::call([&] {
    pg::check_right_to_execute(function);
    fmgr_info(function, &function_);
  });
}

NullableDatum OriginalFunction::result_for(std::span<const NullableDatum> args) {
  LOCAL_FCINFO(call, 4);
  InitFunctionCallInfoData(*call, &function_, static_cast<int16>(args.size()), InvalidOid, nullptr,
                           nullptr);
  std::ranges::copy(args, call->args);
  const Datum result = pg::call([call] { return FunctionCallInvoke(call); });
  return {result, call->isnull};
}

}  // namespace sqc::postgis
