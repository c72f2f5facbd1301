/** What there is to draw in a part of the globe. */
import type { Geometry } from "geojson";
import { type Cell, MAX_LEVEL } from "sqc";
import type { Counts, Outlines } from "../shared/protocol.js";
import { EARTH_RADIUS, edgeAngle } from "../shared/sphere.js";
import { type Entry, isLarge, SAMPLE_ROWS } from "./catalog.js";
import type { Transaction } from "./database.js";
import {
  countedCell,
  isNarrow,
  isPoint,
  overlaps,
  setLiteral,
  setRegion,
  value,
} from "./expressions.js";

export interface View {
  cells: Cell[];
  level: number;
  /** Whether an estimate will do. */
  sample: boolean;
}

/** Past either limit, regions are counted at their centers. */
const MOST_OUTLINES = 5000;
const MOST_VERTICES = 1_000_000;

/** A cell so many levels below the view's is one or two pixels wide. */
const LEVELS_TO_PIXEL = 3;

const SLICES = 8;

function samplePercent(entry: Entry, view: View): number | null {
  return view.sample && isLarge(entry) ? (100 * SAMPLE_ROWS) / entry.estimatedRows : null;
}

function rowsIn(entry: Entry, view: View): string {
  const percent = samplePercent(entry, view);
  const sampling = percent ? `TABLESAMPLE SYSTEM (${percent}) REPEATABLE (0)` : "";
  return `FROM ${entry.table} ${sampling} WHERE ${overlaps(entry, setRegion(view.cells))}`;
}

/**
 * Workers cannot share a Cell Index Scan, but each can take an arm of a UNION ALL. On two cores
 * that saves a third of the time. It is done only where the index alone can answer.
 */
function slices(entry: Entry, view: View): View[] {
  const indexOnly = entry.type === "sqcell" && entry.indexed && entry.operand === entry.column;
  const worthIt =
    indexOnly && isLarge(entry) && !view.sample && isNarrow(setRegion(view.cells).cap);
  if (!worthIt || view.cells.length < SLICES) return [view];
  return Array.from({ length: SLICES }, (_, n) => {
    const [start, end] = [n, n + 1].map((bound) => (bound * view.cells.length) / SLICES);
    return { ...view, cells: view.cells.slice(start, end) };
  });
}

async function count(
  transaction: Transaction,
  entry: Entry,
  view: View,
  centers: boolean,
): Promise<Counts> {
  const cell = countedCell(entry, view.level);
  const arms = slices(entry, view).map(
    (slice) => `SELECT ${cell} AS cell, count(*) AS n ${rowsIn(entry, slice)} GROUP BY 1`,
  );
  const percent = samplePercent(entry, view);
  // A coarse cell may be found in several slices, with the same count in each.
  const { cells } = await transaction.row<{ cells: Counts["cells"] | null }>(
    `SELECT json_agg(json_build_array(cell::text, round(n * $1::float8), sqc_area(cell)::float4))
              FILTER (WHERE cell IS NOT NULL) AS cells
     FROM (SELECT DISTINCT * FROM (${arms.join(" UNION ALL ")}) AS arms) AS counts`,
    [100 / (percent ?? 100)],
  );
  return { kind: "counts", cells: cells ?? [], samplePercent: percent, centers };
}

export async function draw(
  transaction: Transaction,
  entry: Entry,
  view: View,
): Promise<Counts | Outlines> {
  if (entry.type === "sqcell") return count(transaction, entry, view, false);

  const pixelLevel = Math.min(view.level + LEVELS_TO_PIXEL, MAX_LEVEL);
  const isSet = entry.type === "sqcset";
  const figure = isSet
    ? `sqc_coarsen(${entry.operand} * ${setLiteral(view.cells)}, ${pixelLevel})`
    : value(entry);
  const size = `${isSet ? "sqc_cell_count" : "sqc_vertex_count"}(${figure})`;
  const { regions, few } = await transaction.row<{ regions: boolean; few: boolean }>(
    `SELECT coalesce(bool_or(NOT point), false) AS regions,
            count(*) <= ${MOST_OUTLINES} AND sum(size) <= ${MOST_VERTICES} AS few
     FROM (SELECT ${isPoint(entry)} AS point, ${size} AS size
           ${rowsIn(entry, view)} LIMIT ${MOST_OUTLINES + 1}) AS first`,
  );
  if (!regions || !few || samplePercent(entry, view)) {
    return count(transaction, entry, view, regions);
  }

  const tolerance = (edgeAngle(pixelLevel) * EARTH_RADIUS) / 4;
  const rows = await transaction.rows<{ geometry: Geometry }>(
    `SELECT sqc_to_geojson(${figure}, ${tolerance}) AS geometry ${rowsIn(entry, view)}`,
  );
  return { kind: "outlines", geometries: rows.map((row) => row.geometry) };
}
