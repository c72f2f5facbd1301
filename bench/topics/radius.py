"""Radius joins: the points within 1, 10 and 100 km of each probe."""

import math
from collections.abc import Iterator
from dataclasses import replace

from harness.cases import Case, Versus
from harness.measures import Query
from harness.server import Table
from topics.workload import (
    BTREE,
    GEOGRAPHY,
    GIST,
    IPIX,
    METERS_PER_RADIAN,
    PGSPHERE,
    PGSPHERE3,
    POINTS,
    Q3C,
    Layout,
)

PROBE_COUNTS = {1: 5000, 10: 2000, 100: 100}  # by kilometers

BTREE_OR_JOIN = replace(BTREE, name="sqc", settings=())

# Q3C's manual advises a table in the order of its index.
CLUSTERED_Q3C = replace(Q3C, name="Q3C, clustered", key="q3c_sorted", order=IPIX)
CLUSTERED_BTREE = replace(BTREE, name="sqc, B-tree, clustered", key="btree_sorted", order="place")


def within(layout: Layout, meters: float) -> str:
    """The condition on a point p and a probe q."""
    radians = meters / METERS_PER_RADIAN
    if layout == GEOGRAPHY:
        return f"ST_DWithin(p.place, q.place, {meters}, false)"
    if layout in (PGSPHERE, PGSPHERE3):
        return f"p.place <@ scircle(q.place, {radians})"
    if layout in (Q3C, CLUSTERED_Q3C):
        return f"q3c_join(q.lon, q.lat, p.lon, p.lat, {math.degrees(radians)})"
    return f"sqc_dwithin(p.place, q.place, {meters})"


def join(layout: Layout, km: int, source: Table = POINTS) -> Query:
    points, probes = layout.table(source), layout.probes()
    return Query(
        layout.name,
        f"""SELECT count(*), sum(p.id) FROM {probes.name} AS q
            JOIN {points.name} AS p ON {within(layout, 1000 * km)}
            WHERE q.id <= {PROBE_COUNTS[km]}""",
        (points, probes),
        settings=layout.settings,
        by_index=True,
        # pgSphere widens a circle by 1e-9 radians, which is 6 mm.
        tolerance=1e-3 if layout in (PGSPHERE, PGSPHERE3) else 0,
    )


def title(km: int) -> str:
    return f"{PROBE_COUNTS[km]:,} radius joins at {km} km"


def cases(km: int) -> Iterator[Case]:
    peers = [join(layout, km) for layout in (Q3C, PGSPHERE, PGSPHERE3, GEOGRAPHY)]
    yield Versus(title(km), join(BTREE_OR_JOIN, km), peers)
    yield Versus(f"{title(km)}, by GiST", join(GIST, km), peers)
    yield Versus(f"{title(km)}, clustered", join(CLUSTERED_BTREE, km), [join(CLUSTERED_Q3C, km)])


CASES: list[Case] = [case for km in PROBE_COUNTS for case in cases(km)]
