"""Maps beside rasters: zones, regridding, algebra, size and single values.

The heights are 3,600 by 1,500 pixels of one arc minute: smooth hills, with noise of a tenth of them.
The geoid is a real raster, whose pixels reach past the poles and the antimeridian.
"""

import functools
import json
import math
import os
import shutil
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from harness.cases import ANY_ANSWER, Case, Growth, Versus
from harness.measures import Figure, Measure, Query, output_of
from harness.server import NotInstalled, Server, Table, best_of
from topics.shapes import VALID_COUNTIES

FOLDER = Path("build/bench/rasters")
GEOID_FILE = Path("/usr/share/proj/egm96_15.gtx")
RASTERS = ("postgis", "postgis_raster")


def heights(per_degree: int, columns: str, rows: str, seed: int = 0) -> str:
    """An array of some columns and rows, each as "first, last". The noise depends on the pixel."""
    lon, lat = f"(x + 0.5::float8) / {per_degree}", f"(y + 0.5::float8) / {per_degree}"
    hills = f"2000 + 1000 * sin({lon} + {seed}) * cos({lat} * 1.3)"
    noise = f"hashint4(y * 20000 + x + {seed}) * (100 / 2.0 ^ 31)::float8"
    return f"""(SELECT array_agg(ARRAY(SELECT ({hills} + {noise})::real
                                       FROM generate_series({columns}) AS x) ORDER BY y)::float8[]
                FROM generate_series({rows}) AS y)"""


def pixels_table(name: str, rows: int, seed: int = 0) -> Table:
    return Table(
        name,
        f"""SELECT {heights(60, "0, 3599", f"0, {rows - 1}", seed)} AS pixels, -125.0::float8 AS west,
                   50 - {rows} / 60.0::float8 AS south, -65.0::float8 AS east, 50.0::float8 AS north""",
    )


BOUNDS = "west, south, east, north"


def map_table(source: Table, level: str = "NULL") -> Table:
    select = f"SELECT sqc_map_from_grid(pixels, {BOUNDS}, {level}) AS map, {BOUNDS} FROM {source.name}"
    return Table(f"{source.name}_map", select, sources=(source,))


def raster_table(source: Table) -> Table:
    return Table(
        f"{source.name}_raster",
        f"""SELECT row_number() OVER () AS id, rast FROM {source.name}, ST_Tile(ST_SetValues(ST_AddBand(
              ST_MakeEmptyRaster(3600, 1500, west, north, 1 / 60.0), '32BF'::text, 0, -9999),
              1, 1, 1, pixels), 100, 100) AS rast""",
        "USING gist (ST_ConvexHull(rast))",
        (source,),
        RASTERS,
    )


HEIGHTS, OTHERS = pixels_table("heights", 1500), pixels_table("others", 1500, seed=1)
HEIGHTS_MAP, OTHERS_MAP = map_table(HEIGHTS), map_table(OTHERS)
HEIGHTS_RASTER, OTHERS_RASTER = raster_table(HEIGHTS), raster_table(OTHERS)

ZONES = Table(
    "zones",
    """SELECT id, wkt, sqc_from_wkt(wkt, 'planar') AS shape, wkt::geometry AS geom FROM valid_counties
       WHERE wkt::geometry @ ST_MakeEnvelope(-125, 25, -65, 50)""",
    sources=(VALID_COUNTIES,),
)


def tiles_table(name: str, per_degree: int, level: int) -> Table:
    """The heights, at any resolution, in the tiles of level 6 that touch a county."""
    columns = f"floor((west + 125) * {per_degree})::int, ceil((east + 125) * {per_degree})::int"
    rows = f"floor((50 - north) * {per_degree})::int, ceil((50 - south) * {per_degree})::int"
    return Table(
        name,
        f"""SELECT tile, sqc_map_from_grid({heights(per_degree, "x0, x1 - 1", "y0, y1 - 1")},
                x0::float8 / {per_degree} - 125, 50 - y1::float8 / {per_degree},
                x1::float8 / {per_degree} - 125, 50 - y0::float8 / {per_degree}, {level}) * tile AS map
              FROM (SELECT DISTINCT sqc_cells(sqc_cover(shape, 6), 6) FROM zones) AS t (tile),
                   LATERAL (SELECT min(p[0]), min(p[1]), max(p[0]), max(p[1])
                            FROM unnest(sqc_vertices(tile)) AS p) AS b ({BOUNDS}),
                   LATERAL (SELECT {columns}, {rows}) AS w (x0, x1, y0, y1)""",
        sources=(ZONES,),
    )


@functools.cache
def raster_file(server: Server, table: Table) -> Path:
    if not shutil.which("gdal_translate"):
        raise NotInstalled("GDAL")
    server.prepare(table)
    shape = server.run(
        f"""SELECT array_length(pixels, 2), array_length(pixels, 1), west, south,
                   (north - south) / array_length(pixels, 1) FROM {table.name}"""
    )
    keys = ("ncols", "nrows", "xllcorner", "yllcorner", "cellsize")
    header = "".join(f"{key} {value}\n" for key, value in zip(keys, shape.split("|")))
    numbers = server.run(f"SELECT array_to_string(pixels::real[], ' ') FROM {table.name}")
    FOLDER.mkdir(parents=True, exist_ok=True)
    text, path = FOLDER / f"{table.name}.asc", FOLDER / f"{table.name}.tif"
    text.write_text(f"{header}{numbers}\n", encoding="utf-8")
    output_of("gdal_translate", "-q", "-ot", "Float32", "-a_srs", "EPSG:4326", text, path)
    text.unlink()
    return path


@dataclass(frozen=True)
class ExactExtract(Measure):
    """Its answer is the mean in each zone. EXACTEXTRACT_PYTHON runs it."""

    raster: Table
    zones: Table
    operations: tuple[str, ...]

    def take(self, server: Server) -> Figure:
        python = os.environ.get("EXACTEXTRACT_PYTHON", "python3")
        found = subprocess.run([python, "-c", "import exactextract, osgeo"], capture_output=True, check=False)
        if found.returncode != 0:
            raise NotInstalled("exactextract")
        raster = raster_file(server, self.raster)
        server.prepare(self.zones)
        zones = FOLDER / f"{self.zones.name}.csv"
        server.run(f"\\copy (SELECT id, wkt FROM {self.zones.name} ORDER BY id) TO '{zones}' CSV HEADER")
        output = output_of(python, "bench/exactextract_zones.py", raster, zones, *self.operations)
        seconds, *answer = map(float, output.split())
        return Figure(seconds, "seconds", tuple(answer))


@dataclass(frozen=True)
class Warp(Measure):
    """gdalwarp from a file in the system's cache into memory, to as many pixels as a map has cells."""

    raster: Table
    map: Table

    def take(self, server: Server) -> Figure:
        source = raster_file(server, self.raster)
        side = str(math.isqrt(int(cell_count(server, self.map))))
        options = ["-q", "-r", "sum", "-t_srs", "EPSG:6933", "-ts", side, side, "-of", "MEM"]

        def attempt() -> float:
            start = time.perf_counter()
            output_of("gdalwarp", *options, source, "result")
            return time.perf_counter() - start

        return Figure(best_of(attempt), "seconds")


@functools.cache
def cell_count(server: Server, table: Table) -> float:
    server.prepare(table)
    return float(server.run(f"SELECT count(*) FROM (SELECT sqc_values(map) FROM {table.name}) AS v"))


@dataclass(frozen=True)
class BytesOfCell(Measure):
    map: Table

    def take(self, server: Server) -> Figure:
        cells = cell_count(server, self.map)
        return Figure(float(server.run(f"SELECT pg_column_size(map) FROM {self.map.name}")) / cells, "bytes")


@dataclass(frozen=True)
class BytesOfOneValue(Measure):
    """The size of the buffers that one call touches, with those of TOAST's index each time."""

    map: Table

    def take(self, server: Server) -> Figure:
        server.prepare(self.map)
        query = f"SELECT sqc_value(map, sqc_cell(-100, 40)) FROM {self.map.name}"
        server.run(query)
        plan = json.loads(server.run(f"EXPLAIN (ANALYZE, BUFFERS, FORMAT JSON) {query}"))[0]["Plan"]
        return Figure(8192 * (plan["Shared Hit Blocks"] + plan["Shared Read Blocks"]), "bytes")


def means(system: str, rows: str, *tables: Table, tolerance: float = 0) -> Query:
    """Its answer is the mean of each zone, from rows of (id, total, mean)."""
    sql = f"""SELECT string_agg((coalesce(mean + 0 * total, 0))::text, '|' ORDER BY id)
              FROM ({rows}) AS z (id, total, mean)"""
    return Query(system, sql, tables, tolerance=tolerance)


def zones_of_map(map_table: Table, zones: Table) -> Query:
    rows = f"SELECT id, total, mean FROM {map_table.name}, {zones.name}, sqc_stats(map, shape)"
    return means("sqc", rows, map_table, zones)


def zones_of_tiles(system: str, tiles: Table) -> Query:
    rows = f"""SELECT id, (s).total, (s).mean FROM (SELECT id, sqc_stats_agg(map, shape) AS s
               FROM zones JOIN {tiles.name} ON tile && shape GROUP BY id) AS t"""
    return means(system, rows, tiles, ZONES)


CLIPPED = """SELECT id, (s).sum, (s).mean FROM (
               SELECT z.id, ST_SummaryStatsAgg(ST_Clip(rast, geom), 1, true) AS s
               FROM zones z JOIN heights_raster ON ST_ConvexHull(rast) && geom GROUP BY z.id) AS t"""

# 200 m higher, so that no mean is near zero.
GEOID = Table(
    "geoid",
    """SELECT array_agg(pixels ORDER BY lat DESC) AS pixels, -180.125::float8 AS west,
              -90.125::float8 AS south, 179.875::float8 AS east, 90.125::float8 AS north
       FROM (SELECT lat, array_agg(meters + 200 ORDER BY lon) AS pixels FROM geoid_file GROUP BY lat) AS r""",
    load=f"""CREATE TEMP TABLE geoid_file (lon float8, lat float8, meters float8);
             \\copy geoid_file FROM PROGRAM 'gdal_translate -q -of XYZ {GEOID_FILE} /vsistdout/' DELIMITER ' '""",
)

# exactextract does not wrap around, so it lacks the last eighth of a degree before 180.
NATIONS = Table(
    "nations",
    """SELECT (row_number() OVER ())::int AS id, wkt, sqc_from_wkt(wkt, 'planar') AS shape FROM countries
       WHERE ST_IsValid(wkt::geometry) AND ST_XMax(wkt::geometry) < 179.875""",
    extensions=("postgis",),
)


@dataclass(frozen=True)
class IfGeoid(Measure):
    measure: Measure

    def take(self, server: Server) -> Figure:
        if not GEOID_FILE.exists() or not shutil.which("gdal_translate"):
            raise NotInstalled("the geoid")
        return self.measure.take(server)


PLACES = Table(
    "places",
    """SELECT sqc_cell(lon, lat) AS cell, ST_Point(lon, lat) AS geom
       FROM (SELECT -124.9 + 59.8 * random() AS lon, 25.1 + 24.8 * random() AS lat
             FROM generate_series(1, :points / 2)) AS p""",
    extensions=("postgis",),
)
SUM_MAP = Table(
    "sum_map",
    "SELECT a.map * 2 + b.map AS map FROM heights_map a, others_map b",
    sources=(HEIGHTS_MAP, OTHERS_MAP),
)

STRIP = pixels_table("strip", 189)  # a tenth of the heights' area
STRIP_MAP = map_table(STRIP, "13")


def growth(title: str, select: str, tables: tuple[Table, Table] = (STRIP_MAP, HEIGHTS_MAP)) -> Growth:
    def query(system: str, table: Table) -> Query:
        sql = f"SELECT count(v IS NULL) FROM (SELECT {select} FROM {table.name} OFFSET 0) AS t (v)"
        return Query(system, sql, (table,))

    return Growth(f"Ten times the cells: {title}", query("a tenth", tables[0]), query("all", tables[1]))


def spread_counties(every: int) -> Query:
    sql = f"SELECT (sqc_stats(sqc_density_agg(shape, 1, 15))).total FROM zones WHERE id % {every} = 0"
    return Query("all" if every == 1 else "a tenth", sql, (ZONES,))


REGRID = f"SELECT FROM heights WHERE sqc_map_from_grid(pixels, {BOUNDS}, kind => 'total') IS NULL"

CASES: list[Case] = [
    Versus(
        "Sum and mean of the heights in each county",
        zones_of_map(HEIGHTS_MAP, ZONES),
        [
            # In a county of a few pixels, regridding blurs their noise.
            ExactExtract("exactextract", HEIGHTS, ZONES, ("sum", "mean"), tolerance=0.01),
            means("PostGIS rasters", CLIPPED, HEIGHTS_RASTER, ZONES, tolerance=ANY_ANSWER),
        ],
    ),
    Versus(
        "Mean of the geoid in each country, by true area",
        IfGeoid("sqc", zones_of_map(map_table(GEOID), NATIONS)),
        [
            IfGeoid(
                "exactextract",
                ExactExtract("exactextract", GEOID, NATIONS, ("mean(coverage_weight=area_spherical_m2)",)),
                tolerance=0.005,
            )
        ],
    ),
    Versus(
        "The heights into a map, as counts",
        Query("sqc", REGRID, (HEIGHTS,)),
        [Warp("gdalwarp -r sum", HEIGHTS, HEIGHTS_MAP)],
    ),
    Versus(
        "`a * 2 + b` on two such maps",
        Query(
            "sqc",
            "SELECT (sqc_stats(a.map * 2 + b.map)).mean FROM heights_map a, others_map b",
            (HEIGHTS_MAP, OTHERS_MAP),
        ),
        [
            Query(
                "ST_MapAlgebra",
                """SELECT (ST_SummaryStatsAgg(ST_MapAlgebra(a.rast, b.rast, '[rast1] * 2 + [rast2]'), 1, true)).mean
                   FROM heights_raster a JOIN others_raster b USING (id)""",
                (HEIGHTS_RASTER, OTHERS_RASTER),
                tolerance=0.01,
            )
        ],
    ),
    Versus("A cell of the heights, stored", BytesOfCell("sqc", HEIGHTS_MAP)),
    Versus(
        "The height at each of a million points",
        Query("sqc", "SELECT avg(sqc_value(map, cell)) FROM places, heights_map", (PLACES, HEIGHTS_MAP)),
        [
            Query(
                "ST_Value",
                "SELECT avg(ST_Value(rast, geom)) FROM places JOIN heights_raster ON ST_Intersects(rast, geom)",
                (PLACES, HEIGHTS_RASTER),
                tolerance=0.001,
            )
        ],
    ),
    Versus("Pages for one value of `a * 2 + b`, a map of over 100 MB", BytesOfOneValue("sqc", SUM_MAP)),
    Growth(
        "The heights in each county, from tiles: 16 times the pixels",
        zones_of_tiles("level 13", tiles_table("tiles_13", 60, 13)),
        zones_of_tiles("level 15", tiles_table("tiles_15", 240, 15)),
    ),
    growth("`sqc_map_from_grid`", f"sqc_map_from_grid(pixels, {BOUNDS}, 13)", (STRIP, HEIGHTS)),
    growth("`sqc_map_to_grid`", f"sqc_map_to_grid(map, {BOUNDS}, 3600, ((north - south) * 60)::int)"),
    growth("`map + map`", "map + map"),
    growth("`sqc_fill`", "sqc_fill(map, map)"),
    growth("`sqc_classify`", "sqc_classify(map, '{1500,2000,2500}')"),
    growth("`sqc_average`", "sqc_average(map, 10)"),
    growth("`sqc_between`", "sqc_between(map, 1500, 2000)"),
    growth("`sqc_values`", "sqc_values(map)"),
    growth("`sqc_histogram`", f"sqc_histogram(map, sqc_box({BOUNDS}))"),
    growth("`sqc_map_agg`", "(SELECT sqc_map_agg((r).cell, (r).value) FROM (SELECT sqc_values(map) AS r) AS v)"),
    Growth("Ten times the cells: `sqc_density_agg` of counties", spread_counties(10), spread_counties(1)),
]
