"""The database of test/sql/client_answers.sql, on the server that scripts/with-server provides."""

import psycopg
from psycopg.rows import namedtuple_row

import sqc

# Both signs of id, and the coarsest and the finest level.
CELLS = [sqc.cell(-75.6972, 45.4215), sqc.cell(151.2, -33.9, 8), sqc.Cell("0/"), sqc.Cell("4/")]
TEXTS = ["3/011313101220202231301301010010", "5/23213311", "0/", "4/"]

# A grid around Ottawa, as geography and as geometry.
FILL_SHOPS = """
    INSERT INTO {table} (id, place, flat)
    SELECT id, point, point
    FROM generate_series(0, 9999) AS id,
         ST_Point(-75.8 + id % 100 * 0.0021, 45.3 + id / 100 * 0.0019, 4326) AS point;
    ANALYZE {table}"""


def query(sql, *parameters, database=None):
    """Runs SQL on a connection that knows nothing of the client."""
    with psycopg.connect(autocommit=True, dbname=database) as connection:
        cursor = connection.cursor(row_factory=namedtuple_row).execute(sql, parameters or None)
        return cursor.fetchall() if cursor.description else None


def stored(table):
    return [row.cell for row in query(f"SELECT cell::text FROM {table} ORDER BY id")]


def new_database(name, sql):
    query(f"DROP DATABASE IF EXISTS {name} (FORCE)")
    query(f"CREATE DATABASE {name}")
    query(sql, database=name)
    return name
