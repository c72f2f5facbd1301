/**
 * Adds lines to a canvas's path, from points that are already unit vectors. A frame then needs no
 * trigonometry for them, which makes this several times as fast as d3-geo.
 */
import { dot, type Vector } from "../shared/sphere.js";
import type { Camera } from "./camera.js";

export class Pen {
  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly camera: Camera,
  ) {}

  /** Leaves out what is behind the globe. */
  line(points: readonly Vector[]): void {
    let down = false;
    for (const point of points) {
      const visible = this.faces(point);
      if (visible) this.go(point, down);
      down = visible;
    }
  }

  /** A ring of less than a face's size. What is behind the globe is moved onto its rim. */
  ring(points: readonly Vector[]): void {
    if (!points.some((point) => this.faces(point))) return;
    points.forEach((point, i) => this.go(point, i > 0));
    this.go(points[0] as Vector, true);
  }

  dot(point: Vector, radius: number): void {
    if (!this.faces(point)) return;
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

  fill(color: string | CanvasGradient, trace: () => void): void {
    this.context.beginPath();
    trace();
    this.context.fillStyle = color;
    this.context.fill();
  }

  private faces(point: Vector): boolean {
    return dot(point, this.camera.forward) >= 0;
  }

  private go(point: Vector, down: boolean): void {
    const { right, up, scale, width, height } = this.camera;
    const across = dot(point, right);
    const upward = dot(point, up);
    const reach = this.faces(point) ? scale : scale / Math.hypot(across, upward);
    if (down) this.context.lineTo(width / 2 + reach * across, height / 2 - reach * upward);
    else this.context.moveTo(width / 2 + reach * across, height / 2 - reach * upward);
  }
}
