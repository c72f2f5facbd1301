// Cells, judged by the server and by the known answers of test/sql/client_answers.sql.
import assert from "node:assert/strict";
import { test } from "node:test";
import pg from "pg";
import { Cell, cell } from "sqc";

async function connected(work) {
  const client = new pg.Client();
  await client.connect();
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

const query = (sql, ...values) =>
  connected(async (client) => (await client.query(sql, values)).rows);
const texts = (cells) => cells.map(String);

for (const [name, kind, leastCount] of [
  ["every whole degree", "whole", 721 * 181],
  ["a million random places", "random", 1_000_000],
  ["ties", "tie", 40_000],
]) {
  test(`the server's ids for ${name}`, async () => {
    const rows = await query("SELECT lon, lat, level, id FROM places WHERE kind = $1", kind);
    assert.ok(rows.length >= leastCount);
    const wrong = rows.find((row) => cell(row.lon, row.lat, row.level).id !== BigInt(row.id));
    assert.equal(wrong, undefined);
  });
}

test("the known answers", async () => {
  const rows = await query("SELECT * FROM known");
  assert.equal(rows.length, 450);
  for (const row of rows) {
    const found = cell(row.lon, row.lat, row.level);
    assert.deepEqual([String(found), String(found.id)], [row.cell, row.id]);
    assert.deepEqual(found.center(), [row.center_lon, row.center_lat]);
    assert.equal(texts(found.neighbors("edge")).sort().join(" "), row.edge_neighbors);
    assert.equal(texts(found.neighbors()).sort().join(" "), row.neighbors);
  }
});

test("each method agrees with the server", async () => {
  const rows = await query("SELECT * FROM cells");
  assert.ok(rows.length > 1500);
  for (const row of rows) {
    const found = Cell.parse(row.cell);
    assert.deepEqual([found.id, found.face, found.level], [BigInt(row.id), row.face, row.level]);
    assert.equal(String(Cell.fromId(BigInt(row.id))), row.cell);
    assert.deepEqual(found.center(), row.center);
    assert.deepEqual(found.vertices(), row.vertices);
    assert.deepEqual(texts(row.ancestors.map((_, level) => found.parent(level))), row.ancestors);
    assert.deepEqual(
      texts(["west", "east", "vertical"].map((side) => found.neighbor(side))),
      row.across,
    );
    assert.deepEqual(texts(found.neighbors()), row.neighbors);
    if (row.children) {
      assert.deepEqual(texts(found.children()), row.children);
      assert.ok(found.children().every((child) => child.parent().equals(found)));
    }
  }
});

test("a cell contains those that start with its text", async () => {
  const rows = await query("SELECT cell FROM cells WHERE level < 3");
  for (const { cell: a } of rows) {
    for (const { cell: b } of rows) {
      assert.equal(Cell.parse(a).contains(Cell.parse(b)), b.startsWith(a));
    }
  }
});

test("JSON has a cell's text, which may be read with spaces around it", () => {
  assert.equal(JSON.stringify([Cell.parse("\uFEFF 5/012\n")]), '["5/012"]');
});

test("bad input is named", () => {
  const [face, leaf] = [Cell.parse("3/"), cell(1, 2)];
  for (const [call, message] of [
    [() => cell(3601, 0), /RangeError: longitude 3601 is out of range/],
    [() => cell(0, 90.00001), /latitude 90.00001 is out of range/],
    [() => cell(NaN, 0), /longitude NaN/],
    [() => cell("1", 0), /TypeError: longitude "1" is not a number/],
    [() => cell(0, null), /latitude null is not a number/],
    [() => cell(0, 0, 31), /level 31 is out of range/],
    [() => cell(0, 0, 1.5), /level 1.5 is not an integer/],
    [() => Cell.parse("8/0"), /SyntaxError: "8\/0" is not a cell/],
    [() => Cell.parse("0/4"), /"0\/4" is not a cell/],
    [() => Cell.parse("0/" + "1".repeat(31)), /is not a cell/],
    [() => Cell.fromId(1), /id 1 is not a bigint/],
    [() => Cell.fromId(0n), /0 is not a valid cell id/],
    [() => Cell.fromId(2n), /2 is not a valid cell id/],
    [() => Cell.fromId(2n ** 62n), /4611686018427387904 is not a valid/],
    [() => Cell.fromId(2n ** 63n + 1n), /9223372036854775809 is not a valid/],
    [() => face.parent(), /3\/ is a face/],
    [() => face.parent(1), /level 1 is out of range/],
    [() => leaf.children(), /is a leaf/],
    [() => face.neighbor("up"), /direction "up"/],
    [() => face.neighbors("side"), /adjacency "side"/],
  ]) {
    assert.throws(call, message);
  }
});

test("pg sends and receives cells", () =>
  connected(async (client) => {
    const types = await client.query("SELECT 'sqcell'::regtype::oid");
    client.setTypeParser(types.rows[0].oid, Cell.parse);
    const [ottawa, sydney] = [cell(-75.6972, 45.4215, 8), cell(151.2, -33.9, 8)];
    const sql = "SELECT sqc_parent($1) AS parent, $2::sqcell[]::text[] AS texts";
    const { rows } = await client.query(sql, [ottawa, [ottawa, sydney]]);
    assert.deepEqual(rows, [{ parent: ottawa.parent(), texts: ["3/01131310", "5/23213311"] }]);
  }));
