/** Checks each call of the page, and answers it in one transaction. */
import { Cell, MAX_LEVEL } from "sqc";
import { parsePart } from "../shared/parts.js";
import type { Calls } from "../shared/protocol.js";
import type { Catalog, Entry } from "./catalog.js";
import { describeCell } from "./cell-details.js";
import type { Database, Transaction } from "./database.js";
import { findExtent } from "./extent.js";
import { Failure, messageOf } from "./failure.js";
import { measureSelection, outlineSelection, type Selection } from "./selection.js";
import { draw } from "./view.js";

type Fields = Record<string, unknown>;

/** Reads a request, and gives the work that answers it. */
type Reader<Answer> = (
  request: Fields,
  catalog: Catalog,
) => (transaction: Transaction) => Promise<Answer>;

function refuse(name: string, value: unknown, expected: string): never {
  const shown = value === undefined ? "undefined" : JSON.stringify(value).slice(0, 200);
  throw new TypeError(`${name} ${shown} is not ${expected}`);
}

function fields(name: string, value: unknown): Fields {
  return typeof value === "object" && value !== null
    ? (value as Fields)
    : refuse(name, value, "an object");
}

function text(name: string, value: unknown): string {
  return typeof value === "string" ? value : refuse(name, value, "text");
}

function texts(name: string, value: unknown): string[] {
  return Array.isArray(value)
    ? value.map((item) => text(name, item))
    : refuse(name, value, "a list");
}

function level(value: unknown): number {
  const valid =
    typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= MAX_LEVEL;
  return valid ? value : refuse("level", value, `a whole number from 0 to ${MAX_LEVEL}`);
}

function source(request: Fields, catalog: Catalog): Entry {
  const { table, column } = fields("source", request.source);
  return catalog.find({ table: text("table", table), column: text("column", column) });
}

function selection(request: Fields): Selection {
  const [first, ...others] = texts("parts", request.parts).map(parsePart);
  return first?.operation === "add"
    ? [first, ...others]
    : refuse("parts", request.parts, "a list that starts by adding");
}

const READERS: { [Name in keyof Calls]: Reader<Calls[Name]["answer"]> } = {
  sources: (_, catalog) => (transaction) => catalog.list(transaction),
  view: (request, catalog) => {
    const entry = source(request, catalog);
    const cells = texts("cells", request.cells).map(Cell.parse);
    const view = { cells, level: level(request.level), sample: request.sample === true };
    return (transaction) => draw(transaction, entry, view);
  },
  extent: (request, catalog) => {
    const entry = source(request, catalog);
    return (transaction) => findExtent(transaction, entry);
  },
  cell: (request, catalog) => {
    const [entry, cell] = [source(request, catalog), Cell.parse(text("cell", request.cell))];
    return (transaction) => describeCell(transaction, entry, cell);
  },
  selection: (request, catalog) => {
    const [entry, parts] = [source(request, catalog), selection(request)];
    return (transaction) => measureSelection(transaction, entry, parts);
  },
  geojson: (request) => {
    const parts = selection(request);
    return (transaction) => outlineSelection(transaction, parts);
  },
};

export type Answerer = (name: string, body: string, signal: AbortSignal) => Promise<unknown>;

export function answerer(database: Database, catalog: Catalog): Answerer {
  return (name, body, signal) => {
    if (!Object.hasOwn(READERS, name)) throw new Failure(404, `There is no call "${name}".`);
    let work: (transaction: Transaction) => Promise<unknown>;
    try {
      work = READERS[name as keyof Calls](fields("request", JSON.parse(body)), catalog);
    } catch (error) {
      throw error instanceof Failure
        ? error
        : new Failure(400, `Bad request: ${messageOf(error)}.`);
    }
    return database.read(signal, work);
  };
}
