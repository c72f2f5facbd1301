"""A table with all that may change a plan but must not change an answer, and its plain copies."""

from collections.abc import Iterator
from dataclasses import dataclass

from columns import Column, Filler
from indexes import Index, random_indexes
from keys import CELL, Key, keys_of, qualified
from layouts import Layout, definitions
from predicates import fixed_search, plain_filter
from world import World

# Each statement, and the share of tables that get it after they are filled.
UPKEEP = {"VACUUM {}": 0.7, "ANALYZE {}": 0.8, "UPDATE {} SET kind = kind WHERE id % 7 = 0": 0.2}


@dataclass(frozen=True)
class Policy:
    condition: str
    restrictive: bool = False


@dataclass(frozen=True)
class Table:
    number: int  # also the last digit of each id, so that no two tables share one
    rows: range
    position: str
    columns: tuple[Column, ...]
    layout: Layout | None = None
    heirs: int = 0  # how many tables inherit from it
    indexes: tuple[Index, ...] = ()
    policies: tuple[Policy, ...] = ()
    in_cell_order: bool = False
    indexed_while_empty: bool = False
    upkeep: tuple[str, ...] = ()  # statements that change no row, with {} for the name

    @property
    def name(self) -> str:
        return f"t{self.number}"

    @property
    def keys(self) -> tuple[Key, ...]:
        return keys_of(self.columns)

    def parts(self) -> list[str]:
        """The tables that hold its rows."""
        if self.layout:
            return list(self.layout.leaves(self.name))
        return [self.name, *(f"{self.name}_{heir}" for heir in range(self.heirs))]

    def _roots(self) -> list[str]:
        """Rows and indexes reach partitions through the parent, but not heirs."""
        return [self.name] if self.layout else self.parts()

    def own_rows(self) -> str:
        """The condition that picks from a plain copy what ONLY finds in this table."""
        return "false" if self.layout else f"id / 10 % {len(self._roots())} = 0"

    def _visibility(self) -> str:
        """The policies as a plain condition."""
        granted = [f"({policy.condition})" for policy in self.policies if not policy.restrictive]
        required = [f"({policy.condition})" for policy in self.policies if policy.restrictive]
        condition = " AND ".join([f"({' OR '.join(granted) or not required})", *required])
        return qualified(condition).replace("current_user", "'reader'")

    def create_copies(self) -> Iterator[str]:
        values = ",\n    ".join(f"({c.value})::{c.type} AS {c.name}" for c in self.columns)
        first, last = (10 * row + self.number for row in (self.rows.start, self.rows.stop - 1))
        yield (
            f"CREATE TABLE plain.{self.name} AS SELECT\n    {values}\n"
            f"  FROM generate_series({first}, {last}, 10) id,\n"
            f"    LATERAL (SELECT {self.position} OFFSET 0) p"
        )
        yield (
            f"CREATE TABLE visible.{self.name} AS"
            f" SELECT * FROM plain.{self.name} WHERE {self._visibility()}"
        )
        yield f"ANALYZE plain.{self.name}, visible.{self.name}"

    def load(self, schema: str) -> Iterator[str]:
        roots = self._roots()
        for number, root in enumerate(roots):
            share = f" WHERE id / 10 % {len(roots)} = {number}" if len(roots) > 1 else ""
            order = " ORDER BY cell" if self.in_cell_order else ""
            yield f"INSERT INTO {root} SELECT * FROM {schema}.{self.name}{share}{order}"

    def _create_indexes(self) -> Iterator[str]:
        for index in self.indexes:
            targets = self.parts()[-1:] if index.on_one_part else self._roots()
            yield from map(index.statement, targets)

    def create(self) -> Iterator[str]:
        clause = self.layout.clause() if self.layout else ""
        yield f"CREATE TABLE {self.name} ({definitions(self.columns)}){clause}"
        if self.layout:
            yield from self.layout.statements(self.name, self.columns)
        for heir in self._roots()[1:]:
            yield f"CREATE TABLE {heir} (extra int) INHERITS ({self.name})"

        steps = [self.load("plain"), self._create_indexes()]
        for step in reversed(steps) if self.indexed_while_empty else steps:
            yield from step
        for statement in self.upkeep:
            yield from map(statement.format, self._roots())

        if self.policies:
            yield f"ALTER TABLE {self.name} ENABLE ROW LEVEL SECURITY"
        for number, policy in enumerate(self.policies):
            mode = " AS RESTRICTIVE" if policy.restrictive else ""
            condition = qualified(policy.condition)
            yield f"CREATE POLICY p{number} ON {self.name}{mode} USING ({condition})"


def random_policies(world: World) -> tuple[Policy, ...]:
    dice = world.dice

    def condition() -> str:
        return dice.pick("~owner = current_user", plain_filter(world), fixed_search(world, CELL))

    if dice.chance(0.5):
        return ()
    further = dice.repeat(lambda: Policy(condition(), restrictive=dice.chance(0.5)), 0, 0, 1)
    return (Policy(condition()), *further)


def random_table(world: World, number: int, rows: int, layout: Layout | None) -> Table:
    dice = world.dice
    filler = Filler(world)
    columns = filler.plain_columns()
    if rows <= 300:
        columns += filler.region_columns()
    if world.has_postgis and dice.chance(0.5):
        columns += (filler.geography_column(),)
    return Table(
        number,
        range(rows),
        filler.position(),
        columns,
        layout,
        heirs=0 if layout else dice.weighted({0: 6, 2: 1}),
        indexes=random_indexes(world, keys_of(columns)),
        policies=random_policies(world),
        in_cell_order=dice.chance(0.4),
        indexed_while_empty=dice.chance(0.25),
        upkeep=tuple(statement for statement, share in UPKEEP.items() if dice.chance(share)),
    )
