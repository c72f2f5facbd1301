// What the page paints, judged by the database and by its own pixels.
import assert from "node:assert/strict";
import { describePage, digits, EDGES, equals, matches, one, paints } from "./checks.js";
import { query } from "./support.js";
import { MIDDLE } from "./tab.js";

describePage("drawing", (inTab) => {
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
});
