/**
 * Reads a connection as psql does: a URI, keywords or a database's name, over the PG* variables.
 */
import { existsSync } from "node:fs";
import { userInfo } from "node:os";
import type { ClientConfig } from "pg";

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

/** The modes to try in turn. The driver does not fall back by itself. */
const SSL_MODES: Record<string, string[]> = {
  disable: ["disable"],
  allow: ["disable", "require"],
  prefer: ["require", "disable"],
  require: ["require"],
  "verify-ca": ["verify-ca"],
  "verify-full": ["verify-full"],
};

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
  const folders = ["/var/run/postgresql", "/tmp"];
  return folders.find((folder) => existsSync(`${folder}/.s.PGSQL.${port}`)) ?? "localhost";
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

/** The ways to connect, of which the first that works is to be used. */
export function connectionConfigs(connection: string, environment: Settings): ClientConfig[] {
  const settings = withDefaults(parse(connection), environment);
  const { port = "5432", host = defaultHost(port), user = userInfo().username } = settings;
  const { dbname = user, sslmode = "prefer", connect_timeout = "10", ...others } = settings;
  const modes = SSL_MODES[sslmode];
  if (!modes) {
    throw new Error(`sslmode "${sslmode}" is not one of ${Object.keys(SSL_MODES).join(", ")}`);
  }

  return (host.startsWith("/") ? ["disable"] : modes).map((sslmode) => {
    const keywords = { application_name: "sqc-browse", ...others, host, port, user, sslmode };
    const query = new URLSearchParams({ ...keywords, uselibpqcompat: "true" });
    return {
      connectionString: `postgresql:///${encodeURI(dbname)}?${query.toString()}`,
      connectionTimeoutMillis: 1000 * Number(connect_timeout),
    };
  });
}
