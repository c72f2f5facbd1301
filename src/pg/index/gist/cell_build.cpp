// The GiST class on cells: making keys and placing them. The tree is kept in id order, as a B-tree
// would be.
#include "pg/index/gist/cell_key.h"

namespace sqc::pg::gist {
namespace {

Range middles_of(Datum key) {
  const RowKey* row = RowKey::from(key);
  return row != nullptr ? middle_leaf(row->cell()) : InnerKey(key).bounds().middles;
}

uint64_t cell_key_position(Datum key) { return middles_of(key).begin; }

Datum unite_cell_keys(std::span<const Datum> keys) {
  CellSummary summary;
  Vector<CellId> cells;
  cells.reserve(keys.size());
  for (const Datum key : keys) {
    if (const RowKey* row = RowKey::from(key)) {
      cells.push_back(row->cell());
    } else {
      summary.add(InnerKey(key).summary());
    }
  }
  if (!std::ranges::is_sorted(cells)) std::ranges::sort(cells);
  summary.add(cells);
  return InnerKey::datum(summary);
}

}  // namespace

SQC_FUNCTION(sqcell_gist_compress) {
  const GISTENTRY& entry = entry_arg(fcinfo, 0);
  if (!entry.leafkey) return PG_GETARG_DATUM(0);
  return entry_datum(entry, RowKey(to_cell(entry.key)).datum());
}

SQC_FUNCTION(sqcell_gist_fetch) {
  const GISTENTRY& entry = entry_arg(fcinfo, 0);
  const RowKey* row = RowKey::from(entry.key);
  if (row == nullptr) fail_key(to_bytes(entry.key));
  return entry_datum(entry, cell_datum(row->cell()));
}

SQC_FUNCTION(sqcell_gist_penalty) {
  const Range subtree = middles_of(entry_arg(fcinfo, 0).key);
  const uint64_t stretch = subtree.stretch_to_contain(middles_of(entry_arg(fcinfo, 1).key));
  return penalty(fcinfo, static_cast<double>(stretch), static_cast<double>(subtree.size() - 1));
}

SQC_FUNCTION(sqcell_gist_union) { return key_union(fcinfo, unite_cell_keys); }
SQC_FUNCTION(sqcell_gist_picksplit) {
  return picksplit(fcinfo, cell_key_position, unite_cell_keys);
}
SQC_FUNCTION(sqcell_gist_sortsupport) { return sortsupport<cell_key_position>(fcinfo); }

}  // namespace sqc::pg::gist
