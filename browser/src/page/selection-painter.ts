/**
 * Paints a selection at once, with no help from the server: its parts are added and erased as
 * pixels.
 */
import { geoArea, geoCircle, geoInterpolate } from "d3-geo";
import type { Place } from "sqc";
import { capOfRegion, type Part, type Region } from "../shared/parts.js";
import { angleBetween, capOfCell, RADIANS, toVector } from "../shared/sphere.js";
import { boundary } from "./cells.js";
import { PALETTE } from "./palette.js";
import type { Pen } from "./pen.js";

const TINT = 0.2;

/** With a point at least every degree, and around its smaller side. */
function polygonRing(vertices: Place[]): Place[] {
  const ring = vertices.flatMap((to, i) => {
    const from = vertices.at(i - 1) as Place;
    const steps = Math.ceil(angleBetween(toVector(from), toVector(to)) / RADIANS);
    const along = geoInterpolate(from, to);
    return Array.from({ length: steps + 1 }, (_, step) => along(step / (steps || 1)));
  });
  return geoArea({ type: "Polygon", coordinates: [ring] }) > 2 * Math.PI ? ring.reverse() : ring;
}

function circleRing(center: Place, radians: number): Place[] {
  const circle = geoCircle()
    .center(center)
    .radius(radians / RADIANS)
    .precision(0.5);
  return circle().coordinates[0] as Place[];
}

export function traceRegion(pen: Pen, region: Region): void {
  if (region.kind === "cells") {
    for (const cell of region.cells) pen.area([boundary(cell, pen.camera.scale)], capOfCell(cell));
    return;
  }
  const cap = capOfRegion(region);
  const ring =
    region.kind === "polygon"
      ? polygonRing(region.vertices)
      : circleRing(region.center, cap.radius);
  pen.area([ring.map(toVector)], cap);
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
