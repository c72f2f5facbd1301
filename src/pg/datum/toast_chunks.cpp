#include "pg/datum/toast_chunks.h"

extern "C" {
#include "access/detoast.h"
#include "access/genam.h"
#include "access/heapam.h"
#include "access/toast_internals.h"
#include "storage/bufmgr.h"
#include "utils/fmgroids.h"
#include "utils/rel.h"
}

namespace sqc::pg {
namespace {

// The columns of a TOAST table.
constexpr AttrNumber value_column = 1;
constexpr AttrNumber number_column = 2;
constexpr AttrNumber bytes_column = 3;

varatt_external pointer_of(Datum datum) {
  varatt_external pointer;
  VARATT_EXTERNAL_GET_POINTER(pointer, DatumGetPointer(datum));
  return pointer;
}

SnapshotData toast_snapshot() {
#if PG_VERSION_NUM >= 180000
  return *get_toast_snapshot();
#else
  SnapshotData snapshot{};
  init_toast_snapshot(&snapshot);
  return snapshot;
#endif
}

// The index may also have dead rows of an earlier value with the same id. Then there are too many.
bool scan_for_chunks(Relation table, Oid value, size_t first,
                     std::span<ItemPointerData> addresses) {
  Relation* indexes = nullptr;
  int index_count = 0;
  const int valid = toast_open_indexes(table, AccessShareLock, &indexes, &index_count);
  std::array<ScanKeyData, 3> keys;
  ScanKeyInit(keys.data(), value_column, BTEqualStrategyNumber, F_OIDEQ, ObjectIdGetDatum(value));
  ScanKeyInit(&keys[1], number_column, BTGreaterEqualStrategyNumber, F_INT4GE,
              Int32GetDatum(first));
  ScanKeyInit(&keys[2], number_column, BTLessStrategyNumber, F_INT4LT,
              Int32GetDatum(first + addresses.size()));
  SnapshotData snapshot = toast_snapshot();
  SysScanDesc scan =
      systable_beginscan_ordered(table, indexes[valid], &snapshot, keys.size(), keys.data());
  size_t count = 0;
  for (; const auto* found = index_getnext_tid(scan->iscan, ForwardScanDirection); ++count) {
    if (count < addresses.size()) addresses[count] = *found;
  }
  systable_endscan_ordered(scan);
  toast_close_indexes(indexes, index_count, AccessShareLock);
  return count == addresses.size();
}

bool copy_from_row(Relation table, Oid value, ItemPointerData address, size_t offset,
                   std::span<uint8_t> out) {
  SnapshotData snapshot = toast_snapshot();
  HeapTupleData row{};
  row.t_self = address;
  Buffer buffer = InvalidBuffer;
  if (!heap_fetch(table, &snapshot, &row, &buffer, false)) return false;
  const auto column = [&](AttrNumber number) {
    bool is_null = false;
    return fastgetattr(&row, number, RelationGetDescr(table), &is_null);
  };
  const char* bytes = static_cast<char*>(DatumGetPointer(column(bytes_column)));
  const size_t within = offset % chunk_size;
  const bool is_right = DatumGetObjectId(column(value_column)) == value &&
                        DatumGetUInt32(column(number_column)) == offset / chunk_size &&
                        !VARATT_IS_EXTENDED(bytes) &&
                        VARHDRSZ + within + out.size() <= VARSIZE(bytes);
  if (is_right) std::memcpy(out.data(), bytes + VARHDRSZ + within, out.size());
  ReleaseBuffer(buffer);
  return is_right;
}

// The lock stays until the transaction ends, so that the rows stay where they are.
bool with_toast_table(Datum datum, auto use) {
  return call([&] {
    const varatt_external pointer = pointer_of(datum);
    Relation table = table_open(pointer.va_toastrelid, AccessShareLock);
    const bool done =
        table->rd_tableam == GetHeapamTableAmRoutine() && use(table, pointer.va_valueid);
    table_close(table, NoLock);
    return done;
  });
}

}  // namespace

std::optional<size_t> sliceable_size(Datum datum) {
  if (!VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(datum))) return std::nullopt;
  const varatt_external pointer = pointer_of(datum);
  if (VARATT_EXTERNAL_IS_COMPRESSED(pointer)) return std::nullopt;
  return VARATT_EXTERNAL_GET_EXTSIZE(pointer);
}

varlena* slice_of(Datum datum, size_t offset, size_t size) {
  return call([=] { return PG_DETOAST_DATUM_SLICE(datum, offset, size); });
}

void locate_chunks(Datum datum, size_t first, std::span<ItemPointerData> addresses) {
  const auto scan = [=](Relation table, Oid value) {
    return scan_for_chunks(table, value, first, addresses);
  };
  if (with_toast_table(datum, scan)) return;
  for (ItemPointerData& address : addresses) ItemPointerSetInvalid(&address);
}

void read_in_chunk(Datum datum, ItemPointerData address, size_t offset, std::span<uint8_t> out) {
  const auto copy = [=](Relation table, Oid value) {
    return copy_from_row(table, value, address, offset, out);
  };
  if (ItemPointerIsValid(&address) && with_toast_table(datum, copy)) return;
  varlena* slice = slice_of(datum, offset, out.size());
  std::memcpy(out.data(), VARDATA(slice), VARSIZE(slice) - VARHDRSZ);
  pfree(slice);
}

}  // namespace sqc::pg
