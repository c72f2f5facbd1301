/**
 * A selection as SQL, which is run as it is shown. Its only literals are parsed numbers and cells.
 */
import type { Geometry } from "geojson";
import { MAX_LEVEL } from "sqc";
import { capOfRegion, type Part, type Region } from "../shared/parts.js";
import type { SelectionDetails } from "../shared/protocol.js";
import { capAround, edgeAngle } from "../shared/sphere.js";
import type { Entry } from "./catalog.js";
import type { Transaction } from "./database.js";
import { overlaps, setLiteral, type SqlRegion } from "./expressions.js";

/** Its first part is one that is added. */
export type Selection = [Part, ...Part[]];

/** A shape that is combined with others is covered by at least so many cells along its radius. */
const CELLS_TO_RADIUS = 1000;

function exactly(region: Region): string {
  switch (region.kind) {
    case "circle":
      return `sqc_circle(${region.center.join(", ")}, ${region.meters})`;
    case "polygon": {
      const ring = [...region.vertices, ...region.vertices.slice(0, 1)];
      return `sqc_from_wkt('POLYGON((${ring.map((place) => place.join(" ")).join(", ")}))')`;
    }
    case "cells":
      return setLiteral(region.cells);
  }
}

function asSet(region: Region): string {
  if (region.kind === "cells") return exactly(region);
  const level = Math.log2((edgeAngle(0) * CELLS_TO_RADIUS) / capOfRegion(region).radius);
  return `sqc_cover(${exactly(region)}, ${Math.min(Math.ceil(level), MAX_LEVEL)}, 'center')`;
}

/** Only sets can be added and subtracted. Both operators bind from the left, as the parts do. */
function combine(parts: Selection): SqlRegion {
  const [first, ...others] = parts;
  const terms = others.map((part) => `\n  ${part.operation === "add" ? "+" : "-"} ${asSet(part)}`);
  return {
    sql: others.length === 0 ? exactly(first) : asSet(first) + terms.join(""),
    cap: capAround(parts.filter((part) => part.operation === "add").map(capOfRegion)),
  };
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
