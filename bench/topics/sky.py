"""Cross-matches as astronomers write them, clusters, and conversions whose time follows a border."""

from harness.cases import ANY_ANSWER, Case, Growth, Versus
from harness.measures import Query
from harness.server import Table
from topics.workload import BTREE, CITIES, GEOMETRY, POINTS, Q3C, UNINDEXED

# A tenth of the points as they were 25 years before, with motions of up to 200 mas a year on each axis.
SOURCES = Table(
    "sources",
    """SELECT id, lon - 25 * pm_ra / cosd(lat) / 3.6e6 AS lon, lat - 25 * pm_dec / 3.6e6 AS lat, pm_ra, pm_dec
       FROM (SELECT *, 400 * random() - 200 AS pm_ra, 400 * random() - 200 AS pm_dec
             FROM points WHERE id <= :points / 10) AS moving""",
    sources=(POINTS,),
)
STARS, Q3C_STARS = BTREE.table(), Q3C.table()
HERE = "sqc_cell(s.lon, s.lat)"
MOVED = f"""sqc_move({HERE}, sqc_arc_length(25 * sqrt(pm_ra ^ 2 + pm_dec ^ 2) / 3.6e6),
                     atan2d(pm_ra, pm_dec))"""


def by_sqc(rows: str) -> Query:
    return Query("sqc", f"SELECT count(id), sum(id) FROM ({rows}) AS m", (SOURCES, STARS), by_index=True)


def by_q3c(rows: str) -> Query:
    sql = f"SELECT count(id), sum(id) FROM ({rows}) AS m"
    return Query("Q3C", sql, (SOURCES, Q3C_STARS), settings=Q3C.settings, by_index=True, tolerance=1e-4)


WITH_MOTION = by_sqc(
    f"""SELECT t.id FROM sources s
        JOIN {STARS.name} t ON sqc_dwithin(t.place, {MOVED}, sqc_arc_length(1.0 / 3600))"""
)
WITH_MOTION_BY_Q3C = by_q3c(
    f"""SELECT t.id FROM sources s JOIN {Q3C_STARS.name} t
        ON q3c_join_pm(s.lon, s.lat, pm_ra, pm_dec, 1, 2000, t.lon, t.lat, 2025, 25, 1.0 / 3600)"""
)
BEST = by_sqc(
    f"""SELECT DISTINCT ON (s.id) t.id FROM sources s
        LEFT JOIN {STARS.name} t ON sqc_dwithin(t.place, {HERE}, sqc_arc_length(10.0 / 3600))
        ORDER BY s.id, t.place <-> {HERE}"""
)
BEST_BY_Q3C = by_q3c(
    f"""SELECT t.id FROM sources s LEFT JOIN LATERAL (
          SELECT id FROM {Q3C_STARS.name} WHERE q3c_join(s.lon, s.lat, lon, lat, 10.0 / 3600)
          ORDER BY q3c_dist(s.lon, s.lat, lon, lat) LIMIT 1) AS t ON true"""
)


def clustering(system: str, table: Table, call: str) -> Query:
    sql = f"SELECT count(n), max(n) FROM (SELECT {call} OVER () AS n FROM {table.name}) AS c"
    return Query(system, sql, (table,), tolerance=ANY_ANSWER)


def even_clustering(system: str, count: int) -> Query:
    """Points with about five neighbors each, around the equator."""
    side = (count / 1e5) ** 0.5
    select = f"SELECT sqc_cell({side} * random(), {side} * random()) AS place FROM generate_series(1, {count})"
    return clustering(system, Table(f"even_{count}", select), "sqc_cluster(place, 450, 5)")


def counting(system: str, call: str) -> Query:
    return Query(system, f"SELECT count(value) FROM (SELECT {call} AS value OFFSET 0) AS c", tolerance=ANY_ANSWER)


BRAZIL = "(SELECT sqc_from_wkt(wkt) FROM countries WHERE name = 'Brazil')"
DISC = "(SELECT sqc_cover(sqc_circle(10, 50, 2e6), 10))"

CASES: list[Case] = [
    Versus("Cross-match 200,000 sources with proper motion", WITH_MOTION, [WITH_MOTION_BY_Q3C]),
    Versus("The best match within 10 arcseconds of each", BEST, [BEST_BY_Q3C]),
    Versus(
        "Clusters of the cities, 5 within 10 km",
        clustering("sqc", UNINDEXED.table(CITIES), "sqc_cluster(place, 10000, 5)"),
        [clustering("planar geometry", GEOMETRY.table(CITIES), "ST_ClusterDBSCAN(place, 0.09, 5)")],
    ),
    Growth(
        "Clusters of ten times the points, as dense",
        even_clustering("100,000", 100_000),
        even_clustering("a million", 1_000_000),
    ),
    Growth(
        "`ico_cover` of Brazil, 16 times the rows",
        counting("level 10", f"ico_cover({BRAZIL}, 10)"),
        counting("level 12", f"ico_cover({BRAZIL}, 12)"),
    ),
    Growth(
        "`sqc_to_moc`, 8 times the border and 64 times the area",
        counting("order 11", f"length(sqc_to_moc({DISC}, 11))"),
        counting("order 14", f"length(sqc_to_moc({DISC}, 14))"),
    ),
    Growth(
        "`sqc_from_moc`, the same",
        counting("level 11", "sqc_cell_count(sqc_from_moc((SELECT '1/1 2 4 2/12-14 21'), 11))"),
        counting("level 14", "sqc_cell_count(sqc_from_moc((SELECT '1/1 2 4 2/12-14 21'), 14))"),
    ),
]
