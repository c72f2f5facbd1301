/** Shows a selection's count, area and SQL, and saves it. */
import type { Feature } from "geojson";
import { formatPart, type Part } from "../shared/parts.js";
import type { SourceName } from "../shared/protocol.js";
import { Channel } from "./api.js";
import { create, element } from "./dom.js";
import { formatArea, formatRows } from "./format.js";

async function copySql(): Promise<void> {
  await navigator.clipboard.writeText(element("sql").textContent);
  element("copy").textContent = "Copied";
  setTimeout(() => (element("copy").textContent = "Copy SQL"), 1500);
}

function download(feature: Feature): void {
  const link = create("a");
  link.href = URL.createObjectURL(
    new Blob([JSON.stringify(feature)], { type: "application/geo+json" }),
  );
  link.download = "selection.geojson";
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export class SelectionPanel {
  private readonly measures: Channel<"selection">;
  private readonly outlines: Channel<"geojson">;

  constructor(onFailure: (message: string) => void) {
    this.measures = new Channel("selection", onFailure);
    this.outlines = new Channel("geojson", onFailure);
    element("copy").onclick = () =>
      copySql().catch(() => onFailure("The browser refused to copy. Select the text instead."));
  }

  async show(source: SourceName | undefined, selection: Part[]): Promise<void> {
    this.measures.cancel();
    element("selection").hidden = selection.length === 0;
    if (selection.length === 0) return;
    const parts = selection.map(formatPart);
    element("save").onclick = async () => {
      const geometry = await this.outlines.ask({ parts });
      if (geometry) download({ type: "Feature", properties: { parts }, geometry });
    };

    element("measures").ariaBusy = "true";
    const details = source && (await this.measures.ask({ source, parts }));
    if (!details) return;
    element("selected-rows").textContent = formatRows(details.count);
    element("selected-area").textContent = formatArea(details.area);
    element("sql").textContent = details.sql;
    element("measures").ariaBusy = "false";
  }
}
