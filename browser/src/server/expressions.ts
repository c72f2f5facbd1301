/** The SQL that reads each type of source as cells or shapes. */
import type { Cell } from "sqc";
import { type Cap, capAround, capOfCell, EARTH_RADIUS, toPlace } from "../shared/sphere.js";
import type { Entry } from "./catalog.js";

/** A cell, set or shape in SQL, and a cap that holds it. */
export interface SqlRegion {
  sql: string;
  cap: Cap;
}

export function setLiteral(cells: Cell[]): string {
  return `'{${cells.join(",")}}'::sqcset`;
}

export function setRegion(cells: Cell[]): SqlRegion {
  return { sql: setLiteral(cells), cap: capAround(cells.map(capOfCell)) };
}

/** The row's value as one of sqc's types. */
export function value({ type, operand, bridge }: Entry): string {
  if (type !== "geography") return operand;
  return bridge ? `${operand}::sqcshape` : `sqc_from_wkb(ST_AsBinary(${operand}))`;
}

/** A point of a geography is read several times as fast as a cell than as a shape. */
function eitherWay(entry: Entry, ofPoint: string, ofAny: string): string {
  if (entry.type !== "geography" || !entry.bridge) return ofAny;
  if (entry.declared.includes("(Point")) return ofPoint;
  return `CASE WHEN ${isPoint(entry)} THEN ${ofPoint} ELSE ${ofAny} END`;
}

export function isPoint(entry: Entry): string {
  return {
    sqcell: "true",
    sqcset: "false",
    sqcshape: `sqc_vertex_count(${entry.operand}) = 1`,
    geography: `GeometryType(${entry.operand}) = 'POINT'`,
  }[entry.type];
}

/** The cell of a level in which a row is counted. A coarser cell stays as it is. */
export function countedCell(entry: Entry, level: number): string {
  const { type, operand } = entry;
  if (type === "sqcell") return `sqc_parent(${operand}, least(${level}, sqc_level(${operand})))`;
  const centroid = type === "sqcset" ? "sqc_centroid" : "sqc_shape_centroid";
  const center = `sqc_cell_at(${centroid}(${value(entry)}), ${level})`;
  return eitherWay(entry, `sqc_cell_of(${operand}, ${level})`, center);
}

/**
 * An index on geography knows nothing of cells, so it is asked for the box of a circle around the
 * region. Unlike ST_DWithin, that takes rows of any SRID.
 */
function nearby({ operand }: Entry, { center, radius }: Cap): string {
  const point = toPlace(center)
    .map((degrees) => degrees.toFixed(6))
    .join(" ");
  const meters = Math.ceil(1.01 * radius * EARTH_RADIUS + 1);
  return `${operand} && _ST_Expand('POINT(${point})'::geography, ${meters})`;
}

/** Whether an index is likely to be faster than reading the whole table. */
export function isNarrow(cap: Cap): boolean {
  return cap.radius < 1;
}

/** The condition that a row overlaps a region. */
export function overlaps(entry: Entry, region: SqlRegion): string {
  const exact = eitherWay(
    entry,
    `sqc_cell_of(${entry.operand}) && ${region.sql}`,
    `${value(entry)} && ${region.sql}`,
  );
  const narrows = entry.type === "geography" && isNarrow(region.cap);
  return narrows ? `${nearby(entry, region.cap)} AND ${exact}` : exact;
}
