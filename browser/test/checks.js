// What the tests of the page share.
import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { eventually, query, startChromium, startProgram } from "./support.js";
import { Tab } from "./tab.js";

export const CITIES = ["cities", "sqc_cell(lon, lat)"];
export const EDGES = ["edges", "sqc_cell(lon, lat)"];

export const one = async (sql, ...values) => (await query(sql, values))[0];
export const digits = (text) => Number(text.replace(/[^\d.]/g, ""));
export const equals = (read, expected) =>
  eventually(async () => assert.deepEqual(await read(), expected));
export const matches = (read, pattern) =>
  eventually(async () => assert.match(await read(), pattern));

export function assertNear([x, y], [expectedX, expectedY], pixels) {
  assert.ok(
    Math.hypot(x - expectedX, y - expectedY) < pixels,
    `${[x, y]} is not ${[expectedX, expectedY]}`,
  );
}

export const paints = (tab, places, expected) =>
  equals(() => Promise.all(places.map((place) => tab.paintAt(place))), expected);

/** A suite with a program and a browser of its own. The program's PGAPPNAME is the suite's name. */
export function describePage(suite, define) {
  describe(suite, () => {
    let program, browser;
    before(async () => {
      program = await startProgram([], { PGAPPNAME: suite });
      browser = await startChromium();
    });
    after(async () => {
      await browser?.close();
      await program.stop();
    });
    define((name, check) =>
      test(name, async () => {
        const tab = await Tab.open(browser, program.address);
        await check(tab, tab.page).finally(() => tab.close());
      }));
  });
}
