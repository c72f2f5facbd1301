"""The examples of docs/clients.md. Those for Django need a project, and test_django has them."""

import asyncio
import re
import unittest
from pathlib import Path

import sqlalchemy as sa

from support import query

PAGE = Path(__file__).parents[3] / "docs/clients.md"


def blocks(language):
    found = re.findall(rf"^```{language}\n(.*?)^```", PAGE.read_text(), re.MULTILINE | re.DOTALL)
    return "\n".join(block for block in found if "django" not in block)


class Manual(unittest.TestCase):
    def test_the_examples_run(self):
        query(f"DROP TABLE IF EXISTS stops; {blocks('sql')}")
        names = {}
        exec(blocks("python"), names)
        self.assertEqual(names["ids"][0], names["ottawa"].id)
        self.assertEqual([name for name, _ in names["rows"]], ["Ottawa"])

        found = asyncio.run(names["stops_in"](names["ottawa"].parent(4)))
        self.assertCountEqual([row["name"] for row in found], ["Ottawa", "Hull"])

        engine = sa.create_engine("postgresql+psycopg2://", poolclass=sa.pool.NullPool)
        with engine.connect() as connection:
            self.assertCountEqual(connection.scalars(names["near"]), ["Ottawa", "Hull"])
