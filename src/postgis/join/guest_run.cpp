#include "postgis/join/guest_run.h"

#include "pg/planner/distance_bounds.h"
#include "pg/planner/nodes.h"
#include "postgis/format/head.h"
#include "postgis/format/reference_system.h"
#include "postgis/join/call_sites.h"
#include "postgis/join/indexed_figures.h"
#include "postgis/planner/distance_call.h"
#include "postgis/planner/relation_call.h"

extern "C" {
#include "utils/float.h"
}

namespace sqc::postgis {
namespace {

using pg::JoinOperand;
using pg::JoinSide;

Serialized value_of(const JoinOperand& operand) { return Serialized(content_of(operand.value)); }

CellId leaf_of_point(Surface surface, LonLat point) {
  return leaf_at(surface == Surface::sphere ? point : folded(to_point(surface, point)));
}

// With fewer vertices, a value gains little from what PostGIS prepares.
constexpr size_t fewest_for_own_site = 32;
constexpr size_t fewest_for_promised_site = 1024;

// All of the plane that is within a distance of a point.
class PlaneDisc final : public Territory::Custom {
 public:
  PlaneDisc(LonLat point, Bound bound) : center_(to_point(Surface::plane, point)), bound_(bound) {}

  Window window() const override {
    return folded_window(SpaceBox::around(center_).grown(bound_.possible));
  }
  Overlap classify(const Cell& cell) const override {
    const Ball ball = Ball::around(Surface::plane, cell);
    const double away = norm(ball.center - center_);
    return away - ball.radius > bound_.possible ? Overlap::outside
           : away + ball.radius < bound_.sure   ? Overlap::inside
                                                : Overlap::mixed;
  }

 private:
  Vec3 center_;
  Bound bound_;
};

// How the clause comes of the call. For the last two that gives a distance.
enum class Form : uint8_t { relation, less, at_most };

class PostgisRun final : public pg::GuestRun {
 public:
  PostgisRun(const RelationCall& call, Form form, const pg::CellJoinPlan& plan,
             pg::JoinMemory& memory)
      : call_(call),
        form_(form),
        plan_(plan),
        use_spheroid_(call.use_spheroid() != nullptr &&
                      DatumGetBool(castNode(Const, call.use_spheroid())->constvalue)),
        memory_(&memory),
        indexed_(memory),
        sites_(call.function, memory) {}

  void start_indexing() override {
    indexed_.clear();
    sites_.forget_owners();
  }

  // A distance on the spheroid leaves a band of points to PostGIS. A large value had better wait
  // for a later batch than have PostGIS go through all its edges for each of those.
  size_t bytes_to_prepare(const JoinOperand& operand) const override {
    const Serialized value = value_of(operand);
    if (value.point()) return 0;
    const bool needs_site = use_spheroid_ && value.most_vertices() >= fewest_for_promised_site;
    return sizeof(LazyFigure) +
           value.most_vertices() *
               (Figure::bytes_per_vertex + (needs_site ? CallSites::bytes_per_vertex : 0));
  }

  void start_streamed() override {
    if (streamed_ && streamed_->is_large()) memory_->note_peak();
    streamed_.reset();
  }

  void make_room(size_t bytes) override {
    sites_.make_room(bytes);
    indexed_.make_room(bytes);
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
      if (indexed_.have_grown()) make_room(0);
    } else if (must_meet_all(value.srid())) {
      return Territory::everywhere();
    }
    if (side.role == Role::surroundings && call_.surface == Surface::plane) {
      if (operand.meters > greatest_coordinate) return Territory::everywhere();
      if (is_refused(operand) && plan_.has_all_pairs) return Territory::everywhere();
      if (!(operand.meters >= 0)) return Territory::nowhere();
    }
    const Bound bound = side.role == Role::surroundings ? bound_of(operand, value.srid()) : Bound{};
    if (value.point()) {
      const std::optional<LonLat> point = Operand::of_point(value).point;
      if (!point) return Territory::everywhere();
      if (call_.surface == Surface::plane && side.role == Role::surroundings) {
        return Territory(discs_[side.position].emplace(*point, bound));
      }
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
    const JoinOperand& distance = with_meters(streamed, indexed);
    if (value.srid() != value_of(streamed).srid() || is_refused(distance)) return std::nullopt;
    if (is_inside && !value.point() && holds_inside(call_.relation, plan_.indexed.position))
      return true;

    if (indexed_.have_grown()) make_room(0);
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
                             is_in_order ? second : first, bound_of(distance, value.srid()));
    };
    Verdict verdict = judge();
    if (verdict == Verdict::maybe && prepare_if_due(figures)) verdict = judge();
    return verdict != Verdict::maybe ? std::optional(verdict == Verdict::yes) : std::nullopt;
  }

  bool test(const JoinOperand& streamed, const JoinOperand& indexed) override {
    std::array<NullableDatum, 4> args = {};
    args[plan_.streamed.position].value = streamed.value;
    args[plan_.indexed.position].value = indexed.value;
    const double meters = with_meters(streamed, indexed).meters;
    if (form_ == Form::relation) {
      args[2].value = Float8GetDatum(meters);
      args[3].value = BoolGetDatum(use_spheroid_);
      const NullableDatum holds =
          result_for(streamed, indexed, std::span(args).first(list_length(call_.args)));
      return !holds.isnull && DatumGetBool(holds.value);
    }
    args[2].value = BoolGetDatum(use_spheroid_);
    const NullableDatum distance = result_for(streamed, indexed, std::span(args).first(3));
    return !distance.isnull &&
           (form_ == Form::less ? float8_lt : float8_le)(DatumGetFloat8(distance.value), meters);
  }

 private:
  NullableDatum result_for(const JoinOperand& streamed, const JoinOperand& indexed,
                           std::span<const NullableDatum> given) {
    if (must_be_new_to_postgis(streamed, false) || must_be_new_to_postgis(indexed, true)) {
      return OriginalFunction(call_.function).result_for(given);
    }
    const size_t of_streamed = value_of(streamed).most_vertices();
    const size_t of_indexed = value_of(indexed).most_vertices();
    const bool has_own_site = of_indexed > of_streamed && of_indexed >= fewest_for_own_site;
    const bool goes_to_geos = call_.surface == Surface::plane && call_.meters() == nullptr &&
                              !value_of(streamed).point() && !value_of(indexed).point();
    const size_t in_geos = goes_to_geos ? std::max(of_streamed, of_indexed) : 0;
    return sites_.call(has_own_site ? indexed.value : 0, in_geos * CallSites::bytes_per_vertex,
                       given);
  }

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
    if (is_indexed) return &indexed_.of(operand.value, value);
    return streamed_ ? &*streamed_ : &streamed_.emplace(value, memory_->guest);
  }

  // PostGIS takes longer over two lines or polygons than it takes to prepare both.
  bool prepare_if_due(const std::array<LazyFigure*, 2>& figures) const {
    const bool has_point = figures[0] == nullptr || figures[1] == nullptr;
    const int enough = has_point ? doubts_to_prepare(call_.relation) : 1;
    bool has_changed = false;
    for (LazyFigure* own : figures) {
      if (own == nullptr || !own->note_doubt(enough)) continue;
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

  // On the plane PostGIS raises an error for a negative distance.
  bool is_refused(const JoinOperand& with_meters) const {
    return with_meters.meters < 0 && call_.surface == Surface::plane;
  }

  Bound bound_of(const JoinOperand& operand, int32_t srid) const {
    if (call_.meters() == nullptr) return {};
    if (form_ != Form::relation) {
      // The server takes every number to be less than NaN.
      const bool is_never = form_ == Form::less && operand.meters == 0;
      return body_of(srid, use_spheroid_)
          .bound(std::isnan(operand.meters) ? HUGE_VAL
                 : is_never                 ? -1
                                            : operand.meters);
    }
    return call_.surface == Surface::plane ? bound_on_plane(operand.meters)
                                           : body_of(srid, use_spheroid_).bound(operand.meters);
  }

  // PostGIS 3.3.2 crashes when it has prepared a multipolygon with an empty member, which another
  // plan might never make it do. So each call with such a value starts with an empty cache.
  bool must_be_new_to_postgis(const JoinOperand& operand, bool is_indexed) {
    LazyFigure* lazy = call_.surface == Surface::plane ? figure_of(operand, is_indexed) : nullptr;
    return lazy != nullptr && lazy->has_empty_member();
  }

  RelationCall call_;
  Form form_;
  pg::CellJoinPlan plan_;
  bool use_spheroid_;
  pg::JoinMemory* memory_;
  std::optional<LazyFigure> streamed_;
  IndexedFigures indexed_;
  CallSites sites_;
  std::optional<int32_t> indexed_srid_;
  bool has_many_srids_ = false;
  std::array<std::optional<Surroundings>, 2> surroundings_;
  std::array<std::optional<PlaneDisc>, 2> discs_;
};

}  // namespace

pg::GuestRun* start_join(Expr* clause, const pg::CellJoinPlan& plan, pg::JoinMemory& memory) {
  if (const std::optional<pg::Call> distance = call_behind_bound(clause)) {
    const bool may_be_equal = pg::to_upper_bound(clause).value_or(pg::UpperBound{}).may_be_equal;
    return pg::create<PostgisRun>(
        RelationCall{distance->function, distance->args, Relation::dwithin, Surface::sphere},
        may_be_equal ? Form::at_most : Form::less, plan, memory);
  }
  const std::optional<RelationCall> call = to_relation_call(pg::as_node(clause));
  if (!call) elog(ERROR, "a cell join has lost its function of PostGIS");
  return pg::create<PostgisRun>(*call, Form::relation, plan, memory);
}

}  // namespace sqc::postgis
