// Runs sqc-browse and a headless Chromium, against the server that scripts/with-server provides.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { chromium } from "playwright-core";

const PROGRAM = process.env.SQC_BROWSE ?? "browser/dist/sqc-browse.js";

/** The rows of the last statement. */
export async function query(sql, values, database) {
  const client = new pg.Client({ database });
  await client.connect();
  try {
    return [await client.query(sql, values)].flat().at(-1).rows;
  } finally {
    await client.end();
  }
}

/** Resolves once the program has printed its address, or rejects with what it said instead. */
export async function startProgram(args = [], environment = {}) {
  const child = spawn(process.execPath, [PROGRAM, ...args], {
    env: { ...process.env, ...environment },
  });
  const closed = once(child, "close");
  let errors = "";
  child.stderr.on("data", (data) => (errors += data));
  const [first] = await Promise.race([once(child.stdout, "data"), closed]);
  const address = /http:\S+/.exec(String(first))?.[0];
  if (!address) throw new Error(`exit ${first}: ${errors}`);
  return {
    address,
    async call(name, request, signal) {
      const response = await fetch(`${address}api/${name}`, {
        method: "POST",
        body: JSON.stringify(request),
        signal,
      });
      return { status: response.status, ...(await response.json()) };
    },
    async stop() {
      child.kill("SIGINT");
      return { status: (await closed)[0], errors };
    },
  };
}

export function startChromium() {
  const onPath = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(":").map((folder) => `${folder}/${name}`))
    .find(existsSync);
  const executablePath = process.env.CHROMIUM ?? onPath;
  if (!executablePath) throw new Error("Chromium is not on the PATH, and CHROMIUM is not set");
  return chromium.launch({ executablePath, args: ["--disable-gpu"] });
}

/** Repeats a check until it passes, and fails with its last error. */
export async function eventually(check) {
  for (const deadline = Date.now() + 20_000; ; await sleep(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** The backends that are reading the view "slow" for the program with this PGAPPNAME. */
export async function sleepers(application) {
  const sql =
    "SELECT pid FROM pg_stat_activity WHERE application_name = $1 AND wait_event = 'PgSleep'";
  return (await query(sql, [application])).map((row) => row.pid);
}

/** A port on loopback that leads to the server, and that can be cut and mended. */
export async function startCable() {
  const sockets = new Set();
  let broken = false;
  const server = createServer((near) => {
    if (broken) return near.destroy();
    const far = connect(`${process.env.PGHOST}/.s.PGSQL.${process.env.PGPORT}`);
    for (const socket of [near, far]) sockets.add(socket.on("error", () => socket.destroy()));
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return {
    port: server.address().port,
    mend: () => (broken = false),
    cut() {
      broken = true;
      for (const socket of sockets) socket.destroy();
    },
  };
}
