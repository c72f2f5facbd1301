"""Whole jobs: twelve questions about trips, zones and footprints, and the loading before them.

The kinds of question are those of Apache Sedona's SpatialBench. The data and the queries are our own.
"""

from dataclasses import dataclass, replace

from harness.cases import ANY_ANSWER, Case, Mean, Versus
from harness.measures import Query
from harness.server import Table
from topics import shapes
from topics.joins import RIDES

# A customer has about 20 trips, which start in one quarter of a degree. A trip ends up to a tenth of
# a degree from its start on each axis, and reports up to twice the straight distance.
JOURNEYS = Table(
    "journeys",
    """SELECT id, customer, day, fare, round(fare * random()) AS tip,
              round((1 + random()) * (sqc_cell(lon, lat) <-> dropoff)) AS meters,
              lon, lat, sqc_lon(dropoff) AS end_lon, sqc_lat(dropoff) AS end_lat
       FROM (SELECT *, hashtext(concat(floor(4 * lon), floor(4 * lat), id % 5)) AS customer,
                    date '2025-01-01' + floor(365 * random())::int AS day,
                    500 + round(1e4 * random()) AS fare,
                    sqc_cell(lon + random() / 5 - 0.1, lat + random() / 5 - 0.1) AS dropoff
             FROM rides) AS r""",
    sources=(RIDES,),
)

METERS_PER_DEGREE = 111195.08
CENTER = ("-104.99", "39.74")  # Denver
DISTRICT = "'POLYGON((-105.1 39.6,-104.8 39.6,-104.8 39.9,-105.1 39.9,-105.1 39.6))'"
BOX = "'POLYGON((-109 37,-102 37,-102 41,-109 41,-109 37))'"


@dataclass(frozen=True)
class Dialect:
    """How a system stores the three tables, and spells each operation on {0} and {1}."""

    name: str
    place: str
    shape: str
    holds: str
    covers: str
    overlaps: str
    near: str  # within {2} meters
    distance: str
    area: str
    shared_area: str
    hull: str
    trip_indexes: tuple[str, str] = ("USING gist (pickup)", "USING gist (dropoff)")
    extensions: tuple[str, ...] = ("postgis",)

    def tables(self) -> tuple[Table, Table, Table]:
        pickup, dropoff = self.place.format("lon", "lat"), self.place.format("end_lon", "end_lat")
        trips = Table(
            f"job_trips_{self.name}",
            f"""SELECT id, customer, day, fare, tip, meters, {pickup} AS pickup, {dropoff} AS dropoff
                FROM journeys""",
            self.trip_indexes[0],
            (JOURNEYS,),
            self.extensions,
            second_index=self.trip_indexes[1],
        )
        zones, footprints = (
            Table(
                f"job_{source.name}_{self.name}",
                f"SELECT id, {self.shape.format('wkt')} AS shape FROM {source.name}",
                "USING gist (shape)",
                (source,),
                self.extensions,
            )
            for source in (shapes.COUNTIES, shapes.FOOTPRINTS)
        )
        return trips, zones, footprints


SQC = Dialect(
    "sqc",
    place="sqc_cell({}, {})",
    shape="sqc_from_wkt({}, 'planar')",
    holds="{} @> {}",
    covers="{} @> {}",
    overlaps="{} && {}",
    near="sqc_dwithin({}, {}, {})",
    distance="({} <-> {})",
    area="sqc_area({})",
    shared_area="sqc_overlap_area({}, {})",
    hull="sqc_hull_agg({})",
    trip_indexes=("(pickup)", ""),
    extensions=(),
)
GEOMETRY = Dialect(
    "geometry",
    place="ST_Point({}, {})",
    shape="{}::geometry",
    holds="ST_Intersects({}, {})",
    covers="ST_Covers({}, {})",
    overlaps="ST_Intersects({}, {})",
    near=f"ST_DWithin({{}}, {{}}, {{}} / {METERS_PER_DEGREE})",
    distance=f"(ST_Distance({{}}, {{}}) * {METERS_PER_DEGREE})",
    area="ST_Area({})",
    shared_area="ST_Area(ST_Intersection({}, {}))",
    hull="ST_ConvexHull(ST_Collect({}))",
)
GEOGRAPHY = replace(
    GEOMETRY,
    name="geography",
    place="ST_Point({}, {})::geography",
    shape="{}::geography",
    near="ST_DWithin({}, {}, {}, false)",
    distance="ST_Distance({}, {}, false)",
    area="ST_Area({}, false)",
    shared_area="ST_Area(ST_Intersection({}, {}), false)",
    hull="ST_ConvexHull(ST_Collect({}::geometry))::geography",
)


def questions(d: Dialect) -> dict[str, str]:
    """Each gives a few sums over its result, so that answers can be compared."""
    trips, zones, footprints = (table.name for table in d.tables())
    center = d.place.format(*CENTER)
    in_zone = d.holds.format("z.shape", "t.pickup")
    straight = d.distance.format("pickup", "dropoff")
    ends = f"SELECT t.id, z.id AS zone FROM {trips} t JOIN {zones} z ON"
    return {
        "1. Trips within 50 km of a point, by distance": f"""
            SELECT count(*), sum(id * n), sum(fare) FROM (
              SELECT id, fare, row_number() OVER (ORDER BY {d.distance.format("pickup", center)}, id) AS n
              FROM {trips} WHERE {d.near.format("pickup", center, 50000)}) AS near""",
        "2. Trips in one zone": f"""
            SELECT count(*), sum(t.id) FROM {trips} t,
              (SELECT shape FROM {zones} z WHERE {d.holds.format("z.shape", center)} LIMIT 1) AS z
            WHERE {in_zone}""",
        "3. Monthly figures within 5 km of a polygon": f"""
            SELECT count(*), sum(month * n), sum(fare), sum(meters) FROM (
              SELECT date_part('month', day) AS month, count(*) AS n, avg(fare) AS fare, avg(meters) AS meters
              FROM {trips} WHERE {d.near.format("pickup", d.shape.format(DISTRICT), 5000)}
              GROUP BY 1) AS months""",
        "4. The zones of the top 1,000 trips": f"""
            SELECT count(*), sum(id * n) FROM (
              SELECT z.id, count(*) AS n
              FROM (SELECT pickup FROM {trips} ORDER BY tip DESC, id LIMIT 1000) AS t
              JOIN {zones} z ON {in_zone} GROUP BY 1) AS counts""",
        "5. The area of each customer's convex hull": f"""
            SELECT count(*), sum(area) FROM (
              SELECT {d.area.format(d.hull.format("dropoff"))} AS area
              FROM {trips} GROUP BY customer HAVING count(*) > 5) AS hulls""",
        "6. Figures for the zones that a box contains": f"""
            SELECT count(*), sum(id * n), sum(fare) FROM (
              SELECT z.id, count(*) AS n, avg(fare) AS fare FROM {zones} z JOIN {trips} t ON {in_zone}
              WHERE {d.covers.format(d.shape.format(BOX), "z.shape")} GROUP BY 1) AS figures""",
        "7. Reported against straight distance": f"""
            SELECT count(*), sum(id) FROM (
              SELECT id FROM {trips} ORDER BY meters - {straight} DESC, id LIMIT 1000) AS detours""",
        "8. Trips within 500 m of each footprint": f"""
            SELECT count(*), sum(id * n) FROM (
              SELECT f.id, count(*) AS n FROM {footprints} f
              JOIN {trips} t ON {d.near.format("f.shape", "t.pickup", 500)} GROUP BY 1) AS counts""",
        "9. Intersection over union of overlapping footprints": f"""
            SELECT count(*), sum(shared / (areas - shared)) FROM (
              SELECT {d.shared_area.format("a.shape", "b.shape")} AS shared,
                     {d.area.format("a.shape")} + {d.area.format("b.shape")} AS areas
              FROM {footprints} a JOIN {footprints} b
              ON a.id < b.id AND {d.overlaps.format("a.shape", "b.shape")} OFFSET 0) AS pairs""",
        "10. Figures for every zone, empty ones too": f"""
            SELECT count(*), sum(id * n), sum(fare) FROM (
              SELECT z.id, count(t.id) AS n, avg(fare) AS fare
              FROM {zones} z LEFT JOIN {trips} t ON {in_zone} GROUP BY 1) AS figures""",
        "11. Trips that cross between zones": (
            f"""SELECT count(*), sum(t.id) FROM {trips} t JOIN {zones} z ON {in_zone}
                JOIN {zones} y ON {d.holds.format("y.shape", "t.dropoff")} WHERE z.id <> y.id"""
            if d is SQC
            # PostGIS is several times faster when each join starts from the zones.
            else f"""WITH a AS MATERIALIZED ({ends} {in_zone}),
                          b AS MATERIALIZED ({ends} {d.holds.format("z.shape", "t.dropoff")})
                     SELECT count(*), sum(id) FROM a JOIN b USING (id) WHERE a.zone <> b.zone"""
        ),
        "12. The 5 nearest footprints to each trip of a week": f"""
            SELECT count(*), sum(f.id) FROM {trips} t, LATERAL (
              SELECT id FROM {footprints} ORDER BY shape <-> t.pickup LIMIT 5) AS f
            WHERE day < '2025-01-08'""",
    }


# How far geometry's answers and geography's may be from ours. Geometry judges what is in a zone,
# as our zones have its edges; geography judges meters. Each is timed on the other's questions too.
IN_ZONES = (1e-9, ANY_ANSWER)
IN_METERS = (ANY_ANSWER, 1e-9)
TOLERANCES = [
    IN_METERS,
    IN_ZONES,
    (ANY_ANSWER, 1e-2),  # the polygon's edges are parallels, which geography's bow away from
    IN_ZONES,
    (ANY_ANSWER, 2e-3),  # the sphere of PostGIS 3.5's ST_Area is a little flattened
    IN_ZONES,
    IN_METERS,
    IN_METERS,
    (1e-3, ANY_ANSWER),  # an overlap may be too thin to hold a leaf
    IN_ZONES,
    IN_ZONES,
    (ANY_ANSWER, 1e-4),  # footprints that overlap at a trip are equally near
]


def asked(d: Dialect, title: str, tolerance: float = 0) -> Query:
    return Query(d.name, questions(d)[title].strip(), d.tables(), tolerance=tolerance, patience=8)


def loading(d: Dialect) -> Query:
    steps = []
    sources: list[Table] = []
    for i, table in enumerate(d.tables()):
        steps.append(f"CREATE TABLE loaded_{i} AS {table.select}")
        steps += [f"CREATE INDEX ON loaded_{i} {index}" for index in table.indexes]
        steps.append(f"ANALYZE loaded_{i}")
        sources += table.sources
    drop = "DROP TABLE IF EXISTS loaded_0, loaded_1, loaded_2"
    return Query(d.name, ";".join(steps), tuple(sources), d.extensions, before=drop, check=drop)


JOBS = [
    Versus("Load and index the three tables", loading(SQC), [loading(GEOMETRY), loading(GEOGRAPHY)]),
    *(
        Versus(title, asked(SQC, title), [asked(GEOMETRY, title, flat), asked(GEOGRAPHY, title, round_)])
        for title, (flat, round_) in zip(questions(SQC), TOLERANCES, strict=True)
    ),
]

CASES: list[Case] = [*JOBS, Mean("The geometric mean of these", JOBS)]
