// The bridge's part in a running Cell Join. A key is the PostGIS value itself. A line or polygon is
// at first known only by its box. It gets a whole figure once the box has left enough pairs in
// doubt, or when the join's index asks about cells.
#include "postgis/join_keys.h"

#include <unordered_map>

#include "pg/planner/nodes.h"
#include "postgis/head.h"
#include "postgis/reference_system.h"
#include "postgis/relation_call.h"

namespace sqc::postgis {
namespace {

using pg::JoinKey;
using pg::JoinSide;

Serialized value_of(const JoinKey& key) { return Serialized(content_of(key.value)); }

CellId leaf_of_point(Surface surface, LonLat point) {
  return leaf_at(surface == Surface::sphere ? point : folded(to_point(surface, point)));
}

// What is known of a value that is no point.
class Known {
 public:
  Known(const Serialized& value, MemoryContext memory)
      : value_(value), memory_(memory), figure_(Figure::of_box(value)) {}

  const Figure& figure() const { return figure_; }

  bool has_empty_member() {
    if (!has_empty_member_) has_empty_member_ = postgis::has_empty_member(value_);
    return *has_empty_member_;
  }

  // Counts a pair that the box could not settle. Returns whether the figure is now due.
  bool note_doubt(int enough) { return stored_.empty() && ++doubts_ >= enough; }

  const Figure& prepared() {
    if (stored_.empty()) [[unlikely]] {
      const pg::InContext scope(memory_);
      stored_ = Figure::store(value_);
      figure_ = Figure(stored_);
    }
    return figure_;
  }

 private:
  Serialized value_;
  MemoryContext memory_;
  Figure figure_;
  Bytes stored_;
  int doubts_ = 0;
  std::optional<bool> has_empty_member_;
};

class JoinKeys final : public pg::GuestKeys {
 public:
  JoinKeys(const RelationCall& call, const pg::CellJoinPlan& plan)
      : call_(call),
        plan_(plan),
        use_spheroid_(call.meters() != nullptr &&
                      DatumGetBool(castNode(Const, call.value(3))->constvalue)) {}

  void start_indexing(MemoryContext memory) override {
    indexed_memory_ = memory;
    const pg::InContext scope(memory);
    indexed_ = pg::create<KnownByAddress>();
  }

  size_t bytes_to_prepare(const JoinKey& key) const override {
    const Serialized value = value_of(key);
    return value.point() ? 0 : sizeof(Known) + Figure::bytes_per_vertex * value.most_vertices();
  }

  [[gnu::flatten]] CellId leaf_of(const JoinKey& key) const override {
    const Serialized value = value_of(key);
    const LonLat point = value.point().value_or(LonLat{NAN, NAN});
    const bool has_leaf = is_in_range(surface_of(value), point) && !must_meet_all(value.srid());
    return has_leaf ? leaf_of_point(surface_of(value), point) : CellId();
  }

  // A point has a circle even with no distance, since its equal may lie just across a cell's edge.
  Territory territory_of(const JoinKey& key, const JoinSide& side) override {
    const Serialized value = value_of(key);
    const bool is_indexed = side.position == plan_.indexed.position;
    if (is_indexed) {
      has_many_srids_ |= indexed_srid_ && indexed_srid_ != value.srid();
      indexed_srid_ = value.srid();
    } else {
      streamed_.reset();
      if (must_meet_all(value.srid())) return Territory::everywhere();
    }
    const Bound bound = side.role == Role::surroundings ? bound_of(key, value.srid()) : Bound{};
    if (value.point()) {
      const std::optional<LonLat> point = Operand::of_point(value).point;
      if (!point) return Territory::everywhere();
      return {leaf_of_point(call_.surface, *point), Role::surroundings,
              (Radians{bound.possible} + leaf_margin).meters()};
    }
    const Figure box = Figure::of_box(value);
    if (box.is_anywhere()) return Territory::everywhere();
    if (box.is_empty()) return Territory::nowhere();
    return Territory(surroundings_[side.position].emplace(*this, key, is_indexed, box, bound));
  }

  std::optional<bool> settle(const JoinKey& streamed, const JoinKey& indexed,
                             bool is_inside) override {
    const Serialized value = value_of(indexed);
    if (value.srid() != value_of(streamed).srid()) return std::nullopt;
    if (is_inside && !value.point() && holds_inside(call_.relation, plan_.indexed.position))
      return true;

    const std::array<Known*, 2> known = {known_of(streamed, false), known_of(indexed, true)};
    const auto judge = [&] {
      const auto operand = [](const JoinKey& key, const Known* own) {
        return own != nullptr ? Operand::of(own->figure()) : Operand::of_point(value_of(key));
      };
      const Operand first = operand(streamed, known[0]);
      const Operand second = operand(indexed, known[1]);
      const bool is_in_order = plan_.streamed.position == 0;
      return postgis::settle(call_.relation, is_in_order ? first : second,
                             is_in_order ? second : first,
                             bound_of(with_meters(streamed, indexed), value.srid()));
    };
    Verdict verdict = judge();
    if (verdict == Verdict::maybe && prepare_if_due(known)) verdict = judge();
    return verdict != Verdict::maybe ? std::optional(verdict == Verdict::yes) : std::nullopt;
  }

  bool test(const JoinKey& streamed, const JoinKey& indexed) override {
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
  using KnownByAddress = std::unordered_map<Datum, Known, std::hash<Datum>, std::equal_to<>,
                                            HostAllocator<std::pair<const Datum, Known>>>;

  // The index asks about cells only where many rows have come.
  class Surroundings final : public Territory::Region {
   public:
    Surroundings(JoinKeys& keys, const JoinKey& key, bool is_indexed, const Figure& box,
                 Bound bound)
        : keys_(&keys),
          key_(key),
          is_indexed_(is_indexed),
          window_(box.window(bound)),
          bound_(bound) {}

    Window window() const override { return window_; }
    Overlap classify(const Cell& cell) const override {
      if (figure_ == nullptr) figure_ = &keys_->known_of(key_, is_indexed_)->prepared();
      return figure_->classify(Ball::around(figure_->surface(), cell), bound_);
    }

   private:
    JoinKeys* keys_;
    JoinKey key_;
    bool is_indexed_;
    Window window_;
    Bound bound_;
    mutable const Figure* figure_ = nullptr;
  };

  // Null for a point.
  Known* known_of(const JoinKey& key, bool is_indexed) {
    const Serialized value = value_of(key);
    if (value.point()) return nullptr;
    if (!is_indexed) return streamed_ ? &*streamed_ : &streamed_.emplace(value, context_);
    const pg::InContext scope(indexed_memory_);
    return &indexed_->try_emplace(key.value, value, indexed_memory_).first->second;
  }

  // On the plane a figure tells only of points.
  bool prepare_if_due(const std::array<Known*, 2>& known) const {
    if (call_.surface == Surface::plane && known[0] != nullptr && known[1] != nullptr) return false;
    bool has_changed = false;
    for (Known* own : known) {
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

  const JoinKey& with_meters(const JoinKey& streamed, const JoinKey& indexed) const {
    return plan_.indexed.role == Role::surroundings ? indexed : streamed;
  }

  Bound bound_of(const JoinKey& key, int32_t srid) const {
    return call_.meters() != nullptr ? body_of(srid, use_spheroid_).bound(key.meters) : Bound{};
  }

  // PostGIS 3.3.2 crashes when it has prepared a multipolygon with an empty member, which another
  // plan might never make it do. So each call with such a value starts with an empty cache.
  bool must_be_new_to_postgis(const JoinKey& key, bool is_indexed) {
    Known* known = call_.surface == Surface::plane ? known_of(key, is_indexed) : nullptr;
    return known != nullptr && known->has_empty_member();
  }

  // PostGIS prepares a polygon that it gets in two successive calls, and keeps one for each call
  // site. Streamed points meet the indexed polygons in turn, which would defeat that. So the
  // polygons are spread over several call sites, by their size in bytes.
  OriginalFunction& function_for(const JoinKey& streamed, const JoinKey& indexed) {
    const bool takes_turns = value_of(streamed).point() && !value_of(indexed).point();
    const size_t slot = takes_turns ? content_of(indexed.value).size() % functions_.size() : 0;
    const pg::InContext scope(context_);
    return functions_[slot] ? *functions_[slot] : functions_[slot].emplace(call_.function);
  }

  RelationCall call_;
  pg::CellJoinPlan plan_;
  bool use_spheroid_;
  MemoryContext context_ = CurrentMemoryContext;
  std::optional<Known> streamed_;
  MemoryContext indexed_memory_ = nullptr;
  KnownByAddress* indexed_ = nullptr;
  std::optional<int32_t> indexed_srid_;
  bool has_many_srids_ = false;
  std::array<std::optional<Surroundings>, 2> surroundings_;
  std::array<std::optional<OriginalFunction>, 31> functions_;
};

}  // namespace

pg::GuestKeys* start_join(Expr* clause, const pg::CellJoinPlan& plan) {
  const std::optional<RelationCall> call = to_relation_call(pg::as_node(clause));
  if (!call) elog(ERROR, "a cell join has lost its function of PostGIS");
  return pg::create<JoinKeys>(*call, plan);
}

}  // namespace sqc::postgis
