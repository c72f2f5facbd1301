/**
 * Moving from cell to cell by key: sideways, and up and down the levels, as Otoo and Zhu proposed.
 */
import { type Cell, cell as cellAt, MAX_LEVEL } from "sqc";

/** A triangle has an edge on one side only. On the other, the step goes past its apex. */
function nextRow(cell: Cell, northward: 1 | -1): Cell {
  const [lon, lat] = cell.center();
  const [[, apexLat]] = cell.vertices();
  if (northward * (apexLat - lat) < 0) return cell.neighbor("vertical");
  if (Math.abs(apexLat) === 90) return cellAt(lon + 180, lat, cell.level);

  const offset = (other: Cell): number => 180 - Math.abs(180 - Math.abs(other.center()[0] - lon));
  return cell
    .neighbors()
    .filter((other) => northward * (other.center()[1] - apexLat) > 0)
    .reduce((best, other) => (offset(other) < offset(best) ? other : best));
}

function child(cell: Cell, digit: number): Cell {
  return (cell.level < MAX_LEVEL && cell.children()[digit]) || cell;
}

function parent(cell: Cell): Cell {
  return cell.level > 0 ? cell.parent() : cell;
}

/** By the name of the key. */
export const MOVES: Record<string, (cell: Cell) => Cell> = {
  ArrowLeft: (cell) => cell.neighbor("west"),
  ArrowRight: (cell) => cell.neighbor("east"),
  ArrowUp: (cell) => nextRow(cell, 1),
  ArrowDown: (cell) => nextRow(cell, -1),
  p: parent,
  PageUp: parent,
  PageDown: (cell) => child(cell, 2),
  0: (cell) => child(cell, 0),
  1: (cell) => child(cell, 1),
  2: (cell) => child(cell, 2),
  3: (cell) => child(cell, 3),
};
