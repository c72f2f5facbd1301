/** Points, lines and polygons, each with as much detail as the screen can show. */
import { geoArea, geoPath } from "d3-geo";
import type { Polygon } from "geojson";
import type { Place } from "sqc";
import { type Cap, capOfPoints, chord, toPlace, toVector, type Vector } from "../shared/sphere.js";
import type { Pen } from "./pen.js";

/** One polygon, line or point, with geodesic edges. */
export interface Piece {
  /** What is filled, wound as d3-geo wants it: the inside is on the right. */
  rings: Place[][];
  /** What is stroked. It may be the rings themselves. */
  lines: Place[][];
}

interface Detail {
  area: Polygon | undefined;
  lines: Vector[][];
}

/** Points that are nearer to each other than this, at the start of a level, are merged. */
const PIXELS_APART = 1.5;

function thinned(points: Vector[], apart: number): Vector[] {
  let last: Vector | undefined;
  return points.filter((point, i) => {
    if (last && i < points.length - 1 && chord(last, point) < apart) return false;
    last = point;
    return true;
  });
}

class PreparedPiece {
  readonly cap: Cap;
  private readonly rings: Vector[][];
  private readonly lines: Vector[][];
  private detail?: Detail & { apart: number };

  constructor({ rings, lines }: Piece) {
    this.lines = lines.map((line) => line.map(toVector));
    this.rings = rings === lines ? this.lines : rings.map((ring) => ring.map(toVector));
    this.cap = capOfPoints((rings.length > 0 ? this.rings : this.lines).flat());
  }

  at(apart: number): Detail {
    if (this.detail?.apart !== apart) {
      const lines = this.lines.map((line) => thinned(line, apart));
      const rings = this.rings.map((ring) => thinned(ring, apart)).filter((ring) => ring.length > 3);
      const area: Polygon = { type: "Polygon", coordinates: rings.map((ring) => ring.map(toPlace)) };
      // Thinning may turn a sliver inside out, and then it would fill the rest of the globe.
      this.detail = { apart, lines, area: rings.length > 0 && geoArea(area) < 2 * Math.PI ? area : undefined };
    }
    return this.detail;
  }
}

export class Figure {
  private readonly pieces: PreparedPiece[];

  constructor(pieces: Piece[]) {
    this.pieces = pieces.map((piece) => new PreparedPiece(piece));
  }

  traceAreas(pen: Pen): void {
    const path = geoPath(pen.camera.projection().precision(0), pen.context);
    for (const { area } of this.shown(pen)) if (area) path(area);
  }

  traceLines(pen: Pen): void {
    for (const { lines } of this.shown(pen)) for (const line of lines) pen.line(line);
  }

  /** A dot for each piece that is too small to see. */
  traceSpecks(pen: Pen, radius: number): void {
    for (const { cap } of this.pieces) {
      if (cap.radius * pen.camera.scale < radius && pen.camera.mayShow(cap)) pen.dot(cap.center, radius);
    }
  }

  private shown({ camera }: Pen): Detail[] {
    const apart = PIXELS_APART / camera.with({ zoom: camera.level }).scale;
    return this.pieces
      .filter(({ cap }) => cap.radius > apart / 3 && camera.mayShow(cap))
      .map((piece) => piece.at(apart));
  }
}
