/** Says what the colors mean, how large things are, and whether the numbers are exact. */
import { EARTH_RADIUS, edgeAngle } from "../shared/sphere.js";
import type { Camera } from "./camera.js";
import { create, element } from "./dom.js";
import { formatCount, formatLength, formatRows, significant } from "./format.js";
import { CountLayer, type Layer, OutlineLayer } from "./layers.js";

const LONGEST_BAR = 120;

export function showStatus(state: "loading" | "sample" | "exact" | "failed", text: string): void {
  element("status").dataset.state = state;
  element("status").textContent = text;
}

function showRamp({ range: [least, most], ramp, measure, level, counts }: CountLayer): void {
  const subject = counts.centers ? "Centers" : "Rows";
  const edge = formatLength(edgeAngle(level) * EARTH_RADIUS);
  element("legend-title").textContent =
    `${subject} per ${measure === "count" ? "cell" : "km²"}${counts.samplePercent ? ", sampled" : ""}`;
  element("legend-level").textContent = `level ${level}, ${edge}`;

  const swatch = (color: string): HTMLElement => {
    const span = create("span");
    span.style.background = color;
    return span;
  };
  element("ramp").replaceChildren(...ramp.map(swatch));
  const label = (value: number): string =>
    measure === "count" ? formatCount(Math.round(value)) : significant(value, 2);
  const ticks = new Set([least, Math.sqrt(least * most), most].map(label));
  const texts = ticks.size === 2 ? [least, most].map(label) : [...ticks];
  element("ticks").replaceChildren(...texts.map((text) => create("span", text)));
}

export function showLegend(layer: Layer | undefined): void {
  const counted = layer instanceof CountLayer && layer.total > 0;
  element("colors").hidden = !counted;
  element("measure").hidden = layer instanceof OutlineLayer;
  if (counted) showRamp(layer);
}

export function showTotal(layer: Layer): void {
  const counts = layer instanceof CountLayer ? layer.counts : undefined;
  if (counts?.samplePercent) {
    return showStatus(
      "sample",
      `A sample of ${significant(counts.samplePercent, 2)}%. Counting all rows…`,
    );
  }
  const advice = counts?.centers ? ". Zoom in for outlines" : "";
  showStatus("exact", `${formatRows(layer.total)} in and around this view${advice}`);
}

/** The scale in the middle of the screen. */
export function showScale({ scale }: Camera): void {
  const most = (LONGEST_BAR * EARTH_RADIUS) / scale;
  const power = 10 ** Math.floor(Math.log10(most));
  const meters = power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
  element("scale").textContent = formatLength(meters);
  element("scale").style.width = `${(meters * scale) / EARTH_RADIUS}px`;
}
