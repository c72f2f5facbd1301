#include "postgis/join/guest_run.h"

#include <unordered_map>

#include "pg/planner/nodes.h"
#include "postgis/format/head.h"
#include "postgis/format/reference_system.h"
#include "postgis/join/lazy_figure.h"
#include "postgis/planner/relation_call.h"

namespace sqc::postgis {
namespace {

using pg::JoinOperand;
using pg::JoinSide;

Serialized value_of(const JoinOperand& operand) { return Serialized(content_of(operand.value)); }

CellId leaf_of_point(Surface surface, LonLat point) {
  return leaf_at(surface == Surface::sphere ? point : folded(to_point(surface, point)));
}

class PostgisRun final : public pg::GuestRun {
 public:
  PostgisRun(const RelationCall& call, const pg::CellJoinPlan& plan)
      : call_(call),
        plan_(plan),
        use_spheroid_(call.meters() != nullptr &&
                      DatumGetBool(castNode(Const, call.value(3))->constvalue)) {}

  void start_indexing(MemoryContext memory) override {
    indexed_memory_ = memory;
    const pg::InContext scope(memory);
    indexed_ = pg::create<FiguresByAddress>();
  }

  size_t bytes_to_prepare(const JoinOperand& operand) const override {
    const Serialized value = value_of(operand);
    return value.point() ? 0
                         : sizeof(LazyFigure) + Figure::bytes_per_vertex * value.most_vertices();
  }

  [[gnu::flatten]] CellId leaf_of(const JoinOperand& operand) const override {
    const Serialized value = value_of(operand);
    const LonLat point = value.point().value_or(LonLat{NAN, NAN});
    const bool has_leaf = is_in_range(surface_of(value), point) && !must_meet_all(value.srid());
    return has_leaf ? leaf_of_point(surface_of(value), point) : CellId();
  }

  // A point has a circle even with no distance, since its equal may lie just across a cell's edge.
  Territory territory_of(const JoinOperand& operand, const JoinSide& side) override {
    const Serialized value = value_of(operand);
    const bool is_indexed = side.position == plan_.indexed.position;
    if (is_indexed) {
      has_many_srids_ |= indexed_srid_ && indexed_srid_ != value.srid();
      indexed_srid_ = value.srid();
    } else {
      streamed_.reset();
      if (must_meet_all(value.srid())) return Territory::everywhere();
    }
    const Bound bound = side.role == Role::surroundings ? bound_of(operand, value.srid()) : Bound{};
    if (value.point()) {
      const std::optional<LonLat> point = Operand::of_point(value).point;
      if (!point) return Territory::everywhere();
      return {leaf_of_point(call_.surface, *point), Role::surroundings,
              (Radians{bound.possible} + leaf_margin).meters()};
    }
    const Figure box = Figure::of_box(value);
    if (box.is_anywhere()) return Territory::everywhere();
    if (box.is_empty()) return Territory::nowhere();
    return Territory(surroundings_[side.position].emplace(*this, operand, is_indexed, box, bound));
  }

  std::optional<bool> settle(const JoinOperand& streamed, const JoinOperand& indexed,
                             bool is_inside) override {
    const Serialized value = value_of(indexed);
    if (value.srid() != value_of(streamed).srid()) return std::nullopt;
    if (is_inside && !value.point() && holds_inside(call_.relation, plan_.indexed.position))
      return true;

    const std::array<LazyFigure*, 2> figures = {figure_of(streamed, false),
                                                figure_of(indexed, true)};
    const auto judge = [&] {
      const auto argument = [](const JoinOperand& operand, const LazyFigure* own) {
        return own != nullptr ? Operand::of(own->figure()) : Operand::of_point(value_of(operand));
      };
      const Operand first = argument(streamed, figures[0]);
      const Operand second = argument(indexed, figures[1]);
      const bool is_in_order = plan_.streamed.position == 0;
      return postgis::settle(call_.relation, is_in_order ? first : second,
                             is_in_order ? second : first,
                             bound_of(with_meters(streamed, indexed), value.srid()));
    };
    Verdict verdict = judge();
    if (verdict == Verdict::maybe && prepare_if_due(figures)) verdict = judge();
    return verdict != Verdict::maybe ? std::optional(verdict == Verdict::yes) : std::nullopt;
  }

  bool test(const JoinOperand& streamed, const JoinOperand& indexed) override {
    std::array<NullableDatum, 4> args = {};
    args[plan_.streamed.position].value = streamed.value;
    args[plan_.indexed.position].value = indexed.value;
    args[2].value = Float8GetDatum(with_meters(streamed, indexed).meters);
    args[3].value = BoolGetDatum(use_spheroid_);
    const auto given = std::span(args).first(list_length(call_.args));
    if (must_be_new_to_postgis(streamed, false) || must_be_new_to_postgis(indexed, true)) {
      return OriginalFunction(call_.function)(given);
    }
    return function_for(streamed, indexed)(given);
  }

 private:
  using FiguresByAddress = std::unordered_map<Datum, LazyFigure, std::hash<Datum>, std::equal_to<>,
                                              HostAllocator<std::pair<const Datum, LazyFigure>>>;

  // The index asks about cells only where many rows have come.
  class Surroundings final : public Territory::Custom {
   public:
    Surroundings(PostgisRun& run, const JoinOperand& operand, bool is_indexed, const Figure& box,
                 Bound bound)
        : run_(&run),
          operand_(operand),
          is_indexed_(is_indexed),
          window_(box.window(bound)),
          bound_(bound) {}

    Window window() const override { return window_; }
    Overlap classify(const Cell& cell) const override {
      if (figure_ == nullptr) figure_ = &run_->figure_of(operand_, is_indexed_)->prepared();
      return figure_->classify(Ball::around(figure_->surface(), cell), bound_);
    }

   private:
    PostgisRun* run_;
    JoinOperand operand_;
    bool is_indexed_;
    Window window_;
    Bound bound_;
    mutable const Figure* figure_ = nullptr;
  };

  // Null for a point.
  LazyFigure* figure_of(const JoinOperand& operand, bool is_indexed) {
    const Serialized value = value_of(operand);
    if (value.point()) return nullptr;
    if (!is_indexed) return streamed_ ? &*streamed_ : &streamed_.emplace(value, context_);
    const pg::InContext scope(indexed_memory_);
    return &indexed_->try_emplace(operand.value, value, indexed_memory_).first->second;
  }

  // On the plane a figure tells only of points.
  bool prepare_if_due(const std::array<LazyFigure*, 2>& figures) const {
    if (call_.surface == Surface::plane && figures[0] != nullptr && figures[1] != nullptr)
      return false;
    bool has_changed = false;
    for (LazyFigure* own : figures) {
      if (own == nullptr || !own->note_doubt(doubts_to_prepare(call_.relation))) continue;
      own->prepared();
      has_changed = true;
    }
    return has_changed;
  }

  // PostGIS raises an error for a pair with two SRIDs. If any other plan would test every pair,
  // this one must raise it too, so such a row is paired with all indexed rows.
  bool must_meet_all(int32_t streamed_srid) const {
    return plan_.has_all_pairs && (has_many_srids_ || indexed_srid_ != streamed_srid);
  }

  const JoinOperand& with_meters(const JoinOperand& streamed, const JoinOperand& indexed) const {
    return plan_.indexed.role == Role::surroundings ? indexed : streamed;
  }

  Bound bound_of(const JoinOperand& operand, int32_t srid) const {
    return call_.meters() != nullptr ? body_of(srid, use_spheroid_).bound(operand.meters) : Bound{};
  }

  // PostGIS 3.3.2 crashes when it has prepared a multipolygon with an empty member, which another
  // plan might never make it do. So each call with such a value starts with an empty cache.
  bool must_be_new_to_postgis(const JoinOperand& operand, bool is_indexed) {
    LazyFigure* lazy = call_.surface == Surface::plane ? figure_of(operand, is_indexed) : nullptr;
    return lazy != nullptr && lazy->has_empty_member();
  }

  // PostGIS prepares a polygon that it gets in two successive calls, and keeps one for each call
  // site. Streamed points meet the indexed polygons in turn, which would defeat that. So the
  // polygons are spread over several call sites, by their size in bytes.
  OriginalFunction& function_for(const JoinOperand& streamed, const JoinOperand& indexed) {
    const bool takes_turns = value_of(streamed).point() && !value_of(indexed).point();
    const size_t slot = takes_turns ? content_of(indexed.value).size() % functions_.size() : 0;
    const pg::InContext scope(context_);
    return functions_[slot] ? *functions_[slot] : functions_[slot].emplace(call_.function);
  }

  RelationCall call_;
  pg::CellJoinPlan plan_;
  bool use_spheroid_;
  MemoryContext context_ = CurrentMemoryContext;
  std::optional<LazyFigure> streamed_;
  MemoryContext indexed_memory_ = nullptr;
  FiguresByAddress* indexed_ = nullptr;
  std::optional<int32_t> indexed_srid_;
  bool has_many_srids_ = false;
  std::array<std::optional<Surroundings>, 2> surroundings_;
  std::array<std::optional<OriginalFunction>, 31> functions_;
};

}  // namespace

pg::GuestRun* start_join(Expr* clause, const pg::CellJoinPlan& plan) {
  const std::optional<RelationCall> call = to_relation_call(pg::as_node(clause));
  if (!call) elog(ERROR, "a cell join has lost its function of PostGIS");
  return pg::create<PostgisRun>(*call, plan);
}

}  // namespace sqc::postgis
