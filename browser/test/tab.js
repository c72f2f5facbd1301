// The page as its user sees it. Positions come from the textbook's formulas, not from the page's
// code.
import assert from "node:assert/strict";

export const MIDDLE = [400, 300];
const RADIANS = Math.PI / 180;

/** The panel takes the rest of the width. */
const VIEWPORT = { width: 2 * MIDDLE[0] + 380, height: 2 * MIDDLE[1] };

export class Tab {
  static async open(browser, address) {
    const page = await browser.newPage({
      viewport: VIEWPORT,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    page.setDefaultTimeout(20_000);
    const tab = Object.assign(new Tab(), { page, address, faults: [] });
    page.on("pageerror", (error) => tab.faults.push(error.message));
    page.on("request", (sent) => sent.url().startsWith(tab.address) || tab.faults.push(sent.url()));
    return tab;
  }

  /** No script may have failed, and nothing may have been asked of another address. */
  async close() {
    await this.page.close();
    assert.deepEqual(this.faults, []);
  }

  async go(table, column, at, more = "") {
    await this.page.goto("about:blank");
    await this.page.goto(
      `${this.address}#${new URLSearchParams({ table: `public.${table}`, column, at })}${more}`,
    );
  }

  async show(...where) {
    await this.go(...where);
    await this.reaches("exact");
  }

  reaches(state) {
    return this.page.waitForSelector(`#status[data-state=${state}]`);
  }

  text(selector) {
    return this.page.locator(selector).innerText();
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 4 });
    await this.page.mouse.up();
  }

  fields() {
    return new URLSearchParams(new URL(this.page.url()).hash.slice(1));
  }

  /** Where the view in the address shows a place. */
  pixelOf([lon, lat]) {
    const [lon0, lat0, zoom, heading = 0] = this.fields().get("at").split(",").map(Number);
    const [l, p, p0, h] = [lon - lon0, lat, lat0, heading].map((degrees) => degrees * RADIANS);
    const radius = (16 * 2 ** zoom) / Math.PI;
    const east = radius * Math.cos(p) * Math.sin(l);
    const north = radius * (Math.cos(p0) * Math.sin(p) - Math.sin(p0) * Math.cos(p) * Math.cos(l));
    return [
      MIDDLE[0] + east * Math.cos(h) - north * Math.sin(h),
      MIDDLE[1] - east * Math.sin(h) - north * Math.cos(h),
    ];
  }

  /** The red, green, blue and alpha of the pixels around a place. */
  async colorsAt(place, canvas, size) {
    const [x, y] = this.pixelOf(place).map((at) => Math.round(at - size / 2));
    const read = ([id, ...box]) => [
      ...document
        .getElementById(id)
        .getContext("2d")
        .getImageData(...box).data,
    ];
    const bytes = await this.page.evaluate(read, [canvas, x, y, size, size]);
    return Array.from({ length: size * size }, (_, i) => bytes.slice(4 * i, 4 * i + 4));
  }

  /** What is painted at a place: a line or a cell, the inside of an outline, land, or sea. */
  async paintAt(place) {
    const reds = (await this.colorsAt(place, "globe", 3)).map(([red]) => red);
    const [most, usual] = [Math.max(...reds), reds.sort((a, b) => a - b)[4]];
    return most > 130 ? "bright" : usual > 58 ? "inside" : usual > 35 ? "land" : "sea";
  }

  async isSelected(place) {
    return (await this.colorsAt(place, "marks", 1))[0][3] > 0;
  }
}
