/** The arithmetic of the grid, as docs/grid.md defines it. */

export const MAX_LEVEL = 30;

/** Longitude and latitude, in degrees. */
export type Place = [lon: number, lat: number];

/** A cell as one half of the square (x, y) of its face. */
export interface Triangle {
  readonly face: number;
  readonly level: number;
  readonly x: number;
  readonly y: number;
  readonly inverted: boolean;
}

const [APEX, WEST, CENTER, EAST] = [0, 1, 2, 3];

/** A face's side in fixed point. Whole numbers of this size, and their sums, are exact doubles. */
const SIDE = 2 ** 52;

/** A longitude past 360 is brought to between -180 and 180, with no rounding. */
function wrapped(lon: number): number {
  if (Math.abs(lon) <= 360) return lon;
  const rest = lon % 360;
  return Math.abs(rest) > 180 ? rest - 360 * Math.sign(rest) : rest;
}

/** The order of operations decides ties. */
export function triangleAt(lon: number, lat: number, level: number): Triangle {
  const v = Math.min(Math.abs(lat), 90) / 90;
  const turns = v < 1 ? wrapped(lon) / 90 : 0;
  const quadrant = Math.floor(turns);
  const fixedY = Math.min(Math.floor(v * SIDE), SIDE - 1);
  const fixedX = Math.min(Math.floor((turns - quadrant) * (1 - v) * SIDE), SIDE - 1 - fixedY);

  const square = SIDE / (1 << level);
  const x = Math.floor(fixedX / square);
  const y = Math.floor(fixedY / square);
  const inverted = Math.floor((fixedX + fixedY) / square) > x + y;
  return { face: (quadrant & 3) + (lat < 0 ? 4 : 0), level, x, y, inverted };
}

export function faceTriangle(face: number): Triangle {
  return { face, level: 0, x: 0, y: 0, inverted: false };
}

export function child({ face, level, x, y, inverted }: Triangle, digit: number): Triangle {
  return {
    face,
    level: level + 1,
    x: 2 * x + Number(digit === EAST || (digit !== WEST && inverted)),
    y: 2 * y + Number((digit === APEX) !== inverted),
    inverted: inverted !== (digit === CENTER),
  };
}

/** Bit k tells whether the ancestor k levels up is inverted. These are the carries of a sum. */
function orientations({ x, y, inverted }: Triangle): number {
  return (x + y + Number(inverted)) ^ x ^ y;
}

export function ancestor(triangle: Triangle, level: number): Triangle {
  const up = triangle.level - level;
  const inverted = ((orientations(triangle) >> up) & 1) === 1;
  return { face: triangle.face, level, x: triangle.x >> up, y: triangle.y >> up, inverted };
}

/** A center child is turned over, and an apex child lies in the row at its parent's apex. */
export function digits(triangle: Triangle): number[] {
  const inverted = orientations(triangle);
  const isCenter = inverted ^ (inverted >> 1);
  const isApex = triangle.y ^ (inverted >> 1);
  const path = [];
  for (let bit = (1 << triangle.level) >> 1; bit > 0; bit >>= 1) {
    path.push(isCenter & bit ? CENTER : isApex & bit ? APEX : triangle.x & bit ? EAST : WEST);
  }
  return path;
}

/** The place of a point in parts of a square's side. Only the divisions round. */
function place({ face, level }: Triangle, x: number, y: number, parts = 1): Place {
  const steps = parts * (1 << level);
  const toPole = steps - y;
  const westMeridian = 90 * (((face + 2) & 3) - 2);
  const lon = (westMeridian * toPole + 90 * x) / Math.max(toPole, 1);
  return [lon, (face < 4 ? 90 * y : 0 - 90 * y) / steps]; // 0 - 0 is not the negative zero
}

export function center(triangle: Triangle): Place {
  const thirds = triangle.inverted ? 2 : 1;
  return place(triangle, 3 * triangle.x + thirds, 3 * triangle.y + thirds, 3);
}

export function vertices(triangle: Triangle): [Place, Place, Place] {
  const { x, y, inverted } = triangle;
  const apex = inverted ? place(triangle, x + 1, y) : place(triangle, x, y + 1);
  const base = inverted ? y + 1 : y;
  return [apex, place(triangle, x, base), place(triangle, x + 1, base)];
}

export function acrossEdges(triangle: Triangle): Record<"west" | "east" | "vertical", Triangle> {
  const { face, level, x, y, inverted } = triangle;
  const turned = (x: number, y: number): Triangle => ({ face, level, x, y, inverted: !inverted });
  if (inverted) return { west: turned(x, y), east: turned(x + 1, y), vertical: turned(x, y + 1) };

  const last = (1 << level) - 1 - y;
  const beside = (step: number): number => (face & 4) | ((face + step) & 3);
  return {
    west: x > 0 ? turned(x - 1, y) : { ...triangle, face: beside(-1), x: last },
    east: x < last ? turned(x, y) : { ...triangle, face: beside(1), x: 0 },
    vertical: y > 0 ? turned(x, y - 1) : { ...triangle, face: face ^ 4 },
  };
}

export function same(a: Triangle, b: Triangle): boolean {
  return (
    a.face === b.face &&
    a.level === b.level &&
    a.x === b.x &&
    a.y === b.y &&
    a.inverted === b.inverted
  );
}

/** Those that share a vertex. Each can be reached across the edges of the others. */
export function around(triangle: Triangle): Triangle[] {
  const corners = (t: Triangle): string[] =>
    vertices(t).map(([lon, lat]) => String([lon === 180 ? -180 : lon, lat]));
  const own = new Set(corners(triangle));
  const found = [triangle];
  for (const reached of found) {
    for (const next of Object.values(acrossEdges(reached))) {
      if (!found.some((t) => same(t, next)) && corners(next).some((c) => own.has(c))) {
        found.push(next);
      }
    }
  }
  return found.slice(1);
}
