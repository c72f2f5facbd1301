#include "pg/planner/condition.h"

#include "core/grid/projection.h"
#include "pg/datum/stored_value.h"

extern "C" {
#include "access/stratnum.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "utils/array.h"
#include "utils/lsyscache.h"
}

namespace sqc::pg {
namespace {

// The names of the relations' functions, and what they ask of one of their arguments.
struct NamedRelation {
  std::string_view name;
  Match match;
  int subject_position = 0;
};

constexpr std::array<NamedRelation, 7> named_relations = {{
    {"sqc_within", Match::within},
    {"sqc_contains", Match::contains},
    {"sqc_intersects", Match::intersects},
    {"sqc_touches", Match::intersects},
    {"sqc_dwithin", Match::center_within},
    {"sqc_center_within", Match::center_within},
    {"sqc_contains_center", Match::center_within, 1},
}};

// Only a superuser can give a function this support, so a namesake is never taken for ours.
bool has_our_support(const FormData_pg_proc& function) {
  return has_support(function, "sqc_relation_support");
}

RegionKind kind_of(Oid type) {
  const NameData entry = name_of_type(type).first;
  const std::string_view name = NameStr(entry);
  return name == "sqcell"   ? RegionKind::cell
         : name == "sqcset" ? RegionKind::set
                            : RegionKind::shape;
}

// What sqc_dwithin looks for, from a subject of one kind, around an argument of another.
Search search_around(RegionKind subject, RegionKind other) {
  return {subject == RegionKind::cell ? Match::center_within : Match::intersects,
          other == RegionKind::cell ? RegionKind::circle : RegionKind::corridor};
}

std::optional<Condition> describe(const FormData_pg_proc& function, List* args) {
  const auto* relation =
      std::ranges::find(named_relations, NameStr(function.proname), &NamedRelation::name);
  if (relation == named_relations.end() || !has_our_support(function)) return std::nullopt;
  const Oid* types = function.proargtypes.values;
  const int subject = relation->subject_position;
  const RegionKind subject_kind = kind_of(types[subject]);
  const RegionKind kind = kind_of(types[1 - subject]);
  return Condition{.function = function.oid,
                   .args = args,
                   .subject_position = subject,
                   .subject_type = types[subject],
                   .region_type = types[1 - subject],
                   .subject_kind = subject_kind,
                   .search = function.pronargs == 3 ? search_around(subject_kind, kind)
                                                    : Search{relation->match, kind},
                   .is_touch = relation->name == "sqc_touches"};
}

const Const* known_value(const Expr* expression) {
  const auto* constant = reinterpret_cast<const Const*>(expression);
  return IsA(expression, Const) && !constant->constisnull ? constant : nullptr;
}

Expr* comparison(Expr* subject, StrategyNumber strategy, Expr* bound, Oid family) {
  const Oid type = exprType(reinterpret_cast<Node*>(bound));
  const Oid op = get_opfamily_member(family, type, type, static_cast<int16>(strategy));
  if (!OidIsValid(op)) elog(ERROR, "missing operator %d in opfamily %u", strategy, family);
  Expr* clause = make_opclause(op, BOOLOID, false, subject, bound, InvalidOid, InvalidOid);
  set_opfuncid(castNode(OpExpr, clause));
  return clause;
}

}  // namespace

SearchRegion to_region(RegionKind kind, Datum value, Datum meters) {
  switch (kind) {
    case RegionKind::cell: return to_cell(value);
    case RegionKind::set: return StoredSet(stored_form(value));
    case RegionKind::shape: return Shape(stored_form(value));
    case RegionKind::vicinity: return Vicinity(stored_form(value));
    case RegionKind::circle:
    case RegionKind::corridor: break;
  }
  // NaN reaches every cell, so that sqc_dwithin itself gets to reject it.
  const double radius = std::isnan(DatumGetFloat8(meters)) ? HUGE_VAL : DatumGetFloat8(meters);
  if (kind == RegionKind::corridor) return Vicinity(Shape(stored_form(value)), radius);
  return CircleSpec{center(to_cell(value)), radius};
}

std::span<const IdRange> lasting_ranges(const SearchRegion& region, Match match,
                                        RangeBudget budget) {
  return *create<IdRanges>(id_ranges(region, match, budget));
}

std::span<const Datum> elements_of(Datum array) {
  return call([array] {
    ArrayType* plain = DatumGetArrayTypeP(array);
    int16 length = 0;
    bool by_value = false;
    char alignment = 0;
    get_typlenbyvalalign(ARR_ELEMTYPE(plain), &length, &by_value, &alignment);
    Datum* values = nullptr;
    bool* nulls = nullptr;
    int count = 0;
    deconstruct_array(plain, ARR_ELEMTYPE(plain), length, by_value, alignment, &values, &nulls,
                      &count);
    size_t kept = 0;
    for (int i = 0; i < count; ++i) {
      if (!nulls[i]) values[kept++] = values[i];
    }
    return std::span<const Datum>(values, kept);
  });
}

IdRanges ranges_of(Search search, Datum value, Datum meters, RangeBudget budget) {
  if (!search.is_any) return id_ranges(to_region(search.kind, value, meters), search.match, budget);
  IdRanges all;
  for (const Datum element : elements_of(value)) {
    poll();
    const IdRanges own = ranges_of({search.match, search.kind}, element, meters, budget);
    all.insert(all.end(), own.begin(), own.end());
  }
  unite(all);
  return all;
}

bool Condition::has_nan_meters() const {
  const Const* constant = meters() != nullptr ? known_value(meters()) : nullptr;
  return constant != nullptr && std::isnan(DatumGetFloat8(constant->constvalue));
}

List* Condition::region_args() const {
  return list_delete_nth_cell(list_copy(args), subject_position);
}

Condition Condition::commuted() const {
  Condition other = *this;
  other.subject_position = 1 - subject_position;
  std::swap(other.subject_type, other.region_type);
  if (has_meters(search.kind)) {
    other.subject_kind = search.kind == RegionKind::circle ? RegionKind::cell : RegionKind::shape;
    other.search = search_around(other.subject_kind, subject_kind);
    return other;
  }
  std::swap(other.subject_kind, other.search.kind);
  if (search.match != Match::intersects) {
    other.search.match = search.match == Match::contains ? Match::within : Match::contains;
  }
  return other;
}

std::optional<std::pair<Datum, Datum>> Condition::constants() const {
  const Const* value = known_value(region());
  const Const* radius = meters() != nullptr ? known_value(meters()) : value;
  if (value == nullptr || radius == nullptr) return std::nullopt;
  return std::pair(value->constvalue, radius->constvalue);
}

std::optional<SearchRegion> Condition::constant_region() const {
  const auto values = constants();
  if (!values) return std::nullopt;
  return to_region(search.kind, values->first, values->second);
}

std::optional<Condition> to_condition(Oid function, List* args) {
  return with_function(function, [args](Form_pg_proc entry) { return describe(*entry, args); });
}

std::optional<Condition> to_condition(const Expr* clause) {
  const Call call = to_call(clause);
  return to_condition(call.function, call.args);
}

std::optional<Condition> to_array_condition(const Expr* clause) {
  const auto* any = reinterpret_cast<const ScalarArrayOpExpr*>(clause);
  if (!IsA(clause, ScalarArrayOpExpr) || !any->useOr || any->opno < FirstNormalObjectId) {
    return std::nullopt;
  }
  std::optional<Condition> condition = to_condition(get_opcode(any->opno), any->args);
  if (!condition || condition->subject_position != 0) return std::nullopt;
  condition->search.is_any = true;
  return condition;
}

std::optional<Distance> to_distance(const Expr* expression) {
  const Call call = to_call(expression);
  return with_function(call.function, [&](Form_pg_proc entry) -> std::optional<Distance> {
    const std::string_view name = NameStr(entry->proname);
    if ((name != "sqc_distance" && name != "sqc_shape_distance") || !has_our_support(*entry)) {
      return std::nullopt;
    }
    const Oid* types = entry->proargtypes.values;
    return Distance{call.function, call.args, {types[0], types[1]}};
  });
}

List* between(Expr* subject, Expr* first, Expr* last, Oid family) {
  return lappend(lappend(NIL, comparison(subject, BTGreaterEqualStrategyNumber, first, family)),
                 comparison(subject, BTLessEqualStrategyNumber, last, family));
}

Expr* cell_constant(Oid type, CellId cell) {
  return &makeConst(type, -1, InvalidOid, sizeof cell, cell_datum(cell), false, true)->xpr;
}

}  // namespace sqc::pg
