// The page in headless Chromium, judged by the database and by its own pixels.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, describe, test } from "node:test";
import { eventually, query, sleepers, startCable, startChromium, startProgram } from "./support.js";
import { MIDDLE, Tab } from "./tab.js";

const CITIES = ["cities", "sqc_cell(lon, lat)"];
const EDGES = ["edges", "sqc_cell(lon, lat)"];

const one = async (sql, ...values) => (await query(sql, values))[0];
const digits = (text) => Number(text.replace(/[^\d.]/g, ""));
const equals = (read, expected) => eventually(async () => assert.deepEqual(await read(), expected));
const matches = (read, pattern) => eventually(async () => assert.match(await read(), pattern));

function assertNear([x, y], [expectedX, expectedY], pixels) {
  assert.ok(
    Math.hypot(x - expectedX, y - expectedY) < pixels,
    `${[x, y]} is not ${[expectedX, expectedY]}`,
  );
}

describe("the page", () => {
  let program, browser;
  before(async () => {
    program = await startProgram([], { PGAPPNAME: "page" });
    browser = await startChromium();
  });
  after(async () => {
    await browser?.close();
    await program.stop();
  });

  const inTab = (name, check) =>
    test(name, async () => {
      const tab = await Tab.open(browser, program.address);
      await check(tab, tab.page).finally(() => tab.close());
    });
  const paints = (tab, places, expected) =>
    equals(() => Promise.all(places.map((p) => tab.paintAt(p))), expected);

  inTab("counts have a legend, and the level follows the zoom", async (tab, page) => {
    await tab.show("swiss", "cell", "8,47,8.5");
    const range = (level) =>
      one(
        `SELECT min(n)::int, max(n)::int, max(1e6 * n / sqc_area(cell)) AS density
         FROM (SELECT sqc_parent(cell, $1) AS cell, count(*) AS n FROM swiss GROUP BY 1) AS c`,
        level,
      );
    const ticks = async () => (await page.locator("#ticks span").allInnerTexts()).map(digits);
    const ends = async () => (await ticks()).filter((_, i) => i !== 1);
    const [coarse, fine] = [await range(8), await range(10)];
    await equals(ends, [coarse.min, coarse.max]);

    await page.mouse.move(...MIDDLE);
    await page.mouse.wheel(0, -500);
    await matches(() => tab.text("#legend-level"), /^level 10,/);
    await equals(ends, [fine.min, fine.max]);
    await tab.press("Densities");
    await equals(async () => (await ticks())[2], Number(fine.density.toPrecision(2)));
  });

  inTab("cells are painted in their places, at the poles and in a street too", async (tab) => {
    for (const [at, level, ground, ...places] of [
      ["0,90,10.9", 10, "sea", [135, 89.5]],
      ["100,-89,10.9,40", 10, "land", [-20, -89.5]],
      ["180,10,10.9", 10, "sea", [179.5, 10], [-179.5, 10]],
      ["2.35,48.86,22.9", 22, "land", [2.35, 48.86], [2.3505, 48.86]],
      ["2.35,48.86,30.9", 30, "land", [2.35, 48.86]],
    ]) {
      await tab.show(...EDGES, at);
      for (const place of places) {
        const sql = `SELECT sqc_center(c) AS own,
                            sqc_center(sqc_neighbor(sqc_neighbor(c, 'east'), 'east')) AS other
                     FROM sqc_cell($1, $2, $3) AS c`;
        const { own, other } = await one(sql, ...place, level);
        await paints(
          tab,
          [own, other].map(({ x, y }) => [x, y]),
          ["bright", ground],
        );
      }
    }
  });

  inTab("outlines have no seam at the antimeridian or the pole", async (tab) => {
    for (const column of ["shape", "cells", "geog"]) {
      await tab.show("regions", column, "175,3,7");
      await paints(
        tab,
        [
          [170, 1],
          [-170, 1],
          [180, 10],
          [180, 1],
          [165, 1],
        ],
        ["bright", "bright", "bright", "inside", "sea"],
      );
      await tab.show("regions", column, "40,85,7");
      await paints(
        tab,
        [
          [170, 81],
          [180, 85],
          [0, 90],
          [170, 78],
        ],
        ["bright", "inside", "inside", "sea"],
      );
    }
  });

  inTab("land and sea are where the countries say, from every side", async (tab, page) => {
    await tab.show(...EDGES, "0,0,5.8");
    for (const [lon, lat] of [
      [-80, -45],
      [100, 50],
      [20, 80],
      [-160, -85],
      [170, 20],
      [-70, 5],
      [25, -10],
      [-100, -60],
    ]) {
      const rows = await query(
        `SELECT sqc_center(cell) AS place, EXISTS (SELECT FROM lands WHERE shape @> near) AS inland
         FROM sqc_faces() AS face, sqc_children(face, 3) AS cell, sqc_circle(cell, 200000) AS near
         WHERE cell <-> point($1, $2) < 7.5e6
           AND NOT EXISTS (SELECT FROM lands WHERE shape && near AND NOT shape @> near)`,
        [lon, lat],
      );
      assert.ok(rows.length > 50);
      await page.goto(page.url().replace(/at=.*/, `at=${lon},${lat},5.8`));
      await paints(
        tab,
        rows.map(({ place }) => [place.x, place.y]),
        rows.map((row) => (row.inland ? "land" : "sea")),
      );
    }
  });

  inTab(
    "a drag carries a place along, over a pole too, and zooming keeps it still",
    async (tab, page) => {
      for (const [center, other] of [
        [
          [179.9, 20],
          [179.9, 20.1],
        ],
        [
          [30, 89.9],
          [-100, 89.8],
        ],
      ]) {
        await tab.show(...EDGES, `${center},12`);
        const [x, y] = tab.pixelOf(other);
        await tab.drag(MIDDLE, [MIDDLE[0] - 60, MIDDLE[1] + 150]);
        await eventually(() => assertNear(tab.pixelOf(other), [x - 60, y + 150], 2));

        await page.mouse.move(...tab.pixelOf(center));
        await page.mouse.wheel(0, -500);
        await matches(() => tab.fields().get("at"), /^[^,]*,[^,]*,14\b/);
        assertNear(tab.pixelOf(center), [MIDDLE[0] - 60, MIDDLE[1] + 150], 4);
      }
    },
  );

  inTab("a click shows a cell's spellings, area and rows", async (tab, page) => {
    await tab.show(...CITIES, "-75,45,8.9");
    await page.mouse.click(...tab.pixelOf([-75.6972, 45.4215]));
    const rows = await query("SELECT name FROM cities WHERE sqc_cell(lon, lat, 8) = '3/01131310'");
    const names = async () => (await page.locator("#rows td:nth-child(2)").allInnerTexts()).sort();
    const listed = await eventually(
      async () => (assert.equal((await names()).length, Math.min(rows.length, 50)), names()),
    );
    assert.ok(listed.every((name) => rows.some((row) => row.name === name)));

    const { km2 } = await one("SELECT round(sqc_area('3/01131310'::sqcell) / 1e6)::int AS km2");
    const facts = await page.locator("#cell-facts dd").allInnerTexts();
    assert.equal(await tab.text("#cell-name"), "3/01131310");
    assert.deepEqual([parseInt(facts[0]), Math.round(digits(facts[1]))], [rows.length, km2]);
    assert.deepEqual(facts.slice(3), [
      "7128793589848473600",
      "3:100202011",
      "312232321",
      "2147551365",
      "114349209356421",
      "(3,8,20,129,f)",
    ]);
  });

  inTab("keys go sideways, and up and down the levels", async (tab, page) => {
    const walk = async (steps) => {
      for (const [key, cell] of steps) {
        await page.keyboard.press(key);
        assert.equal(await tab.text("#cell-name"), cell, key);
      }
    };
    await tab.show(...EDGES, "-75,45,8.5", "&cell=3/01131310");
    await walk([
      ["ArrowRight", "3/01131321"],
      ["ArrowLeft", "3/01131310"],
      ["ArrowLeft", "3/01131203"],
      ["ArrowRight", "3/01131310"],
      ["ArrowDown", "3/01131312"],
      ["ArrowUp", "3/01131310"],
      ["p", "3/0113131"],
      ["3", "3/01131313"],
      ["PageDown", "3/011313132"],
    ]);
    await matches(() => tab.fields().get("at"), /,9.5$/);

    await tab.show(...EDGES, "0,80,5", "&cell=0/02");
    await walk([
      ["ArrowUp", "0/00"],
      ["ArrowUp", "2/00"],
      ["ArrowLeft", "1/00"],
      ["p", "1/0"],
      ["p", "1/"],
      ["p", "1/"],
      ["ArrowDown", "5/"],
      ["1", "5/1"],
      ["2", "5/12"],
      ["ArrowUp", "1/12"],
    ]);
  });

  inTab(
    "selections are added, subtracted, copied, saved and kept in the address",
    async (tab, page) => {
      await tab.show(...CITIES, "8,47,10");
      const at = (lon, lat) => tab.pixelOf([lon, lat]);
      await tab.press("Circle");
      await tab.drag(at(7, 47), at(7, 48));
      await tab.press("Cells");
      await page.mouse.click(...at(11, 46));
      await page.mouse.click(...at(11, 48));
      await tab.press("Undo");
      await tab.press("Polygon");
      await tab.press("Subtract");
      for (const place of [
        [7, 47],
        [9, 46],
        [9, 48],
        [7, 47],
      ]) {
        await page.mouse.click(...at(...place));
      }

      const places = [
        [6.5, 47],
        [8, 47],
        [7, 48.1],
      ];
      const check = async () => {
        await matches(() => tab.text("#sql"), /sqc_circle.*\n.*\+ '{0\/\d{10}}'.*\n.*- .*POLYGON/);
        await equals(
          () => Promise.all(places.map((place) => tab.isSelected(place))),
          [true, false, false],
        );
        const { count, area } = (await query(await tab.text("#sql")))[0];
        assert.equal(digits(await tab.text("#selected-rows")), Number(count));
        assert.equal(digits(await tab.text("#selected-area")), Number((area / 1e6).toPrecision(4)));
        return area;
      };
      const area = await check();
      await equals(() => tab.fields().getAll("select").length, 3);
      await page.reload();
      assert.equal(await check(), area);

      await tab.press("Copy SQL");
      await equals(
        () => page.evaluate(() => navigator.clipboard.readText()),
        await tab.text("#sql"),
      );

      const [download] = await Promise.all([
        page.waitForEvent("download"),
        tab.press("Save GeoJSON"),
      ]);
      const saved = await one(
        `SELECT sqc_area(shape) AS area,
              ARRAY[shape @> sqc_cell(6.5, 47), shape @> sqc_cell(8, 47),
                    shape @> sqc_cell(7, 48.1)] AS holds
       FROM sqc_from_geojson($1::jsonb) AS shape`,
        readFileSync(await download.path(), "utf8"),
      );
      assert.deepEqual(saved.holds, [true, false, false]);
      assert.ok(Math.abs(saved.area / area - 1) < 1e-5);

      await tab.press("Clear");
      await equals(() => tab.fields().has("select"), false);
    },
  );

  inTab("a selection is painted at any size", async (tab) => {
    for (const [at, part, inside, outside] of [
      ["2.35,48.86,24", "circle:2.35,48.86,5", [2.35, 48.86004], [2.35, 48.86005]],
      ["0,0,26", "polygon:0,0,0.00002,0,0,0.00002", [0.000005, 0.000005], [0.000015, 0.000015]],
      ["180,0,5.5", "circle:0,0,15000000", [120, 0], [170, 0]],
      ["0,20,5.5", "polygon:-80,0,80,0,170,30", [0, 60], [0, -10]],
      ["-50,20,5.5", "cells:0/,4/", [10, 30], [-10, 30]],
    ]) {
      await tab.show(...EDGES, at, `&select=add:${part}`);
      await equals(
        () => Promise.all([inside, outside].map((p) => tab.isSelected(p))),
        [true, false],
      );
    }
  });

  inTab("a sample is marked as one until the exact counts arrive", async (tab, page) => {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route("**/api/view", async (route) => {
      if (!route.request().postDataJSON().sample) await released;
      await route.continue();
    });
    await tab.go("large", "cell", "8,47,5.8");
    await matches(() => tab.text("#status"), /^A sample of 29%/);
    await paints(tab, [[9, 48]], ["bright"]);
    release();
    await matches(() => tab.text("#status"), /^[\d,]+ rows/);
  });

  inTab("a view that was left cancels its query", async (tab, page) => {
    await tab.go("slow", "cell", "8,47,8");
    await equals(async () => (await sleepers("page")).length, 1);
    const [first] = await sleepers("page");
    await tab.press("Zoom in");
    await equals(async () => (await sleepers("page")).map((pid) => pid === first), [false]);
    await page.selectOption("#source", "swiss · cell");
    await equals(() => sleepers("page"), []);
  });

  inTab("names and values stay text, and a missing index is pointed out", async (tab, page) => {
    await page.goto(program.address);
    await matches(() => tab.fields().get("at"), /^15,30,17$/);
    await page.mouse.click(...MIDDLE);
    await equals(
      () => page.locator("#rows :is(th, td)").allInnerTexts(),
      [
        "<i>'cell'",
        "$1 <u>",
        (await one("SELECT sqc_cell(15, 30) AS c")).c,
        "<img src=x> & 'more'",
      ],
    );
    assert.equal(
      await tab.text("#index-sql"),
      `CREATE INDEX ON public."<b>odd"";--" ("<i>'cell'");`,
    );
    assert.equal(await page.locator("aside :is(i, u, img)").count(), 0);

    await page.selectOption("#source", "large · cell");
    assert.equal(await page.isVisible("#no-index"), false);
  });

  inTab("it goes to where the rows are", async (tab) => {
    await tab.show("swiss", "geog", "-100,-30,9");
    assert.match(await tab.text("#status"), /^0 rows/);
    await tab.press("Go to rows");
    const { count } = await one("SELECT count(*)::int FROM swiss");
    await equals(async () => parseInt((await tab.text("#status")).replace(",", "")), count);
    await matches(() => tab.fields().get("at"), /^8\.\d+,4[67]\.\d+,1[01]\b/);
  });

  inTab("a bad address is explained", async (tab) => {
    await tab.show(...EDGES, "0,91,5");
    assert.match(await tab.text("#problem"), /latitude "91" is not/);
    await tab.go("gone", "cell", "0,0,5");
    await matches(() => tab.text("#problem"), /no cell in public.gone/);
  });

  test("a lost connection gets a plain message, and can come back", async () => {
    const cable = await startCable();
    const distant = await startProgram([`host=127.0.0.1 port=${cable.port}`]);
    const tab = await Tab.open(browser, distant.address);
    try {
      await tab.show(...EDGES, "0,0,6");
      cable.cut();
      await tab.press("Zoom in");
      await matches(() => tab.text("#problem"), /^The connection to the database was lost/);
      cable.mend();
      await tab.press("Try again");
      await tab.reaches("exact");
      assert.deepEqual(
        [await tab.page.isVisible("#problem"), tab.fields().get("at")],
        [false, "0,0,7"],
      );
    } finally {
      await distant.stop();
    }
    await tab.press("Zoom in");
    await matches(() => tab.text("#problem"), /^The connection to sqc-browse was lost/);
    await tab.close();
  });
});
