"""The 10 points nearest to each of 2,000 probes."""

from harness.cases import ANY_ANSWER, Case, Versus
from harness.measures import Query
from harness.server import Table
from topics.workload import BTREE, GEOGRAPHY, GEOMETRY, GIST, PGSPHERE, PGSPHERE3, POINTS, Layout

TITLE = "2,000 times the 10 nearest"


def nearest(layout: Layout, source: Table = POINTS) -> Query:
    points, probes = layout.table(source), layout.probes()
    return Query(
        layout.name,
        f"""SELECT count(*), sum(near.id) FROM {probes.name} AS q,
            LATERAL (SELECT id FROM {points.name} p ORDER BY p.place <-> q.place LIMIT 10) AS near
            WHERE q.id <= 2000""",
        (points, probes),
        by_index=True,
        tolerance=ANY_ANSWER if layout == GEOMETRY else 0,
    )


PEERS = [nearest(layout) for layout in (GEOMETRY, PGSPHERE, PGSPHERE3, GEOGRAPHY)]

CASES: list[Case] = [
    Versus(TITLE, nearest(BTREE), PEERS),
    Versus(f"{TITLE}, by GiST", nearest(GIST), PEERS),
]
