/**
 * A selection as SQL, which is run as it is shown. Its only literals are parsed numbers and cells.
 */
import type { Geometry } from "geojson";
import { MAX_LEVEL } from "sqc";
import type { Part, Region } from "../shared/parts.js";
import type { SelectionDetails } from "../shared/protocol.js";
import {
  capAround,
  capOfCell,
  capOfPoints,
  EARTH_RADIUS,
  edgeAngle,
  toVector,
} from "../shared/sphere.js";
import type { Entry } from "./catalog.js";
import type { Transaction } from "./database.js";
import { overlaps, setLiteral, type SqlRegion } from "./expressions.js";

/** Its first part is one that is added. */
export type Selection = [Part, ...Part[]];

/** A shape that is combined with others is covered by at least so many cells along its radius. */
const CELLS_TO_RADIUS = 1000;

function exactly(region: Region): SqlRegion {
  switch (region.kind) {
    case "circle":
      return {
        sql: `sqc_circle(${region.center.join(", ")}, ${region.meters})`,
        cap: { center: toVector(region.center), radius: region.meters / EARTH_RADIUS },
      };
    case "polygon": {
      const ring = [...region.vertices, ...region.vertices.slice(0, 1)].map((place) =>
        place.join(" "),
      );
      return {
        sql: `sqc_from_wkt('POLYGON((${ring.join(", ")}))')`,
        cap: capOfPoints(region.vertices.map(toVector)),
      };
    }
    case "cells":
      return { sql: setLiteral(region.cells), cap: capAround(region.cells.map(capOfCell)) };
  }
}

function asSet(region: Region): SqlRegion {
  const { sql, cap } = exactly(region);
  if (region.kind === "cells") return { sql, cap };
  const level = Math.min(
    Math.ceil(Math.log2((edgeAngle(0) * CELLS_TO_RADIUS) / cap.radius)),
    MAX_LEVEL,
  );
  return { sql: `sqc_cover(${sql}, ${level}, 'center')`, cap };
}

/** Only sets can be added and subtracted. Both operators bind from the left, as the parts do. */
function combine([first, ...others]: Selection): SqlRegion {
  if (others.length === 0) return exactly(first);

  let { sql, cap } = asSet(first);
  for (const part of others) {
    const next = asSet(part);
    sql += `\n  ${part.operation === "add" ? "+" : "-"} ${next.sql}`;
    if (part.operation === "add") cap = capAround([cap, next.cap]);
  }
  return { sql, cap };
}

export async function measureSelection(
  transaction: Transaction,
  entry: Entry,
  parts: Selection,
): Promise<SelectionDetails> {
  const region = combine(parts);
  const sql = [
    "WITH selection (region) AS (SELECT",
    `  ${region.sql})`,
    "SELECT sqc_area(region) AS area, (",
    `  SELECT count(*) FROM ${entry.table} AS t`,
    `  WHERE ${overlaps(entry, { ...region, sql: "selection.region" })})`,
    "FROM selection;",
  ].join("\n");
  const { count, area } = await transaction.row<{ count: string; area: number }>(sql);
  return { count: Number(count), area, sql: transaction.preamble + sql };
}

export async function outlineSelection(
  transaction: Transaction,
  parts: Selection,
): Promise<Geometry> {
  const sql = `SELECT sqc_to_geojson(${combine(parts).sql}) AS geometry`;
  return (await transaction.row<{ geometry: Geometry }>(sql)).geometry;
}
