// The functions that stand in a plan for PostGIS's relations on geography. Each answers where that
// is certain, and else calls PostGIS's own.
#include "postgis/figure_cache.h"
#include "postgis/reference_system.h"
#include "postgis/relation_call.h"

namespace sqc::postgis {
namespace {

class Shortcut {
 public:
  [[gnu::always_inline]] bool operator()(FunctionCallInfo fcinfo, Relation relation) {
    if (!original_) [[unlikely]] {
      start(fcinfo, relation);
    }
    const Verdict verdict = judge(fcinfo, relation);
    if (verdict != Verdict::maybe) return verdict == Verdict::yes;
    // NOLINTNEXTLINE(bugprone-unchecked-optional-access): start() has set it
    return (*original_)({fcinfo->args, static_cast<size_t>(fcinfo->nargs)});
  }

 private:
  struct Argument {
    std::optional<Figure> figure;
    bool is_constant = false;
  };

  void start(FunctionCallInfo fcinfo, Relation relation) {
    FmgrInfo* own = fcinfo->flinfo;
    const pg::InContext scope(own->fn_mcxt);
    original_.emplace(pg::call([&] { return original_of(own->fn_oid, relation); }));
    for (int i = 0; i < 2; ++i) {
      const Node* call = own->fn_expr;
      arguments_[i].is_constant =
          call != nullptr && IsA(call, FuncExpr) &&
          IsA(list_nth(reinterpret_cast<const FuncExpr*>(call)->args, i), Const);
    }
  }

  std::optional<Operand> operand(FunctionCallInfo fcinfo, int n) {
    Argument& argument = arguments_[n];
    if (argument.is_constant && argument.figure) return Operand::of(*argument.figure);
    if (const auto value = plain_value(PG_GETARG_DATUM(n)); value && value->point()) {
      return Operand::of_point(*value);
    }
    const std::optional<pg::CachedValue> form = figures_.get_if_seen(PG_GETARG_DATUM(n));
    if (!form) return std::nullopt;
    const pg::InContext scope(fcinfo->flinfo->fn_mcxt);
    return Operand::of(argument.figure.emplace(
        pg::to_bytes(argument.is_constant ? form->share() : form->borrow())));
  }

  [[gnu::always_inline]] Verdict judge(FunctionCallInfo fcinfo, Relation relation) {
    const std::optional<Operand> a = operand(fcinfo, 0);
    const std::optional<Operand> b = operand(fcinfo, 1);
    if (!a || !b || a->srid != b->srid) return Verdict::maybe;
    if (relation != Relation::dwithin) return settle(relation, *a, *b, {});
    return settle(relation, *a, *b, body_of(a->srid, PG_GETARG_BOOL(3)).bound(PG_GETARG_FLOAT8(2)));
  }

  std::optional<OriginalFunction> original_;
  FigureCache figures_;
  std::array<Argument, 2> arguments_;
};

Datum shortcut(FunctionCallInfo fcinfo, Relation relation) {
  PG_RETURN_BOOL(pg::call_state<Shortcut>(fcinfo)(fcinfo, relation));
}

}  // namespace

SQC_FUNCTION(sqc_shortcut_intersects) { return shortcut(fcinfo, Relation::intersects); }
SQC_FUNCTION(sqc_shortcut_dwithin) { return shortcut(fcinfo, Relation::dwithin); }
SQC_FUNCTION(sqc_shortcut_covers) { return shortcut(fcinfo, Relation::covers); }
SQC_FUNCTION(sqc_shortcut_coveredby) { return shortcut(fcinfo, Relation::covered_by); }

}  // namespace sqc::postgis
