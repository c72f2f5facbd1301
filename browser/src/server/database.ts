/** Read-only transactions that have a timeout, and that stop when nobody waits for them. */
import { connect } from "node:net";
import pg from "pg";
import { Failure, messageOf } from "./failure.js";

export interface Transaction {
  rows<Row>(sql: string, values?: unknown[]): Promise<Row[]>;
  /** For a statement that always gives one row. */
  row<Row>(sql: string, values?: unknown[]): Promise<Row>;
  /** What another session must run before it can run the same statements. */
  preamble: string;
}

interface Session {
  schemas: string | null;
}

const QUERY_CANCELED = "57014";
const CANCEL_REQUEST = 80877102;
const MOST_CONNECTIONS = 6;

/**
 * How much longer than its timeout a statement may be silent, before the connection counts as lost.
 */
const GRACE_MILLISECONDS = 5000;

/** The extensions may be in any schema. Compiling takes longer than the queries themselves. */
function begin(milliseconds: number): string {
  return `
    BEGIN READ ONLY;
    SET LOCAL statement_timeout = ${milliseconds};
    SET LOCAL jit = off;
    SELECT schemas,
           set_config('search_path',
                      pg_catalog.concat_ws(', ', nullif(current_setting('search_path'), ''), schemas), true)
    FROM (SELECT string_agg(DISTINCT pg_catalog.quote_ident(nspname), ', ') AS schemas
          FROM pg_extension JOIN pg_namespace AS n ON n.oid = extnamespace
          WHERE extname IN ('sqc', 'sqc_postgis', 'postgis')
            AND nspname <> ALL (current_schemas(true))
         ) AS missing`;
}

function ignore(): void {
  // A connection that breaks also fails its query, and the error is reported from there.
}

function isPoolTimeout(error: unknown): boolean {
  return messageOf(error).startsWith("timeout exceeded when trying to connect");
}

async function tryToConnect(config: pg.ClientConfig): Promise<void> {
  const client = new pg.Client(config).on("error", ignore);
  try {
    await client.connect();
  } finally {
    await client.end();
  }
}

/** The protocol's own request needs no free connection and no privilege, and poolers pass it on. */
function requestCancel({ host = "", port = 0 }: pg.ClientConfig, client: pg.PoolClient): void {
  const { processID, secretKey } = client as unknown as { processID: number; secretKey: number };
  const request = Buffer.alloc(16);
  [request.length, CANCEL_REQUEST, processID, secretKey].forEach((word, i) =>
    request.writeInt32BE(word, 4 * i),
  );
  const address = host.startsWith("/") ? { path: `${host}/.s.PGSQL.${port}` } : { host, port };
  connect(address).on("error", ignore).end(request).resume();
}

export class Database {
  private readonly pool: pg.Pool;

  private constructor(
    private readonly config: pg.ClientConfig,
    private readonly seconds: number,
  ) {
    const query_timeout = 1000 * seconds + GRACE_MILLISECONDS;
    this.pool = new pg.Pool({
      ...config,
      query_timeout,
      max: MOST_CONNECTIONS,
      idleTimeoutMillis: 300_000,
    });
    this.pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
  }

  /** Takes the first way to connect that works. */
  static async open(configs: pg.ClientConfig[], timeoutSeconds: number): Promise<Database> {
    const reasons = new Set<string>();
    for (const config of configs) {
      try {
        await tryToConnect(config);
        return new Database(config, timeoutSeconds);
      } catch (error) {
        reasons.add(messageOf(error));
      }
    }
    throw new Error(`cannot connect to the database: ${[...reasons].join("; ")}`);
  }

  /** Does some work in one transaction. The signal cancels its running statement on the server. */
  async read<Result>(
    signal: AbortSignal,
    work: (transaction: Transaction) => Promise<Result>,
  ): Promise<Result> {
    const client = await this.explained(this.pool.connect());
    const cancel = (): void => requestCancel(this.config, client);
    let finished = false;
    try {
      const results = await this.explained(client.query(begin(Math.ceil(1000 * this.seconds))));
      const session = (results as unknown as pg.QueryResult[]).at(-1)?.rows[0] as Session;
      signal.addEventListener("abort", cancel);
      const result = await work(this.transaction(client, session, signal));
      await this.explained(client.query("ROLLBACK"));
      finished = !signal.aborted;
      return result;
    } finally {
      signal.removeEventListener("abort", cancel);
      // Any other connection is closed, so that a late cancel cannot hit its next statement.
      client.release(!finished);
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  private transaction(
    client: pg.PoolClient,
    { schemas }: Session,
    signal: AbortSignal,
  ): Transaction {
    const rows = async <Row>(sql: string, values?: unknown[]): Promise<Row[]> => {
      signal.throwIfAborted();
      return (await this.explained(client.query(sql, values))).rows as Row[];
    };
    return {
      rows,
      row: async <Row>(sql: string, values?: unknown[]) => (await rows(sql, values))[0] as Row,
      preamble: schemas ? `SET search_path = "$user", public, ${schemas};\n` : "",
    };
  }

  /** Puts a failure of the driver into plain words. */
  private async explained<Result>(call: Promise<Result>): Promise<Result> {
    try {
      return await call;
    } catch (error) {
      const code = error instanceof pg.DatabaseError ? error.code : undefined;
      if (code === undefined && this.pool.totalCount === MOST_CONNECTIONS && isPoolTimeout(error)) {
        throw new Failure(503, "Other queries are using all connections to the database.");
      }
      if (code === undefined || /^(08|57P)/.test(code)) {
        throw new Failure(503, `The connection to the database was lost: ${messageOf(error)}.`);
      }
      if (code === QUERY_CANCELED) {
        throw new Failure(
          504,
          `The query was canceled, or took more than ${this.seconds} s. ` +
            "Zoom in, add an index, or raise --timeout.",
        );
      }
      throw new Failure(422, `The database says: ${messageOf(error)}.`);
    }
  }
}
