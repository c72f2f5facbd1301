#!/usr/bin/env node
/** The command sqc-browse. */
import { once } from "node:events";
import { parseArgs } from "node:util";
import { parseNumber } from "../shared/parts.js";
import { answerer } from "./calls.js";
import { Catalog } from "./catalog.js";
import { connectionConfigs } from "./connection.js";
import { Database } from "./database.js";
import { messageOf } from "./failure.js";
import { serve } from "./http.js";

const USAGE = `Usage: sqc-browse [--port NUMBER] [--timeout SECONDS] [CONNECTION]

Serves a globe for browsing the tables of a database that has the extension sqc.

  CONNECTION  a database's name, a postgresql:// URI, or keywords as in "host=db user=ann".
              What it leaves out is taken from PGHOST, PGDATABASE and the other PG* variables.
  --port      where to listen on 127.0.0.1; by default any free port
  --timeout   how long one query may take; by default 30`;

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      port: { type: "string", default: "0" },
      timeout: { type: "string", default: "30" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return console.log(USAGE);
  if (positionals.length > 1) {
    throw new Error(`got ${positionals.length} connections; put keywords in one pair of quotes`);
  }
  const port = parseNumber("--port", values.port, 0, 65535);
  const seconds = parseNumber("--timeout", values.timeout, 0.001, 86400);

  const database = await Database.open(
    connectionConfigs(positionals[0] ?? "", process.env),
    seconds,
  );
  try {
    const catalog = new Catalog();
    const listing = await database.read(new AbortController().signal, (transaction) =>
      catalog.list(transaction),
    );
    const server = await serve(port, answerer(database, catalog));
    const stopped = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
    const heading = `The globe for the database "${listing.database}" is at`;
    console.log(`${heading}\n\n  ${server.address}\n\nPress Ctrl-C to stop.`);
    await stopped;
    server.stop();
  } finally {
    await database.close();
  }
}

main().catch((error: unknown) => {
  console.error(`sqc-browse: ${messageOf(error)}`);
  process.exitCode = 1;
});
