// sqc_partition_bounds: cuts the ids of a table's cells into ranges of about equally many rows.
#include "core/grid/cell_text.h"
#include "pg/datum/rows.h"

extern "C" {
#include "access/htup_details.h"
#include "catalog/pg_type.h"
#include "executor/spi.h"
#include "storage/lmgr.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
}

namespace sqc::pg {
namespace {

constexpr int most_partitions = 100'000;

// A bound may move by this share of a partition's rows, to where a coarse cell's id is.
constexpr double bound_leeway = 0.01;

// The coarsest cell whose id is above `low` and no greater than `high`, or else `high`.
CellId roundest_between(CellId low, CellId high) {
  for (int level = 0; level <= leaf_level; ++level) {
    for (const CellId end : {low, high}) {
      const CellId cell = CellId::at_leaf(end.center_leaf().leaves().begin, Level(level));
      if (low < cell && cell <= high) return cell;
    }
  }
  return high;
}

char* quantile_query(Oid table, const char* column, Oid cell_type, double percent) {
  LockRelationOid(table, AccessShareLock);  // so that the column keeps its type
  const char* table_name = get_rel_name(table);
  if (table_name == nullptr) {
    ereport(ERROR, errcode(ERRCODE_UNDEFINED_TABLE),
            errmsg("relation with OID %u does not exist", table));
  }
  const AttrNumber number = get_attnum(table, column);
  if (number == InvalidAttrNumber) {
    ereport(ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
            errmsg("column \"%s\" of relation \"%s\" does not exist", column, table_name));
  }
  if (const Oid type = get_atttype(table, number); getBaseType(type) != cell_type) {
    ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
            errmsg("column \"%s\" is of type %s, not sqcell", column, format_type_be(type)));
  }
  return psprintf(
      "SELECT pg_catalog.percentile_disc($1) WITHIN GROUP (ORDER BY %s) FROM %s %s",
      quote_identifier(column),
      quote_qualified_identifier(get_namespace_name(get_rel_namespace(table)), table_name),
      percent < 100 ? "TABLESAMPLE pg_catalog.bernoulli($2) REPEATABLE (0)" : "");
}

// Replaces each fraction by the cell that far through the table. False if it has no cells.
bool read_quantiles(const char* query, Oid cell_type, double percent, std::span<Datum> values) {
  std::array<Oid, 2> types = {FLOAT8ARRAYOID, FLOAT8OID};
  std::array<Datum, 2> args = {
      PointerGetDatum(construct_array(values.data(), static_cast<int>(values.size()), FLOAT8OID,
                                      sizeof(float8), true, TYPALIGN_DOUBLE)),
      Float8GetDatum(percent)};
  SPI_connect();
  if (SPI_execute_with_args(query, 2, types.data(), args.data(), nullptr, true, 0) !=
      SPI_OK_SELECT) {
    elog(ERROR, "could not run \"%s\"", query);
  }
  bool is_null = false;
  const Datum cells = SPI_getbinval(SPI_tuptable->vals[0], SPI_tuptable->tupdesc, 1, &is_null);
  if (!is_null) {
    ArrayType* array = DatumGetArrayTypeP(cells);
    if (getBaseType(ARR_ELEMTYPE(array)) != cell_type) {
      elog(ERROR, "\"%s\" did not return cells", query);
    }
    std::memcpy(values.data(), ARR_DATA_PTR(array), values.size_bytes());
  }
  SPI_finish();
  return !is_null;
}

// Rows of one cell cannot be parted, so there may be fewer bounds than were asked for.
Vector<CellId> inner_bounds(const char* query, Oid cell_type, int partitions, double percent) {
  Vector<Datum> values = {Float8GetDatum(0)};
  for (int i = 1; i < partitions; ++i) {
    values.push_back(Float8GetDatum((i - bound_leeway) / partitions));
    values.push_back(Float8GetDatum((i + bound_leeway) / partitions));
  }
  Vector<CellId> bounds;
  if (!call([&] { return read_quantiles(query, cell_type, percent, values); })) return bounds;
  for (size_t i = 1; i < values.size(); i += 2) {
    const CellId bound = roundest_between(to_cell(values[i]), to_cell(values[i + 1]));
    if (bound > (bounds.empty() ? to_cell(values[0]) : bounds.back())) bounds.push_back(bound);
  }
  return bounds;
}

Datum bounds_row(TupleDesc columns, std::span<const CellId> bounds, size_t part) {
  const bool is_first = part == 0;
  const bool is_last = part == bounds.size();
  const CellId lower = is_first ? CellId() : bounds[part - 1];
  const CellId upper = is_last ? CellId() : bounds[part];
  std::array<Datum, 4> values = {
      Int32GetDatum(static_cast<int32>(part + 1)), cell_datum(lower), cell_datum(upper),
      text_datum(cat("FROM (", is_first ? "MINVALUE" : cat("'", to_text(lower), "'"), ") TO (",
                     is_last ? "MAXVALUE" : cat("'", to_text(upper), "'"), ")"))};
  std::array<bool, 4> nulls = {false, is_first, is_last, false};
  return HeapTupleGetDatum(heap_form_tuple(columns, values.data(), nulls.data()));
}

}  // namespace

SQC_FUNCTION(sqc_partition_bounds) {
  return stream_rows(fcinfo, [fcinfo] {
    const int partitions = PG_GETARG_INT32(2);
    const double percent = PG_GETARG_FLOAT8(3);
    if (partitions < 1 || partitions > most_partitions) {
      fail(Fault::invalid_parameter, cat("number of partitions ", partitions,
                                         " is out of range (1 to ", most_partitions, ")"));
    }
    if (!(percent > 0 && percent <= 100)) {
      fail(Fault::invalid_parameter,
           cat("sample percentage ", percent, " is not above 0 and at most 100"));
    }
    TupleDesc columns = nullptr;
    const Oid cell_type = call([&] {
      get_call_result_type(fcinfo, nullptr, &columns);
      return TupleDescAttr(BlessTupleDesc(columns), 1)->atttypid;
    });
    const char* query = call([&] {
      return quantile_query(PG_GETARG_OID(0), NameStr(*PG_GETARG_NAME(1)), cell_type, percent);
    });
    return [columns, bounds = inner_bounds(query, cell_type, partitions, percent),
            part = size_t{0}]() mutable -> std::optional<Datum> {
      if (part > bounds.size()) return std::nullopt;
      return bounds_row(columns, bounds, part++);
    };
  });
}

}  // namespace sqc::pg
