"""Cities into countries, coverings and unions."""

from harness.cases import ANY_ANSWER, Case, Growth, Versus
from harness.measures import Query
from harness.server import Table
from topics.workload import (
    BTREE,
    CITIES,
    GEOGRAPHY,
    GEOMETRY,
    GIST,
    METERS_PER_RADIAN,
    POINTS,
    PROBES,
    TENTH,
    Layout,
)


def countries(name: str, shape: str, *extensions: str) -> Table:
    select = f"SELECT name, {shape} AS shape FROM countries"
    return Table(f"countries_{name}", select, "USING gist (shape)", extensions=extensions)


SHAPES = countries("sqc", "sqc_from_wkt(wkt)")
GEOGRAPHIES = countries("geography", "wkt::geography", "postgis")
GEOMETRIES = countries("geometry", "ST_MakeValid(wkt::geometry)", "postgis")
PIECES = countries("pieces", "ST_Subdivide(ST_MakeValid(wkt::geometry), 64)", "postgis")


def in_polygon(system: str, layout: Layout, polygons: Table) -> Query:
    cities = layout.table(CITIES)
    condition = "ST_Intersects(c.shape, p.place)" if layout.extensions else "p.place <@ c.shape"
    return Query(
        system,
        f"SELECT count(*), sum(p.id) FROM {polygons.name} c JOIN {cities.name} p ON {condition}",
        (polygons, cities),
        settings=layout.settings,
        by_index=True,
        tolerance=ANY_ANSWER if layout == GEOMETRY else 0,
    )


def making(system: str, table: Table) -> Query:
    """The time to compute and store a table's values."""
    sql = f"CREATE TABLE made AS {table.select}"
    return Query(system, sql, table.sources, table.extensions, before="DROP TABLE IF EXISTS made")


IN_POLYGON = in_polygon(GIST.name, GIST, SHAPES)
IN_POSTGIS = [
    in_polygon("geography", GEOGRAPHY, GEOGRAPHIES),
    in_polygon("planar, subdivided", GEOMETRY, PIECES),
    in_polygon("planar geometry", GEOMETRY, GEOMETRIES),
]

# Cells of level 12 have 3.8 km² on average, and those of H3's resolution 7 have 5.2 km².
BRAZIL = "(SELECT wkt FROM countries WHERE name = 'Brazil')"
COVERING = f"sqc_cover(sqc_from_wkt({BRAZIL}), 12, 'center')"
COVERED_AREA = f"SELECT sqc_area({COVERING})"
COVER_AS_SET = Query("sqc", f"SELECT sqc_is_empty({COVERING})", check=COVERED_AREA)
COVER_AS_ROWS = Query(
    "sqc", f"SELECT count(*) FROM (SELECT sqc_cells({COVERING}, 12)) AS cells", check=COVERED_AREA
)

# The area is estimated from one hexagon in 500, so that the check adds no time that shows.
COVER_WITH_HEXAGONS = [
    Query(
        system,
        f"""SELECT count(*) * avg(h3_cell_area(cell, 'm^2')) FILTER (WHERE random() < 0.002)
            FROM (SELECT {function}({BRAZIL}::geometry, 7) AS cell) AS cells""",
        extensions=("h3", "postgis", "h3_postgis"),
        tolerance=0.01,
    )
    for system, function in [
        ("h3-pg", "h3_polygon_to_cells"),
        ("h3-pg, experimental", "h3_polygon_to_cells_experimental"),
    ]
]


def discs(name: str, disc: str, *extensions: str) -> Table:
    select = f"SELECT {disc} AS disc FROM probes WHERE id <= 1000"
    return Table(f"discs_{name}", select, sources=(PROBES,), extensions=extensions)


# Discs of 50 km, in the cells that they touch. Those of HEALPix's order 12 have 2.5 km².
DISCS = discs("sqc", "sqc_cover(sqc_circle(lon, lat, 50000), 12)")
MOCS = discs(
    "moc", f"smoc(12, scircle(spoint_deg(lon, lat), 50000 / {METERS_PER_RADIAN}))", "pg_sphere"
)
UNION_OF_DISCS = Query(
    "sqc",
    "SELECT sqc_is_empty(sqc_union_agg(disc)) FROM discs_sqc",
    (DISCS,),
    check="SELECT sqc_area(sqc_union_agg(disc)) FROM discs_sqc",
)

# An smoc stores its area, so reading that adds no time.
UNION_OF_MOCS = Query(
    "pgSphere",
    f"SELECT area(sum(disc)) * {METERS_PER_RADIAN} ^ 2 FROM discs_moc",
    (MOCS,),
    tolerance=0.05,
)


def union_of_cells(system: str, source: Table) -> Query:
    table = BTREE.table(source)
    return Query(system, f"SELECT sqc_cell_count(sqc_union_agg(place)) FROM {table.name}", (table,))


CASES: list[Case] = [
    Versus("Cities into countries, by B-tree", in_polygon(BTREE.name, BTREE, SHAPES), IN_POSTGIS),
    Versus("Cities into countries, by GiST", IN_POLYGON, IN_POSTGIS),
    Versus(
        "Storing the countries from WKT",
        making("sqc", SHAPES),
        [making("geography", GEOGRAPHIES), making("planar, subdivided", PIECES)],
    ),
    Versus("Covering Brazil, as a set", COVER_AS_SET, COVER_WITH_HEXAGONS),
    Versus("Covering Brazil, as rows of one level", COVER_AS_ROWS, COVER_WITH_HEXAGONS),
    Versus("Covering 1,000 discs", making("sqc", DISCS), [making("pgSphere", MOCS)]),
    Versus("Union of 1,000 discs", UNION_OF_DISCS, [UNION_OF_MOCS]),
    Growth(
        "`sqc_union_agg` of cells",
        union_of_cells("a tenth", TENTH),
        union_of_cells("all points", POINTS),
    ),
]
