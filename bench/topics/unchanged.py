"""Queries written for PostGIS, with our shortcuts and with its own index and plans.

PostGIS builds a better index from rows that come in geographic order, so each case has both orders.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from harness.cases import Case, Versus
from harness.measures import Query
from harness.server import Table
from topics import nearest, radius
from topics.joins import RIDES
from topics.shapes import COUNTIES, LINES
from topics.workload import BRIDGE, GEOGRAPHY, GEOMETRY, POINTS, SHORTCUTS, Layout, by_place

TOWNS = Table("shuffled_towns", "SELECT id, lon, lat FROM cities ORDER BY random()")
HALF = Table("half", "SELECT * FROM points WHERE id <= :points / 2", sources=(POINTS,))
LANDS = Table("lands", "SELECT (row_number() OVER ())::int AS id, wkt FROM countries")

# A ring of 200,000 vertices around Kerguelen, which has one town.
HUGE = Table(
    "huge",
    """SELECT 1 AS id, ST_AsText(ST_Buffer(ST_Point(70, -49), 2, 50000)) AS wkt""",
    extensions=("postgis",),
)


@dataclass(frozen=True)
class Order:
    name: str
    ours: Layout
    geography: Layout
    geometry: Layout


RANDOM = Order("random order", BRIDGE, GEOGRAPHY, GEOMETRY)
SORTED = Order("geographic order", by_place(BRIDGE), by_place(GEOGRAPHY), by_place(GEOMETRY))


def stored_as(type_: str, source: Table) -> Table:
    select = f"SELECT id, wkt::{type_} AS place FROM {source.name}"
    return Table(f"plain_{source.name}_{type_}", select, "", (source,), ("postgis",))


def join(layout: Layout, probes: Table, points: Table, condition: str) -> Query:
    table = layout.table(points)
    return Query(
        layout.name,
        f"SELECT count(*), sum(p.id) FROM {probes.name} q JOIN {table.name} p ON {condition}",
        (probes, table),
        settings=layout.settings,
        by_index=True,
    )


def cases(order: Order) -> Iterator[Case]:
    def case(title: str, probes: Table, points: Table, condition: str) -> Case:
        ours, peer = (join(of, probes, points, condition) for of in (order.ours, order.geography))
        return Versus(f"{title}, {order.name}", ours, [peer])

    meets = "ST_Intersects(q.place, p.place)"
    yield case("Trips into zones", stored_as("geography", COUNTIES), RIDES, meets)
    yield case("Cities into countries", stored_as("geography", LANDS), TOWNS, meets)
    for km in radius.PROBE_COUNTS:
        near = f"ST_DWithin(p.place, q.place, {km}000) WHERE q.id <= {radius.PROBE_COUNTS[km]}"
        yield case(radius.title(km), GEOGRAPHY.probes(), POINTS, near)
    near = "ST_DWithin(p.place, q.place, 1000) WHERE q.id % 4 = 0"
    yield case("Points within 1 km of lines", stored_as("geography", LINES), POINTS, near)
    for points, size in [(HALF, "half the points"), (POINTS, "all the points")]:
        ours, peer = (nearest.nearest(of, points) for of in (order.ours, order.geography))
        yield Versus(f"{nearest.TITLE} of {size}, {order.name}", ours, [peer])

    peer = join(order.geometry, stored_as("geometry", COUNTIES), RIDES, meets)
    ours = replace(peer, system="sqc", settings=(SHORTCUTS,))
    yield Versus(f"Trips into zones, `geometry`, {order.name}", ours, [peer])


def used_once(function: str) -> Case:
    huge, condition = stored_as("geography", HUGE), f"{function}(q.place, p.place)"
    ours, peer = (join(layout, huge, TOWNS, condition) for layout in (BRIDGE, GEOGRAPHY))
    return Versus(f"`{function}` of a huge polygon and one point", ours, [peer])


CASES: list[Case] = [
    *cases(RANDOM),
    *cases(SORTED),
    used_once("ST_Intersects"),
    used_once("ST_Covers"),
]
