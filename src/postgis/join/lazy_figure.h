// A line or polygon of a Cell Join. It is at first known only by its box, and gets a whole figure
// once the box has left enough pairs in doubt, or when the join's index asks about cells.
#pragma once

#include "core/assertion.h"
#include "pg/guard.h"
#include "postgis/figure/figure.h"

namespace sqc::postgis {

// The value must be no point. Its bytes and the memory context must outlive this.
class LazyFigure {
 public:
  LazyFigure(const Serialized& value, MemoryContext memory)
      : value_(value), memory_(memory), figure_(Figure::of_box(value)) {
    SQC_ASSERT(!value.point());
  }

  const Figure& figure() const { return figure_; }

  bool is_large() const { return stored_.size() > BLCKSZ; }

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

}  // namespace sqc::postgis
