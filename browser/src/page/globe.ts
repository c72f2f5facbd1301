/** The state of the page. Each setter brings the picture, the panels and the address up to date. */
import type { Cell } from "sqc";
import type { Part, Region } from "../shared/parts.js";
import type { Counts, Outlines, Source } from "../shared/protocol.js";
import { formatAddress, parseAddress } from "./address.js";
import { Channel } from "./api.js";
import { Camera } from "./camera.js";
import { CellPanel } from "./cell-panel.js";
import { choice, element } from "./dom.js";
import type { Figure } from "./figure.js";
import { CountLayer, type Layer, type Measure, OutlineLayer } from "./layers.js";
import { showLegend, showScale, showStatus, showTotal } from "./legend.js";
import { paintGlobe, paintMarks } from "./painter.js";
import { SelectionPanel } from "./selection-panel.js";
import { SourcePicker } from "./source-picker.js";
import { ViewLoader } from "./view-loader.js";

const STILL_MILLISECONDS = 60;

/** Browsers refuse to change the address many times a second. */
const ADDRESS_MILLISECONDS = 100;

export function showProblem(message: string | undefined): void {
  element("problem").hidden = message === undefined;
  element("problem-text").textContent = message ?? "";
}

function viewFailed(message: string): void {
  showProblem(message);
  showStatus("failed", "Not up to date");
}

export class Globe {
  camera: Camera;
  cell: Cell | undefined;
  parts: Part[] = [];
  layer: Layer | undefined;
  private source: Source | undefined;
  private measure: Measure = "count";
  private draft: Region | undefined;
  private land: Figure | undefined;
  /** Whether the camera has moved since the layer was made. */
  private moving = false;

  private readonly listing = new Channel("sources", viewFailed);
  private readonly loader = new ViewLoader((answer, camera) => this.receive(answer, camera), viewFailed);
  private readonly picker = new SourcePicker((source) => this.setSource(source));
  private readonly cellPanel = new CellPanel(showProblem);
  private readonly selectionPanel = new SelectionPanel(showProblem);
  private readonly showMeasure = choice<Measure>("measure", (measure) => this.setMeasure(measure));

  private frame: number | undefined;
  private globeIsStale = true;
  private addressTimer: number | undefined;

  constructor(private readonly surface: HTMLElement) {
    const camera = new Camera({ center: [15, 30], zoom: 0, heading: 0 }, surface.clientWidth, surface.clientHeight);
    this.camera = camera.with({ zoom: camera.globeZoom });
  }

  /** Lists the sources anew, and shows what the address says. */
  async open(): Promise<void> {
    clearTimeout(this.addressTimer);
    showProblem(undefined);
    showStatus("loading", "Loading…");
    const listing = await this.listing.ask({});
    if (!listing) return;
    this.picker.fill(listing.database, listing.sources);
    let address = parseAddress("");
    try {
      address = parseAddress(location.hash);
    } catch (error) {
      showProblem(`The address is not valid: ${(error as Error).message}.`);
    }
    const source = this.picker.find(address.source);
    if (address.source && !source) showProblem(`There is no ${address.source.column} in ${address.source.table} to draw.`);
    this.camera = this.camera.with(address.pose ?? {});
    this.cell = address.cell;
    this.parts = address.parts;
    this.setMeasure(address.measure);
    this.setSource(source);
  }

  /** Asks for everything again. */
  retry(): Promise<void> {
    if (this.source) this.writeAddress();
    return this.open();
  }

  resize(): void {
    const { clientWidth, clientHeight } = this.surface;
    if (clientWidth === this.camera.width && clientHeight === this.camera.height) return;
    this.setCamera(new Camera(this.camera.pose, clientWidth, clientHeight));
  }

  setLand(land: Figure): void {
    this.land = land;
    this.repaint("globe");
  }

  /** The rows are fetched once the camera has been still for a while. */
  setCamera(camera: Camera, stillMilliseconds = STILL_MILLISECONDS): void {
    this.camera = camera;
    this.moving = true;
    if (this.source) {
      if (element("status").dataset.state === "failed") showProblem(undefined);
      showStatus("loading", "Loading…");
      this.loader.load(this.source, camera, stillMilliseconds);
    }
    this.changed("globe");
  }

  setCell(cell: Cell | undefined): void {
    this.cell = cell;
    void this.cellPanel.show(this.source, cell);
    this.changed("marks");
  }

  setParts(parts: Part[]): void {
    this.parts = parts;
    void this.selectionPanel.show(this.source, parts);
    this.changed("marks");
  }

  setDraft(draft: Region | undefined): void {
    this.draft = draft;
    this.repaint("marks");
  }

  private setSource(source: Source | undefined): void {
    this.source = source;
    this.picker.show(source);
    if (!source) showStatus("failed", "Nothing to draw");
    this.setLayer(undefined);
    this.setCamera(this.camera, 0);
    this.setCell(this.cell);
    this.setParts(this.parts);
  }

  private setMeasure(measure: Measure): void {
    this.measure = measure;
    this.showMeasure(measure);
    const { layer, camera } = this;
    if (layer instanceof CountLayer) this.setLayer(new CountLayer(layer.counts, measure, layer.level, camera.scale));
    this.changed("globe");
  }

  private setLayer(layer: Layer | undefined): void {
    this.layer = layer;
    this.moving = false;
    showLegend(layer);
    this.repaint("globe");
  }

  private receive(answer: Counts | Outlines, { level, scale }: Camera): void {
    const layer = answer.kind === "counts" ? new CountLayer(answer, this.measure, level, scale) : new OutlineLayer(answer, scale);
    this.setLayer(layer);
    showTotal(layer);
  }

  private changed(canvas: "globe" | "marks"): void {
    this.repaint(canvas);
    clearTimeout(this.addressTimer);
    if (this.source) this.addressTimer = setTimeout(() => this.writeAddress(), ADDRESS_MILLISECONDS);
  }

  private writeAddress(): void {
    const { source, camera, measure, cell, parts } = this;
    history.replaceState(null, "", formatAddress({ source, pose: camera.pose, measure, cell, parts }));
  }

  private repaint(canvas: "globe" | "marks"): void {
    this.globeIsStale ||= canvas === "globe";
    this.frame ??= requestAnimationFrame(() => {
      const { camera, land, layer, moving, parts, draft, cell } = this;
      if (this.globeIsStale) paintGlobe(element("globe"), camera, { land, layer, moving });
      paintMarks(element("marks"), camera, { parts, draft, cell });
      showScale(camera);
      this.globeIsStale = false;
      this.frame = undefined;
    });
  }
}
