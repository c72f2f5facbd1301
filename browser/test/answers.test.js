// The answers to the page's calls, judged by plainer SQL.
import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { query, startProgram } from "./support.js";

const FACES = ["0/", "1/", "2/", "3/", "4/", "5/", "6/", "7/"];
const named = (table, column) => ({ table: `public.${table}`, column });
const counted = ({ cells }) => Object.fromEntries(cells.map(([cell, rows]) => [cell, rows]));
const sum = ({ cells }) => cells.reduce((total, [, rows]) => total + rows, 0);

describe("answers", () => {
  let program;
  before(async () => (program = await startProgram()));
  after(() => program.stop());
  const view = (source, cells, level, sample) =>
    program.call("view", { source, cells, level, sample });

  test("the sources, and the indexes that they lack", async () => {
    const { sources } = await program.call("sources", {});
    assert.deepEqual(
      sources.map((s) =>
        [
          s.table.slice(7),
          s.column,
          s.type,
          s.missingIndex?.replace(`CREATE INDEX ON ${s.table}`, ""),
        ]
          .join(" ")
          .trim(),
      ),
      [
        `"<b>odd"";--" "<i>'cell'" sqcell  ("<i>'cell'");`,
        "cities sqc_cell(lon, lat) sqcell",
        "edges sqc_cell(lon, lat) sqcell",
        "footprints shape sqcshape",
        "lands shape sqcshape",
        "lands cells sqcset",
        "large cell sqcell",
        "parted cell sqcell",
        "regions shape sqcshape  USING gist (shape);",
        "regions cells sqcset  USING gist (cells);",
        "regions geog geography  USING gist (geog sqc_geography_ops);",
        "slow cell sqcell",
        "swiss cell sqcell  (cell);",
        "swiss shape sqcshape  USING gist (shape);",
        "swiss geog geography",
        "us_counties shape sqcshape",
        "writer cell sqcell",
      ],
    );
    assert.deepEqual(
      sources.filter((s) => s.large).map((s) => s.table),
      ["public.large"],
    );
  });

  test("points of each type are counted alike", async () => {
    const rows = await query(`SELECT left(cell::text, 13) AS cell, count(*)::int FROM swiss
                              WHERE cell::text LIKE '0/011201%' GROUP BY 1`);
    assert.ok(rows.length > 50);
    for (const column of ["cell", "shape", "geog"]) {
      const answer = await view(named("swiss", column), ["0/011201"], 11);
      assert.deepEqual(
        counted(answer),
        Object.fromEntries(rows.map((row) => [row.cell, row.count])),
      );
      assert.equal(answer.centers, false);
    }
  });

  test("a coarse cell is counted as itself", async () => {
    const answer = await view(named("parted", "cell"), ["0/011201"], 6);
    assert.deepEqual(counted(answer), { "0/01": 1, "0/0112": 1, "0/011201": 1 });
  });

  test("a large table, which is read in slices, has each row counted once", async () => {
    const cells = await query("SELECT sqc_cells('{0/0112,0/01130}', 6) AS cell");
    const rows = await query(`SELECT left(cell::text, 10) AS cell, count(*)::int FROM large
                              WHERE cell::text ~ '^0/01(12|130|$)' GROUP BY 1`);
    const answer = await view(
      named("large", "cell"),
      cells.map((row) => row.cell),
      8,
    );
    assert.deepEqual(
      answer.cells.map(([cell, count]) => [cell, count]).sort(),
      rows.map(Object.values).sort(),
    );
  });

  test("a sample says so, and estimates the counts", async () => {
    const [exact, sample] = await Promise.all(
      [false, true].map((s) => view(named("large", "cell"), FACES, 2, s)),
    );
    assert.deepEqual([exact.samplePercent, sum(exact)], [null, 2 * 171075 + 1]);
    assert.ok(sample.samplePercent < 50);
    assert.ok(Math.abs(sum(sample) / sum(exact) - 1) < 0.2);
  });

  test("regions are outlined, or counted if they are too many", async () => {
    for (const column of ["shape", "cells", "geog"]) {
      assert.equal((await view(named("regions", column), FACES, 6)).geometries.length, 3);
    }
    const many = await view(named("footprints", "shape"), FACES, 12);
    assert.deepEqual([many.centers, sum(many)], [true, 6400]);
  });

  test("a selection's count and area are those of plain geometry, and of its SQL", async () => {
    const circle = "add:circle:8,47,60000";
    const inCircle = "cell <-> point(8, 47) < 60000";
    const circleArea = Math.PI * 60000 ** 2;
    const [{ area: cellArea }] = await query("SELECT sqc_area('0/0111303'::sqcell) AS area");
    for (const [parts, condition, area] of [
      [[circle], inCircle, circleArea],
      [
        [circle, "subtract:circle:8,47,30000"],
        `${inCircle} AND cell <-> point(8, 47) > 30000`,
        0.75 * circleArea,
      ],
      [
        [circle, "subtract:circle:8,47,70000", "add:cells:0/0111303"],
        "cell::text LIKE '0/0111303%'",
        cellArea,
      ],
      [
        ["add:polygon:8,0,0,90,0,0"],
        "(sqc_center(cell))[0] < 8",
        (8 * Math.PI * 6371008.77 ** 2) / 180,
      ],
    ]) {
      const [{ count }] = await query(`SELECT count(*)::int FROM swiss WHERE ${condition}`);
      assert.ok(count > 0, condition);
      for (const column of ["cell", "shape", "geog"]) {
        const answer = await program.call("selection", { source: named("swiss", column), parts });
        assert.ok(
          Math.abs(answer.count - count) <= (parts.length === 2 ? 1 : 0),
          `${answer.count} ${count}`,
        );
        assert.ok(Math.abs(answer.area / area - 1) < 1e-4);
        assert.deepEqual(await query(answer.sql), [
          { area: answer.area, count: String(answer.count) },
        ]);
      }
    }
  });

  test("a cell's rows have the columns that the role may read", async () => {
    const visitor = await startProgram(["user=visitor"]);
    const request = { source: named("swiss", "cell"), cell: "0/" };
    const [all, some] = await Promise.all([program, visitor].map((p) => p.call("cell", request)));
    await visitor.stop();
    assert.deepEqual(
      [all.columns, some.columns],
      [
        ["name", "cell", "shape", "geog"],
        ["name", "cell"],
      ],
    );
    assert.match(all.rows[0][3], /^POINT\(/);
    assert.equal(all.rows.length, 50);
  });

  test("geography needs no sqc_postgis", async () => {
    await query("CREATE DATABASE unbridged");
    await query(
      `CREATE EXTENSION sqc; CREATE EXTENSION postgis;
       CREATE TABLE t AS SELECT 'POINT(-75.6972 45.4215)'::geography AS g`,
      undefined,
      "unbridged",
    );
    const other = await startProgram(["unbridged"]);
    const answer = await other.call("view", {
      source: named("t", "g"),
      cells: ["3/011"],
      level: 8,
    });
    await other.stop();
    assert.deepEqual(counted(answer), { "3/01131310": 1 });
  });
});
