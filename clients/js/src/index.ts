/** The cells of the PostgreSQL extension sqc, with the ids that the server gives them. */
export { Cell, cell, type Adjacency, type Direction } from "./cell.js";
export { MAX_LEVEL, type Place } from "./triangle.js";
