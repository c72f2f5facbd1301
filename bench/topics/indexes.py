"""Building an index on the points, its size, and counting the points of each cell."""

from harness.cases import Case, Versus
from harness.measures import Figure, Limit, Query
from topics.workload import BTREE, GEOGRAPHY, GIST, PGSPHERE, PGSPHERE3, POINTS, Q3C


def count_per_cell(system: str, cell: str, *extensions: str) -> Query:
    sql = f"SELECT sum(n) FROM (SELECT {cell}, count(*) AS n FROM points GROUP BY 1) AS cells"
    return Query(system, sql, (POINTS,), extensions)


# Level 9 has 2.10 million cells, and H3's resolution 5 has 2.02 million.
COUNT_PER_CELL = count_per_cell("sqc", "sqc_cell(lon, lat, 9)")
COUNT_PER_HEXAGON = count_per_cell("h3-pg", "h3_lat_lng_to_cell(point(lon, lat), 5)", "h3")

CASES: list[Case] = [
    Versus("Count points per cell", COUNT_PER_CELL, [COUNT_PER_HEXAGON], goal=4),
    Versus("GiST build, against geography", GIST.build(), [GEOGRAPHY.build()], goal=6),
    Versus("GiST build, against pgSphere", GIST.build(), [PGSPHERE.build(), PGSPHERE3.build()]),
    Versus("B-tree build", BTREE.build(), [Q3C.build()]),
    Versus("GiST size per row", GIST.size(), [GEOGRAPHY.size(), PGSPHERE.size(), PGSPHERE3.size()]),
    Versus(
        "GiST size per row, against its budget",
        GIST.size(),
        [Limit("budget", Figure(30, "bytes"))],
        goal=1,
    ),
    Versus("B-tree size per row", BTREE.size(), [Q3C.size()]),
]
