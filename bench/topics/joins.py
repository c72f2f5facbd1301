"""Joins of two whole tables, and what the planner makes of them."""

from dataclasses import replace

from harness.cases import ANY_ANSWER, Case, Growth, Versus
from harness.measures import Planning, Query
from harness.server import Table
from topics import regions
from topics.radius import CLUSTERED_Q3C, within
from topics.shapes import COUNTIES, GEOMETRY, SQC, near_us_cities
from topics.workload import BTREE, POINTS, Q3C, UNINDEXED, Layout, by_place
from topics.workload import GEOMETRY as PLANAR

RIDES = near_us_cities("rides", ":points / 2")
ZONES = replace(SQC.shapes(COUNTIES, index=""), name="zones_sqc")


def into_zones(system: str, trips: Table, zones: Table, condition: str, *settings: str) -> Query:
    sql = f"SELECT count(*), sum(z.id) FROM {trips.name} t JOIN {zones.name} z ON {condition}"
    return Query(system, sql, (trips, zones), settings=settings, tolerance=1e-5)


TRIPS = UNINDEXED.table(RIDES)
TRIPS_INTO_ZONES = into_zones("sqc", TRIPS, ZONES, "t.place <@ z.shape")
IN_TWO_PROCESSES = replace(
    TRIPS_INTO_ZONES, system="two processes", settings=("max_parallel_workers_per_gather = 1",)
)

# Each trip matches one zone, as nearly each does by place.
NUMBERED_TRIPS = Table(
    "numbered_rides",
    f"SELECT 1 + id % (SELECT count(*)::int FROM counties) AS id, place FROM {TRIPS.name}",
    sources=(TRIPS, COUNTIES),
)
BY_NUMBER = replace(
    into_zones("hash join", NUMBERED_TRIPS, ZONES, "t.id = z.id"), tolerance=ANY_ANSWER
)

IN_PLANAR_ZONE = "ST_Intersects(z.shape, t.place)"
PLANAR_TRIPS = PLANAR.table(RIDES)
SORTED_PLANAR_TRIPS = by_place(PLANAR).table(RIDES)
BARE_PLANAR_TRIPS = replace(PLANAR_TRIPS, name="rides_bare_geometry", index="")
BARE_PLANAR_ZONES = replace(GEOMETRY.shapes(COUNTIES, index=""), name="zones_geometry")
WITH_POSTGIS = [
    into_zones("geometry, trips indexed", PLANAR_TRIPS, BARE_PLANAR_ZONES, IN_PLANAR_ZONE),
    into_zones("geometry, trips clustered", SORTED_PLANAR_TRIPS, BARE_PLANAR_ZONES, IN_PLANAR_ZONE),
    into_zones("geometry, both indexed", PLANAR_TRIPS, GEOMETRY.shapes(COUNTIES), IN_PLANAR_ZONE),
    into_zones(
        "geometry, zones indexed", BARE_PLANAR_TRIPS, GEOMETRY.shapes(COUNTIES), IN_PLANAR_ZONE
    ),
]

BARE_COUNTRIES = replace(regions.SHAPES, name="countries_bare", index="")
CITIES_INTO_COUNTRIES = replace(regions.in_polygon("sqc", UNINDEXED, BARE_COUNTRIES), by_index=False)


def halves(name: str, count: str) -> tuple[Table, Table]:
    """Two tables of the points workload that have no point in common."""
    first, second = (
        Table(
            f"{name}_{half}",
            f"SELECT * FROM points WHERE id % 2 = {half} AND id <= 2 * ({count})",
            sources=(POINTS,),
        )
        for half in (0, 1)
    )
    return first, second


def cross_match(
    system: str, layout: Layout, sources: tuple[Table, Table], meters: float, *settings: str
) -> Query:
    q, p = (layout.table(source) for source in sources)
    sql = f"SELECT count(*), sum(p.id) FROM {q.name} q JOIN {p.name} p ON {within(layout, meters)}"
    return Query(system, sql, (q, p), settings=layout.settings + settings)


MILLIONS = halves("half", ":points / 2")
TENTHS = halves("twentieth", ":points / 20")
CROSS_MATCH = cross_match("sqc", UNINDEXED, MILLIONS, 30)
BY_Q3C = [cross_match(layout.name, layout, MILLIONS, 30) for layout in (Q3C, CLUSTERED_Q3C)]

ORDINARY_QUERY = """SELECT a.relname FROM pg_class a JOIN pg_attribute b ON b.attrelid = a.oid
    JOIN pg_type c ON c.oid = b.atttypid WHERE a.relpages < 10 AND c.typlen > 0 ORDER BY 1"""

CASES: list[Case] = [
    Growth("From a hash join to trips into zones", BY_NUMBER, TRIPS_INTO_ZONES),
    Growth(
        "Trips into zones, with a second process",
        replace(TRIPS_INTO_ZONES, system="one process"),
        IN_TWO_PROCESSES,
    ),
    Versus("Trips into zones, with no index", TRIPS_INTO_ZONES, WITH_POSTGIS),
    Versus("Cities into countries, with no index", CITIES_INTO_COUNTRIES, regions.IN_POSTGIS),
    Versus("A million points against a million, within 30 m", CROSS_MATCH, BY_Q3C),
    Versus(
        "A million against a million, with `work_mem` at 4 MB",
        cross_match("sqc", UNINDEXED, MILLIONS, 30, "work_mem = '4MB'"),
        BY_Q3C,
    ),
    Versus(
        "A million against a million, by a B-tree",
        cross_match("sqc", BTREE, MILLIONS, 30),
        BY_Q3C,
    ),
    Growth(
        "Ten times the points on both sides, and ten times the pairs",
        cross_match("a tenth, 95 m", UNINDEXED, TENTHS, 95),
        replace(CROSS_MATCH, system="all, 30 m"),
    ),
    Growth(
        "Planning a query that has nothing of sqc",
        Planning("without the library", ORDINARY_QUERY, loads_library=False),
        Planning("with it", ORDINARY_QUERY, loads_library=True),
    ),
]
