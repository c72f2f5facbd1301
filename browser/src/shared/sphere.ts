/** Places as unit vectors. */
import type { Cell, Place } from "sqc";

export const EARTH_RADIUS = 6371008.771415059;
export const RADIANS = Math.PI / 180;

export type Vector = readonly [number, number, number];

/** All that is within an angle of a center. */
export interface Cap {
  center: Vector;
  radius: number;
}

export function toVector([lon, lat]: Place): Vector {
  const across = Math.cos(lat * RADIANS);
  return [
    across * Math.cos(lon * RADIANS),
    across * Math.sin(lon * RADIANS),
    Math.sin(lat * RADIANS),
  ];
}

export function toPlace([x, y, z]: Vector): Place {
  return [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The vector s a + t b. */
export function mix(s: number, a: Vector, t: number, b: Vector): Vector {
  return [s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2]];
}

export function chord(a: Vector, b: Vector): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

export function angleBetween(a: Vector, b: Vector): number {
  return 2 * Math.asin(Math.min(chord(a, b) / 2, 1));
}

/**
 * A cap around some caps, and whatever they enclose. One that passes a hemisphere is the sphere.
 */
export function capAround(caps: Cap[]): Cap {
  const sum = caps.reduce<Vector>((total, cap) => mix(1, total, 1, cap.center), [0, 0, 0]);
  const center = toVector(toPlace(sum));
  const radius = caps.reduce(
    (most, cap) => Math.max(most, angleBetween(center, cap.center) + cap.radius),
    0,
  );
  return { center, radius: radius < Math.PI / 2 ? radius : Math.PI };
}

export function capOfPoints(points: Vector[]): Cap {
  return capAround(points.map((center) => ({ center, radius: 0 })));
}

/** No cell reaches farther from its center, in edges of its level. The worst are beside a pole. */
const REACH = 1.11;

export function capOfCell(cell: Cell): Cap {
  return { center: toVector(cell.center()), radius: REACH * edgeAngle(cell.level) };
}

/** The angle of a cell's edge on the equator. */
export function edgeAngle(level: number): number {
  return Math.PI / 2 ** (level + 1);
}
