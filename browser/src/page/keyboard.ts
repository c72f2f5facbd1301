/** What the keys do. */
import { type Cell, cell as cellAt } from "sqc";
import { dot, toVector } from "../shared/sphere.js";
import type { Camera } from "./camera.js";
import type { Globe } from "./globe.js";
import { MOVES } from "./navigation.js";
import type { Tools } from "./tools.js";

const ZOOMS: Record<string, number> = { "+": 1, "=": 1, "-": -1 };

/**
 * The view goes up and down the levels with the cell, and turns once it nears the screen's edge.
 */
function following(camera: Camera, from: Cell, to: Cell): Camera {
  const center = to.center();
  if (to.level !== from.level) {
    const zoom = camera.pose.zoom + to.level - from.level;
    return camera.with({ center, zoom: Math.min(zoom, to.level + 5) });
  }
  const point = toVector(center);
  const [x, y] = camera.project(point);
  const central =
    Math.abs(x / camera.width - 0.5) < 0.35 && Math.abs(y / camera.height - 0.5) < 0.35;
  return central && dot(point, camera.forward) > 0.6 ? camera : camera.with({ center });
}

/** With no cell chosen, a move starts by choosing the one in the middle. */
export function move(globe: Globe, key: string): void {
  const { cell, camera } = globe;
  const next = cell ? MOVES[key]?.(cell) : cellAt(...camera.pose.center, camera.level);
  if (!next) return;
  globe.setCell(next);
  const moved = following(camera, cell ?? next, next);
  if (moved !== camera) globe.setCamera(moved);
}

/** Whether the key had a meaning. */
function press(key: string, globe: Globe, tools: Tools): boolean {
  const zoom = ZOOMS[key];
  if (key in MOVES) move(globe, key);
  else if (zoom) tools.zoom(zoom);
  else if (key === "s" && globe.cell) tools.select({ kind: "cells", cells: [globe.cell] });
  else if (key === "Escape") tools.escape();
  else return key === "Enter" && tools.finishPolygon();
  return true;
}

export function listenToKeys(globe: Globe, tools: Tools): void {
  addEventListener("keydown", (event) => {
    if (
      event.ctrlKey ||
      event.metaKey ||
      event.altKey ||
      event.target instanceof HTMLSelectElement
    ) {
      return;
    }
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    if (press(key, globe, tools)) event.preventDefault();
  });
}
