/** Points, lines and polygons, each with as much detail as the screen can show. */
import type { Place } from "sqc";
import { type Cap, capOfPoints, chord, toVector, type Vector } from "../shared/sphere.js";
import type { Camera } from "./camera.js";
import type { Pen } from "./pen.js";

/** One polygon, line or point, with geodesic edges. */
export interface Piece {
  /** What is filled, wound as d3-geo wants it: the inside is on the right. */
  rings: Place[][];
  /** What is stroked. It may be the rings themselves. */
  lines: Place[][];
}

interface Detail {
  rings: Vector[][];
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
  private readonly whole: Detail;
  private thin?: Detail & { apart: number };

  constructor(piece: Piece) {
    const lines = piece.lines.map((line) => line.map(toVector));
    const rings =
      piece.rings === piece.lines ? lines : piece.rings.map((ring) => ring.map(toVector));
    this.whole = { rings, lines };
    this.cap = capOfPoints((rings.length > 0 ? rings : lines).flat());
  }

  at(apart: number): Detail {
    if (this.thin?.apart !== apart) {
      const { rings, lines } = this.whole;
      const thin = (paths: Vector[][]): Vector[][] => paths.map((path) => thinned(path, apart));
      this.thin = {
        apart,
        rings: thin(rings).filter((ring) => ring.length > 3),
        lines: thin(lines),
      };
    }
    return this.thin;
  }
}

export class Figure {
  private readonly pieces: PreparedPiece[];

  constructor(pieces: Piece[]) {
    this.pieces = pieces.map((piece) => new PreparedPiece(piece));
  }

  /** One by one, which a canvas does faster than all at once. */
  fillAreas(pen: Pen, color: string): void {
    this.forEachShown(pen.camera, ({ rings }, cap) => {
      if (rings.length > 0) pen.fill(color, () => pen.area(rings, cap));
    });
  }

  traceLines(pen: Pen): void {
    this.forEachShown(pen.camera, ({ lines }) => lines.forEach((line) => pen.line(line)));
  }

  /** A dot for each piece that is too small to see. */
  traceSpecks(pen: Pen, radius: number): void {
    for (const { cap } of this.pieces) {
      if (cap.radius * pen.camera.scale < radius && pen.camera.mayShow(cap)) {
        pen.dot(cap.center, radius);
      }
    }
  }

  private forEachShown(camera: Camera, visit: (detail: Detail, cap: Cap) => void): void {
    const apart = PIXELS_APART / camera.with({ zoom: camera.level }).scale;
    for (const piece of this.pieces) {
      if (piece.cap.radius > apart / 3 && camera.mayShow(piece.cap)) {
        visit(piece.at(apart), piece.cap);
      }
    }
  }
}
