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
from layouts import Layout, random_layout
from predicates import plain_filter
from syntax import all_of
from tables import Table, random_table
from world import World

SCHEMAS = ("plain", "visible", "tested")
DROP_SCHEMAS = (
    "SET client_min_messages = warning",
    f"DROP SCHEMA IF EXISTS {', '.join(SCHEMAS)} CASCADE",
)

# Changes the first rows of a query through its cursor. The server may decline, as after a sort.
CURSOR_FUNCTION = """CREATE FUNCTION change_by_cursor(tab text, query text) RETURNS void AS $$
  DECLARE c refcursor; fetched record; changed int;
  BEGIN
    OPEN c NO SCROLL FOR EXECUTE query;
    FOR i IN 1..5 LOOP
      FETCH c INTO fetched;
      EXIT WHEN NOT FOUND;
      EXECUTE format('UPDATE %s SET note = note WHERE CURRENT OF %I RETURNING id', tab, c) INTO changed;
      ASSERT changed = fetched.current_id, 'WHERE CURRENT OF found another row';
    END LOOP;
  EXCEPTION WHEN invalid_cursor_state THEN
  END $$ LANGUAGE plpgsql"""

# Functions that our plans may call, though no query names them.
INTERNAL_FUNCTIONS = """ARRAY(SELECT oid::regprocedure FROM pg_proc WHERE proname ~ '^sqc_(range_bound|\
dwithin_circle|vicinity|is_reached|distance_bound|point_circle|may_|shortcut_|geography_search|\
geography_nearest|least_distance|settle_|meridian_)')"""


def set_rights(is_hardened: bool) -> str:
    change = "REVOKE EXECUTE ON FUNCTION %s FROM" if is_hardened else "GRANT EXECUTE ON FUNCTION %s TO"
    return f"DO $$ BEGIN EXECUTE format('{change} PUBLIC', array_to_string({INTERNAL_FUNCTIONS}, ',')); END $$"


def preamble(has_postgis: bool) -> list[str]:
    """What all rounds share."""
    return [
        "SET client_min_messages = warning",
        f"CREATE EXTENSION {'sqc_postgis CASCADE' if has_postgis else 'sqc'}",
        "CREATE EXTENSION btree_gist",
        *(f"CREATE DOMAIN {name} AS {base}" for base, name in DOMAINS.items()),
        "CREATE ROLE reader IN ROLE pg_read_all_data, pg_write_all_data",
        DRAW_FUNCTION,
        CURSOR_FUNCTION,
        # For subqueries that workers can share.
        "CREATE TABLE ids AS SELECT generate_series(0, 30009) AS id",
        "CREATE UNIQUE INDEX ON ids (id)",
        "VACUUM ANALYZE ids",
    ]


@dataclass(frozen=True)
class Arm:
    """One SELECT of a view."""

    table: str
    columns: str
    where: tuple[str, ...] = ()
    only: str = ""  # if it reads ONLY the table, the condition for those rows

    def text(self, schema: str) -> str:
        if self.only and schema == "tested":
            return f"SELECT {self.columns} FROM ONLY {self.table} WHERE {all_of(self.where)}"
        where = (*self.where, self.only) if self.only else self.where
        return f"SELECT {self.columns} FROM {self.table} WHERE {all_of(where)}"


@dataclass(frozen=True)
class View:
    name: str
    arms: tuple[Arm, ...]
    barrier: bool = False

    def statement(self, schema: str) -> str:
        barrier = ", security_barrier" if self.barrier and schema == "tested" else ""
        query = "\n  UNION ALL ".join(arm.text(schema) for arm in self.arms)
        return f"CREATE VIEW {self.name} WITH (security_invoker{barrier}) AS\n  {query}"


@dataclass(frozen=True)
class Schema:
    views: tuple[View, ...]
    tables: tuple[Table, ...]
    is_hardened: bool = False

    def statements(self) -> Iterator[str]:
        yield set_rights(self.is_hardened)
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
        """Those that its columns can make use of."""
        indexes = (index for table in self.tables for index in table.indexes)
        return [index for index in indexes if set(self.keys).issuperset(index.keys)]


def random_view(world: World, name: str, tables: tuple[Table, ...]) -> tuple[View, Relation]:
    dice = world.dice
    bases = dice.some(tables, 1, 2)
    names = [{column.name for column in table.columns} for table in bases]
    shared = tuple(c for c in bases[0].columns if all(c.name in own for own in names))
    columns = ", ".join(column.name for column in shared)

    def arm(table: Table) -> Arm:
        where = dice.repeat(lambda: qualified(plain_filter(world)), 0, 1)
        return Arm(table.name, columns, where, table.own_rows() if dice.chance(0.25) else "")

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
    if dice.chance(0.25):
        no_parts = Layout("RANGE", (dice.pick("~cell", "~tenant"),), ())
        tables += (random_table(world, len(tables) + 1, 0, no_parts),)
    view, viewed = random_view(world, "v", tables)
    relations = [*(Relation(t.name, (t,), t.keys) for t in tables), viewed]
    return Schema((view,), tables, world.is_hardened), relations
