/** A table's rows, ready to be painted from any side. */
import { Cell, cell as cellAt, type Place } from "sqc";
import type { Counts, Outlines } from "../shared/protocol.js";
import type { Vector } from "../shared/sphere.js";
import { boundary } from "./cells.js";
import { Figure } from "./figure.js";
import { piecesOf } from "./flat-map.js";
import { PALETTE, RAMP } from "./palette.js";
import type { Pen } from "./pen.js";

export type Measure = "count" | "density";
export type Layer = CountLayer | OutlineLayer;

export class CountLayer {
  /** The values at the ends of the ramp, which is logarithmic. A density is in rows to the km². */
  readonly range: [least: number, most: number];
  readonly total: number;
  private readonly ringsByColor: Vector[][][] = RAMP.map(() => []);
  private readonly rowsByCell = new Map<string, number>();

  constructor(
    readonly counts: Counts,
    readonly measure: Measure,
    readonly level: number,
    scale: number,
  ) {
    const values = counts.cells.map(([, rows, area]) => (measure === "count" ? rows : (1e6 * rows) / area));
    const least = values.reduce((a, b) => Math.min(a, b), Infinity);
    const most = values.reduce((a, b) => Math.max(a, b), 0);
    this.range = [least, most];
    this.total = counts.cells.reduce((sum, [, rows]) => sum + rows, 0);

    counts.cells.forEach(([text, rows], i) => {
      const share = most > least ? Math.log((values[i] as number) / least) / Math.log(most / least) : 1;
      this.ringsByColor[Math.round(share * (RAMP.length - 1))]?.push(boundary(Cell.parse(text), scale));
      this.rowsByCell.set(text, rows);
    });
  }

  /** The finest cell that is drawn at a place. A column may hold cells that are coarser than the view's. */
  at(place: Place): { cell: Cell; rows: number } | undefined {
    for (let level = this.level; level >= 0; level--) {
      const cell = cellAt(...place, level);
      const rows = this.rowsByCell.get(cell.toString());
      if (rows) return { cell, rows };
    }
    return undefined;
  }

  paint(pen: Pen): void {
    RAMP.forEach((color, i) => pen.fill(color, () => this.ringsByColor[i]?.forEach((ring) => pen.ring(ring))));
  }
}

export class OutlineLayer {
  readonly total: number;
  private readonly figure: Figure;

  constructor({ geometries }: Outlines, scale: number) {
    this.total = geometries.length;
    this.figure = new Figure(geometries.flatMap((geometry) => piecesOf(geometry, 0.5 / scale)));
  }

  paint(pen: Pen): void {
    pen.fill(PALETTE.outlineFill, () => this.figure.traceAreas(pen));
    pen.stroke(PALETTE.outline, 1, () => this.figure.traceLines(pen));
    pen.fill(PALETTE.outline, () => this.figure.traceSpecks(pen, 1.25));
  }
}
