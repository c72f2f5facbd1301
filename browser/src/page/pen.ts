/**
 * Adds lines to a canvas's path, from points that are already unit vectors. A frame then needs no
 * trigonometry for them, which makes this several times as fast as d3-geo. That also drops points
 * that are under 6 m apart, so it is used only where its clipping is needed.
 */
import { geoPath } from "d3-geo";
import { angleBetween, type Cap, toPlace, type Vector } from "../shared/sphere.js";
import type { Camera } from "./camera.js";

export class Pen {
  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly camera: Camera,
    /** Whether the view is moving, so that speed counts for more than looks. */
    readonly hurried = false,
  ) {}

  /** Leaves out what is behind the globe. */
  line(points: readonly Vector[]): void {
    let down = false;
    for (const point of points) {
      const visible = this.camera.faces(point);
      if (visible) this.go(point, down);
      down = visible;
    }
  }

  /**
   * A polygon inside a cap, with its inside on the right of each ring. What is hidden runs along
   * the globe's rim, which fails for a polygon that may hold the middle of the far side.
   */
  area(rings: readonly Vector[][], cap: Cap): void {
    const { camera, context } = this;
    if (!camera.mayShow(cap)) return;
    if (angleBetween(cap.center, camera.forward) + cap.radius > 0.9 * Math.PI) {
      const coordinates = rings.map((ring) => ring.map(toPlace));
      geoPath(camera.projection(), context)({ type: "Polygon", coordinates });
    } else {
      for (const ring of rings) ring.forEach((point, i) => this.go(point, i > 0));
    }
  }

  dot(point: Vector, radius: number): void {
    if (!this.camera.faces(point)) return;
    const [x, y] = this.camera.project(point);
    this.context.moveTo(x + radius, y);
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
  }

  /** Starts a new path, and strokes what a function adds to it. */
  stroke(color: string, width: number, trace: () => void): void {
    this.context.beginPath();
    trace();
    this.context.strokeStyle = color;
    this.context.lineWidth = width;
    this.context.stroke();
  }

  fill(color: string, trace: () => void): void {
    this.context.beginPath();
    trace();
    this.context.fillStyle = color;
    this.context.fill();
  }

  private go(point: Vector, down: boolean): void {
    const pixel = this.camera.project(point);
    if (down) this.context.lineTo(pixel[0], pixel[1]);
    else this.context.moveTo(pixel[0], pixel[1]);
  }
}
