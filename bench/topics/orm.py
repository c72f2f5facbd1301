"""The distances that applications write, each beside the form that an index has always served.

Both sides use sqc_geography_ops. Without it, the first would measure every row for every probe.
"""

from collections.abc import Iterator
from dataclasses import replace

from harness.cases import ANY_ANSWER, Case, Versus
from harness.measures import Query
from topics import nearest, radius
from topics.workload import BRIDGE, POINTS, Layout

CAST = replace(
    BRIDGE,
    key="bridge_cast",
    columns="ST_Point(lon, lat, 4326) AS place",
    index="USING gist ((place::geography) sqc_geography_ops)",
)
WGS84 = """'SPHEROID["WGS 84",6378137,298.257223563]'"""

# Each function with its table, its further arguments, and whether it measures on the spheroid.
FUNCTIONS = [
    ("ST_Distance", BRIDGE, "", True),
    ("ST_DistanceSphere", CAST, "", False),
    ("ST_DistanceSpheroid", CAST, f", {WGS84}", True),
]
PLACES = "p.place::geography", "q.place::geography"


def query(name: str, layout: Layout, source: str, count: int, tolerance: float = 0) -> Query:
    points, probes = layout.table(POINTS), layout.probes()
    return Query(
        name,
        f"""SELECT count(*), sum(p.id) FROM {probes.name} AS q, {source.format(points.name)}
            q.id <= {count}""",
        (points, probes),
        settings=layout.settings,
        by_index=True,
        tolerance=tolerance,
    )


def within(name: str, layout: Layout, condition: str, km: int) -> Query:
    return query(name, layout, f"{{}} AS p WHERE {condition} AND", radius.PROBE_COUNTS[km])


def first_ten(name: str, layout: Layout, distance: str, tolerance: float = 0) -> Query:
    source = f"LATERAL (SELECT id FROM {{}} AS p ORDER BY {distance} LIMIT 10) AS p WHERE"
    return query(name, layout, source, 2000, tolerance)


def cases() -> Iterator[Case]:
    for function, layout, rest, on_spheroid in FUNCTIONS:
        distance = f"{function}(p.place, q.place{rest})"
        for km in 1, 10:
            dwithin = f"ST_DWithin({', '.join(PLACES)}, {km}000, {on_spheroid})"
            yield Versus(
                f"{radius.title(km)}, by `{function}`",
                within(function, layout, f"{distance} <= {km}000", km),
                [within("`ST_DWithin`", layout, dwithin, km)],
            )
        # The operator measures on the sphere, where some other rows are the nearest.
        tolerance = ANY_ANSWER if on_spheroid else 0
        yield Versus(
            f"{nearest.TITLE}, by `{function}`",
            first_ten(function, layout, distance),
            [first_ten("`<->`", layout, " <-> ".join(PLACES), tolerance)],
        )


CASES: list[Case] = list(cases())
