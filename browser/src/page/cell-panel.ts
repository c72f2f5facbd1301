/** Shows the chosen cell. */
import type { Cell } from "sqc";
import type { CellDetails, SourceName } from "../shared/protocol.js";
import { Channel } from "./api.js";
import { create, element, showFacts } from "./dom.js";
import { formatArea, formatCount, rounded } from "./format.js";

function valueCell(value: string | null): HTMLElement {
  const td = create("td", value ?? "null");
  td.title = value ?? "";
  td.classList.toggle("null", value === null);
  return td;
}

function showDetails(cell: Cell, { area, count, spellings, columns, rows }: CellDetails): void {
  const listed = rows.length < count ? `, of which ${rows.length} are listed` : "";
  showFacts("cell-facts", [
    ["Rows", formatCount(count) + listed],
    ["Area", formatArea(area)],
    ["Center", rounded(cell.center(), cell.level + 4).join(", ")],
    ...spellings,
  ]);
  const heading = create("tr", ...columns.map((name) => create("th", name)));
  element("rows").hidden = rows.length === 0;
  element("rows").replaceChildren(
    create("table", heading, ...rows.map((row) => create("tr", ...row.map(valueCell)))),
  );
}

export class CellPanel {
  private readonly channel: Channel<"cell">;

  constructor(onFailure: (message: string) => void) {
    this.channel = new Channel("cell", onFailure);
  }

  async show(source: SourceName | undefined, cell: Cell | undefined): Promise<void> {
    this.channel.cancel();
    element("cell").hidden = !cell;
    if (!cell) return;
    element("cell-name").textContent = cell.toString();
    element("cell-level").textContent = `level ${cell.level}`;
    element("cell").ariaBusy = "true";
    const details = source && (await this.channel.ask({ source, cell: cell.toString() }));
    if (!details) return;
    showDetails(cell, details);
    element("cell").ariaBusy = "false";
  }
}
