"""The adapters for psycopg and asyncpg, judged by what a plain connection then reads."""

import unittest

import asyncpg
import psycopg
from psycopg.pq import TransactionStatus
from psycopg.rows import dict_row

import sqc.asyncpg
import sqc.psycopg
from sqc.numpy import cell_ids
from support import CELLS, TEXTS, new_database, query, stored

ROWS = list(enumerate([*CELLS, None]))


class DriverTest(unittest.IsolatedAsyncioTestCase):
    @classmethod
    def setUpClass(cls):
        cls.bare = new_database("bare", "SELECT")
        cls.hidden = new_database("hidden", 'CREATE SCHEMA "G"; CREATE EXTENSION sqc SCHEMA "G"')

    def setUp(self):
        query("DROP TABLE IF EXISTS sent; CREATE TABLE sent (id integer, cell sqcell)")


class Psycopg(DriverTest):
    def connect(self, **options):
        connection = psycopg.connect(**{"autocommit": True, **options})
        self.addCleanup(connection.close)
        sqc.psycopg.register(connection)
        return connection

    def test_parameters_and_results(self):
        connection = self.connect()
        for mark, binary in ("%t", False), ("%b", True), ("%s", False):
            sql = f"SELECT {mark}, {mark}::text, {mark}, {mark}::text[]"
            for cell, text in zip(CELLS, TEXTS):
                row = connection.execute(sql, [cell, cell, CELLS, CELLS], binary=binary).fetchone()
                self.assertEqual(row, (cell, text, CELLS, TEXTS))

    def test_copy(self):
        cursor = self.connect().cursor()
        for form in "text", "binary":
            cursor.execute("TRUNCATE sent")
            with cursor.copy(f"COPY sent FROM STDIN (FORMAT {form})") as copy:
                copy.set_types(["int4", "sqcell"])
                for row in ROWS:
                    copy.write_row(row)
            self.assertEqual(stored("sent"), [*TEXTS, None])
            with cursor.copy(f"COPY sent TO STDOUT (FORMAT {form})") as copy:
                copy.set_types(["int4", "sqcell"])
                self.assertEqual(list(copy.rows()), ROWS)

    def test_copy_of_an_array_of_ids(self):
        with self.connect().cursor().copy("COPY sent FROM STDIN (FORMAT binary)") as copy:
            copy.set_types(["int4", "sqcell"])
            for row in enumerate(cell_ids([-75.6972], [45.4215])):
                copy.write_row(row)
        self.assertEqual(stored("sent"), TEXTS[:1])

    def test_each_database_has_its_own_type(self):
        for connection in [self.connect(), self.connect(dbname=self.hidden)]:
            self.assertEqual(connection.execute("SELECT %s", CELLS[:1]).fetchone(), (CELLS[0],))

    def test_the_connection_is_left_as_it_was(self):
        connection = self.connect(autocommit=False, row_factory=dict_row)
        self.assertEqual(connection.info.transaction_status, TransactionStatus.IDLE)

    def test_a_missing_extension_is_named(self):
        with self.assertRaisesRegex(LookupError, "CREATE EXTENSION sqc"):
            self.connect(dbname=self.bare)

    async def test_an_asynchronous_connection(self):
        async with await psycopg.AsyncConnection.connect() as connection:
            await sqc.psycopg.register_async(connection)
            cursor = await connection.execute("SELECT %s, %s::text", [CELLS, CELLS[1]])
            self.assertEqual(await cursor.fetchone(), (CELLS, TEXTS[1]))


class Asyncpg(DriverTest):
    async def connect(self, form="binary", **options):
        connection = await asyncpg.connect(**options)
        self.addAsyncCleanup(connection.close)
        await sqc.asyncpg.register(connection, form)
        return connection

    async def test_parameters_and_results(self):
        for form in "text", "binary":
            connection = await self.connect(form)
            for cell, text in zip(CELLS, TEXTS):
                sql = "SELECT $1::sqcell, $1::text, $2::sqcell[], $2::text[]"
                for value in cell, text, cell.id:
                    row = await connection.fetchrow(sql, value, CELLS)
                    self.assertEqual(tuple(row), (cell, text, CELLS, TEXTS))

    async def test_copy(self):
        connection = await self.connect()
        await connection.copy_records_to_table("sent", records=ROWS)
        self.assertEqual(stored("sent"), [*TEXTS, None])

    async def test_a_pool_and_another_schema(self):
        async with asyncpg.create_pool(
            database=self.hidden, init=sqc.asyncpg.register, min_size=1
        ) as pool:
            self.assertEqual(await pool.fetchval('SELECT "G".sqc_cell(1, -2, 0)'), CELLS[3])

    async def test_bad_input_is_named(self):
        with self.assertRaisesRegex(LookupError, "CREATE EXTENSION sqc"):
            await self.connect(database=self.bare)
        with self.assertRaisesRegex(ValueError, "format 'tuple'"):
            await self.connect("tuple")
        with self.assertRaisesRegex(asyncpg.DataError, "'9/' is not a cell"):
            await (await self.connect()).fetchval("SELECT $1::sqcell", "9/")
