/** The state of the page. Each setter brings the picture, the panels and the address up to date. */
import type { Cell } from "sqc";
import type { Part, Region } from "../shared/parts.js";
import type { Counts, Outlines, Source } from "../shared/protocol.js";
import { type Address, formatAddress, parseAddress } from "./address.js";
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

/** Rows that are all in one place are shown with some kilometers around them. */
const CLOSEST_FRAMING = 17;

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
  private readonly extents = new Channel("extent", showProblem);
  private readonly loader = new ViewLoader(
    (answer, camera) => this.receive(answer, camera),
    viewFailed,
  );
  private readonly picker = new SourcePicker((source) => this.setSource(source));
  private readonly cellPanel = new CellPanel(showProblem);
  private readonly selectionPanel = new SelectionPanel(showProblem);
  private readonly showMeasure = choice<Measure>("measure", (measure) => this.setMeasure(measure));

  private frame: number | undefined;
  private globeIsStale = true;
  private addressTimer: number | undefined;

  constructor(private readonly surface: HTMLElement) {
    const camera = new Camera(
      { center: [15, 30], zoom: 0, heading: 0 },
      surface.clientWidth,
      surface.clientHeight,
    );
    this.camera = camera.wholeGlobe();
  }

  /** Lists the sources anew, and asks for everything in the view again. */
  async open(): Promise<void> {
    showStatus("loading", "Loading…");
    const listing = await this.listing.ask({});
    if (!listing) return;
    this.picker.fill(listing.database, listing.sources);
    this.go(this.source ? this.fragment() : location.hash);
  }

  /** Shows what the fragment of an address says. */
  go(fragment: string): void {
    try {
      this.show(parseAddress(fragment));
    } catch (error) {
      this.show({ ...parseAddress(""), pose: this.camera.pose });
      showProblem(`The address is not valid: ${(error as Error).message}.`);
    }
  }

  /** Turns and zooms to where most rows are. */
  async findRows(): Promise<void> {
    const extent = this.source && (await this.extents.ask({ source: this.source }));
    if (extent) {
      this.setCamera(
        this.camera.framing({ ...extent, radius: 1.2 * extent.radius }, CLOSEST_FRAMING),
        0,
      );
    }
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
    this.extents.cancel();
    if (this.source) {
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

  private show({ source, pose, measure, cell, parts }: Address): void {
    this.camera = this.camera.with(pose ?? {});
    this.cell = cell;
    this.parts = parts;
    this.setMeasure(measure);
    this.setSource(this.picker.find(source));
    if (source && !this.source) {
      showProblem(`There is no ${source.column} in ${source.table} to draw.`);
    }
    if (!pose) void this.findRows();
  }

  private setSource(source: Source | undefined): void {
    this.source = source;
    this.picker.show(source);
    this.loader.cancel();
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
    if (layer instanceof CountLayer) {
      this.setLayer(new CountLayer(layer.counts, measure, layer.level, camera.scale));
    }
    this.changed("globe");
  }

  private setLayer(layer: Layer | undefined): void {
    this.layer = layer;
    this.moving = false;
    showLegend(layer);
    this.repaint("globe");
  }

  private receive(answer: Counts | Outlines, { level, scale }: Camera): void {
    const layer =
      answer.kind === "counts"
        ? new CountLayer(answer, this.measure, level, scale)
        : new OutlineLayer(answer, scale);
    this.setLayer(layer);
    showTotal(layer);
  }

  private changed(canvas: "globe" | "marks"): void {
    showProblem(undefined);
    this.repaint(canvas);
    clearTimeout(this.addressTimer);
    if (!this.source) return;
    this.addressTimer = setTimeout(
      () => history.replaceState(null, "", this.fragment()),
      ADDRESS_MILLISECONDS,
    );
  }

  private fragment(): string {
    const { source, camera, measure, cell, parts } = this;
    return formatAddress({ source, pose: camera.pose, measure, cell, parts });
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
