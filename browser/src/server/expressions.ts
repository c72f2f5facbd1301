/** The SQL that reads each type of source as cells or shapes. */
import type { Cell } from "sqc";
import { type Cap, EARTH_RADIUS, toPlace } from "../shared/sphere.js";
import type { Entry } from "./catalog.js";

/** A cell, set or shape in SQL, and a cap that holds it. */
export interface SqlRegion {
  sql: string;
  cap: Cap;
}

export function setLiteral(cells: Cell[]): string {
  return `'{${cells.join(",")}}'::sqcset`;
}

/** The row's value as one of sqc's types. */
export function value({ type, operand, bridge }: Entry): string {
  if (type !== "geography") return operand;
  return bridge ? `${operand}::sqcshape` : `sqc_from_wkb(ST_AsBinary(${operand}))`;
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
  const { type, operand, bridge } = entry;
  if (type === "sqcell") return `sqc_parent(${operand}, least(${level}, sqc_level(${operand})))`;
  const centroid = type === "sqcset" ? "sqc_centroid" : "sqc_shape_centroid";
  const center = `sqc_cell_at(${centroid}(${value(entry)}), ${level})`;
  if (type !== "geography" || !bridge) return center;
  return `CASE WHEN ${isPoint(entry)} THEN sqc_cell_of(${operand}, ${level}) ELSE ${center} END`;
}

/** An index on geography knows nothing of cells, so it is asked for a circle around the region. */
function nearby({ operand, declared }: Entry, { center, radius }: Cap): string {
  const srid = /,(\d+)\)$/.exec(declared)?.[1] ?? "4326";
  const point = toPlace(center)
    .map((degrees) => degrees.toFixed(6))
    .join(" ");
  const meters = Math.ceil(1.01 * radius * EARTH_RADIUS + 1);
  return `ST_DWithin(${operand}, 'SRID=${srid};POINT(${point})'::geography, ${meters}, false)`;
}

/** The condition that a row overlaps a region. */
export function overlaps(entry: Entry, region: SqlRegion): string {
  const exact = `${value(entry)} && ${region.sql}`;
  const narrows = entry.type === "geography" && region.cap.radius < 1;
  return narrows ? `${nearby(entry, region.cap)} AND ${exact}` : exact;
}
