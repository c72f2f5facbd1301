// The command sqc-browse: its arguments, its connection and its guards.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { get } from "node:http";
import { test } from "node:test";
import { eventually, query, sleepers, startCable, startProgram } from "./support.js";

const view = (table) => ({
  source: { table: `public.${table}`, column: "cell" },
  cells: ["0/"],
  level: 3,
});

function withProgram(name, args, environment, check) {
  test(name, async () => {
    const program = await startProgram(args, environment);
    try {
      await check(program);
    } finally {
      assert.deepEqual(await program.stop(), { status: 0, errors: "" });
    }
  });
}

async function statusOf(address, headers) {
  const [response] = await once(get(address, { headers }), "response");
  return response.resume().statusCode;
}

withProgram("it wants the token and a local Host", [], {}, async ({ address }) => {
  const { origin, port, pathname } = new URL(address);
  assert.equal(await statusOf(address), 200);
  assert.equal(await statusOf(address, { Host: `localhost:${port}` }), 200);
  assert.equal(await statusOf(address, { Host: `localhost.example:${port}` }), 403);
  assert.equal(await statusOf(`${address}LICENSE`), 404);
  const wrongToken = `/${"x".repeat(pathname.length - 2)}/`;
  for (const path of ["/", "/page.js", wrongToken]) {
    assert.equal(await statusOf(origin + path), 403);
  }
  const call = await fetch(`${origin}${wrongToken}api/sources`, { method: "POST", body: "{}" });
  assert.equal(call.status, 403);
});

withProgram("it listens on loopback alone", [], {}, ({ address }) => {
  const port = Number(new URL(address).port).toString(16).toUpperCase().padStart(4, "0");
  const listening = new RegExp(`(\\w+):${port} 0+:0000 0A`, "g");
  const found = [...readFileSync("/proc/net/tcp", "utf8").matchAll(listening)];
  assert.deepEqual(
    found.map((match) => match[1]),
    ["0100007F"],
  );
});

withProgram("it cannot write", [], {}, async (program) => {
  assert.match((await program.call("view", view("writer"))).error, /read-only transaction/);
  assert.deepEqual(await query("SELECT is_called FROM counter"), [{ is_called: false }]);
});

withProgram("a query has a timeout", ["--timeout", "1.5"], {}, async (program) => {
  assert.match((await program.call("view", view("slow"))).error, /more than 1.5 s/);
  // On a busy machine a quick query may run into the timeout too.
  await eventually(async () =>
    assert.equal((await program.call("view", view("parted"))).status, 200),
  );
});

withProgram("it takes no SQL, and names what is wrong", [], {}, async (program) => {
  const good = view("large");
  const { source } = good;
  for (const [name, request, message] of [
    ["view", { ...good, source: { ...source, table: "pg_class" } }, /no cell in pg_class/],
    [
      "view",
      { ...good, source: { ...source, column: "sqc_cell(1, 2)" } },
      /no sqc_cell\(1, 2\) in/,
    ],
    ["view", { ...good, source: null }, /source null is not an object/],
    ["view", { ...good, level: "3 + 1" }, /level "3 \+ 1" is not/],
    ["view", { ...good, level: 31 }, /level 31 is not/],
    ["view", { ...good, cells: ["0/}'"] }, /"0\/}'" is not a cell/],
    ["view", { ...good, cells: Array(1e6).fill("0/") }, /too large/],
    ["cell", { source, cell: 5 }, /cell 5 is not text/],
    ["selection", { source, parts: ["add:circle:1,2,pi()"] }, /radius "pi\(\)" is not a number/],
    ["selection", { source, parts: ["add:polygon:1,2,3,4,5,91"] }, /latitude "91"/],
    ["selection", { source, parts: ["add:polygon:1,2,3,4,5,6,7"] }, /latitude ""/],
    ["selection", { source, parts: ["add:star:1"] }, /"add:star:1" is not a circle/],
    ["geojson", { parts: [] }, /parts \[\] is not/],
    ["query", {}, /no call "query"/],
  ]) {
    const { status, error } = await program.call(name, request);
    assert.match(error, message);
    assert.ok(status >= 400 && status < 500);
  }
});

test("to stop it cancels its queries", async () => {
  const program = await startProgram([], { PGAPPNAME: "stopped" });
  const dropped = assert.rejects(program.call("view", view("slow")));
  await eventually(async () => assert.equal((await sleepers("stopped")).length, 1));
  const stopped = program.stop();
  await eventually(async () => assert.deepEqual(await sleepers("stopped"), []));
  assert.equal((await stopped).status, 0);
  await dropped;
});

test("a connection is read as psql reads it", async () => {
  const { port } = await startCable();
  const folder = encodeURIComponent(process.env.PGHOST);
  const wrong = { PGDATABASE: "bare", PGUSER: "postgres" };
  for (const [args, environment] of [
    [[], { PGUSER: "visitor", PGSSLMODE: "require" }],
    [["postgres"], { PGDATABASE: "bare", PGUSER: "visitor" }],
    [["dbname = postgres user='visi\\tor'"], wrong],
    [[`postgresql://visitor@${folder}/postgres`], wrong],
    [[`postgres://127.0.0.1:${port}/postgres?user=visitor`], wrong],
  ]) {
    const program = await startProgram(args, environment);
    const { database, sources } = await program.call("sources", {});
    await program.stop();
    assert.deepEqual(
      [database, sources.map((source) => source.table)],
      ["postgres", ["public.swiss"]],
    );
  }
});

test("what keeps it from starting is said in one line", async () => {
  const { port } = await startCable();
  for (const [args, environment, message] of [
    [["no #1"], {}, 'cannot connect to the database: database "no #1" does not exist'],
    [["bare"], {}, "Run CREATE EXTENSION sqc"],
    [[`host=127.0.0.1 port=${port}`], { PGSSLMODE: "require" }, "does not support SSL"],
    [["sslmode=maybe"], {}, 'sslmode "maybe" is not one of'],
    [["sslrootcert=system sslmode=prefer"], {}, "too weak for sslrootcert=system"],
    [[`host=127.0.0.1 port=${port} sslrootcert=system`], {}, "does not support SSL"],
    [["port=x"], {}, 'port "x" is not a whole number'],
    [["colour=red"], {}, '"colour" is not supported'],
    [["user=ann oops"], {}, 'no keyword=value at "oops"'],
    [[], { PGSERVICE: "other" }, '"PGSERVICE" is not supported'],
    [["--port", String(port)], {}, "address already in use"],
    [["--timeout", "0"], {}, '--timeout "0" is not a number'],
  ]) {
    const started = startProgram(args, environment).then((program) => program.stop());
    await assert.rejects(started, {
      message: new RegExp(`^exit 1: sqc-browse: .*${message}.*\n$`),
    });
  }
});
