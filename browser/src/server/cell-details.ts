/** One cell's spellings, area and rows. */
import type { Cell } from "sqc";
import type { CellDetails } from "../shared/protocol.js";
import { capOfCell } from "../shared/sphere.js";
import type { Entry } from "./catalog.js";
import type { Transaction } from "./database.js";
import { overlaps } from "./expressions.js";

const MOST_ROWS = 50;
const MOST_CHARACTERS = 200;

const SPELLINGS = `
  SELECT cell::bigint::text AS "Id", sqc_to_semiquad(cell) AS "Semi-quadcode",
         sqc_to_qtm(cell) AS "QTM",
         CASE WHEN sqc_level(cell) <= 13 THEN sqc_to_packed32(cell)::text END AS "Packed 32",
         CASE WHEN sqc_level(cell) <= 19 THEN sqc_to_packed48(cell)::text END AS "Packed 48",
         sqc_to_xy(cell)::text AS "XY"
  FROM CAST($1 AS sqcell) AS cell`;

const READABLE_COLUMNS = `
  SELECT attname AS name, quote_ident(attname) AS quoted,
         typname IN ('geography', 'geometry') AS postgis
  FROM pg_attribute JOIN pg_type AS t ON t.oid = atttypid
  WHERE attrelid = $1 AND attnum > 0 AND has_column_privilege(attrelid, attnum, 'SELECT')
  ORDER BY attnum`;

interface Column {
  name: string;
  quoted: string;
  postgis: boolean;
}

function shortText({ quoted, postgis }: Column): string {
  return `left(${postgis ? `ST_AsText(${quoted})` : `${quoted}::text`}, ${MOST_CHARACTERS + 1})`;
}

function withEllipsis(text: string | null): string | null {
  const characters = Array.from(text ?? "");
  return characters.length > MOST_CHARACTERS ? `${characters.slice(0, -1).join("")}…` : text;
}

export async function describeCell(
  transaction: Transaction,
  entry: Entry,
  cell: Cell,
): Promise<CellDetails> {
  const region = { sql: `'${cell.toString()}'::sqcell`, cap: capOfCell(cell) };
  const rowsInCell = `FROM ${entry.table} WHERE ${overlaps(entry, region)}`;

  const spellings = await transaction.row<Record<string, string | null>>(SPELLINGS, [cell]);
  const totals = await transaction.row<{ count: number; area: number }>(
    `SELECT count(*)::float8 AS count, sqc_area(${region.sql}) AS area ${rowsInCell}`,
  );
  const columns = await transaction.rows<Column>(READABLE_COLUMNS, [entry.oid]);
  const rows = await transaction.rows<{ texts: (string | null)[] }>(
    `SELECT ARRAY[${columns.map(shortText).join(", ")}] AS texts ${rowsInCell} LIMIT ${MOST_ROWS}`,
  );
  return {
    ...totals,
    spellings: Object.entries(spellings).filter(
      (pair): pair is [string, string] => pair[1] !== null,
    ),
    columns: columns.map((column) => column.name),
    rows: rows.map((row) => row.texts.map(withEllipsis)),
  };
}
