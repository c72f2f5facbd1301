"""Simplifying, and places along a line.

PostGIS takes its tolerance in degrees, which is that of sqc along a meridian. The two keep different
vertices, so their counts are only held to be near each other.
"""

from harness.cases import ANY_ANSWER, Case, Growth, Versus
from harness.measures import Query
from harness.server import Table
from topics.shapes import COUNTIES, GEOMETRY, LINES, SQC

METERS_PER_DEGREE = 111195.08

COUNTRIES = Table("lands", "SELECT (row_number() OVER ())::int AS id, wkt FROM countries")


def simplifying(title: str, source: Table, meters: int) -> Versus:
    ours, theirs = SQC.shapes(source, index=""), GEOMETRY.shapes(source, index="")
    simpler = f"ST_SimplifyPreserveTopology(shape, {meters / METERS_PER_DEGREE})"
    return Versus(
        title,
        Query(
            "sqc", f"SELECT sum(sqc_vertex_count(sqc_simplify(shape, {meters}))) FROM {ours.name}", (ours,)
        ),
        [Query("geometry", f"SELECT sum(ST_NPoints({simpler})) FROM {theirs.name}", (theirs,), tolerance=0.25)],
    )


def together(source: Table, meters: int) -> Query:
    table = SQC.shapes(source, index="")
    sql = f"""SELECT sum(sqc_vertex_count(simpler))
              FROM (SELECT sqc_simplify_together(shape, {meters}) OVER () FROM {table.name}) AS t (simpler)"""
    return Query("sqc", sql, (table,))


def line(name: str, count: int, offsets: str) -> Table:
    """One line, from a query that gives i, x and y. Those are meters from a place on the equator."""
    return Table(
        f"{name}_{count}",
        f"""SELECT 1 AS id, format('LINESTRING(%s)', string_agg(
                     format('%s %s', 10 + x / {METERS_PER_DEGREE}, 1 + y / {METERS_PER_DEGREE}), ',' ORDER BY i)) AS wkt
            FROM ({offsets}) AS offsets""",
    )


def track(count: int) -> Table:
    """Steps of 5 m with 2 m of jitter. It stops for 30 fixes of each 100, and turns back every 170."""
    return line(
        "track",
        count,
        f"""SELECT i, sum(step * cos(heading)) OVER w + 4 * random() AS x,
                   sum(step * sin(heading)) OVER w + 4 * random() AS y
            FROM (SELECT i, 5 * (i % 100 >= 30)::int AS step,
                         sum(random() - 0.5) OVER (ORDER BY i) + pi() * (i / 170) AS heading
                  FROM generate_series(1, {count}) AS i) AS steps WINDOW w AS (ORDER BY i)""",
    )


def spiral(count: int) -> Table:
    """Turns of 100 vertices, 2 m apart."""
    return line(
        "spiral",
        count,
        f"""SELECT i, (500 + i / 50.0) * cos(i / 16.0) AS x, (500 + i / 50.0) * sin(i / 16.0) AS y
            FROM generate_series(1, {count}) AS i""",
    )


def comb(count: int) -> Table:
    """Slanting teeth of 1 km, 2 m apart, that are bent by 5 m in the middle."""
    return line(
        "comb",
        count,
        f"""SELECT i, across + along AS x, across - along AS y
            FROM generate_series(0, {count} - 1) AS i,
                 LATERAL (SELECT 1.4 * (i / 3) + 3.5 * (i % 3 = 1)::int,
                                 350 * (i % 3 - 1) * (i / 3 % 2 * 2 - 1)) AS t (across, along)""",
    )


def growth(title: str, smaller: Table, larger: Table) -> Growth:
    def query(source: Table) -> Query:
        table = SQC.shapes(source, index="")
        sql = f"SELECT sqc_vertex_count(sqc_simplify(shape, 10)) FROM {table.name}"
        return Query(f"{int(source.name.partition('_')[2]):,}", sql, (table,))

    return Growth(title, query(smaller), query(larger))


ROUTE = track(10_000)
STOPS = Table(
    "stops",
    f"""SELECT place[0] + 2e-4 * random() AS lon, place[1] + 2e-4 * random() AS lat
        FROM (SELECT sqc_from_wkt(wkt) AS shape FROM {ROUTE.name} OFFSET 0) AS route,
             generate_series(1, 2000) AS i, sqc_point_at(shape, 20 * i) AS place""",
    sources=(ROUTE,),
)


def locating(system: str, route: Table, meters: str, tolerance: float = 0) -> Query:
    sql = f"SELECT sum({meters}) FROM {route.name}, stops"
    return Query(system, sql, (route, STOPS), tolerance=tolerance)


CASES: list[Case] = [
    simplifying("Counties, to 1 km", COUNTIES, 1000),
    simplifying("Countries, to 10 km", COUNTRIES, 10_000),
    simplifying("Lines, to 10 km", LINES, 10_000),
    Versus("Counties together, to 1 km", together(COUNTIES, 1000)),
    Versus(
        "2,000 stops along a track of 10,000 fixes",
        locating("sqc", SQC.shapes(ROUTE, index=""), "sqc_locate(shape, sqc_cell(lon, lat))"),
        [
            locating(
                "geometry",
                GEOMETRY.shapes(ROUTE, index=""),
                "ST_LineLocatePoint(shape, ST_Point(lon, lat))",
                ANY_ANSWER,
            )
        ],
    ),
    growth("Simplifying a track", track(10_000), track(100_000)),
    growth("Simplifying a spiral", spiral(10_000), spiral(100_000)),
    growth("Simplifying a comb", comb(10_000), comb(100_000)),
]
