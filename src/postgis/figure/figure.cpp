#include "postgis/figure/figure.h"

#include "core/error.h"

namespace sqc::postgis {
namespace {

// A figure is unsure this near to an edge. PostGIS tells whether a point is abreast of an edge by
// comparing cosines, and that test can be off by 20 cm.
constexpr Radians margin_on_sphere = Radians::from_meters(0.5);

// PostGIS takes two edges to be on one great circle if they are up to 2 m apart.
constexpr Radians margin_between_edges = Radians::from_meters(5);

// With more vertices, the stored form could pass the largest size of a datum.
constexpr size_t most_vertices = 4'000'000;

// On the plane, PostGIS's tests are off by a few units in the last place of a coordinate.
double margin_on_plane(const SpaceBox& box) {
  const double farthest = std::max({-box.low.x, -box.low.y, box.high.x, box.high.y, 1000.0});
  return 1e-12 * farthest;
}

// A point of the sphere that is well outside the box: the end of an axis, if the box stops less
// than halfway to it. PostGIS too needs an outside point to count crossings, and looks for it
// beyond the box's corners. It finds one whenever we do. Otherwise it may have to guess.
std::optional<Vec3> axis_end_outside(const SpaceBox& box) {
  const std::array<std::pair<double, Vec3>, 6> sides = {{{box.high.x, {1, 0, 0}},
                                                         {box.high.y, {0, 1, 0}},
                                                         {box.high.z, {0, 0, 1}},
                                                         {-box.low.x, {-1, 0, 0}},
                                                         {-box.low.y, {0, -1, 0}},
                                                         {-box.low.z, {0, 0, -1}}}};
  const auto& [extent, end] = *std::ranges::min_element(sides, {}, &std::pair<double, Vec3>::first);
  return extent < 0.5 ? std::optional(end) : std::nullopt;
}

// Finds the box of a geometry's vertices, and whether it has an empty member.
struct Survey final : Serialized::Visitor {
  void open(GeometryType type) override {
    poll();
    if (++depth > 3) fail(Fault::corrupt_data, "a PostGIS multi form holds another");
    is_open_empty = type != GeometryType::ring;
  }
  void add_vertex(double x, double y) override {
    poll();
    is_open_empty = false;
    box = is_in_range(Surface::plane, {x, y}) ? box.joined(SpaceBox::around({x, y, 0}))
                                              : SpaceBox::everywhere();
  }
  void close() override {
    --depth;
    has_empty |= is_open_empty;
  }

  SpaceBox box;
  int depth = 0;
  bool is_open_empty = false;
  bool has_empty = false;
};

// PostGIS stores no box with the smallest geometries, whose vertices then give one.
SpaceBox box_on_plane(const Serialized& value) {
  if (const auto sides = value.planar_box()) {
    const auto [west, east, south, north] = *sides;
    const bool is_usual = is_in_range(Surface::plane, {west, south}) &&
                          is_in_range(Surface::plane, {east, north}) && west <= east &&
                          south <= north;
    return is_usual ? SpaceBox{{west, south, 0}, {east, north, 0}} : SpaceBox::everywhere();
  }
  if (!value.has_plain_type()) return SpaceBox::everywhere();
  Survey survey;
  value.walk(survey);
  return survey.box;
}

Ball ball_around(Surface surface, const SpaceBox& box) {
  const double half_diagonal = norm(box.size()) / 2;
  if (surface == Surface::plane) return {box.middle(), half_diagonal};
  const double sine = half_diagonal / norm(box.middle());
  return sine < 0.99 ? Ball{normalized(box.middle()), std::asin(sine)} : Ball{{0, 0, 1}, pi};
}

}  // namespace

Window folded_window(const SpaceBox& box) {
  constexpr double rounding = 1e-6;
  const auto [west, south] = folded(box.low);
  const auto [east, north] = folded(box.high);
  return {west - rounding, south - rounding, east + rounding, north + rounding};
}

Ball Ball::around(Surface surface, const Triangle& cell) {
  if (surface == Surface::sphere) {
    return {quick_vector(sqc::center(cell)), (reach(cell) + leaf_margin).value};
  }
  constexpr double rounding = 1e-9;
  const auto [west, south, east, north] = bounds(cell);
  return ball_around(surface, {unfolded({west - rounding, south - rounding}),
                               unfolded({east + rounding, north + rounding})});
}

// Lists a value's paths, and notes what is odd about them.
class Figure::Reader final : public Serialized::Visitor {
 public:
  explicit Reader(const Serialized& value) : surface_(surface_of(value)) {
    is_plain = value.has_plain_type() && value.most_vertices() <= most_vertices;
    if (!is_plain) return;
    vertices.reserve(value.most_vertices());
    value.walk(*this);
  }

  Vector<Vec3> vertices;
  Vector<PathSpan> paths;
  bool is_polygon = false;
  bool has_hole = false;
  bool has_collapsed_path = false;
  bool is_plain;

 private:
  void open(GeometryType type) override {
    poll();
    if (depth_++ > 0 && type > GeometryType::polygon) {
      fail(Fault::corrupt_data, "a PostGIS multi form holds another");
    }
    if (type == GeometryType::polygon) is_polygon = true;
    if (type != GeometryType::ring) shell_ = static_cast<uint32_t>(paths.size());
    open_path_ = type <= GeometryType::line ? std::optional(type) : std::nullopt;
    begin_ = vertices.size();
    moves_ = 0;
  }

  void add_vertex(double lon, double lat) override {
    poll();
    const bool is_usual = is_in_range(surface_, {lon, lat});
    is_plain &= is_usual;
    const Vec3 vertex = to_point(surface_, is_usual ? LonLat{lon, lat} : LonLat{});
    if (surface_ == Surface::sphere && vertices.size() > begin_) {
      is_plain &= dot(vertex, vertices.back()) > -0.99;
    }
    moves_ += vertices.size() > begin_ && vertex != vertices.back() ? 1 : 0;
    vertices.push_back(vertex);
  }

  void close() override {
    --depth_;
    const size_t count = vertices.size() - begin_;
    is_plain &= count > 0;
    const std::optional<GeometryType> type = std::exchange(open_path_, std::nullopt);
    if (!type || count == 0) return;
    if (type == GeometryType::ring) is_plain &= count >= 4 && vertices[begin_] == vertices.back();
    if (type == GeometryType::line) is_plain &= count >= 2;
    has_hole |= shell_ != paths.size();
    has_collapsed_path |= moves_ < (type == GeometryType::ring   ? 3
                                    : type == GeometryType::line ? 1
                                                                 : 0);
    paths.push_back({static_cast<uint32_t>(vertices.size()), shell_});
  }

  Surface surface_;
  std::optional<GeometryType> open_path_;
  size_t begin_ = 0;  // of the element opened last
  int moves_ = 0;     // from one of its vertices to a different one
  uint32_t shell_ = 0;
  int depth_ = 0;
};

bool has_empty_member(const Serialized& value) {
  Survey survey;
  if (value.has_plain_type()) value.walk(survey);
  return survey.has_empty;
}

Figure Figure::of_box(const Serialized& value) {
  const bool on_sphere = value.is_geodetic();
  const SpaceBox box = on_sphere ? Extent::of(value).box : box_on_plane(value);
  return Figure(Header{.box = box,
                       .ball = {{}, HUGE_VAL},
                       .outside = {},
                       .margin = on_sphere ? margin_on_sphere.value : margin_on_plane(box),
                       .srid = value.srid(),
                       .surface = surface_of(value),
                       .is_polygon = false});
}

Bytes Figure::store(const Serialized& value) {
  const Surface surface = surface_of(value);
  const bool on_sphere = surface == Surface::sphere;
  const Reader read(value);
  Header header = of_box(value).header_;
  header.is_polygon = read.is_polygon;
  header.has_collapsed_path = !on_sphere && read.has_collapsed_path;
  header.has_unmeasured_ring = !on_sphere && read.has_hole;

  // A stored box is taken on trust by PostGIS, so it had better be right.
  const SpaceBox room = header.box.grown(on_sphere ? box_tolerance : 0);
  const auto is_in_box = [&room](Vec3 v) {
    return room.squared_distance_to(SpaceBox::around(v)) == 0;
  };
  const std::optional<Vec3> outside = axis_end_outside(header.box);
  const bool has_paths = read.is_plain && header.box != SpaceBox::everywhere() &&
                         std::ranges::all_of(read.vertices, is_in_box) &&
                         (!on_sphere || !read.is_polygon || outside);
  header.outside = outside.value_or(Vec3{});
  if (has_paths) header.ball = ball_around(surface, header.box);

  Bytes out;
  append(out, header);
  if (has_paths) PathTree::append_to(out, surface, read.vertices, read.paths);
  return out;
}

Figure::Figure(ByteSpan stored) : header_(load<Header>(stored.data())) {
  if (stored.size() > sizeof header_) paths_.emplace(stored.subspan(sizeof header_), surface());
}

Window Figure::window(Bound bound) const {
  const double distance = bound.possible + header_.margin;
  if (surface() == Surface::sphere) return RoundedBox{header_.box, distance}.window();
  return folded_window(header_.box.grown(distance));
}

// For a point that is known to be clear of every edge.
Overlap Figure::classify_clear(Vec3 point) const {
  if (!header_.is_polygon || header_.box.squared_distance_to(SpaceBox::around(point)) > 0) {
    return Overlap::outside;
  }
  switch (paths_->encloses(point, header_.outside)) {  // NOLINT(bugprone-unchecked-optional-access)
    case Verdict::yes: return Overlap::inside;
    case Verdict::no: return Overlap::outside;
    default: return Overlap::mixed;
  }
}

// The same for paths, each of which is then all inside or all outside.
Overlap Figure::classify_clear(const PathTree& paths) const {
  std::optional<Overlap> all;
  const bool is_mixed = header_.is_polygon && paths.any_start([&](Vec3 start) {
    const Overlap own = classify_clear(start);
    return own == Overlap::mixed || std::exchange(all, own).value_or(own) != own;
  });
  return is_mixed ? Overlap::mixed : all.value_or(Overlap::outside);
}

Contact Figure::contact_with(const Figure& other, Bound bound) const {
  if (!paths_ || !other.paths_ || bound.sure < 0) return Contact::unsure;
  const Header& second = other.header_;
  const double margin = surface() == Surface::sphere ? margin_between_edges.value
                                                     : std::max(header_.margin, second.margin);
  const bool is_odd = header_.has_collapsed_path || second.has_collapsed_path;
  const bool may_miss_edge = header_.has_unmeasured_ring || second.has_unmeasured_ring;
  switch (paths_->comes_within(*other.paths_, bound.sure, bound.possible, margin)) {
    case Verdict::yes:
      return is_odd ? Contact::unsure : may_miss_edge ? Contact::near_a_ring : Contact::near;
    case Verdict::maybe: return Contact::unsure;
    case Verdict::no: break;
  }
  const Overlap of_other = classify_clear(*other.paths_);
  const Overlap of_own = other.classify_clear(*paths_);
  if (of_other == Overlap::outside && of_own == Overlap::outside) return Contact::apart;
  if (is_odd) return Contact::unsure;
  return of_other == Overlap::inside && of_own == Overlap::outside   ? Contact::holds_other
         : of_own == Overlap::inside && of_other == Overlap::outside ? Contact::inside_other
                                                                     : Contact::unsure;
}

// A straight line is no longer than an arc, so boxes can be measured by it.
bool Figure::may_come_within(const SpaceBox& other, Bound bound) const {
  const double limit = bound.possible + header_.margin + 2 * box_tolerance;
  return header_.box.squared_distance_to(other) <= limit * limit;
}

Overlap Figure::classify(const Ball& ball, Bound bound) const {
  if (!paths_ || bound.sure < 0) {
    const bool is_near =
        may_come_within(SpaceBox::around(ball.center), {0, ball.radius + bound.possible});
    return is_near ? Overlap::mixed : Overlap::outside;
  }
  const double clear = ball.radius + header_.margin;
  if (!paths_->comes_within(ball.center, clear + bound.possible))
    return classify_clear(ball.center);
  if (bound.sure > clear && !header_.has_unmeasured_ring &&
      paths_->comes_within(ball.center, bound.sure - clear)) {
    return Overlap::inside;
  }
  const bool is_inside = header_.is_polygon && bound.possible > 0 &&
                         !paths_->comes_within(ball.center, clear) &&
                         classify_clear(ball.center) == Overlap::inside;
  return is_inside ? Overlap::inside : Overlap::mixed;
}

}  // namespace sqc::postgis
