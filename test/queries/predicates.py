"""The conditions that queries, policies and partial indexes are made of.

To test another operator or function, add it to PREDICATES or DISTANCES.
"""

from dataclasses import dataclass
from itertools import product

from columns import KINDS, TENANTS
from keys import CELL as CELL_KEY
from keys import Key
from syntax import AS_WRITTEN
from world import Type, World

CELL, SET, SHAPE = Type.CELL, Type.SET, Type.SHAPE
GEOGRAPHY, GEOMETRY, POINT = Type.GEOGRAPHY, Type.GEOMETRY, Type.POINT
REGIONS = (CELL, SET, SHAPE)
ANY_REGIONS = list(product(REGIONS, REGIONS))
WITH_SHAPE = [(CELL, SHAPE), (SHAPE, CELL), (SHAPE, SHAPE), (SHAPE, POINT), (POINT, SHAPE)]

# From a point only: between figures that cross, PostGIS 3.3 has no steady answer.
ON_MARS = """ST_DistanceSpheroid({0}, ST_SetSRID(({1})::geometry, 4326), 'SPHEROID["Mars",3396190,169.89]')"""


@dataclass(frozen=True)
class Operation:
    text: str  # with {0} and {1} for the operands, and perhaps {radius}
    signatures: list[tuple[Type, Type]]
    weight: float = 1
    key_may_be_second: bool = True


PREDICATES = [
    Operation("{0} <@ {1}", ANY_REGIONS, 2),
    Operation("{0} @> {1}", ANY_REGIONS, 2),
    Operation("{0} && {1}", ANY_REGIONS, 2),
    Operation("{0} @@ {1}", [(CELL, SHAPE), (SHAPE, CELL)], 2),
    Operation("{0} = {1}", [(CELL, CELL), (SET, SET), (SHAPE, SHAPE)], 0.3),
    Operation("sqc_dwithin({0}, {1}, {radius})", [(CELL, CELL)], 5),
    Operation("sqc_dwithin({0}, {1}, {radius})", WITH_SHAPE, 3),
    Operation("({0} <-> {1})" + AS_WRITTEN + " < {radius}", [(CELL, CELL), (CELL, POINT), *WITH_SHAPE]),
    Operation("{radius} >= ({0} <-> {1})" + AS_WRITTEN, [(CELL, CELL), (POINT, CELL), (SHAPE, SHAPE)]),
    Operation("sqc_touches({0}, {1})", [(SHAPE, SHAPE)], 0.5),
    Operation("{0} -|- {1}", [(SHAPE, SHAPE)], 0.3),
    Operation("sqc_within({0}, {1})", ANY_REGIONS, 0.3),
    Operation("sqc_contains({0}, {1})", ANY_REGIONS, 0.3),
    Operation("sqc_intersects({0}, {1})", ANY_REGIONS, 0.3),
    Operation("sqc_center_within({0}, {1})", [(CELL, SHAPE)], 0.3),
    Operation("sqc_contains_center({0}, {1})", [(SHAPE, CELL)], 0.3),
    Operation("{0} && {1}", [(GEOGRAPHY, GEOGRAPHY)]),
    Operation("ST_DWithin({0}, {1}, {radius})", [(GEOGRAPHY, GEOGRAPHY)], 3),
    Operation("ST_DWithin({0}, {1}, {radius}, false)", [(GEOGRAPHY, GEOGRAPHY)]),
    Operation("ST_Distance({0}, {1}) < {radius}", [(GEOGRAPHY, GEOGRAPHY)], 1.5),
    Operation("{radius} >= ST_Distance({0}, {1}, false)", [(GEOGRAPHY, GEOGRAPHY)], 0.5),
    Operation("ST_DistanceSphere({0}, {1}) <= {radius}", [(GEOMETRY, GEOMETRY)]),
    Operation(ON_MARS + " < {radius}", [(GEOMETRY, POINT)]),
    Operation("ST_Intersects({0}, {1})", [(GEOGRAPHY, GEOGRAPHY), (GEOMETRY, GEOMETRY)]),
    Operation("ST_Covers({0}, {1})", [(GEOGRAPHY, GEOGRAPHY), (GEOMETRY, GEOMETRY)], 0.5),
    Operation("ST_CoveredBy({0}, {1})", [(GEOGRAPHY, GEOGRAPHY), (GEOMETRY, GEOMETRY)], 0.5),
    Operation("ST_DWithin({0}, {1}, {radius} / 1e5)", [(GEOMETRY, GEOMETRY)]),
    Operation("ST_Contains({0}, {1})", [(GEOMETRY, GEOMETRY)], 0.5),
    Operation("ST_Within({0}, {1})", [(GEOMETRY, GEOMETRY)], 0.5),
    Operation("{0} &&~ {1}", [(GEOGRAPHY, GEOGRAPHY)], 0.5),
]

DISTANCES = [
    Operation("{0} <-> {1}", [(CELL, CELL)], 2),
    Operation("{0} <-> {1}", [*WITH_SHAPE, (CELL, POINT), (POINT, CELL)]),
    Operation("{0} <-> {1}", [(SET, CELL), (SET, SHAPE), (SET, POINT)], key_may_be_second=False),
    # An index scan puts its key first, which changes the last digit of PostGIS's distance.
    Operation("{0} <-> {1}", [(GEOGRAPHY, GEOGRAPHY), (GEOMETRY, GEOMETRY)], key_may_be_second=False),
    Operation("ST_Distance({0}, {1})", [(GEOGRAPHY, GEOGRAPHY)], 0.5),
    Operation("ST_DistanceSphere({0}, {1})", [(GEOMETRY, GEOMETRY)], 0.5),
    Operation(ON_MARS, [(GEOMETRY, POINT)]),
]


def apply_to(world: World, operations: list[Operation], key: Key) -> tuple[str, Type] | None:
    """One of the operations with the key on either side, and the type of its {other} operand."""
    choices: dict[tuple[str, Type], float] = {}
    for operation in operations:
        if world.is_hardened and "&&~" in operation.text:
            continue
        for left, right in operation.signatures:
            if left == key.type:
                text = operation.text.format(key.text, "{other}", radius="{radius}")
                choices[text, right] = operation.weight
            if right == key.type and operation.key_may_be_second:
                text = operation.text.format("{other}", key.text, radius="{radius}")
                choices[text, left] = operation.weight
    return world.dice.weighted(choices) if choices else None


def random_predicate(world: World, key: Key) -> tuple[str, Type]:
    predicate = apply_to(world, PREDICATES, key)
    assert predicate, f"no predicate takes a {key.type}"
    return predicate


def fixed_search(world: World, key: Key) -> str:
    text, other = random_predicate(world, key)
    return text.format(other=world.constant(other), radius=world.radius())


@dataclass(frozen=True)
class Rewritable:
    """An expression that an index or a partition key may have, though our hooks would rewrite it."""

    key: Key
    text: str
    conditions: tuple[str, ...]  # those by which the planner can use it


def fixed_relation(world: World, key: Key) -> Rewritable:
    text = f"({fixed_search(world, key)})"
    return Rewritable(key, text, (text, text, text, f"NOT {text}", f"{text} IS TRUE"))


def fixed_distance(world: World) -> Rewritable:
    text = f"(~cell <-> {world.constant(world.dice.pick(CELL, POINT, SHAPE))})"
    bounds = (f"{text}{AS_WRITTEN} < {world.radius()}", f"{world.radius()} >= {text}{AS_WRITTEN}")
    return Rewritable(CELL_KEY, text, bounds)


def comparison(world: World, column: str) -> str:
    """A condition of the kind that a B-tree takes, and mostly one that fixes the value."""
    dice = world.dice
    if column == "~active":
        return dice.pick("~active", "~active", "NOT ~active", "~active IS TRUE", "~active IS NULL")
    values = {
        "~tenant": [str(tenant) for tenant in range(TENANTS)],
        "~kind": [str(kind) for kind in range(KINDS)],
        "~owner": ["'other'", "'reader'"],
        "~id": [str(id_) for id_ in range(10, 3000, 37)],
    }.get(column, world.landmarks)
    low, high = sorted(dice.sample(values, 2), key=values.index)
    return column + dice.weighted(
        {
            f" = {dice.choice(values)}": 6,
            f" IN ({low}, {high})": 5,
            f" IN ({high}, NULL, {low}, {high})": 0.5,
            f" BETWEEN {low} AND {high}": 1,
            f" > {low}": 1,
            f" <= {high}": 1,
            f" <> {low}": 0.5,
            " IS NULL": 0.5,
            " IS NOT NULL": 0.5,
        }
    )


def plain_filter(world: World) -> str:
    dice = world.dice
    columns = {"~tenant": 3, "~kind": 3, "~active": 3, "~owner": 1, "~id": 1, "~cell": 1}
    one, other = (comparison(world, dice.weighted(columns)) for _ in range(2))
    return dice.weighted({one: 8, f"({one} OR {other})": 1, f"NOT ({one})": 1})
