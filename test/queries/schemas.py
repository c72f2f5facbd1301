"""The tables and views of a round. Each exists under the same name in three schemas:

tested    with partitions, indexes and policies
plain     with none of those
visible   as plain, but with only the rows that the policies show to the role `reader`
"""

from collections.abc import Iterator
from dataclasses import dataclass

from columns import DOMAINS, DRAW_FUNCTION
from indexes import Index
from keys import Key, keys_of, qualified
from layouts import random_layout
from predicates import plain_filter
from tables import Table, random_table
from world import World

SCHEMAS = ("plain", "visible", "tested")
DROP_SCHEMAS = (
    "SET client_min_messages = warning",
    f"DROP SCHEMA IF EXISTS {', '.join(SCHEMAS)} CASCADE",
)


def preamble(has_postgis: bool) -> list[str]:
    """What all rounds share."""
    return [
        "SET client_min_messages = warning",
        f"CREATE EXTENSION {'sqc_postgis CASCADE' if has_postgis else 'sqc'}",
        "CREATE EXTENSION btree_gist",
        *(f"CREATE DOMAIN {name} AS {base}" for base, name in DOMAINS.items()),
        "CREATE ROLE reader IN ROLE pg_read_all_data, pg_write_all_data",
        DRAW_FUNCTION,
    ]


@dataclass(frozen=True)
class View:
    name: str
    arms: tuple[str, ...]
    barrier: bool = False

    def statement(self, schema: str) -> str:
        barrier = ", security_barrier" if self.barrier and schema == "tested" else ""
        query = "\n  UNION ALL ".join(self.arms)
        return f"CREATE VIEW {self.name} WITH (security_invoker{barrier}) AS\n  {query}"


@dataclass(frozen=True)
class Schema:
    views: tuple[View, ...]
    tables: tuple[Table, ...]

    def statements(self) -> Iterator[str]:
        for schema in SCHEMAS:
            yield f"CREATE SCHEMA {schema}"
        yield "SET search_path = tested, public"
        for table in self.tables:
            yield from table.create_copies()
            yield from table.create()
        for schema in SCHEMAS if self.views else ():
            yield f"SET search_path = {schema}, public"
            yield from (view.statement(schema) for view in self.views)


@dataclass(frozen=True)
class Relation:
    """What the writer of a query knows of a table or view."""

    name: str
    tables: tuple[Table, ...]
    keys: tuple[Key, ...]

    @property
    def is_table(self) -> bool:
        return self.name == self.tables[0].name

    @property
    def rows(self) -> int:
        return sum(len(table.rows) for table in self.tables)

    @property
    def indexes(self) -> list[Index]:
        return [index for table in self.tables for index in table.indexes if index.key in self.keys]


def random_view(world: World, name: str, tables: tuple[Table, ...]) -> tuple[View, Relation]:
    dice = world.dice
    bases = dice.some(tables, 1, 2)
    names = [{column.name for column in table.columns} for table in bases]
    shared = tuple(c for c in bases[0].columns if all(c.name in own for own in names))
    columns = ", ".join(column.name for column in shared)

    def arm(table: Table) -> str:
        where = dice.pick("", f" WHERE {qualified(plain_filter(world))}")
        return f"SELECT {columns} FROM {table.name}{where}"

    view = View(name, tuple(map(arm, bases)), barrier=dice.chance(0.35))
    return view, Relation(name, bases, keys_of(shared))


def random_schema(world: World) -> tuple[Schema, list[Relation]]:
    dice = world.dice
    # Tables that are partitioned alike can be joined part by part.
    common = dice.weighted({random_layout(world): 2, None: 1})
    sizes = [dice.pick(600, 1500, 3000), dice.pick(100, 300), dice.pick(1, 6, 12, 25)]
    tables = tuple(
        random_table(world, number, rows, dice.weighted({random_layout(world): 1, common: 7}))
        for number, rows in enumerate(sizes, 1)
    )
    view, viewed = random_view(world, "v", tables)
    return Schema((view,), tables), [*(Relation(t.name, (t,), t.keys) for t in tables), viewed]
