/** What the pointer does to the globe, under each tool. */
import { type Cell, cell as cellAt, type Place } from "sqc";
import type { Operation, Part, Region } from "../shared/parts.js";
import { angleBetween, EARTH_RADIUS, toPlace, toVector } from "../shared/sphere.js";
import type { Pixel } from "./camera.js";
import { choice, element } from "./dom.js";
import { formatLength, formatRows, rounded } from "./format.js";
import type { Gestures } from "./gestures.js";
import type { Globe } from "./globe.js";
import { CountLayer } from "./layers.js";

type Tool = "inspect" | Region["kind"];

const HINTS: Record<Tool, string> = {
  inspect: "Drag to turn, scroll to zoom, click a cell for its rows.",
  circle: "Drag from the circle's center to its rim.",
  polygon: "Click each vertex. Finish on the first or the last one, or with Enter.",
  cells: "Click cells. Their level follows the zoom.",
};

/** A click this near to a vertex is on it. */
const GRAB_PIXELS = 7;

function showTip(at: Pixel | undefined, text: string | undefined): void {
  const tip = element("tip");
  tip.hidden = !at || !text;
  tip.textContent = text ?? "";
  if (at) tip.style.translate = `${at[0] + 14}px ${at[1] + 14}px`;
}

/** Cells that follow each other under one operation are one part. */
function withPart(parts: Part[], part: Part): Part[] {
  const last = parts.at(-1);
  if (last?.kind === "cells" && part.kind === "cells" && last.operation === part.operation) {
    return [...parts.slice(0, -1), { ...last, cells: [...last.cells, ...part.cells] }];
  }
  return [...parts, part];
}

function withoutLast(parts: Part[]): Part[] {
  const last = parts.at(-1);
  const rest = parts.slice(0, -1);
  return last?.kind === "cells" && last.cells.length > 1
    ? [...rest, { ...last, cells: last.cells.slice(0, -1) }]
    : rest;
}

export class Tools implements Gestures {
  private tool: Tool = "inspect";
  private operation: Operation = "add";
  private circle: (Region & { kind: "circle" }) | undefined;
  private vertices: Place[] = [];
  private readonly showTool = choice<Tool>("tools", (tool) => this.choose(tool));
  private readonly showOperation = choice<Operation>("operation", (operation) =>
    this.setOperation(operation),
  );

  constructor(private readonly globe: Globe) {
    this.choose("inspect");
    this.setOperation("add");
    element("undo").onclick = () => this.setParts(withoutLast(globe.parts));
    element("clear").onclick = () => this.setParts([]);
  }

  click(at: Pixel): void {
    const place = this.placeAt(at);
    if (this.tool === "inspect") this.globe.setCell(place && this.cellAt(place));
    if (!place) return;
    if (this.tool === "cells") this.select({ kind: "cells", cells: [this.cellAt(place)] });
    if (this.tool === "polygon") this.addVertex(at, place);
  }

  doubleClick(at: Pixel): void {
    if (this.tool === "inspect") this.zoom(1, at);
    // Its second click finished the polygon, or its first did, and then the second began another.
    if (this.vertices.length === 1) this.dropDraft();
  }

  hover(at: Pixel | undefined): void {
    const { layer } = this.globe;
    const place = at && this.placeAt(at);
    const found = place && layer instanceof CountLayer ? layer.at(place) : undefined;
    const estimated = layer instanceof CountLayer && layer.counts.samplePercent;
    showTip(at, found && `${estimated ? "about " : ""}${formatRows(found.rows)}`);
    if (place && this.vertices.length > 0) {
      this.globe.setDraft({ kind: "polygon", vertices: [...this.vertices, place] });
    }
  }

  drag(from: Pixel, to: Pixel): void {
    const center = this.tool === "circle" ? (this.circle?.center ?? this.placeAt(from)) : undefined;
    if (!center) {
      showTip(undefined, undefined);
      return this.globe.setCamera(this.globe.camera.dragged(to[0] - from[0], to[1] - from[1]));
    }
    const rim = this.globe.camera.pointAt(to);
    if (!rim) return;
    const meters = Number((angleBetween(toVector(center), rim) * EARTH_RADIUS).toPrecision(3));
    this.circle = { kind: "circle", center, meters };
    this.globe.setDraft(this.circle);
    showTip(to, formatLength(meters));
  }

  release(): void {
    if (this.circle) this.select(this.circle);
  }

  zoom(change: number, at?: Pixel): void {
    showTip(undefined, undefined);
    this.globe.setCamera(this.globe.camera.zoomed(change, at));
  }

  select(region: Region): void {
    const { parts } = this.globe;
    this.setParts(
      withPart(parts, { ...region, operation: parts.length > 0 ? this.operation : "add" }),
    );
    this.dropDraft();
  }

  /** Whether there was a polygon to finish. */
  finishPolygon(): boolean {
    if (this.vertices.length < 3) return false;
    this.select({ kind: "polygon", vertices: this.vertices });
    return true;
  }

  /** Gives up what is being drawn, or else the tool, or else the chosen cell. */
  escape(): void {
    if (this.vertices.length > 0) this.dropDraft();
    else if (this.tool !== "inspect") this.choose("inspect");
    else this.globe.setCell(undefined);
  }

  private choose(tool: Tool): void {
    this.tool = tool;
    this.showTool(tool);
    element("hint").textContent = HINTS[tool];
    element("surface").dataset.tool = tool;
    this.dropDraft();
  }

  private setOperation(operation: Operation): void {
    this.operation = operation;
    this.showOperation(operation);
  }

  private setParts(parts: Part[]): void {
    this.globe.setParts(parts);
    if (parts.length === 0) this.setOperation("add");
  }

  private placeAt(at: Pixel): Place | undefined {
    const point = this.globe.camera.pointAt(at);
    return point && rounded(toPlace(point), this.globe.camera.pose.zoom);
  }

  private cellAt(place: Place): Cell {
    const { layer, camera } = this.globe;
    const drawn =
      layer instanceof CountLayer && layer.level === camera.level ? layer.at(place) : undefined;
    return drawn?.cell ?? cellAt(...place, camera.level);
  }

  private addVertex([x, y]: Pixel, place: Place): void {
    const isUnderPointer = (vertex: Place): boolean => {
      const [vx, vy] = this.globe.camera.project(toVector(vertex));
      return Math.hypot(vx - x, vy - y) < GRAB_PIXELS;
    };
    if ([...this.vertices.slice(0, 1), ...this.vertices.slice(-1)].some(isUnderPointer)) {
      this.finishPolygon();
    } else {
      this.vertices.push(place);
      this.globe.setDraft({ kind: "polygon", vertices: this.vertices });
    }
  }

  private dropDraft(): void {
    this.circle = undefined;
    this.vertices = [];
    this.globe.setDraft(undefined);
  }
}
