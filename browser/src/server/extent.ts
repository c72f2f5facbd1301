/** Where a source's rows are. */
import { Cell, MAX_LEVEL } from "sqc";
import { angleBetween, type Cap, capOfPoints, toVector } from "../shared/sphere.js";
import { type Entry, isLarge } from "./catalog.js";
import type { Transaction } from "./database.js";
import { countedCell } from "./expressions.js";

const ROWS = 5000;

/** The other rows may be strays, such as a country's far islands. */
const SHARE_INSIDE = 0.95;

/** A cap around most of a sample, or null if there are no rows. */
export async function findExtent(transaction: Transaction, entry: Entry): Promise<Cap | null> {
  const percent = Math.min((100 * ROWS) / entry.estimatedRows, 100);
  const sampling = entry.stored
    ? `TABLESAMPLE ${isLarge(entry) ? "SYSTEM" : "BERNOULLI"} (${percent}) REPEATABLE (0)`
    : "";
  const rows = await transaction.rows<{ cell: string | null }>(
    `SELECT ${countedCell(entry, MAX_LEVEL)} AS cell FROM ${entry.table} ${sampling}
     WHERE ${entry.operand} IS NOT NULL LIMIT ${2 * ROWS}`,
  );
  const points = rows.flatMap(({ cell }) => (cell ? [toVector(Cell.parse(cell).center())] : []));
  const { center } = capOfPoints(points);
  const angles = points.map((point) => angleBetween(center, point)).sort((a, b) => a - b);
  const radius = angles[Math.floor(SHARE_INSIDE * angles.length)];
  return radius === undefined ? null : { center, radius };
}
