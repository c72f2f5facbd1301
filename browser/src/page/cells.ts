/** Cells on the screen. */
import { Cell, type Place } from "sqc";
import { capOfCell, edgeAngle, RADIANS, toVector, type Vector } from "../shared/sphere.js";
import type { Camera } from "./camera.js";

const FACES = [0, 1, 2, 3, 4, 5, 6, 7].map((face) => Cell.parse(`${face}/`));
const MOST_STEPS = 256;

/** Cells of a level that cover the screen. Merged, those in its middle may be coarser. */
export function cellsInView(camera: Camera, level: number, { merged = false } = {}): Cell[] {
  const descend = (cell: Cell): Cell[] => {
    const cap = capOfCell(cell);
    if (!camera.mayShow(cap)) return [];
    const done = cell.level === level || (merged && camera.showsAllOf(cap));
    return done ? [cell] : cell.children().flatMap(descend);
  };
  return FACES.flatMap(descend);
}

/**
 * An edge is straight in face coordinates, where a longitude counts by its distance from the pole.
 */
function along([lon0, lat0]: Place, [lon1, lat1]: Place, t: number): Place {
  const [w0, w1] = [(1 - t) * (90 - Math.abs(lat0)), t * (90 - Math.abs(lat1))];
  return [(w0 * lon0 + w1 * lon1) / (w0 + w1 || 1), lat0 + t * (lat1 - lat0)];
}

/** A closed ring with the cell on its right, within half a pixel of the curved edges at a scale. */
export function boundary(cell: Cell, scale: number): Vector[] {
  const [apex, west, east] = cell.vertices();
  const bend = (east[0] - west[0]) * RADIANS;
  const pixels = edgeAngle(cell.level) * scale;
  const steps = Math.min(Math.ceil(Math.sqrt((bend * pixels) / 2)), MOST_STEPS);
  const points = [toVector(apex)];
  let from = apex;
  for (const to of apex[1] > west[1] ? [east, west, apex] : [west, east, apex]) {
    for (let step = 1; step <= steps; step++) points.push(toVector(along(from, to, step / steps)));
    from = to;
  }
  return points;
}
