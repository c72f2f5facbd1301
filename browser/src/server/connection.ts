/**
 * Reads a connection as psql does: a URI, keywords or a database's name, over the PG* variables.
 */
import { existsSync, readFileSync } from "node:fs";
import { userInfo } from "node:os";
import type { ConnectionOptions } from "node:tls";
import type { ClientConfig } from "pg";
import pgpass from "pgpass";

type Settings = Record<string, string | undefined>;

/** The keywords that are understood, and the variable that gives each its default. */
const VARIABLES: Record<string, string> = {
  host: "PGHOST",
  port: "PGPORT",
  dbname: "PGDATABASE",
  user: "PGUSER",
  password: "PGPASSWORD",
  options: "PGOPTIONS",
  application_name: "PGAPPNAME",
  connect_timeout: "PGCONNECT_TIMEOUT",
  sslmode: "PGSSLMODE",
  sslcert: "PGSSLCERT",
  sslkey: "PGSSLKEY",
  sslrootcert: "PGSSLROOTCERT",
};

/** To pass over one of these could lead to another server than the one that is meant. */
const UNSUPPORTED_VARIABLES = ["PGSERVICE", "PGHOSTADDR"];

/** For each sslmode, whether to use TLS at each attempt. The driver does not fall back by itself. */
const TLS_ATTEMPTS = new Map([
  ["disable", [false]],
  ["allow", [false, true]],
  ["prefer", [true, false]],
  ["require", [true]],
  ["verify-ca", [true]],
  ["verify-full", [true]],
]);

const SOCKET_FOLDERS = ["/var/run/postgresql", "/tmp"];

const URI = new RegExp(
  [
    /^postgres(?:ql)?:\/\//,
    /(?:([^:@/]*)(?::([^@/]*))?@)?/, // user and password
    /(?:\[(.*?)\]|([^:/?]*))(?::([^/?]*))?/, // host and port
    /(?:\/([^?]*))?(?:\?(.*))?$/, // database and keywords
  ]
    .map((part) => part.source)
    .join(""),
);

function parseUri(match: (string | undefined)[]): Settings {
  const [, user, password, ipv6, host, port, dbname, query] = match;
  const pairs = Object.entries({ user, password, host: ipv6 ?? host, port, dbname });
  for (const pair of query?.split("&") ?? []) pairs.push(pair.split(/=(.*)/) as [string, string]);
  return Object.fromEntries(
    pairs.flatMap(([key, value]) => (value ? [[key, decodeURIComponent(value)]] : [])),
  );
}

function parseKeywords(text: string): Settings {
  const settings: Settings = {};
  const rest = text.replace(
    /\s*(\w+)\s*=\s*(?:'((?:\\.|[^\\'])*)'|((?:\\.|[^\s\\'])*))\s*/gy,
    (_, key: string, quoted?: string, bare?: string) => {
      settings[key] = (quoted ?? bare)?.replace(/\\(.)/g, "$1");
      return "";
    },
  );
  // The rest is not shown whole, since it may hold a password.
  if (rest) {
    throw new Error(`the connection has no keyword=value at "${rest.split(/\s/)[0] ?? ""}"`);
  }
  return settings;
}

function parse(connection: string): Settings {
  const uri = URI.exec(connection);
  if (uri) return parseUri(uri);
  if (connection.includes("=")) return parseKeywords(connection);
  return connection ? { dbname: connection } : {};
}

function defaultHost(port: string): string {
  return SOCKET_FOLDERS.find((folder) => existsSync(`${folder}/.s.PGSQL.${port}`)) ?? "localhost";
}

function withDefaults(given: Settings, environment: Settings): Settings {
  const unsupported =
    Object.keys(given).find((key) => !Object.hasOwn(VARIABLES, key)) ??
    UNSUPPORTED_VARIABLES.find((name) => environment[name]);
  if (unsupported) throw new Error(`the connection setting "${unsupported}" is not supported`);

  const settings: Settings = {};
  for (const [key, variable] of Object.entries(VARIABLES)) {
    const value = given[key] ?? environment[variable];
    if (value) settings[key] = value;
  }
  for (const key of ["port", "connect_timeout"]) {
    const value = settings[key];
    if (value && !/^\d+$/.test(value)) throw new Error(`${key} "${value}" is not a whole number`);
  }
  return settings;
}

async function storedPassword(login: Parameters<typeof pgpass>[0]): Promise<string> {
  const host = SOCKET_FOLDERS.includes(login.host) ? "localhost" : login.host;
  const password = await new Promise<string | undefined>((found) =>
    pgpass({ ...login, host }, found),
  );
  if (password) return password;
  throw new Error(`the user "${login.user}" needs a password, in PGPASSWORD or in ~/.pgpass`);
}

function tlsOptions({ sslmode, sslrootcert, sslcert, sslkey }: Settings): ConnectionOptions {
  const read = (path: string | undefined): Buffer | undefined =>
    path ? readFileSync(path) : undefined;
  const options = { cert: read(sslcert), key: read(sslkey) };
  if (sslrootcert === "system") return options;
  if (sslmode === "verify-full") return { ...options, ca: read(sslrootcert) };
  if (sslrootcert) {
    return { ...options, ca: read(sslrootcert), checkServerIdentity: () => undefined };
  }
  if (sslmode === "verify-ca") throw new Error('sslmode "verify-ca" needs sslrootcert');
  return { ...options, rejectUnauthorized: false };
}

/** The ways to connect, of which the first that works is to be used. */
export function connectionConfigs(connection: string, environment: Settings): ClientConfig[] {
  const settings = withDefaults(parse(connection), environment);
  const {
    port = "5432",
    host = defaultHost(port),
    user = userInfo().username,
    sslmode = settings.sslrootcert === "system" ? "verify-full" : "prefer",
  } = settings;
  if (settings.sslrootcert === "system" && sslmode !== "verify-full") {
    throw new Error(`sslmode "${sslmode}" is too weak for sslrootcert=system: use "verify-full"`);
  }
  const attempts = TLS_ATTEMPTS.get(sslmode);
  if (!attempts) {
    throw new Error(`sslmode "${sslmode}" is not one of ${[...TLS_ATTEMPTS.keys()].join(", ")}`);
  }
  const login = { host, port: Number(port), user, database: settings.dbname ?? user };
  return (host.startsWith("/") ? [false] : attempts).map((tls) => ({
    ...login,
    password: settings.password ?? (() => storedPassword(login)),
    options: settings.options,
    application_name: settings.application_name ?? "sqc-browse",
    connectionTimeoutMillis: 1000 * Number(settings.connect_timeout ?? 10),
    ssl: tls && tlsOptions(settings),
  }));
}
