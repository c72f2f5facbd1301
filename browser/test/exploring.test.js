// What the pointer and the keys do, judged by the database.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describePage, assertNear, CITIES, digits, EDGES, equals, matches, one } from "./checks.js";
import { eventually, query } from "./support.js";
import { MIDDLE } from "./tab.js";

describePage("exploring", (inTab) => {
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

  inTab("it goes to where the rows are", async (tab) => {
    await tab.show("swiss", "geog", "-100,-30,9");
    assert.match(await tab.text("#status"), /^0 rows/);
    await tab.press("Go to rows");
    const { count } = await one("SELECT count(*)::int FROM swiss");
    await equals(async () => parseInt((await tab.text("#status")).replace(",", "")), count);
    await matches(() => tab.fields().get("at"), /^8\.\d+,4[67]\.\d+,1[01]\b/);
  });
});
