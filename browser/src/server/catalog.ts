/** Finds what can be drawn. Every name in a query comes from here, quoted by the database. */
import type { Source, SourceName } from "../shared/protocol.js";
import type { Transaction } from "./database.js";
import { Failure } from "./failure.js";

export interface Entry extends SourceName {
  type: Source["type"];
  /** The column as an operand. An expression is in parentheses. */
  operand: string;
  /** The declared type, such as geography(Point,4269). */
  declared: string;
  oid: number;
  /** Whether the table holds rows of its own, which can be indexed and sampled. */
  stored: boolean;
  indexed: boolean;
  estimatedRows: number;
  /** Whether the database has sqc_postgis. */
  bridge: boolean;
}

/** How many rows a sample aims at. */
export const SAMPLE_ROWS = 100_000;

const ENTRIES = `
  WITH RECURSIVE types (oid, name) AS (
    SELECT t.oid, typname::text
    FROM pg_type AS t JOIN pg_extension ON extnamespace = typnamespace
    WHERE (extname, typname) IN
      (('sqc', 'sqcell'), ('sqc', 'sqcset'), ('sqc', 'sqcshape'), ('postgis', 'geography'))
    UNION SELECT domain.oid, name FROM pg_type AS domain JOIN types ON typbasetype = types.oid
  ), index_keys AS (
    SELECT indrelid AS relation, attnum, types.name AS type,
           pg_get_indexdef(indexrelid, n::int, true) AS key,
           indpred IS NULL AND CASE amname
             WHEN 'btree' THEN types.name = 'sqcell' AND n = 1 ELSE amname <> 'hash' END AS serves
    FROM pg_index, unnest(indkey::int2[], indclass::oid[]) WITH ORDINALITY AS k (attnum, class, n)
    JOIN pg_opclass AS c ON c.oid = class
    JOIN pg_am AS am ON am.oid = opcmethod
    JOIN types ON types.oid = opcintype
    WHERE indisvalid
  ), keys AS (
    SELECT attrelid AS relation, attnum, pg_catalog.quote_ident(attname) AS key, types.name AS type,
           format_type(atttypid, atttypmod) AS declared
    FROM pg_attribute JOIN types ON types.oid = atttypid
    WHERE has_column_privilege(attrelid, attnum, 'SELECT')
    UNION
    SELECT relation, attnum, key, type, type
    FROM index_keys WHERE attnum = 0 AND has_table_privilege(relation, 'SELECT')
  )
  SELECT pg_catalog.format('%I.%I', nspname, relname) AS table, key AS column, type, declared, c.oid,
         CASE attnum WHEN 0 THEN '(' || key || ')' ELSE key END AS operand,
         relkind IN ('r', 'p', 'm') AS stored,
         (relation, key) IN (SELECT relation, key FROM index_keys WHERE serves) AS indexed,
         -- A table that was never analyzed is taken to have 50 rows a page.
         (SELECT coalesce(sum(CASE WHEN reltuples > 0 THEN reltuples
                                   ELSE pg_relation_size(oid) / 160 END), 0)
          FROM pg_class
          WHERE relkind <> 'p'
            AND oid IN (SELECT c.oid UNION SELECT relid FROM pg_partition_tree(c.oid))
         )::float8 AS "estimatedRows",
         EXISTS (SELECT FROM pg_extension WHERE extname = 'sqc_postgis') AS bridge
  FROM keys
  JOIN pg_class AS c ON c.oid = relation
  JOIN pg_namespace AS n ON n.oid = relnamespace
  WHERE relkind IN ('r', 'p', 'm', 'v', 'f') AND NOT relispartition AND relpersistence <> 't'
    AND has_schema_privilege(n.oid, 'USAGE')
  ORDER BY nspname, relname, attnum = 0, attnum, key`;

export function isLarge(entry: Entry): boolean {
  return entry.stored && entry.estimatedRows > 2 * SAMPLE_ROWS;
}

function indexStatement({ table, type, column, operand, bridge }: Entry): string {
  const key = /^\w+\([^()]*\)$/.test(column) ? column : operand;
  if (type === "sqcell") return `CREATE INDEX ON ${table} (${key});`;
  const operatorClass = type === "geography" && bridge ? " sqc_geography_ops" : "";
  return `CREATE INDEX ON ${table} USING gist (${key}${operatorClass});`;
}

function toSource(entry: Entry): Source {
  const { table, column, type } = entry;
  const missingIndex = entry.stored && !entry.indexed ? indexStatement(entry) : null;
  return { table, column, type, large: isLarge(entry), missingIndex };
}

/** Remembers the last listing, which the page asks for each time that it loads. */
export class Catalog {
  private entries: Entry[] = [];

  async list(transaction: Transaction): Promise<{ database: string; sources: Source[] }> {
    const { database, version } = await transaction.row<{
      database: string;
      version: string | null;
    }>(
      `SELECT current_database() AS database,
              (SELECT extversion FROM pg_extension WHERE extname = 'sqc') AS version`,
    );
    if (version === null || version === "0.1.0") {
      const remedy = version ? "ALTER EXTENSION sqc UPDATE" : "CREATE EXTENSION sqc";
      throw new Failure(422, `The database "${database}" needs sqc 0.2.0 or later. Run ${remedy}.`);
    }
    this.entries = await transaction.rows<Entry>(ENTRIES);
    return { database, sources: this.entries.map(toSource) };
  }

  find({ table, column }: SourceName): Entry {
    const entry = this.entries.find((entry) => entry.table === table && entry.column === column);
    if (!entry) throw new Failure(404, `There is no ${column} in ${table} to draw.`);
    return entry;
  }
}
