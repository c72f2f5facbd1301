"""How the rows of a table are spread over partitions."""

from collections.abc import Iterator
from dataclasses import dataclass

from columns import TENANTS, Column
from keys import CELL, PARENT, PLACE, qualified
from predicates import Rewritable, fixed_distance, fixed_relation
from world import World

CELL_KEYS = {CELL.text: 8, PLACE.text: 1, PARENT.text: 1}


@dataclass(frozen=True)
class Part:
    bound: str
    layout: "Layout | None" = None
    reordered: bool = False  # whether its columns are in another order than its parent's


@dataclass(frozen=True)
class Layout:
    method: str
    keys: tuple[str, ...]
    parts: tuple[Part, ...]
    rewritable: Rewritable | None = None  # its key

    def rewritables(self) -> Iterator[Rewritable]:
        """At any level."""
        if self.rewritable:
            yield self.rewritable
        for part in self.parts:
            yield from part.layout.rewritables() if part.layout else ()

    def has_reordered_part(self) -> bool:
        return any(p.reordered or (p.layout and p.layout.has_reordered_part()) for p in self.parts)

    def clause(self) -> str:
        keys = ", ".join(f"({qualified(key)})" for key in self.keys)
        return f" PARTITION BY {self.method} ({keys})"

    def statements(self, parent: str, columns: tuple[Column, ...]) -> Iterator[str]:
        for number, part in enumerate(self.parts):
            name = f"{parent}_{number}"
            clause = part.layout.clause() if part.layout else ""
            if part.reordered:
                yield f"CREATE TABLE {name} ({definitions(columns[::-1])}){clause}"
                yield f"ALTER TABLE {parent} ATTACH PARTITION {name} {part.bound}"
            else:
                yield f"CREATE TABLE {name} PARTITION OF {parent} {part.bound}{clause}"
            if part.layout:
                yield from part.layout.statements(name, columns)

    def leaves(self, parent: str) -> Iterator[str]:
        for number, part in enumerate(self.parts):
            name = f"{parent}_{number}"
            yield from part.layout.leaves(name) if part.layout else [name]

    def is_by_cell_alone(self) -> bool:
        return all(key in CELL_KEYS for key in self.keys) and all(
            part.layout.is_by_cell_alone() for part in self.parts if part.layout
        )


def definitions(columns: tuple[Column, ...]) -> str:
    return ", ".join(f"{column.name} {column.type}" for column in columns)


def range_bounds(world: World, values: list[str], width: int) -> list[str]:
    dice = world.dice
    cuts = sorted(dice.some(values, 1, 4), key=values.index)
    ends = [", ".join(["MINVALUE"] * width), *cuts, ", ".join(["MAXVALUE"] * width)]
    bounds = [f"FOR VALUES FROM ({low}) TO ({high})" for low, high in zip(ends, ends[1:])]
    if dice.chance(0.25):
        bounds[dice.randrange(len(bounds))] = "DEFAULT"
    elif world.has_nulls:
        bounds.append("DEFAULT")
    return bounds


def list_bounds(world: World, values: list[str]) -> list[str]:
    listed = world.dice.some([*values, "NULL"], 3, 12)
    count = world.dice.randint(2, 3)
    return [*(f"FOR VALUES IN ({', '.join(listed[i::count])})" for i in range(count)), "DEFAULT"]


def random_layout(world: World, may_nest: bool = True) -> Layout:
    dice = world.dice
    cell = dice.weighted(CELL_KEYS)
    cells, tenants = world.landmarks, [str(tenant) for tenant in range(TENANTS)]
    choices: dict[tuple[str, ...], list[str]] = {(cell,): cells, ("~tenant",): tenants}
    method = dice.weighted({"RANGE": 5, "LIST": 3, "HASH": 1})
    if method == "RANGE" and dice.chance(0.2):
        choices = {
            ("~tenant", cell): [f"{t}, {c}" for t in tenants for c in cells],
            (cell, "~tenant"): [f"{c}, {t}" for c in cells for t in tenants],
        }
    keys, values = dice.choice(list(choices.items()))

    rewritable = None
    if dice.chance(0.08):
        rewritable = fixed_relation(world, CELL)
        method, keys, bounds = "LIST", (rewritable.text,), ["FOR VALUES IN (true)", "DEFAULT"]
    elif dice.chance(0.08):
        rewritable = fixed_distance(world)
        radii = sorted({world.radius() for _ in range(6)} - {"0"}, key=float)
        # The distance from an empty shape is NULL, so there must be a default.
        bounds = sorted({*range_bounds(world, radii, 1), "DEFAULT"})
        method, keys = "RANGE", (rewritable.text,)
    elif method == "RANGE":
        bounds = range_bounds(world, values, len(keys))
    elif method == "LIST":
        bounds = list_bounds(world, values)
    else:
        bounds = [f"FOR VALUES WITH (MODULUS 2, REMAINDER {i})" for i in range(2)]

    def part(bound: str) -> Part:
        nested = random_layout(world, may_nest=False) if may_nest and dice.chance(0.1) else None
        return Part(bound, nested, reordered=dice.chance(0.2))

    return Layout(method, keys, tuple(map(part, bounds)), rewritable)
