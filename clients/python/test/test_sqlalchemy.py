"""The column type, with each driver that the installed SQLAlchemy supports."""

import unittest

import sqlalchemy as sa
from sqlalchemy.ext.asyncio import create_async_engine
from sqlalchemy.orm import Session, declarative_base

from sqc.sqlalchemy import CellType
from support import CELLS, TEXTS, query, stored

Base = declarative_base()


class Stop(Base):
    __tablename__ = "stops"
    id = sa.Column(sa.Integer, primary_key=True)
    cell = sa.Column(CellType, index=True)


class SQLAlchemy(unittest.IsolatedAsyncioTestCase):
    def check(self, connection):
        query("DROP TABLE IF EXISTS stops")
        Base.metadata.create_all(connection)
        session = Session(connection)
        session.add_all(Stop(id=n, cell=cell) for n, cell in enumerate([*CELLS, None]))
        session.flush()

        def find(condition):
            return session.scalars(sa.select(Stop.cell).where(condition).order_by(Stop.id)).all()

        self.assertEqual(find(Stop.id >= 0), [*CELLS, None])
        self.assertEqual(find(Stop.cell.in_(TEXTS[2:])), CELLS[2:])
        self.assertEqual(find(Stop.cell.op("<@")(CELLS[1].parent())), CELLS[1:2])
        self.assertEqual(find(Stop.cell.op("<@")(sa.func.sqc_circle(-75.7, 45.4, 5000))), CELLS[:1])

    def check_driver(self, name):
        engine = sa.create_engine(f"postgresql+{name}://", poolclass=sa.pool.NullPool)
        with engine.begin() as connection:
            self.check(connection)
        self.assertEqual(stored("stops"), [*TEXTS, None])

    def test_psycopg2(self):
        self.check_driver("psycopg2")

    @unittest.skipIf(sa.__version__ < "2", "SQLAlchemy 1.4 has no dialect for psycopg 3")
    def test_psycopg(self):
        self.check_driver("psycopg")

    async def test_asyncpg(self):
        engine = create_async_engine("postgresql+asyncpg://", poolclass=sa.pool.NullPool)
        async with engine.begin() as connection:
            await connection.run_sync(self.check)
        self.assertEqual(stored("stops"), [*TEXTS, None])

    def test_a_literal(self):
        clause = (Stop.cell == CELLS[1]).compile(compile_kwargs={"literal_binds": True})
        self.assertEqual(str(clause), f"stops.cell = CAST('{TEXTS[1]}' AS sqcell)")
