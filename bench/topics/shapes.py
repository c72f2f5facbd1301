"""Lines and polygons as the things searched: footprints, counties and borders.

Every system holds the same vertices. Those of sqc have planar edges, as PostGIS's geometry has.
"""

from dataclasses import dataclass

from harness.cases import ANY_ANSWER, Case, Growth, Versus
from harness.measures import IndexBuild, IndexSize, Query, TableSize
from harness.server import Table

COUNTIES = Table(
    "counties",
    "SELECT (row_number() OVER ())::int AS id, wkt FROM county_file",
    load="""CREATE TEMP TABLE county_file (name text, wkt text);
            \\copy county_file FROM PROGRAM 'gzip -dc data/us_counties.csv.gz' CSV HEADER""",
)


def near_us_cities(name: str, count: str) -> Table:
    """US cities, each moved by up to 0.2 degrees on each axis, and then to the center of its leaf."""
    return Table(
        name,
        f"""WITH us AS (SELECT row_number() OVER () AS n, lon, lat FROM cities WHERE country = 'US')
            SELECT id, place[0] AS lon, place[1] AS lat
            FROM (SELECT id, 1 + floor(random() * (SELECT count(*) FROM us))::int AS n,
                         0.4 * random() - 0.2 AS east, 0.4 * random() - 0.2 AS north
                  FROM generate_series(1, {count}) AS id) AS draw
            JOIN us USING (n), sqc_center(sqc_cell(lon + east, lat + north)) AS place ORDER BY id""",
    )


TRIPS = near_us_cities("trips", ":points / 10")
SPOTS = Table("spots", "SELECT * FROM trips WHERE id <= :points / 100", sources=(TRIPS,))

# Regular polygons of 4 or 8 sides, 20 to 60 m across, turned at random.
FOOTPRINTS = Table(
    "footprints",
    """SELECT id, (SELECT format('POLYGON((%s))', string_agg(
                     format('%s %s', lon + reach * cos(angle) / cosd(lat), lat + reach * sin(angle)),
                     ',' ORDER BY i))
                   FROM generate_series(0, sides) AS i,
                        LATERAL (SELECT turn + 2 * pi() * (i % sides) / sides) AS a (angle)) AS wkt
       FROM (SELECT *, 4 + id % 2 * 4 AS sides, (10 + 20 * random()) / 111195 AS reach,
                    random() AS turn FROM trips) AS t""",
    sources=(TRIPS,),
)

# The countries' rings in runs of 60 vertices. They wind as rivers do, and are about as long.
LINES = Table(
    "lines",
    """SELECT (row_number() OVER ())::int AS id, ST_AsText(line) AS wkt
       FROM (SELECT ST_MakeLine(geom ORDER BY path) AS line
             FROM countries, ST_Dump(wkt::geometry) AS part (n, polygon),
                  ST_DumpRings(polygon) AS ring (m, outline), ST_DumpPoints(outline)
             GROUP BY outline, path[2] / 60) AS runs
       WHERE ST_NPoints(line) > 1 AND ST_XMax(line) - ST_XMin(line) < 180""",
    extensions=("postgis",),
)


@dataclass(frozen=True)
class System:
    name: str
    shape: str  # made from wkt
    place: str  # made from lon and lat
    extensions: tuple[str, ...] = ()

    def shapes(self, source: Table, index: str = "USING gist (shape)") -> Table:
        select = f"SELECT id, {self.shape} AS shape FROM {source.name}"
        return Table(f"{source.name}_{self.name}", select, index, (source,), self.extensions)

    def spots(self) -> Table:
        select = f"SELECT id, {self.place} AS place FROM spots"
        return Table(f"spots_{self.name}", select, "", (SPOTS,), self.extensions)

    def join(self, a: Table, b: Table, condition: str, value: str, tolerance: float) -> Query:
        """The second table has the index that is searched."""
        sql = f"SELECT count(*), sum({value}) FROM {a.name} a JOIN {b.name} b ON {condition}"
        return Query(self.name, sql, (a, b), by_index=True, tolerance=tolerance)

    def at_spots(self, condition: str, tolerance: float = 0) -> Query:
        return self.join(self.spots(), self.shapes(FOOTPRINTS), condition, "b.id", tolerance)

    def pairs(
        self, a: Table, b: Table, condition: str, value: str = "b.id", tolerance: float = 0
    ) -> Query:
        first = self.shapes(a, index="") if a is SOME_FOOTPRINTS else self.shapes(a)
        return self.join(first, self.shapes(b), condition, value, tolerance)

    def nearest(self, source: Table, count: int, tolerance: float = 0) -> Query:
        spots, shapes = self.spots(), self.shapes(source)
        sql = f"""SELECT count(*), sum(b.id) FROM {spots.name} a, LATERAL (
                  SELECT id FROM {shapes.name} ORDER BY shape <-> a.place LIMIT {count}) AS b"""
        return Query(self.name, sql, (spots, shapes), by_index=True, tolerance=tolerance)


SOME_FOOTPRINTS = Table(
    "some_footprints", "SELECT * FROM footprints WHERE id <= :points / 100", sources=(FOOTPRINTS,)
)

SQC = System("sqc", "sqc_from_wkt(wkt, 'planar')", "sqc_cell(lon, lat)")
GEOMETRY = System("geometry", "wkt::geometry", "ST_Point(lon, lat)", ("postgis",))
GEOGRAPHY = System("geography", "wkt::geography", "ST_Point(lon, lat)::geography", ("postgis",))

INTERSECTS = "ST_Intersects(a.shape, b.shape)"

# GEOS refuses some counties, which are not valid.
VALID_COUNTIES = Table(
    "valid_counties",
    "SELECT * FROM counties WHERE ST_IsValid(wkt::geometry, 0)",
    sources=(COUNTIES,),
    extensions=("postgis",),
)

# Geometry has square degrees, which these make square meters.
SHARED_AREA = """ST_Area(ST_Intersection(a.shape, b.shape)) * cosd(ST_YMin(b.shape))
                 * 111195.08 ^ 2"""


def discs(count: int) -> Query:
    """Discs of 32 sides and 5 km, in a square of one degree."""
    table = Table(
        f"discs_{count}",
        f"""SELECT sqc_collect_agg(sqc_from_wkt(
                     sqc_to_wkt(sqc_circle(10 + random(), 45 + random(), 5000), 32))) AS shape
            FROM generate_series(1, {count})""",
    )
    return Query(f"{count:,}", f"SELECT sqc_area(shape) FROM {table.name}", (table,))


def crossing_lines(count: int) -> Query:
    """Lines between random places in a square of 40 degrees."""
    table = Table(
        f"crossing_{count}",
        f"""SELECT sqc_collect_agg(format('LINESTRING(%s %s,%s %s)', 40 * random(), 40 * random(),
                                          40 * random(), 40 * random())::sqcshape) AS shape
            FROM generate_series(1, {count})""",
    )
    sql = f"SELECT sqc_cell_count(sqc_cover(shape, 10)) FROM {table.name}"
    return Query(f"{count:,}", sql, (table,))


CASES: list[Case] = [
    Versus(
        "Index build on footprints",
        IndexBuild("sqc", SQC.shapes(FOOTPRINTS)),
        [IndexBuild("geometry", GEOMETRY.shapes(FOOTPRINTS))],
    ),
    Versus(
        "Bytes a footprint in the index",
        IndexSize("sqc", SQC.shapes(FOOTPRINTS)),
        [IndexSize("geometry", GEOMETRY.shapes(FOOTPRINTS))],
    ),
    Versus(
        "Bytes a footprint in the table",
        TableSize("sqc", SQC.shapes(FOOTPRINTS)),
        [TableSize("geometry", GEOMETRY.shapes(FOOTPRINTS))],
    ),
    Versus(
        "The footprint that holds a point",
        SQC.at_spots("b.shape @> a.place"),
        [GEOMETRY.at_spots("ST_Intersects(b.shape, a.place)")],
    ),
    Versus(
        "Footprints within 500 m",
        SQC.at_spots("sqc_dwithin(b.shape, a.place, 500)"),
        [
            GEOMETRY.at_spots("ST_DWithin(b.shape, a.place, 500 / 111195.0)", ANY_ANSWER),
            GEOGRAPHY.at_spots("ST_DWithin(b.shape, a.place, 500, false)"),
        ],
    ),
    Versus(
        "The 5 nearest footprints",
        SQC.nearest(FOOTPRINTS, 5),
        [GEOMETRY.nearest(FOOTPRINTS, 5, ANY_ANSWER), GEOGRAPHY.nearest(FOOTPRINTS, 5, 1e-4)],
    ),
    Versus(
        "The nearest line",
        SQC.nearest(LINES, 1),
        [GEOMETRY.nearest(LINES, 1, ANY_ANSWER)],
    ),
    Versus(
        "Overlapping footprints",
        SQC.pairs(SOME_FOOTPRINTS, FOOTPRINTS, "a.shape && b.shape", tolerance=1e-4),
        [GEOMETRY.pairs(SOME_FOOTPRINTS, FOOTPRINTS, INTERSECTS, tolerance=1e-4)],
    ),
    Versus(
        "Neighboring counties, by `sqc_dwithin`",
        SQC.pairs(VALID_COUNTIES, VALID_COUNTIES, "sqc_dwithin(a.shape, b.shape, 0)"),
        [GEOMETRY.pairs(VALID_COUNTIES, VALID_COUNTIES, INTERSECTS)],
    ),
    Versus(
        "Neighboring counties, by `sqc_touches`",
        SQC.pairs(VALID_COUNTIES, VALID_COUNTIES, "sqc_touches(a.shape, b.shape)"),
        [GEOMETRY.pairs(VALID_COUNTIES, VALID_COUNTIES, "ST_Touches(a.shape, b.shape)")],
    ),
    Versus(
        "Overlapping counties, by `&&`",
        SQC.pairs(VALID_COUNTIES, VALID_COUNTIES, "a.shape && b.shape"),
        [GEOMETRY.pairs(VALID_COUNTIES, VALID_COUNTIES, INTERSECTS, tolerance=ANY_ANSWER)],
    ),
    Versus(
        "Footprints that a county contains",
        SQC.pairs(COUNTIES, FOOTPRINTS, "a.shape @> b.shape"),
        [GEOMETRY.pairs(COUNTIES, FOOTPRINTS, "ST_Covers(a.shape, b.shape)", tolerance=1e-4)],
    ),
    Versus(
        "Overlap areas",
        SQC.pairs(
            SOME_FOOTPRINTS, FOOTPRINTS, "a.shape && b.shape", "sqc_overlap_area(a.shape, b.shape)"
        ),
        [GEOMETRY.pairs(SOME_FOOTPRINTS, FOOTPRINTS, INTERSECTS, SHARED_AREA, tolerance=1e-4)],
    ),
    Growth("The area of overlapping discs", discs(500), discs(5000)),
    Growth("Covering crossing lines", crossing_lines(3000), crossing_lines(30000)),
]
