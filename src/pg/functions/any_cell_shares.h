// The rows of a shape's shares, for every type of cell.
#pragma once

#include "core/analysis/maps/shares.h"
#include "core/map/sums.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/row_maker.h"
#include "pg/datum/rows.h"

namespace sqc::pg {

// A generator of the rows (cell, share, area) for the arguments (shape, level).
template <class Id>
class ShareRows {
 public:
  ShareRows(FunctionCallInfo fcinfo, Vector<BasicShare<Id>> (*find)(const Shape&, Level))
      : row_(fcinfo),
        level_(level_arg<Id>(fcinfo, 1)),
        shares_(find(shape_arg(fcinfo, 0), level_)) {}

  std::optional<Datum> operator()() {
    for (;;) {
      if (const std::optional<Datum> whole = inner_()) {
        const Id cell = to_cell<Id>(*whole);
        return row_of({cell, area(cell)}, 1);
      }
      if (next_ == shares_.size()) return std::nullopt;
      const BasicShare<Id> share = shares_[next_++];
      if (share.cell.level() == level_) return row_of(share, share.area / area(share.cell));
      inner_ = Descendants(share.cell, level_);
    }
  }

 private:
  Datum row_of(BasicShare<Id> part, double share) const {
    return row_(cell_datum(part.cell), Float8GetDatum(share),
                Float8GetDatum(square_meters(part.area)));
  }

  RowMaker row_;
  Level level_;
  Vector<BasicShare<Id>> shares_;
  size_t next_ = 0;
  Descendants<Id> inner_;
};

}  // namespace sqc::pg
