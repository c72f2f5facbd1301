#include "core/overlay/snapper.h"

#include <bit>
#include <numeric>
#include <utility>

namespace sqc {
namespace {

// In grains. With this gap, a vertex within a grain of an edge lies well between its ends.
constexpr double vertex_gap = 1.5;

// In grains: how far a piece may follow vertices away from its source.
constexpr double most_drift = 4;

// A pair that the last round saw needs no second look. So the kinds of what has changed since are
// repeated in higher bits, and what has not changed asks only for those.
constexpr int changed_shift = 3;
constexpr uint8_t all_kinds = border_kind | line_kinds;

struct OutOfCrossings {};

}  // namespace

class Snapper::Round final : PairVisitor {
 public:
  Round(Snapper& snapper, size_t& cuts_left)
      : snapper_(snapper),
        surface_(snapper.surface_),
        vertices_(snapper.vertices_),
        cuts_left_(cuts_left) {}

  // `changed` has a flag for each piece, or is empty if all are new. It gets those for the next
  // round, and is left empty if none is needed.
  void run(Vector<uint8_t>& changed) {
    find_contacts(changed);
    changed.clear();
    if (crossings_.empty() && overlaps_.empty()) return;
    cuts_.reserve(2 * crossings_.size() + overlaps_.size());
    cut_at_overlaps();
    for (const auto& [first, second] : crossings_) cut_at_crossing(first, second);
    sort_cuts();
    replace_pieces(changed);
  }

 private:
  struct Cut {
    double along;
    uint32_t edge;
    uint32_t vertex;
    double sine;  // of the angle at a crossing that has a vertex to itself, and else 0
  };

  void may_cross(uint32_t link, uint32_t other_link) override {
    const auto [a, b] = ends_of(link);
    const auto [c, d] = ends_of(other_link);
    const double grain = snapper_.grain_;
    if (surface_.passes(a, b, c, grain) || surface_.passes(a, b, d, grain) ||
        surface_.passes(c, d, a, grain) || surface_.passes(c, d, b, grain)) {
      return;  // the next round sees what is left of it
    }
    if (!cross_over(a, b, c, d)) return;
    spend(2);
    make_room(crossings_);
    crossings_.push_back({link, other_link});
  }

  void may_pass(uint32_t link, uint32_t vertex) override {
    const auto [from, to] = ends_of(link);
    if (!surface_.passes(from, to, vertices_[vertex], snapper_.grain_)) return;
    spend(1);
    make_room(overlaps_);
    overlaps_.push_back({link, vertex});
  }

  void spend(size_t cuts) {
    if (cuts > cuts_left_) throw OutOfCrossings();
    cuts_left_ -= cuts;
  }

  std::array<Vec3, 2> ends_of(uint32_t edge) const {
    return {vertices_[snapper_.edges_[edge].from], vertices_[snapper_.edges_[edge].to]};
  }

  void find_contacts(std::span<const uint8_t> changed) {
    Vector<uint8_t> kinds_of_vertices(vertices_.size());
    for (size_t i = 0; i < snapper_.pieces_.size(); ++i) {
      poll();
      const Piece& piece = snapper_.pieces_[i];
      uint8_t kinds = snapper_.sources_[piece.source].kind;
      if (changed.empty() || changed[i] != 0) kinds |= kinds << changed_shift;
      kinds_of_vertices[piece.from] |= kinds;
      kinds_of_vertices[piece.to] |= kinds;
      if (piece.edge != no_index) snapper_.edges_[piece.edge].kinds |= kinds;
    }
    for (Link& edge : snapper_.edges_) choose_partners(edge);
    find_close_pairs(surface_, vertices_.points(), kinds_of_vertices, snapper_.edges_,
                     snapper_.grain_, *this);
    for (Link& edge : snapper_.edges_) edge.kinds &= all_kinds;
  }

  void choose_partners(Link& edge) const {
    poll();
    uint8_t crosses = all_kinds;
    uint8_t passes = all_kinds;
    if ((edge.kinds & border_kind) == 0) {
      const uint8_t mutual =
          (edge.kinds & first_line_kind) << 1 | (edge.kinds & second_line_kind) >> 1;
      crosses = border_kind | (snapper_.line_rule_ == LineRule::mutual_crossings ? mutual : 0);
      passes = snapper_.line_rule_ == LineRule::all_overlaps ? all_kinds : border_kind | mutual;
    }
    const int shift = edge.kinds > all_kinds ? 0 : changed_shift;
    edge.crosses = crosses << shift;
    edge.passes = passes << shift;
  }

  void add_cut(uint32_t edge, uint32_t vertex, double sine) {
    const Link link = snapper_.edges_[edge];
    if (vertex == link.from || vertex == link.to) return;
    const auto [from, to] = ends_of(edge);
    cuts_.push_back({dot(vertices_[vertex] - from, to - from), edge, vertex, sine});
  }

  // A row of vertices that leaves an edge at a very small angle would draw it along like a zipper,
  // a grain in each round. So a piece that has drifted far is led back to its source instead.
  void cut_at_overlaps() {
    if (overlaps_.empty()) return;
    Vector<uint32_t> source_of = filled(snapper_.edges_.size(), no_index);
    for (const Piece& piece : snapper_.pieces_) {
      poll();
      if (piece.edge != no_index) source_of[piece.edge] = piece.source;
    }
    for (auto [edge, vertex] : overlaps_) {
      poll();
      if (source_of[edge] == no_index) continue;
      const Source& source = snapper_.sources_[source_of[edge]];
      const Vec3 start = vertices_[source.from];
      const Vec3 left = normalized(surface_.normal(start, vertices_[source.to]));
      const double drift = dot(left, vertices_[vertex] - start);
      if (const uint32_t fresh = vertices_.size();
          std::abs(drift) > most_drift * snapper_.grain_ &&
          vertices_.add(surface_.onto(vertices_[vertex] - drift * left)) == fresh) {
        vertex = fresh;
        source_of[edge] = no_index;
      }
      add_cut(edge, vertex, 0);
    }
    is_settled_ = false;
  }

  // If there is a vertex near, the nearest is taken. That is no farther from the crossing than the
  // edges' own ends are, so their pieces are shorter than they.
  void cut_at_crossing(uint32_t first, uint32_t second) {
    const auto [a, b] = ends_of(first);
    const auto [c, d] = ends_of(second);
    const Vec3 of_first = surface_.normal(a, b);
    const Vec3 of_second = surface_.normal(c, d);
    const double before = std::abs(dot(of_second, a - c));
    const double after = std::abs(dot(of_second, b - c));
    Vec3 crossing = surface_.onto(a + (before > 0 ? before / (before + after) : 0) * (b - a));
    if (surface_.is_flat() && c.x == d.x) crossing.x = c.x;
    if (surface_.is_flat() && c.y == d.y) crossing.y = c.y;

    const uint32_t fresh = vertices_.size();
    const uint32_t vertex = vertices_.add(crossing);
    const Vec3 between = cross(of_first, of_second);
    const double sine =
        std::sqrt(dot(between, between) / (dot(of_first, of_first) * dot(of_second, of_second)));
    is_settled_ &= vertex == fresh;
    add_cut(first, vertex, sine);
    add_cut(second, vertex, sine);
  }

  void sort_cuts() {
    first_cut_ = filled<uint32_t>(snapper_.edges_.size() + 1, 0);
    for (const Cut& cut : cuts_) {
      poll();
      ++first_cut_[cut.edge];
    }
    std::partial_sum(first_cut_.begin(), first_cut_.end(), first_cut_.begin());
    for (const Cut& cut : std::exchange(cuts_, filled(cuts_.size(), Cut{}))) {
      poll();
      cuts_[--first_cut_[cut.edge]] = cut;
    }
    for (uint32_t edge = 0; edge < snapper_.edges_.size(); ++edge) {
      const std::span<Cut> cuts = cuts_of(edge);
      if (cuts.size() < 2) continue;
      std::ranges::sort(cuts, polling(std::less<>()),
                        [](const Cut& cut) { return std::pair(cut.along, cut.vertex); });
      is_settled_ = is_settled_ && are_well_apart(edge, cuts);
    }
  }

  std::span<Cut> cuts_of(uint32_t edge) {
    return std::span(cuts_).subspan(first_cut_[edge], first_cut_[edge + 1] - first_cut_[edge]);
  }

  // A crossing with a vertex to itself moves no edge but for rounding. Then all that could be amiss
  // is a third edge that passes near the vertex, and that crosses this edge too.
  bool are_well_apart(uint32_t edge, std::span<const Cut> cuts) const {
    const auto [from, to] = ends_of(edge);
    const double least = snapper_.grain_ * norm(to - from);
    const auto are_close = [least](const Cut& a, const Cut& b) {
      return (b.along - a.along) * std::min(a.sine, b.sine) <= least;
    };
    return std::ranges::adjacent_find(cuts, are_close) == cuts.end();
  }

  void replace_pieces(Vector<uint8_t>& changed) {
    size_t count = 0;
    for (const Piece& piece : snapper_.pieces_) {
      poll();
      count += 1 + (piece.edge == no_index ? 0 : cuts_of(piece.edge).size());
    }
    // An edge that several sources share is cut for each of them.
    const size_t copies = count - snapper_.pieces_.size();
    spend((copies - std::min(copies, cuts_.size())) / 4);

    Vector<Piece> pieces;
    pieces.reserve(count);
    if (!is_settled_) changed.reserve(count);
    for (const Piece& piece : snapper_.pieces_) {
      poll();
      const auto cuts = piece.edge == no_index ? std::span<Cut>() : cuts_of(piece.edge);
      uint32_t from = piece.from;
      for (size_t i = 0; i < cuts.size(); ++i) {
        poll();
        const uint32_t to = cuts[piece.from < piece.to ? i : cuts.size() - 1 - i].vertex;
        if (to != from) pieces.push_back({std::exchange(from, to), to, piece.source, no_index});
      }
      pieces.push_back({from, piece.to, piece.source, no_index});
      if (!is_settled_) changed.resize(pieces.size(), cuts.empty() ? 0 : 1);
    }
    snapper_.pieces_ = std::move(pieces);
    snapper_.list_edges();
  }

  Snapper& snapper_;
  Surface surface_;
  VertexTable& vertices_;
  size_t& cuts_left_;
  Vector<std::array<uint32_t, 2>> crossings_;  // two edges
  Vector<std::array<uint32_t, 2>> overlaps_;   // an edge and a vertex
  Vector<Cut> cuts_;
  Vector<uint32_t> first_cut_;
  bool is_settled_ = true;
};

Snapper::Snapper(Surface surface, Radians grain, LineRule line_rule, size_t expected_vertices)
    : surface_(surface),
      grain_(surface.length_of(grain)),
      line_rule_(line_rule),
      vertices_(surface, vertex_gap * grain_, expected_vertices) {
  sources_.reserve(expected_vertices);
  pieces_.reserve(expected_vertices);
}

// An edge of nearly a half turn would swing far if an end moved, so it gets a vertex in the middle.
void Snapper::add_edge(uint32_t from, uint32_t to, EdgeKind kind, uint32_t owner) {
  if (from == to && kind == border_kind) return;
  if (!surface_.is_flat() && dot(vertices_[from], vertices_[to]) < -0.87) {
    const uint32_t middle = vertices_.add(normalized(vertices_[from] + vertices_[to]));
    add_edge(from, middle, kind, owner);
    add_edge(middle, to, kind, owner);
    return;
  }
  make_room(pieces_);
  make_room(sources_);
  pieces_.push_back({from, to, static_cast<uint32_t>(sources_.size()), no_index});
  sources_.push_back({from, to, owner, 1, kind});
}

void Snapper::list_edges() {
  edges_.clear();
  edges_.reserve(pieces_.size());
  const int bits = std::bit_width(2 * pieces_.size() + 1);
  Vector<uint32_t> slots = filled(size_t{1} << bits, no_index);
  for (Piece& piece : pieces_) {
    poll();
    if (piece.from == piece.to) continue;
    const auto [from, to] = std::minmax({piece.from, piece.to});
    size_t i = (uint64_t{from} << 32 | to) * 0x9E3779B97F4A7C15 >> (64 - bits);
    while (slots[i] != no_index && (edges_[slots[i]].from != from || edges_[slots[i]].to != to)) {
      i = (i + 1) & (slots.size() - 1);
    }
    if (slots[i] == no_index) {
      slots[i] = edges_.size();
      edges_.push_back({from, to, 0, 0, 0});
    }
    piece.edge = slots[i];
    edges_[piece.edge].kinds |= sources_[piece.source].kind;
  }
}

void Snapper::cancel_retraced(bool by_parity) {
  list_edges();
  if (edges_.size() == pieces_.size()) return;
  Vector<uint32_t> latest = filled(edges_.size(), no_index);
  for (const Piece& piece : pieces_) {
    poll();
    Source& source = sources_[piece.source];
    if (source.kind != border_kind) continue;
    if (const uint32_t earlier = std::exchange(latest[piece.edge], piece.source);
        earlier != no_index && sources_[earlier].owner == source.owner) {
      const int direction = sources_[earlier].from == source.from ? 1 : -1;
      source.passes += direction * std::exchange(sources_[earlier].passes, 0);
      if (by_parity) source.passes %= 2;
    }
  }
  const auto is_canceled = [this](const Piece& p) { return sources_[p.source].passes == 0; };
  if (std::erase_if(pieces_, is_canceled) > 0) list_edges();
}

bool Snapper::run(size_t crossings) {
  if (edges_.empty()) list_edges();
  size_t cuts_left = 2 * crossings;
  Vector<uint8_t> changed;
  try {
    do {
      Round(*this, cuts_left).run(changed);
    } while (!changed.empty());
  } catch (OutOfCrossings) {
    return false;
  }
  return true;
}

}  // namespace sqc
