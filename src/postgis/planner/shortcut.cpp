// The functions that stand in a plan for PostGIS's relations on geography. Each answers where that
// is certain, and else calls PostGIS's own.
#include "postgis/format/head.h"
#include "postgis/format/reference_system.h"
#include "postgis/index/figure_cache.h"
#include "postgis/planner/relation_call.h"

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

  // For a bound on ST_Distance, which the plan asks next if we are unsure. The bound may exclude
  // its own value, so that nothing is under 0, and everything is under NaN.
  [[gnu::always_inline]] Verdict judge_distance(FunctionCallInfo fcinfo) {
    return PG_GETARG_FLOAT8(2) > 0 ? judge(fcinfo, Relation::dwithin) : Verdict::maybe;
  }

  void note_constants(const Node* call) {
    for (int i = 0; i < 2; ++i) {
      arguments_[i].is_constant =
          call != nullptr && IsA(call, FuncExpr) &&
          IsA(list_nth(reinterpret_cast<const FuncExpr*>(call)->args, i), Const);
    }
  }

 private:
  struct Argument {
    std::optional<Figure> figure;
    bool is_prepared = false;  // the figure has all that can be known, or there is no need of one
    bool is_constant = false;
  };

  void start(FunctionCallInfo fcinfo, Relation relation) {
    FmgrInfo* own = fcinfo->flinfo;
    const pg::InContext scope(own->fn_mcxt);
    original_.emplace(pg::call([&] { return original_of(own->fn_oid, relation); }));
    note_constants(own->fn_expr);
  }

  Operand adopt(FunctionCallInfo fcinfo, Argument& argument, pg::CachedValue form) {
    const pg::InContext scope(fcinfo->flinfo->fn_mcxt);
    argument.is_prepared = true;
    return Operand::of(
        argument.figure.emplace(content_of(argument.is_constant ? form.share() : form.borrow())));
  }

  // What can be known of an argument without making a figure. A value in TOAST storage is looked up
  // in the cache first, since to fetch its box costs more. For a plain value the box is cheaper.
  [[gnu::always_inline]] Operand glance_at(FunctionCallInfo fcinfo, int n) {
    Argument& argument = arguments_[n];
    const Datum datum = PG_GETARG_DATUM(n);
    if (argument.is_constant && argument.figure) return Operand::of(*argument.figure);
    if (const auto form = is_plain(datum) ? std::nullopt : figures_.find(datum)) {
      return adopt(fcinfo, argument, *form);
    }
    const Serialized head(is_plain(datum) ? content_of(datum) : head_of(datum));
    argument.is_prepared = head.point().has_value();
    return argument.is_prepared ? Operand::of_point(head)
                                : Operand::of(argument.figure.emplace(Figure::of_box(head)));
  }

  [[gnu::always_inline]] Verdict judge(FunctionCallInfo fcinfo, Relation relation) {
    std::array<Operand, 2> operands = {glance_at(fcinfo, 0), glance_at(fcinfo, 1)};
    const int32_t srid = operands[0].srid;
    if (operands[1].srid != srid) return Verdict::maybe;
    const Bound bound = relation == Relation::dwithin
                            ? body_of(srid, PG_GETARG_BOOL(3)).bound(PG_GETARG_FLOAT8(2))
                            : Bound{};
    const Verdict verdict = settle(relation, operands[0], operands[1], bound);
    if (verdict != Verdict::maybe) return verdict;

    bool has_changed = false;
    for (int n = 0; n < 2; ++n) {
      if (arguments_[n].is_prepared) continue;
      if (const auto form = figures_.get_if_due(PG_GETARG_DATUM(n), doubts_to_prepare(relation))) {
        operands[n] = adopt(fcinfo, arguments_[n], *form);
        has_changed = true;
      }
    }
    return has_changed ? settle(relation, operands[0], operands[1], bound) : verdict;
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

SQC_FUNCTION(sqc_settle_distance) {
  if (fcinfo->flinfo->fn_extra == nullptr) [[unlikely]] {
    pg::call_state<Shortcut>(fcinfo).note_constants(fcinfo->flinfo->fn_expr);
  }
  const Verdict verdict = pg::call_state<Shortcut>(fcinfo).judge_distance(fcinfo);
  if (verdict == Verdict::maybe) PG_RETURN_NULL();
  PG_RETURN_BOOL(verdict == Verdict::yes);
}

}  // namespace sqc::postgis
