"""Shares beside coverings, and the growth of traces, smoothing, slope and cost distance."""

from harness.cases import ANY_ANSWER, Case, Growth
from harness.measures import Query
from harness.server import Table
from topics.shapes import COUNTIES

ZONES = Table("county_zones", "SELECT sqc_from_wkt(wkt, 'planar') AS shape FROM counties", sources=(COUNTIES,))


def rows(system: str, call: str, source: str, *tables: Table) -> Query:
    return Query(system, f"SELECT count(*) FROM (SELECT {call} FROM {source}) AS r", tables, tolerance=ANY_ANSWER)


def of_counties(system: str, call: str) -> Query:
    return rows(system, call, ZONES.name, ZONES)


def of_tiny_circles(system: str, call: str) -> Query:
    return rows(system, call.format("sqc_circle(i * 0.01, 45, 10)"), "generate_series(1, 10000) AS i")


def belt(degrees: float) -> str:
    return f"sqc_box(-110, 30, {-110 + degrees}, 40)"


def hills(name: str, degrees: float) -> Table:
    """Heights above 0 at level 13, with noise."""
    height = "1100 + 1000 * sind(90 * place[0]) * cosd(70 * place[1]) + 100 * random()"
    cells = f"sqc_cells(sqc_cover({belt(degrees)}, 13), 13) AS cell, sqc_center(cell) AS place"
    return Table(name, f"SELECT sqc_map_agg(cell, {height}) AS map FROM {cells}")


FEW_HILLS, MANY_HILLS = hills("few_hills", 2), hills("many_hills", 20)


def tenfold(title: str, call: str) -> Growth:
    def on(system: str, table: Table) -> Query:
        return Query(system, f"SELECT pg_column_size({call}) FROM {table.name}", (table,), tolerance=ANY_ANSWER)

    return Growth(f"{title}, ten times the cells", on("2 degrees", FEW_HILLS), on("20 degrees", MANY_HILLS))


def tenfold_rows(title: str, call: str) -> Growth:
    def of(degrees: float) -> Query:
        return rows(f"{degrees} degrees", call.format(box=belt(degrees), degrees=degrees), "generate_series(1, 1)")

    return Growth(f"{title}, ten times the cells", of(2), of(20))


CASES: list[Case] = [
    Growth(
        "The counties at level 12, as rows",
        of_counties("coverings", "sqc_cells(sqc_cover(shape, 12), 12)"),
        of_counties("shares", "sqc_shares(shape, 12)"),
    ),
    Growth(
        "The cells of 10,000 tiny circles",
        of_tiny_circles("`sqc_cover`", "sqc_cells(sqc_cover({}, 13, 'center'), 13)"),
        of_tiny_circles("`ico_cover`", "ico_cover({}, 12)"),
    ),
    tenfold_rows("`sqc_shares`", "sqc_shares({box}, 13)"),
    tenfold_rows("`ico_shares`", "ico_shares({box}, 12)"),
    tenfold_rows("`sqc_trace`", "sqc_trace('LINESTRING(0 10,{degrees} 10)', 22)"),
    tenfold("`sqc_smooth` by 2 km", "sqc_smooth(map, 2000)"),
    tenfold("`sqc_smooth` by 50 km", "sqc_smooth(map, 50000)"),
    tenfold("`sqc_slope`", "sqc_slope(map)"),
    tenfold("`sqc_cost_distance`", "sqc_cost_distance(map, sqc_cell(-109, 35), 13)"),
]
