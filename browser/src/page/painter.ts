/** Paints the globe on one canvas, and the user's marks on another above it. */
import type { Cell } from "sqc";
import type { Part, Region } from "../shared/parts.js";
import { toVector } from "../shared/sphere.js";
import type { Camera } from "./camera.js";
import { boundary, cellsInView } from "./cells.js";
import type { Figure } from "./figure.js";
import { CountLayer, type Layer, OutlineLayer } from "./layers.js";
import { PALETTE } from "./palette.js";
import { Pen } from "./pen.js";
import { paintSelection, traceRegion } from "./selection-painter.js";

/** The grid is drawn so many levels above the cells. */
const GRID_LEVELS = 3;

function clearedPen(canvas: HTMLCanvasElement, camera: Camera, hurried = false): Pen {
  const [width, height] = [camera.width, camera.height].map((size) =>
    Math.ceil(size * devicePixelRatio),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, camera.width, camera.height);
  context.lineJoin = "bevel";
  return new Pen(context, camera, hurried);
}

function paintSea(pen: Pen): void {
  const { context, camera } = pen;
  if (!camera.showsHorizon) {
    return pen.fill(PALETTE.sea, () => context.rect(0, 0, camera.width, camera.height));
  }
  const disc = (margin: number) => () => pen.dot(camera.forward, camera.scale + margin);
  for (const margin of [1, 3, 6]) {
    context.globalAlpha = 0.3 / margin;
    pen.stroke(PALETTE.halo, 2 * margin, disc(margin));
  }
  context.globalAlpha = 1;
  pen.fill(PALETTE.sea, disc(0));
}

export interface Scene {
  land: Figure | undefined;
  layer: Layer | undefined;
  moving: boolean;
}

export function paintGlobe(
  canvas: HTMLCanvasElement,
  camera: Camera,
  { land, layer, moving }: Scene,
): void {
  const pen = clearedPen(canvas, camera, moving);
  paintSea(pen);
  land?.fillAreas(pen, PALETTE.land);
  pen.stroke(PALETTE.grid, 1, () => {
    for (const cell of cellsInView(camera, camera.level - GRID_LEVELS)) {
      pen.line(boundary(cell, camera.scale));
    }
  });
  if (layer instanceof CountLayer) layer.paint(pen);
  pen.stroke(PALETTE.border, 0.8, () => land?.traceLines(pen));
  if (layer instanceof OutlineLayer) layer.paint(pen);
}

export interface Marks {
  parts: Part[];
  /** The part that is being drawn. */
  draft: Region | undefined;
  cell: Cell | undefined;
}

const scratch = document.createElement("canvas");

export function paintMarks(
  canvas: HTMLCanvasElement,
  camera: Camera,
  { parts, draft, cell }: Marks,
): void {
  canvas.hidden = parts.length === 0 && !draft && !cell;
  if (canvas.hidden) return;
  const pen = clearedPen(canvas, camera);
  const highlight = (trace: () => void): void => {
    pen.stroke(PALETTE.shadow, 4.5, trace);
    pen.stroke(PALETTE.focus, 2, trace);
  };
  if (parts.length > 0) paintSelection(pen, clearedPen(scratch, camera), parts);
  if (draft) highlight(() => traceRegion(pen, draft));
  if (draft?.kind === "polygon") {
    highlight(() => draft.vertices.forEach((place) => pen.dot(toVector(place), 3)));
  }
  if (cell) highlight(() => traceRegion(pen, { kind: "cells", cells: [cell] }));
}
