/** What the page asks of the server, and what it gets. No request carries SQL. */
import type { Geometry } from "geojson";
import type { Cap } from "./sphere.js";

/** Picks one of the sources that the server listed. */
export interface SourceName {
  table: string;
  column: string;
}

/** A column or an indexed expression that can be drawn. */
export interface Source extends SourceName {
  type: "sqcell" | "sqcset" | "sqcshape" | "geography";
  /** Whether the table is large enough for a sample to be worth showing first. */
  large: boolean;
  /** The statement that creates the index that it lacks. */
  missingIndex: string | null;
}

export interface Counts {
  kind: "counts";
  /** Each cell's text, its number of rows, and its square meters. */
  cells: [cell: string, rows: number, area: number][];
  /** Set if the numbers are estimated from this share of the table. */
  samplePercent: number | null;
  /** Whether these are the centers of regions that were too many to outline. */
  centers: boolean;
}

export interface Outlines {
  kind: "outlines";
  /** With edges that are straight in longitude and latitude. */
  geometries: Geometry[];
}

export interface CellDetails {
  spellings: [name: string, value: string][];
  area: number;
  count: number;
  columns: string[];
  rows: (string | null)[][];
}

export interface SelectionDetails {
  count: number;
  area: number;
  sql: string;
}

/** Each call is a POST of JSON to api/NAME. A selection is the texts of its parts. */
export interface Calls {
  sources: { request: object; answer: { database: string; sources: Source[] } };
  view: {
    request: { source: SourceName; cells: string[]; level: number; sample: boolean };
    answer: Counts | Outlines;
  };
  extent: { request: { source: SourceName }; answer: Cap | null };
  cell: { request: { source: SourceName; cell: string }; answer: CellDetails };
  selection: { request: { source: SourceName; parts: string[] }; answer: SelectionDetails };
  geojson: { request: { parts: string[] }; answer: Geometry };
}

/** The answer to a call that failed. */
export interface Failure {
  error: string;
}
