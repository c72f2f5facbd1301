/**
 * Fills triangles straight into pixels. For the thousands of cells of a view, that is several times
 * as fast as a canvas's paths, and leaves no seams between them.
 */
import type { Pixel } from "./camera.js";

/** A color such as "#ff8000", as the bytes of an opaque pixel. */
export function packColor(hex: string): number {
  const bytes = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  return new Uint32Array(Uint8Array.of(...bytes, 255).buffer)[0] as number;
}

export class Raster {
  private readonly image: ImageData;
  private readonly pixels: Uint32Array;
  private readonly canvas = document.createElement("canvas");

  /** It has `density` pixels along each of the screen's. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly density: number,
  ) {
    this.canvas.width = Math.ceil(width * density);
    this.canvas.height = Math.ceil(height * density);
    this.image = new ImageData(this.canvas.width, this.canvas.height);
    this.pixels = new Uint32Array(this.image.data.buffer);
  }

  /** Takes the pixels whose centers are inside. */
  fillTriangle(a: Pixel, b: Pixel, c: Pixel, color: number): void {
    if (a[1] > b[1]) return this.fillTriangle(b, a, c, color);
    if (b[1] > c[1]) return this.fillTriangle(a, c, b, color);
    const { pixels, density } = this;
    const { width, height } = this.image;
    const clamped = (at: number, most: number): number =>
      Math.min(Math.max(Math.round(at * density), 0), most);
    for (let row = clamped(a[1], height), end = clamped(c[1], height); row < end; row++) {
      const y = (row + 0.5) / density;
      const long = clamped(crossing(a, c, y), width);
      const short = clamped(y <= b[1] ? crossing(a, b, y) : crossing(b, c, y), width);
      const last = row * width + Math.max(long, short);
      for (let at = row * width + Math.min(long, short); at < last; at++) pixels[at] = color;
    }
  }

  /** Lays the pixels over a canvas, and clears them. */
  moveTo(context: CanvasRenderingContext2D): void {
    this.canvas.getContext("2d")?.putImageData(this.image, 0, 0);
    context.drawImage(this.canvas, 0, 0, this.width, this.height);
    this.pixels.fill(0);
  }
}

function crossing(top: Pixel, bottom: Pixel, y: number): number {
  return top[0] + ((bottom[0] - top[0]) * (y - top[1])) / (bottom[1] - top[1]);
}

const rasters = new Map<number, Raster>();

/** One is kept for each density, since they are large. */
export function rasterFor(width: number, height: number, density: number): Raster {
  let raster = rasters.get(density);
  if (raster?.width !== width || raster.height !== height) {
    raster = new Raster(width, height, density);
    rasters.set(density, raster);
  }
  return raster;
}
