/** What there is to draw in a part of the globe. */
import type { Geometry } from "geojson";
import { type Cell, MAX_LEVEL } from "sqc";
import type { Counts, Outlines } from "../shared/protocol.js";
import { capAround, capOfCell, EARTH_RADIUS, edgeAngle } from "../shared/sphere.js";
import { type Entry, isLarge, SAMPLE_ROWS } from "./catalog.js";
import type { Transaction } from "./database.js";
import { countedCell, isPoint, overlaps, setLiteral, value } from "./expressions.js";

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

export async function draw(
  transaction: Transaction,
  entry: Entry,
  view: View,
): Promise<Counts | Outlines> {
  const region = { sql: setLiteral(view.cells), cap: capAround(view.cells.map(capOfCell)) };
  const samplePercent =
    view.sample && isLarge(entry) ? (100 * SAMPLE_ROWS) / entry.estimatedRows : null;
  const sampling = samplePercent ? `TABLESAMPLE SYSTEM (${samplePercent}) REPEATABLE (0)` : "";
  const rowsInView = `FROM ${entry.table} ${sampling} WHERE ${overlaps(entry, region)}`;

  let centers = false;
  if (entry.type !== "sqcell") {
    const pixelLevel = Math.min(view.level + LEVELS_TO_PIXEL, MAX_LEVEL);
    const isSet = entry.type === "sqcset";
    const figure = isSet
      ? `sqc_coarsen(${entry.operand} * ${region.sql}, ${pixelLevel})`
      : value(entry);
    const size = `${isSet ? "sqc_cell_count" : "sqc_vertex_count"}(${figure})`;
    const survey = await transaction.row<{ regions: boolean; few: boolean }>(
      `SELECT coalesce(bool_or(NOT point), false) AS regions,
              count(*) <= ${MOST_OUTLINES} AND sum(size) <= ${MOST_VERTICES} AS few
       FROM (SELECT ${isPoint(entry)} AS point, ${size} AS size
             ${rowsInView} LIMIT ${MOST_OUTLINES + 1}) AS first`,
    );
    if (survey.regions && survey.few && !samplePercent) {
      const tolerance = (edgeAngle(pixelLevel) * EARTH_RADIUS) / 4;
      const rows = await transaction.rows<{ geometry: Geometry }>(
        `SELECT sqc_to_geojson(${figure}, ${tolerance}) AS geometry ${rowsInView}`,
      );
      return { kind: "outlines", geometries: rows.map((row) => row.geometry) };
    }
    centers = survey.regions;
  }

  const { cells } = await transaction.row<{ cells: Counts["cells"] | null }>(
    `SELECT json_agg(json_build_array(cell::text, round(n * $1::float8), sqc_area(cell)::float4))
              FILTER (WHERE cell IS NOT NULL) AS cells
     FROM (SELECT ${countedCell(entry, view.level)} AS cell, count(*) AS n
           ${rowsInView} GROUP BY 1) AS counts`,
    [100 / (samplePercent ?? 100)],
  );
  return { kind: "counts", cells: cells ?? [], samplePercent, centers };
}
