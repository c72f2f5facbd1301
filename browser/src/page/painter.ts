/** Paints the globe on one canvas, and the user's marks on another above it. */
import type { Cell } from "sqc";
import type { Part, Region } from "../shared/parts.js";
import { toVector } from "../shared/sphere.js";
import type { Camera } from "./camera.js";
import { boundary, cellsInView } from "./cells.js";
import type { Figure } from "./figure.js";
import { type Layer, OutlineLayer } from "./layers.js";
import { PALETTE } from "./palette.js";
import { Pen } from "./pen.js";
import { paintSelection, traceRegion } from "./selection-painter.js";

/** The grid is drawn so many levels above the cells. */
const GRID_LEVELS = 3;

function clearedPen(canvas: HTMLCanvasElement, camera: Camera): Pen {
  const [width, height] = [camera.width, camera.height].map((size) => Math.ceil(size * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, camera.width, camera.height);
  context.lineJoin = "bevel";
  return new Pen(context, camera);
}

function paintSea(pen: Pen): void {
  const { context, camera } = pen;
  if (!camera.showsHorizon) return pen.fill(PALETTE.sea, () => context.rect(0, 0, camera.width, camera.height));
  const disc = (margin: number) => () => pen.dot(camera.forward, camera.scale + margin);
  for (const margin of [1, 3, 6]) {
    context.globalAlpha = 0.3 / margin;
    pen.stroke(PALETTE.halo, 2 * margin, disc(margin));
  }
  context.globalAlpha = 1;
  pen.fill(PALETTE.sea, disc(0));
}

export function paintGlobe(canvas: HTMLCanvasElement, camera: Camera, land?: Figure, layer?: Layer): void {
  const pen = clearedPen(canvas, camera);
  const borders = (): void => pen.stroke(PALETTE.border, 0.7, () => land?.traceLines(pen));
  paintSea(pen);
  pen.fill(PALETTE.land, () => land?.traceAreas(pen));
  pen.stroke(PALETTE.grid, 1, () => {
    for (const cell of cellsInView(camera, camera.level - GRID_LEVELS)) pen.line(closed(boundary(cell, camera.scale)));
  });
  if (layer instanceof OutlineLayer) borders();
  layer?.paint(pen);
  if (!(layer instanceof OutlineLayer)) borders();
}

function closed<Point>(ring: Point[]): Point[] {
  return [...ring, ...ring.slice(0, 1)];
}

export interface Marks {
  parts: Part[];
  /** The part that is being drawn. */
  draft: Region | undefined;
  cell: Cell | undefined;
}

const scratch = document.createElement("canvas");

export function paintMarks(canvas: HTMLCanvasElement, camera: Camera, { parts, draft, cell }: Marks): void {
  canvas.hidden = parts.length === 0 && !draft && !cell;
  if (canvas.hidden) return;
  const pen = clearedPen(canvas, camera);
  const highlight = (trace: () => void): void => {
    pen.stroke(PALETTE.shadow, 4.5, trace);
    pen.stroke(PALETTE.focus, 2, trace);
  };
  if (parts.length > 0) paintSelection(pen, clearedPen(scratch, camera), parts);
  if (draft) highlight(() => traceRegion(pen, draft));
  if (draft?.kind === "polygon") highlight(() => draft.vertices.forEach((place) => pen.dot(toVector(place), 3)));
  if (cell) highlight(() => traceRegion(pen, { kind: "cells", cells: [cell] }));
}
