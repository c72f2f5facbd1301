"""Making shapes: intersections, unions and buffers.

Each query sums the vertices of its results, so that all of each is made and little else is timed.
The systems keep different vertices, so the sums are only held to be near each other.
"""

from harness.cases import ANY_ANSWER, Case, Growth, Versus
from harness.measures import Query
from harness.server import Table
from topics.shapes import GEOGRAPHY, GEOMETRY, LINES, SQC, TRIPS, VALID_COUNTIES, System
from topics.simplify import METERS_PER_DEGREE, comb, track

GEODESIC = System("geodesic", "sqc_from_wkt(wkt)", SQC.place)

MOVED_COUNTIES = Table(
    "moved_counties",
    "SELECT id, ST_AsText(ST_Translate(wkt::geometry, 0.11, 0.07)) AS wkt FROM valid_counties",
    sources=(VALID_COUNTIES,),
    extensions=("postgis",),
)

DISCS = Table(
    "discs",
    "SELECT id, ST_AsText(ST_Buffer(ST_Point(lon, lat), 0.05, 8)) AS wkt FROM trips WHERE id <= 20000",
    sources=(TRIPS,),
    extensions=("postgis",),
)


def vertices(system: System, shape: str) -> str:
    return f"sqc_vertex_count({shape})" if system in (SQC, GEODESIC) else f"ST_NPoints(({shape})::geometry)"


def named(system: System) -> str:
    return "sqc" if system is GEODESIC else system.name


def intersections(system: System, tolerance: float = 0) -> Query:
    """The pairs are found once, so that only their intersections are timed."""
    a, b = (system.shapes(table, index="") for table in (VALID_COUNTIES, MOVED_COUNTIES))
    pairs = Table(
        f"county_pairs_{system.name}",
        f"""SELECT a.shape AS a, b.shape AS b FROM {a.name} a, {b.name} b, overlapping_counties AS pair
            WHERE (a.id, b.id) = (pair.a, pair.b) ORDER BY a.id, b.id""",
        sources=(a, b, OVERLAPPING),
    )
    shape = "a * b" if system in (SQC, GEODESIC) else "ST_Intersection(a, b)"
    sql = f"SELECT count(*), sum({vertices(system, shape)}) FROM {pairs.name}"
    return Query(named(system), sql, (pairs,), tolerance=tolerance)


OVERLAPPING = Table(
    "overlapping_counties",
    """SELECT a.id AS a, b.id AS b FROM valid_counties_geometry a JOIN moved_counties_geometry b
       ON ST_Intersects(a.shape, b.shape)""",
    sources=(GEOMETRY.shapes(VALID_COUNTIES), GEOMETRY.shapes(MOVED_COUNTIES)),
)


def union(system: System, source: Table, tolerance: float = 0) -> Query:
    table = system.shapes(source, index="")
    shape = "sqc_union_agg(shape)" if system is SQC else "ST_Union(shape)"
    return Query(system.name, f"SELECT {vertices(system, shape)} FROM {table.name}", (table,), tolerance=tolerance)


def grown(system: System, source: Table, tolerance: float = 0) -> Query:
    """PostGIS has 8 edges in a quarter circle, which keep within 0.5% of it too."""
    table = system.shapes(source, index="")
    shape = "sqc_buffer(shape, 5000)"
    if system in (GEOMETRY, GEOGRAPHY):
        shape = f"ST_Buffer(shape, {5000 / METERS_PER_DEGREE if system is GEOMETRY else 5000})"
    sql = f"SELECT sum({vertices(system, shape)}) FROM {table.name}"
    return Query(named(system), sql, (table,), tolerance=tolerance)


def growth(title: str, smaller: Table, larger: Table, shape: str) -> Growth:
    def query(source: Table) -> Query:
        table = GEODESIC.shapes(source, index="")
        sql = f"SELECT sqc_vertex_count({shape}) FROM {table.name}"
        return Query(f"{int(source.name.rpartition('_')[2]):,}", sql, (table,))

    return Growth(title, query(smaller), query(larger))


def closed(line: Table) -> Table:
    """The polygon whose ring is a line, and the way back."""
    return Table(
        f"closed_{line.name}",
        f"""SELECT id, format('POLYGON((%s,%s))', path, split_part(path, ',', 1)) AS wkt
            FROM {line.name}, substring(wkt FROM '\\((.*)\\)') AS path""",
        sources=(line,),
    )


# A narrow triangle that runs through all the teeth of a comb.
WEDGE = "'POLYGON((10.001 0.999,10.0011 0.9989,12 3,10.001 0.999))'"

CASES: list[Case] = [
    Versus("Counties with moved counties, planar", intersections(SQC), [intersections(GEOMETRY, 0.1)]),
    Versus("Counties with moved counties, geodesic", intersections(GEODESIC), [intersections(GEOGRAPHY, 0.1)]),
    Versus("All counties into one", union(SQC, VALID_COUNTIES), [union(GEOMETRY, VALID_COUNTIES, 0.1)]),
    Versus("20,000 overlapping discs into one", union(SQC, DISCS), [union(GEOMETRY, DISCS, 0.01)]),
    Versus("Counties grown by 5 km, planar", grown(SQC, VALID_COUNTIES), [grown(GEOMETRY, VALID_COUNTIES, 0.3)]),
    Versus(
        "Counties grown by 5 km, geodesic", grown(GEODESIC, VALID_COUNTIES), [grown(GEOGRAPHY, VALID_COUNTIES, 0.3)]
    ),
    Versus("Lines grown by 5 km, planar", grown(SQC, LINES), [grown(GEOMETRY, LINES, ANY_ANSWER)]),
    Versus("Lines grown by 5 km, geodesic", grown(GEODESIC, LINES), [grown(GEOGRAPHY, LINES, ANY_ANSWER)]),
    growth("A comb less a wedge", closed(comb(10_000)), closed(comb(100_000)), f"shape - {WEDGE}"),
    growth("A track grown by 20 m", track(1000), track(10_000), "sqc_buffer(shape, 20)"),
    growth("A long track grown by 20 m", track(10_000), track(100_000), "sqc_buffer(shape, 20)"),
    growth("A track as a ring, made valid", closed(track(1000)), closed(track(10_000)), "sqc_make_valid(shape)"),
]
