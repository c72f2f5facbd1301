/** Tells clicks, drags, pinches and scrolling apart. */
import type { Pixel } from "./camera.js";

export interface Gestures {
  click(at: Pixel): void;
  doubleClick(at: Pixel): void;
  /** Nothing when the pointer leaves. */
  hover(at: Pixel | undefined): void;
  drag(from: Pixel, to: Pixel): void;
  release(): void;
  zoom(change: number, at: Pixel): void;
}

/** A click may slip by this many pixels. */
const SLIP = 4;
const WHEEL_PIXELS_TO_ZOOM = 250;
const PIXELS_TO_LINE = 30;

function distance(a: Pixel, b: Pixel): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function listen(surface: HTMLElement, gestures: Gestures): void {
  const pressed = new Map<number, Pixel>();
  let dragging = false;
  const pixel = (event: MouseEvent): Pixel => [event.offsetX, event.offsetY];

  surface.onpointerdown = (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixel(event));
    dragging = pressed.size > 1;
  };
  surface.onpointermove = (event) => {
    const [from, to] = [pressed.get(event.pointerId), pixel(event)];
    if (!from) return gestures.hover(to);
    dragging ||= distance(from, to) > SLIP;
    if (!dragging) return;
    pressed.set(event.pointerId, to);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      gestures.zoom(Math.log2((distance(to, other) + 1) / (distance(from, other) + 1)), other);
    } else gestures.drag(from, to);
  };
  surface.onpointerup = surface.onpointercancel = (event) => {
    if (!pressed.delete(event.pointerId)) return;
    if (dragging) gestures.release();
    else if (event.type === "pointerup") gestures.click(pixel(event));
  };
  surface.onpointerleave = () => gestures.hover(undefined);
  surface.ondblclick = (event) => gestures.doubleClick(pixel(event));
  surface.onwheel = (event) => {
    event.preventDefault();
    const pixels =
      event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_TO_LINE);
    gestures.zoom(-pixels / WHEEL_PIXELS_TO_ZOOM, pixel(event));
  };
}
