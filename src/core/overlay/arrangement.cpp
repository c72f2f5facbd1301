#include "core/overlay/arrangement.h"

#include "core/error.h"
#include "core/sphere/error_budget.h"

namespace sqc {
namespace {

// How often each part winds around the face at which a walk stands, and so who holds that.
class Windings {
 public:
  Windings(std::span<const Holder> holders, Fill fill)
      : holders_(holders), fill_(fill), windings_(filled(holders.size(), 0)) {}

  void add(uint32_t part, int turns) {
    ptrdiff_t& holding = holding_[static_cast<size_t>(holders_[part])];
    holding -= holds(part);
    windings_[part] += turns;
    holding += holds(part);
  }

  Labels labels() const { return in_neither << ((holding_[0] > 0) + 2 * (holding_[1] > 0)); }

 private:
  bool holds(uint32_t part) const {
    return fill_ == Fill::odd ? windings_[part] % 2 != 0 : windings_[part] > 0;
  }

  std::span<const Holder> holders_;
  Fill fill_;
  Vector<int> windings_;
  std::array<ptrdiff_t, 3> holding_{};  // how many parts of each holder
};

EdgeKind line_kind_of(Holder holder) {
  return holder == Holder::first ? first_line_kind : second_line_kind;
}

// A list of items for each of some owners. An item is in one list at most.
class Lists {
 public:
  Lists(size_t owners, size_t items)
      : first_(filled(owners, no_index)), next_(filled(items, no_index)) {}

  void add(uint32_t owner, uint32_t item) { next_[item] = std::exchange(first_[owner], item); }
  uint32_t first_of(uint32_t owner) const { return first_[owner]; }
  uint32_t after(uint32_t item) const { return next_[item]; }

 private:
  Vector<uint32_t> first_;
  Vector<uint32_t> next_;
};

}  // namespace

void fail_too_many_crossings() {
  fail(Fault::limit_exceeded, cat("edges cross each other more than ", most_crossings, " times"),
       "Simplify the shapes, or split them over several rows.");
}

Arrangement::Arrangement(Options options, size_t expected_vertices)
    : options_(options), snapper_(surface(), options.grain, options.line_rule, expected_vertices) {}

uint32_t Arrangement::add_part(Holder holder) {
  holders_.push_back(holder);
  return holders_.size() - 1;
}

void Arrangement::add_line(Holder holder, std::span<const LonLat> path) {
  add_path(path, line_kind_of(holder), line_starts_.size());
}

void Arrangement::add_ghost(Holder holder, std::span<const LonLat> path) {
  add_path(path, line_kind_of(holder), no_index);
}

bool Arrangement::build(const LonLatBox& home, size_t crossings, const WindingAt& winding_at) {
  reference_ = clear_place(home);
  snapper_.cancel_retraced(options_.fill == Fill::odd);
  if (!snapper_.run(crossings)) return false;
  faces_.emplace(snapper_, surface().point_of(reference_), line_starts_);
  label_faces(winding_at);
  if (!line_starts_.empty()) label_lines();
  return true;
}

// The first try nearly always does. The steps are irrational, so no input is in line with them.
LonLat Arrangement::clear_place(const LonLatBox& home) const {
  const Surface on = surface();
  double clearance = 2 * grains_of_drift * on.length_of(options_.grain);
  for (int attempt = 1;; ++attempt) {
    const auto fraction = [attempt](double step) {
      return attempt * step - std::floor(attempt * step);
    };
    const LonLat place = {std::lerp(home.west, home.east, fraction(0.7548776662466927)),
                          std::lerp(home.south, home.north, fraction(0.5698402909980532))};
    const Vec3 point = on.point_of(place);
    const auto is_near = [&](const Snapper::Source& source) {
      poll();
      const Vec3 from = snapper_.vertices()[source.from];
      return source.kind == border_kind &&
             (dot(point - from, point - from) <= clearance * clearance ||
              on.passes(from, snapper_.vertices()[source.to], point, clearance));
    };
    if (std::ranges::none_of(snapper_.sources(), is_near)) return place;
    if (attempt % 32 == 0) clearance /= 2;
  }
}

// A walk from the reference to every face, depth first. Each step back undoes the step forward.
void Arrangement::label_faces(const WindingAt& winding_at) {
  const Faces& faces = *faces_;
  const std::span<const Snapper::Piece> pieces = snapper_.pieces();
  Lists pieces_on(snapper_.edges().size(), pieces.size());
  for (uint32_t i = 0; i < pieces.size(); ++i) {
    poll();
    if (snapper_.sources()[pieces[i].source].kind == border_kind) pieces_on.add(pieces[i].edge, i);
  }
  Lists ways_out(faces.limit(), 2 * snapper_.edges().size());
  for (uint32_t edge = 0; edge < snapper_.edges().size(); ++edge) {
    poll();
    bool is_open = faces.left_of(2 * edge) != faces.left_of(2 * edge + 1);
    for (uint32_t i = pieces_on.first_of(edge); is_open && i != no_index; i = pieces_on.after(i)) {
      is_open = holders_[snapper_.sources()[pieces[i].source].owner] != Holder::fence;
    }
    if (!is_open) continue;
    for (const uint32_t half : {2 * edge, 2 * edge + 1}) ways_out.add(faces.left_of(half), half);
  }

  Windings windings(holders_, options_.fill);
  for (uint32_t part = 0; part < holders_.size(); ++part) {
    poll();
    if (holders_[part] != Holder::fence) windings.add(part, winding_at(part, reference_));
  }
  const auto step_over = [&](uint32_t half_edge) {
    for (uint32_t i = pieces_on.first_of(half_edge / 2); i != no_index; i = pieces_on.after(i)) {
      const Snapper::Source& source = snapper_.sources()[pieces[i].source];
      const bool runs_along = pieces[i].from == faces.origin_of(half_edge);
      windings.add(source.owner, runs_along ? -source.passes : source.passes);
    }
  };

  labels_ = filled<Labels>(faces.limit(), 0);
  labels_[faces.around_reference()] = windings.labels();
  Vector<uint32_t> trail;
  trail.reserve(faces.limit());
  for (uint32_t way = ways_out.first_of(faces.around_reference());
       way != no_index || !trail.empty();) {
    poll();
    if (way == no_index) {
      step_over(twin_of(trail.back()));
      way = ways_out.after(trail.back());
      trail.pop_back();
    } else if (const uint32_t beyond = faces.left_of(twin_of(way)); labels_[beyond] == 0) {
      step_over(way);
      labels_[beyond] = windings.labels();
      trail.push_back(std::exchange(way, ways_out.first_of(beyond)));
    } else {
      way = ways_out.after(way);
    }
  }
}

// A line stays in its face until it comes to a border.
void Arrangement::label_lines() {
  const Faces& faces = *faces_;
  const std::span<const Snapper::Piece> pieces = snapper_.pieces();
  of_vertices_ = filled<Labels>(snapper_.vertices().size(), 0);
  of_pieces_ = filled<Labels>(pieces.size(), 0);
  for (uint32_t vertex = 0; vertex < of_vertices_.size(); ++vertex) {
    poll();
    for (const uint32_t half_edge : faces.leaving(vertex)) {
      of_vertices_[vertex] |= labels_[faces.left_of(half_edge)];
    }
  }
  for (const uint32_t start : line_starts_) {
    if (faces.leaving(start).empty()) of_vertices_[start] = labels_[faces.around(start)];
  }
  for (uint32_t i = 0; i < pieces.size(); ++i) {
    poll();
    const auto [from, to, source, edge] = pieces[i];
    if (snapper_.sources()[source].kind == border_kind) continue;
    if (edge == no_index || faces.leaving(from).empty()) {
      of_pieces_[i] = of_vertices_[from];
    } else if (faces.left_of(2 * edge) != no_index) {
      of_pieces_[i] = labels_[faces.left_of(2 * edge)] | labels_[faces.left_of(2 * edge + 1)];
    } else {
      of_pieces_[i] = labels_[faces.toward(from, to)];
    }
    of_vertices_[to] |= of_pieces_[i];
  }
}

}  // namespace sqc
