/**
 * Paints a selection at once, with no help from the server: its parts are added and erased as
 * pixels.
 */
import { geoArea, geoCircle, geoPath } from "d3-geo";
import type { Polygon } from "geojson";
import type { Part, Region } from "../shared/parts.js";
import { EARTH_RADIUS, RADIANS } from "../shared/sphere.js";
import { boundary } from "./cells.js";
import { PALETTE } from "./palette.js";
import type { Pen } from "./pen.js";

const TINT = 0.25;

function toPolygon(region: Exclude<Region, { kind: "cells" }>): Polygon {
  if (region.kind === "circle") {
    return geoCircle()
      .center(region.center)
      .radius(region.meters / EARTH_RADIUS / RADIANS)
      .precision(1)();
  }
  const ring = [...region.vertices, ...region.vertices.slice(0, 1)];
  const polygon: Polygon = { type: "Polygon", coordinates: [ring] };
  if (geoArea(polygon) > 2 * Math.PI) ring.reverse();
  return polygon;
}

export function traceRegion(pen: Pen, region: Region): void {
  if (region.kind === "cells") {
    for (const cell of region.cells) pen.ring(boundary(cell, pen.camera.scale));
  } else {
    geoPath(pen.camera.projection(), pen.context)(toPolygon(region));
  }
}

/** Leaves the selection on a cleared canvas. The parts of one operation are a little too large. */
function paintMask(pen: Pen, parts: Part[], widened: Part["operation"]): void {
  const { context } = pen;
  context.fillStyle = PALETTE.selection;
  for (const part of parts) {
    context.globalCompositeOperation = part.operation === "add" ? "source-over" : "destination-out";
    pen.stroke(PALETTE.selection, part.operation === widened ? 4 : 0.5, () =>
      traceRegion(pen, part),
    );
    context.fill("evenodd");
  }
}

/** The border is what lies in the selection made larger, and not in the selection made smaller. */
export function paintSelection(pen: Pen, scratch: Pen, parts: Part[]): void {
  const { context, camera } = pen;
  paintMask(pen, parts, "add");
  paintMask(scratch, parts, "subtract");
  context.globalCompositeOperation = "destination-out";
  context.globalAlpha = 1 - TINT;
  context.drawImage(scratch.context.canvas, 0, 0, camera.width, camera.height);
  context.globalAlpha = 1;
  context.globalCompositeOperation = "source-over";
}
