"""Building an index on the points, its size, and counting the points of each cell."""

from harness.cases import Case, Versus
from harness.measures import Query
from topics.workload import BTREE, GEOGRAPHY, GIST, PGSPHERE, PGSPHERE3, POINTS, Q3C


def count_per_cell(system: str, cell: str, *extensions: str) -> Query:
    sql = f"SELECT sum(n) FROM (SELECT {cell}, count(*) AS n FROM points GROUP BY 1) AS cells"
    return Query(system, sql, (POINTS,), extensions)


# Level 9 has 2.10 million cells, and H3's resolution 5 has 2.02 million.
COUNT_PER_CELL = count_per_cell("sqc", "sqc_cell(lon, lat, 9)")
COUNT_PER_HEXAGON = count_per_cell("h3-pg", "h3_lat_lng_to_cell(point(lon, lat), 5)", "h3")

PEERS = (Q3C, PGSPHERE, PGSPHERE3, GEOGRAPHY)
PEERS_BY_GIST = PEERS[1:]

CASES: list[Case] = [
    Versus("Count points per cell", COUNT_PER_CELL, [COUNT_PER_HEXAGON]),
    Versus("B-tree build", BTREE.build(), [peer.build() for peer in PEERS]),
    Versus("B-tree size per row", BTREE.size(), [peer.size() for peer in PEERS]),
    Versus("GiST build, beside other GiSTs", GIST.build(), [peer.build() for peer in PEERS_BY_GIST]),
    Versus("GiST size per row, the same", GIST.size(), [peer.size() for peer in PEERS_BY_GIST]),
]
