/** The cell as a value. */
import * as grid from "./triangle.js";
import { MAX_LEVEL, type Place, type Triangle } from "./triangle.js";

export type Direction = "west" | "east" | "vertical";
export type Adjacency = "vertex" | "edge";

const TEXT = /^\uFEFF?[ \t-\r]*([0-7])\/([0-3]{0,30})[ \t-\r]*$/;

/** Where the lowest set bit of an id may be. */
const MARKERS = 0x1555555555555555n;

function shown(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

function checkLevel(level: number, most: number): void {
  if (!Number.isInteger(level)) throw new TypeError(`level ${shown(level)} is not an integer`);
  if (level < 0 || level > most) {
    throw new RangeError(`level ${level} is out of range (0 to ${most})`);
  }
}

function checkDegrees(name: string, value: unknown, limit: number, slack = 0): void {
  if (typeof value !== "number") throw new TypeError(`${name} ${shown(value)} is not a number`);
  if (!(Math.abs(value) <= limit + slack)) {
    throw new RangeError(`${name} ${value} is out of range (-${limit} to ${limit})`);
  }
}

function checkChoice(name: string, value: string, choices: string[]): void {
  if (!choices.includes(value)) {
    throw new RangeError(`${name} ${shown(value)} is not one of ${choices.join(", ")}`);
  }
}

/** A triangle of the grid. */
export class Cell {
  private constructor(private readonly triangle: Triangle) {}

  /** The cell of a level that holds a place, given in degrees. */
  static at(this: void, lon: number, lat: number, level: number = MAX_LEVEL): Cell {
    checkDegrees("longitude", lon, 3600);
    checkDegrees("latitude", lat, 90, 1e-9);
    checkLevel(level, MAX_LEVEL);
    return new Cell(grid.triangleAt(lon, lat, level));
  }

  /** Reads text such as "3/01131310". */
  static parse(this: void, text: string): Cell {
    const [, face, digits] = TEXT.exec(text) ?? [];
    if (face === undefined || digits === undefined) {
      throw new SyntaxError(
        `${shown(text)} is not a cell: that is a face, a slash and up to 30 digits`,
      );
    }
    let triangle = grid.faceTriangle(Number(face));
    for (const digit of digits) triangle = grid.child(triangle, Number(digit));
    return new Cell(triangle);
  }

  /** Reads the signed 64-bit id. A number has too few bits to hold one. */
  static fromId(this: void, id: bigint): Cell {
    if (typeof id !== "bigint") throw new TypeError(`id ${shown(id)} is not a bigint`);
    const marker = id & -id;
    if (id !== BigInt.asIntN(64, id) || !(marker & MARKERS)) {
      throw new RangeError(`${id} is not a valid cell id`);
    }
    let triangle = grid.faceTriangle(Number((id >> 61n) & 7n));
    for (let shift = 59n; 1n << shift > marker; shift -= 2n) {
      triangle = grid.child(triangle, Number((id >> shift) & 3n));
    }
    return new Cell(triangle);
  }

  get id(): bigint {
    // Each half of the path fits in a number, which is much faster than a bigint.
    const path = grid.digits(this.triangle);
    const pack = (first: number, digits: number[]): bigint =>
      BigInt(digits.reduce((bits, digit) => 4 * bits + digit, first));
    const rest = path.splice(15);
    const bits = (pack(this.face, path) << BigInt(2 * rest.length)) | pack(0, rest);
    return BigInt.asIntN(64, (2n * bits + 1n) << BigInt(2 * (MAX_LEVEL - this.level)));
  }

  get face(): number {
    return this.triangle.face;
  }

  get level(): number {
    return this.triangle.level;
  }

  toString(): string {
    return `${this.face}/${grid.digits(this.triangle).join("")}`;
  }

  toJSON(): string {
    return this.toString();
  }

  /** The driver pg calls this to send a cell as a parameter. */
  toPostgres(): string {
    return this.toString();
  }

  equals(other: Cell): boolean {
    return grid.same(this.triangle, other.triangle);
  }

  /** Whether the other is this cell or one of its descendants. */
  contains(other: Cell): boolean {
    return other.level >= this.level && this.equals(other.parent(this.level));
  }

  center(): Place {
    return grid.center(this.triangle);
  }

  /** A pole has longitude 0. */
  vertices(): [apex: Place, west: Place, east: Place] {
    return grid.vertices(this.triangle);
  }

  /** The ancestor of a level, by default the next coarser one. */
  parent(level?: number): Cell {
    if (level !== undefined) checkLevel(level, this.level);
    else if (this.level === 0) {
      throw new RangeError(`${this.toString()} is a face, and has no parent`);
    }
    return new Cell(grid.ancestor(this.triangle, level ?? this.level - 1));
  }

  /** Apex, west, center and east. */
  children(): Cell[] {
    if (this.level === MAX_LEVEL) {
      throw new RangeError(`${this.toString()} is a leaf, and has no children`);
    }
    return [0, 1, 2, 3].map((digit) => new Cell(grid.child(this.triangle, digit)));
  }

  /** The cell across one side. */
  neighbor(direction: Direction): Cell {
    checkChoice("direction", direction, ["west", "east", "vertical"]);
    return new Cell(grid.acrossEdges(this.triangle)[direction]);
  }

  /** The cells of this level that share a vertex (up to 12) or an edge (3), in id order. */
  neighbors(adjacency: Adjacency = "vertex"): Cell[] {
    checkChoice("adjacency", adjacency, ["vertex", "edge"]);
    const found =
      adjacency === "vertex"
        ? grid.around(this.triangle)
        : Object.values(grid.acrossEdges(this.triangle));
    return found.map((triangle) => new Cell(triangle)).sort((a, b) => Number(a.id - b.id));
  }
}

export const cell = Cell.at;
