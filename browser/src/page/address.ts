/** The view, as the fragment of the page's address. */
import { Cell, MAX_LEVEL } from "sqc";
import { formatPart, parseNumber, type Part, parsePart, parsePlace } from "../shared/parts.js";
import type { SourceName } from "../shared/protocol.js";
import type { Pose } from "./camera.js";
import { rounded } from "./format.js";
import type { Measure } from "./layers.js";

export interface Address {
  source: SourceName | undefined;
  pose: Pose | undefined;
  measure: Measure;
  cell: Cell | undefined;
  parts: Part[];
}

function parsePose(text: string): Pose {
  const [lon, lat, zoom, heading = "0"] = text.split(",");
  return {
    center: parsePlace(lon, lat),
    zoom: parseNumber("zoom", zoom, 0, MAX_LEVEL + 1),
    heading: parseNumber("heading", heading, -180, 180),
  };
}

function formatPose({ center, zoom, heading }: Pose): string {
  const turn = Number(heading.toFixed(1));
  return [
    ...rounded(center, zoom),
    Math.floor(100 * zoom + 1e-6) / 100,
    ...(turn ? [turn] : []),
  ].join(",");
}

export function parseAddress(fragment: string): Address {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  const [table, column, at, cell] = ["table", "column", "at", "cell"].map((name) =>
    fields.get(name),
  );
  return {
    source: table && column ? { table, column } : undefined,
    pose: at ? parsePose(at) : undefined,
    measure: fields.get("show") === "density" ? "density" : "count",
    cell: cell ? Cell.parse(cell) : undefined,
    parts: fields.getAll("select").map(parsePart),
  };
}

export function formatAddress({ source, pose, measure, cell, parts }: Address): string {
  const fields = new URLSearchParams(source && { table: source.table, column: source.column });
  if (pose) fields.set("at", formatPose(pose));
  if (measure === "density") fields.set("show", measure);
  if (cell) fields.set("cell", cell.toString());
  for (const part of parts) fields.append("select", formatPart(part));
  return `#${fields.toString().replace(/%(2C|2F|3A|28|29)/g, decodeURIComponent)}`;
}
