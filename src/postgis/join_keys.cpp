// A point is its own key. The key of any other value is its content, its figure, and the size of
// that content in four bytes.
#include "postgis/join_keys.h"

#include "pg/planner/nodes.h"
#include "postgis/figure_cache.h"
#include "postgis/plane.h"
#include "postgis/reference_system.h"
#include "postgis/relation_call.h"

namespace sqc::postgis {
namespace {

using pg::JoinKey;
using pg::JoinSide;

ByteSpan content_of(const JoinKey& key) {
  const char* value = DatumGetPointer(key.value);
  return {reinterpret_cast<const uint8_t*>(VARDATA_ANY(value)), VARSIZE_ANY_EXHDR(value)};
}

Serialized head_of(const JoinKey& key) { return Serialized(content_of(key)); }

// Of a key that is no point: the value's content, and the stored figure.
std::pair<ByteSpan, ByteSpan> parts_of(const JoinKey& key) {
  const ByteSpan both = content_of(key).first(content_of(key).size() - sizeof(uint32_t));
  const auto size = load<uint32_t>(both.data() + both.size());
  return {both.first(size), both.subspan(size)};
}

Operand operand_of(const JoinKey& key, std::optional<Figure>& figure) {
  const Serialized head = head_of(key);
  return head.point() ? Operand::of_point(head) : Operand::of(figure.emplace(parts_of(key).second));
}

Datum value_of(const JoinKey& key) {
  return head_of(key).point() ? key.value : pg::bytes_datum(parts_of(key).first);
}

// PostGIS 3.3.2 crashes when it has prepared a multipolygon with an empty member. It might never
// have done so in another plan.
bool must_not_be_prepared(const JoinKey& key) {
  const Serialized head = head_of(key);
  return !head.is_geodetic() && !head.point() && Figure(parts_of(key).second).has_empty_member();
}

CellId leaf_of_point(Surface surface, LonLat point) {
  return leaf_at(surface == Surface::sphere ? point : folded(to_point(surface, point)));
}

struct Surroundings final : Territory::Region {
  Surroundings(const Figure& around, Bound distance) : figure(around), bound(distance) {}

  Window window() const override { return figure.window(bound); }
  Overlap classify(const Cell& cell) const override {
    return figure.classify(Ball::around(figure.surface(), cell), bound);
  }

  Figure figure;
  Bound bound;
};

class JoinKeys final : public pg::GuestKeys {
 public:
  JoinKeys(const RelationCall& call, const pg::CellJoinPlan& plan)
      : call_(call),
        plan_(plan),
        use_spheroid_(call.meters() != nullptr &&
                      DatumGetBool(castNode(Const, call.value(3))->constvalue)) {}

  Datum key_of(Datum value, const JoinSide& side) override {
    const ByteSpan content = content_of({value});
    const Serialized whole(content);
    if (is_indexed(side)) {
      has_many_srids_ |= indexed_srid_ && indexed_srid_ != whole.srid();
      indexed_srid_ = whole.srid();
    }
    if (whole.point()) return value;
    const Bytes figure = Figure::store(whole);
    const auto size = static_cast<uint32_t>(content.size());
    varlena* key = pg::allocate_varlena(size + figure.size() + sizeof size);
    uint8_t* end = copy_polling(content, reinterpret_cast<uint8_t*>(VARDATA(key)));
    std::memcpy(copy_polling(ByteSpan(figure), end), &size, sizeof size);
    return PointerGetDatum(key);
  }

  [[gnu::flatten]] CellId leaf_of(const JoinKey& key) const override {
    const Serialized head = head_of(key);
    const LonLat point = head.point().value_or(LonLat{NAN, NAN});
    const bool has_leaf = is_in_range(surface_of(head), point) && !must_meet_all(head.srid());
    return has_leaf ? leaf_of_point(surface_of(head), point) : CellId();
  }

  // A point has a circle even with no distance, since its equal may lie just across a cell's edge.
  Territory territory_of(const JoinKey& key, const JoinSide& side) override {
    std::optional<Figure> figure;
    const Operand operand = operand_of(key, figure);
    const bool is_anywhere = figure ? figure->is_anywhere() : !operand.point;
    if (is_anywhere || (!is_indexed(side) && must_meet_all(operand.srid))) {
      return Territory::everywhere();
    }
    if (figure && figure->is_empty()) return Territory::nowhere();
    const Bound bound = side.role == Role::surroundings ? bound_of(key, operand.srid) : Bound{};
    if (figure) return Territory(surroundings_[side.position].emplace(*figure, bound));
    const Radians radius = Radians{bound.possible} + leaf_margin;
    // NOLINTNEXTLINE(bugprone-unchecked-optional-access): it is not anywhere
    return {leaf_of_point(operand.surface, *operand.point), Role::surroundings, radius.meters()};
  }

  bool holds(const JoinKey& streamed, const JoinKey& indexed, bool is_inside,
             uint64& calls) override {
    const Verdict verdict = judge(streamed, indexed, is_inside);
    if (verdict != Verdict::maybe) return verdict == Verdict::yes;
    std::array<NullableDatum, 4> args = {};
    args[plan_.streamed.position].value = value_of(streamed);
    args[plan_.indexed.position].value = value_of(indexed);
    args[2].value = Float8GetDatum(with_meters(streamed, indexed).meters);
    args[3].value = BoolGetDatum(use_spheroid_);
    ++calls;
    const auto given = std::span(args).first(list_length(call_.args));
    if (must_not_be_prepared(streamed) || must_not_be_prepared(indexed)) {
      return OriginalFunction(call_.function)(given);
    }
    return function_for(indexed)(given);
  }

 private:
  bool is_indexed(const JoinSide& side) const { return side.position == plan_.indexed.position; }

  // PostGIS refuses a pair with two SRIDs, and a plan with no index gives it every pair.
  bool must_meet_all(int32_t streamed_srid) const {
    return plan_.has_all_pairs && (has_many_srids_ || indexed_srid_ != streamed_srid);
  }

  const JoinKey& with_meters(const JoinKey& streamed, const JoinKey& indexed) const {
    return plan_.indexed.role == Role::surroundings ? indexed : streamed;
  }

  Bound bound_of(const JoinKey& key, int32_t srid) const {
    return call_.meters() != nullptr ? body_of(srid, use_spheroid_).bound(key.meters) : Bound{};
  }

  Verdict judge(const JoinKey& streamed, const JoinKey& indexed, bool is_inside) const {
    const Serialized head = head_of(indexed);
    if (head.srid() != head_of(streamed).srid()) return Verdict::maybe;
    if (is_inside && !head.point() && holds_inside(call_.relation, plan_.indexed.position)) {
      return Verdict::yes;
    }
    const bool is_in_order = plan_.streamed.position == 0;
    std::optional<Figure> first;
    std::optional<Figure> second;
    return settle(call_.relation, operand_of(is_in_order ? streamed : indexed, first),
                  operand_of(is_in_order ? indexed : streamed, second),
                  bound_of(with_meters(streamed, indexed), head.srid()));
  }

  // PostGIS prepares a polygon that comes twice running. Indexed ones take turns, so they are
  // shared out among several of its caches.
  OriginalFunction& function_for(const JoinKey& indexed) {
    const size_t slot =
        head_of(indexed).point() ? 0 : content_of(indexed).size() % functions_.size();
    const pg::InContext scope(context_);
    return functions_[slot] ? *functions_[slot] : functions_[slot].emplace(call_.function);
  }

  RelationCall call_;
  pg::CellJoinPlan plan_;
  bool use_spheroid_;
  std::optional<int32_t> indexed_srid_;
  bool has_many_srids_ = false;
  std::array<std::optional<Surroundings>, 2> surroundings_;
  std::array<std::optional<OriginalFunction>, 31> functions_;
  MemoryContext context_ = CurrentMemoryContext;
};

}  // namespace

pg::GuestKeys* start_join(Expr* clause, const pg::CellJoinPlan& plan) {
  const std::optional<RelationCall> call = to_relation_call(pg::as_node(clause));
  if (!call) elog(ERROR, "a cell join has lost its function of PostGIS");
  return pg::create<JoinKeys>(*call, plan);
}

}  // namespace sqc::postgis
