/** The list of what can be drawn, and advice on the one that is chosen. */
import type { Source, SourceName } from "../shared/protocol.js";
import { element } from "./dom.js";

export class SourcePicker {
  private sources: Source[] = [];
  private readonly list = element<HTMLSelectElement>("source");

  constructor(onChoose: (source: Source | undefined) => void) {
    this.list.onchange = () => {
      this.list.blur(); // so that the arrow keys go to the globe
      onChoose(this.sources[this.list.selectedIndex]);
    };
  }

  fill(database: string, sources: Source[]): void {
    this.sources = sources;
    const label = ({ table, column }: Source): string =>
      `${table.replace(/^public\./, "")} · ${column}`;
    this.list.replaceChildren(...sources.map((source) => new Option(label(source))));
    element("database").textContent = database;
    element("no-sources").hidden = sources.length > 0;
  }

  /** The first source, if none is named. */
  find(name: SourceName | undefined): Source | undefined {
    return this.sources.find(
      ({ table, column }) => !name || (table === name.table && column === name.column),
    );
  }

  show(source: Source | undefined): void {
    this.list.selectedIndex = source ? this.sources.indexOf(source) : -1;
    element("no-index").hidden = !source?.missingIndex;
    element("index-sql").textContent = source?.missingIndex ?? "";
  }
}
