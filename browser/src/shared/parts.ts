/**
 * A selection is a list of parts, each added to or subtracted from those before it. A part has one
 * text, for the page's address and for the server: "add:circle:2.35,48.86,5000".
 */
import { Cell, type Place } from "sqc";
import { type Cap, capAround, capOfCell, capOfPoints, EARTH_RADIUS, toVector } from "./sphere.js";

export type Operation = "add" | "subtract";

export type Region =
  | { kind: "circle"; center: Place; meters: number }
  | { kind: "polygon"; vertices: Place[] }
  | { kind: "cells"; cells: Cell[] };

export type Part = Region & { operation: Operation };

export function capOfRegion(region: Region): Cap {
  switch (region.kind) {
    case "circle":
      return { center: toVector(region.center), radius: region.meters / EARTH_RADIUS };
    case "polygon":
      return capOfPoints(region.vertices.map(toVector));
    case "cells":
      return capAround(region.cells.map(capOfCell));
  }
}

function items(region: Region): (number | Cell)[] {
  switch (region.kind) {
    case "circle":
      return [...region.center, region.meters];
    case "polygon":
      return region.vertices.flat();
    case "cells":
      return region.cells;
  }
}

export function formatPart(part: Part): string {
  return `${part.operation}:${part.kind}:${items(part).join(",")}`;
}

export function parseNumber(
  name: string,
  text: string | undefined,
  least: number,
  most: number,
): number {
  const value = text?.trim() ? Number(text) : NaN;
  if (value >= least && value <= most) return value;
  throw new RangeError(
    `${name} ${JSON.stringify(text ?? "")} is not a number from ${least} to ${most}`,
  );
}

export function parsePlace(lon: string | undefined, lat: string | undefined): Place {
  return [parseNumber("longitude", lon, -180, 180), parseNumber("latitude", lat, -90, 90)];
}

function parseRegion(kind: string | undefined, texts: string[]): Region | undefined {
  if (kind === "circle" && texts.length === 3) {
    const meters = parseNumber("radius", texts[2], 0, 20_015_115);
    return { kind, center: parsePlace(texts[0], texts[1]), meters };
  }
  if (kind === "polygon" && texts.length >= 6) {
    return {
      kind,
      vertices: texts.flatMap((lon, i) => (i % 2 ? [] : [parsePlace(lon, texts[i + 1])])),
    };
  }
  return kind === "cells" ? { kind, cells: texts.map(Cell.parse) } : undefined;
}

export function parsePart(text: string): Part {
  const [, operation, kind, list = ""] = /^(add|subtract):(\w+):(.*)$/.exec(text) ?? [];
  const region = parseRegion(kind, list.split(","));
  if (!region) throw new RangeError(`${JSON.stringify(text)} is not a circle, a polygon or cells`);
  return { ...region, operation: operation as Operation };
}
