/** A table's rows, ready to be painted from any side. */
import { Cell, cell as cellAt, type Place } from "sqc";
import type { Counts, Outlines } from "../shared/protocol.js";
import { toVector, type Vector } from "../shared/sphere.js";
import type { Camera, Pixel } from "./camera.js";
import { boundary } from "./cells.js";
import { Figure } from "./figure.js";
import { piecesOf } from "./flat-map.js";
import { PALETTE, RAMP } from "./palette.js";
import type { Pen } from "./pen.js";
import { packColor, type Raster, rasterFor } from "./raster.js";

export type Measure = "count" | "density";
export type Layer = CountLayer | OutlineLayer;

interface Patch {
  cell: Cell;
  ring: Vector[];
  color: number;
}

/** A cell with curved edges is a fan of triangles around its center. */
function fillPatch(raster: Raster, camera: Camera, { cell, ring, color }: Patch): void {
  if (!ring.some((point) => camera.faces(point))) return;
  const pixels = ring.slice(1).map((point) => camera.project(point));
  if (pixels.length === 3) return raster.fillTriangle(...(pixels as [Pixel, Pixel, Pixel]), color);
  const center = camera.project(toVector(cell.center()));
  pixels.forEach((pixel, i) =>
    raster.fillTriangle(center, pixels.at(i - 1) as Pixel, pixel, color),
  );
}

export class CountLayer {
  /** The values at the ends of the ramp, which is logarithmic. A density is in rows to the km². */
  readonly range: [least: number, most: number];
  /** A narrow range gets only the brighter colors, so that a lone cell stands out. */
  readonly ramp: string[];
  readonly total: number;
  private readonly patches: Patch[];
  private readonly rowsByCell = new Map<string, number>();

  constructor(
    readonly counts: Counts,
    readonly measure: Measure,
    readonly level: number,
    scale: number,
  ) {
    const values = counts.cells.map(([, rows, area]) =>
      measure === "count" ? rows : (1e6 * rows) / area,
    );
    const least = values.reduce((a, b) => Math.min(a, b), Infinity);
    const most = values.reduce((a, b) => Math.max(a, b), 0);
    this.range = [least, most];
    this.total = counts.cells.reduce((sum, [, rows]) => sum + rows, 0);

    this.ramp = RAMP.slice(-1 - Math.ceil(1.5 * Math.log2(most / least)));
    const colors = this.ramp.map(packColor);
    this.patches = counts.cells.map(([text, rows], i) => {
      this.rowsByCell.set(text, rows);
      const share =
        most > least ? Math.log((values[i] as number) / least) / Math.log(most / least) : 1;
      const cell = Cell.parse(text);
      return {
        cell,
        ring: boundary(cell, scale),
        color: colors[Math.round(share * (colors.length - 1))] as number,
      };
    });
    this.patches.sort((a, b) => a.cell.level - b.cell.level);
  }

  /**
   * The finest cell that is drawn at a place. A column may hold cells that are coarser than the
   * view's.
   */
  at(place: Place): { cell: Cell; rows: number } | undefined {
    for (let level = this.level; level >= 0; level--) {
      const cell = cellAt(...place, level);
      const rows = this.rowsByCell.get(cell.toString());
      if (rows) return { cell, rows };
    }
    return undefined;
  }

  /** At rest, four pixels to one of the screen's make the edges smooth. */
  paint({ camera, context, hurried }: Pen): void {
    const raster = rasterFor(camera.width, camera.height, hurried ? 1 : 2);
    for (const patch of this.patches) fillPatch(raster, camera, patch);
    raster.moveTo(context);
  }
}

/** So many outlines are not filled while the view moves. */
const MANY_OUTLINES = 500;

export class OutlineLayer {
  readonly total: number;
  private readonly figure: Figure;

  constructor({ geometries }: Outlines, scale: number) {
    this.total = geometries.length;
    this.figure = new Figure(geometries.flatMap((geometry) => piecesOf(geometry, 0.5 / scale)));
  }

  paint(pen: Pen): void {
    if (!pen.hurried || this.total < MANY_OUTLINES) this.figure.fillAreas(pen, PALETTE.outlineFill);
    pen.stroke(PALETTE.outline, 1, () => this.figure.traceLines(pen));
    pen.fill(PALETTE.outline, () => this.figure.traceSpecks(pen, 1.25));
  }
}
