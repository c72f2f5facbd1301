"""Draws the maps of docs/images from the output of sqc_to_geojson.

It calls psql, whose default database must have sqc and the tables of load.sql.
"""

import argparse
import json
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from svg_map import Map, blend, equal_earth, orthographic, tag

NIGHT = "#0c1730"
INK = "#e9eefb"
FAINT = "#93a4c9"
LEVEL_RAMP = ["#1b7f8c", "#2fb39a", "#9bd97f", "#ffd166", "#ff8a5b"]
COUNT_RAMP = ["#34468c", "#8a4aa6", "#e0568a", "#ff9a56", "#fff0a3"]
REGION_COLORS = ["#2fb39a", "#ffc857", "#f2706b", "#5b9df0", "#b58ae6", "#a5d96f"]

BORDERS = "Borders: Natural Earth."
PLACES = "Places: GeoNames, CC BY 4.0."


def query(sql: str) -> list[list[Any]]:
    """The rows of a query on the sample tables. A jsonb column arrives as Python values."""
    script = f"""
        CREATE FUNCTION pg_temp.land(level integer) RETURNS sqcset RETURN (
          SELECT sqc_union_agg(sqc_cover(wkt::sqcshape, level, 'center')) FROM countries);
        SELECT json_agg(result) FROM ({sql}) AS result;"""
    psql = ["psql", "-XqAt", "-v", "ON_ERROR_STOP=1"]
    output = subprocess.run(psql, input=script, stdout=subprocess.PIPE, text=True, check=True)
    return [list(row.values()) for row in json.loads(output.stdout)]


def panel(canvas: Map) -> Map:
    """A picture with its own ground reads the same on a light page and a dark one."""
    canvas.add("rect", width=canvas.width, height=canvas.height, fill=NIGHT)
    return canvas


def save_with_caption(canvas: Map, path: Path, title: str, subtitle: str, credit: str) -> None:
    canvas.text(32, 48, title, 22, fill=INK, font_weight="bold")
    canvas.text(32, 72, subtitle, 14, fill=FAINT)
    canvas.text(canvas.width - 24, canvas.height - 18, credit, 11, fill=FAINT, text_anchor="end")
    canvas.save(path, title, credit, corner=14)


def draw_by_level(canvas: Map, levels: Sequence[list[Any]]) -> list[str]:
    """Draws rows of (level, cells) from coarse to fine, and returns their colors."""
    colors = [blend(LEVEL_RAMP, i / (len(levels) - 1)) for i in range(len(levels))]
    for i, (_, cells) in enumerate(levels):
        width = min(1.0, 0.16 * 1.5 ** (len(levels) - 1 - i))
        canvas.polygons(cells, line=width, fill=colors[i], stroke=NIGHT)
    return colors


def draw_globe(path: Path) -> None:
    lon, lat, size, radius = 22, 27, 800, 376
    middle = size / 2
    canvas = Map(size, size, orthographic((lon, lat), (middle, middle), radius))
    visible = f"sqc_circle({lon}, {lat}, 9700000)"

    def disc(name: str, r: float, stops: Sequence[tuple[float, str, float]], **at: float) -> None:
        ramp = "".join(tag("stop", offset=o, stop_color=c, stop_opacity=a) for o, c, a in stops)
        canvas.add("radialGradient", ramp, id=name, **at)
        canvas.add("circle", cx=middle, cy=middle, r=r, fill=f"url(#{name})")

    disc("air", middle, [(0.92, "#5b9df0", 0.6), (0.96, "#5b9df0", 0.16), (1, "#5b9df0", 0)])
    disc("sea", radius, [(0, "#21498a", 1), (1, NIGHT, 1)], fx=0.36, fy=0.3)
    grid = {
        level: cells
        for level, cells in query(f"""
            SELECT level, jsonb_agg(sqc_to_geojson(cell, 8000) ORDER BY cell)
            FROM unnest('{{0, 2, 4}}'::int[]) AS level,
                 sqc_cells(sqc_cover({visible}, level), level) AS cell
            GROUP BY level""")
    }
    canvas.polygons(grid[4], line=0.5, fill="none", stroke="#8fb8ff", opacity=0.42)
    canvas.polygons(grid[2], line=1, fill="none", stroke="#8fb8ff", opacity=0.55)
    land = query(f"""
        SELECT sqc_level(cell), jsonb_agg(sqc_to_geojson(cell, 8000) ORDER BY cell)
        FROM sqc_cells(pg_temp.land(8) * sqc_cover({visible}, 8)) AS cell
        GROUP BY 1 ORDER BY 1""")
    draw_by_level(canvas, land)
    canvas.polygons(grid[0], line=1.5, fill="none", stroke=INK, opacity=0.75)
    disc("dusk", radius, [(0.6, NIGHT, 0), (0.9, NIGHT, 0.25), (1, NIGHT, 0.6)], fx=0.4, fy=0.36)
    rim = {"fill": "none", "stroke": "#6fa3ee", "stroke_width": 2}
    canvas.add("circle", cx=middle, cy=middle, r=radius, **rim)
    canvas.save(path, "The grid on a globe, with the land as one set of cells", BORDERS)


def draw_covering(path: Path) -> None:
    canvas = panel(Map(960, 680, orthographic((134, -27), (548, 345), 1050)))
    levels = query("""
        SELECT sqc_level(cell), jsonb_agg(sqc_to_geojson(cell, 500) ORDER BY cell)
        FROM countries, sqc_cover(sqc_box(110, -45, 155, -9), 9) AS without_far_islands,
             sqc_cells(sqc_cover(wkt::sqcshape, 9) * without_far_islands) AS cell
        WHERE name = 'Australia' GROUP BY 1 ORDER BY 1""")
    colors = draw_by_level(canvas, levels)
    top = 620 - 24 * len(levels)
    canvas.text(58, top, "level", 12, fill=FAINT)
    canvas.text(148, top, "cells", 12, fill=FAINT, text_anchor="end")
    for i, (level, cells) in enumerate(levels):
        y = top + 24 * (i + 1)
        canvas.add("path", d=f"M32 {y + 1}h17l-8.5-14z", fill=colors[i])
        canvas.text(58, y, str(level), 14, fill=INK)
        canvas.text(148, y, f"{len(cells):,}", 14, fill=INK, text_anchor="end")
    stored = sum(len(cells) for _, cells in levels)
    finest = sum(len(cells) * 4 ** (9 - level) for level, cells in levels)
    subtitle = f"{stored:,} cells of mixed levels stand for {finest:,} of level 9"
    save_with_caption(canvas, path, "A covering of Australia", subtitle, BORDERS)


def draw_density(path: Path) -> None:
    canvas = panel(Map(960, 600, equal_earth((480, 314), 170)))
    [[sphere, land]] = query("""
        SELECT sqc_to_geojson(sqc_complement('{}')) AS sphere, sqc_to_geojson(pg_temp.land(7))""")
    canvas.polygons([sphere], line=1, fill="#101e3c", stroke="#2a3f6e")
    canvas.polygons([land], fill="#1f3058")
    classes = query("""
        SELECT least(floor(log(2, places))::int, 9), sum(places),
               jsonb_agg(sqc_to_geojson(cell, 10000) ORDER BY cell)
        FROM (SELECT sqc_cell(lon, lat, 6) AS cell, count(*) AS places FROM cities GROUP BY 1) AS c
        GROUP BY 1 ORDER BY 1""")
    for power, _, cells in classes:
        color = blend(COUNT_RAMP, power / 9)
        canvas.polygons(cells, line=0.3, fill=color, stroke=NIGHT)
        canvas.add("rect", x=32 + 26 * power, y=554, width=25, height=10, fill=color)
        if power % 3 == 0:
            canvas.text(32 + 26 * power, 581, f"{2**power}{'+' * (power == 9)}", 12, fill=FAINT)
    total = sum(places for _, places, _ in classes)
    subtitle = f"{total:,} places, grouped by their cell of level 6"
    save_with_caption(canvas, path, "Cities per cell", subtitle, f"{PLACES} {BORDERS}")


SITES = """Algiers DZ,Amsterdam NL,Athens GR,Barcelona ES,Belgrade RS,Berlin DE,Bordeaux FR,\
Bucharest RO,Copenhagen DK,Dublin IE,Edinburgh GB,Helsinki FI,Istanbul TR,Kyiv UA,Lisbon PT,\
London GB,Madrid ES,Milan IT,Minsk BY,Moscow RU,Oslo NO,Palermo IT,Paris FR,Riga LV,Rome IT,\
Stockholm SE,Tunis TN,Vienna AT,Warsaw PL"""


def draw_voronoi(path: Path) -> None:
    canvas = panel(Map(960, 760, orthographic((12, 49), (480, 400), 1220)))
    regions = query(f"""
        WITH sites AS (
          SELECT row_number() OVER (ORDER BY name) AS site, name, lon, lat FROM cities
          WHERE name || ' ' || country = ANY (string_to_array('{SITES}', ','))
        ), regions AS MATERIALIZED (
          SELECT site, region * sqc_cover(sqc_circle(12, 49, 3900000), 9) AS region
          FROM sqc_voronoi(ARRAY(SELECT sqc_point(lon, lat) FROM sites ORDER BY site), 9)
        )
        SELECT name, lon, lat, sqc_to_geojson(region) AS whole, sqc_to_geojson(region * land),
               (SELECT jsonb_agg(sqc_to_geojson(cell, 1000)) FROM sqc_cells(region) AS cell),
               ARRAY(SELECT site - 1 FROM regions AS other
                     WHERE other.site < regions.site AND other.region && grown)
        FROM sites JOIN regions USING (site), pg_temp.land(10) AS land,
             sqc_buffer(region, 1000, 9) AS grown
        ORDER BY site""")
    colors: list[str] = []
    for *_, land, cells, earlier_neighbors in regions:
        free = [c for c in REGION_COLORS if all(colors[n] != c for n in earlier_neighbors)]
        colors.append(min(free or REGION_COLORS, key=colors.count))
        canvas.polygons(cells, line=0.5, fill="none", stroke=colors[-1], opacity=0.7)
        canvas.polygons([land], fill=colors[-1], opacity=0.72)
    canvas.polygons([row[3] for row in regions], line=0.8, fill="none", stroke=INK, opacity=0.7)
    for name, lon, lat, *_ in regions:
        x, y = canvas.project(lon, lat)
        canvas.add("circle", cx=round(x), cy=round(y), r=3.5, fill=INK, stroke=NIGHT)
        halo = {"stroke": NIGHT, "stroke_width": 3, "opacity": 0.7}
        canvas.text(x, y - 9, name, 12, text_anchor="middle", **halo)
        canvas.text(x, y - 9, name, 12, text_anchor="middle", fill="#fff")
    canvas.add("rect", width=960, height=92, fill=NIGHT)
    canvas.add("rect", y=716, width=960, height=44, fill=NIGHT)
    subtitle = f"Geodesic Voronoi regions of {len(regions)} cities at level 9"
    save_with_caption(canvas, path, "The nearest city", subtitle, f"{PLACES} {BORDERS}")


# The example of docs/neighborhoods.md.
ROADS = """MULTILINESTRING((-9.14 38.75,-9.38 38.8),(-9.14 38.75,-9.26 39.09,-9.14 39.4),
    (-9.14 38.75,-9.1 38.98,-8.68 39.24,-8.41 39.6),
    (-9.14 38.75,-8.95 38.7,-8.89 38.53),(-8.95 38.7,-8.22 38.65,-7.91 38.57))"""


def draw_travel(path: Path) -> None:
    canvas = panel(Map(960, 760, orthographic((-8.8, 38.9), (500, 410), 29000)))
    [[land]] = query("SELECT sqc_to_geojson(wkt::sqcshape) FROM countries WHERE name = 'Portugal'")
    canvas.polygons([land], fill="#1f3058")
    bands = query(f"""
        SELECT within, sqc_to_geojson(sqc_between(minutes, 0, within))
        FROM countries, sqc_cover(wkt::sqcshape, 15, 'center') AS land,
             sqc_cover('{ROADS}', 15) AS roads,
             sqc_cost_distance(sqc_fill(sqc_map(roads, 60 / 90e3), sqc_map(land, 60 / 20e3)),
                               sqc_cell(-9.14, 38.75), 15, 60) AS minutes,
             generate_series(60, 15, -15) AS within
        WHERE name = 'Portugal' ORDER BY within DESC""")
    for i, (within, reached) in enumerate(bands):
        color = blend(COUNT_RAMP, (i + 1) / len(bands))
        canvas.polygons([reached], fill=color)
        canvas.add("rect", x=32, y=700 - 24 * i, width=17, height=14, fill=color)
        canvas.text(58, 712 - 24 * i, f"{within} minutes", 14, fill=INK)
    canvas.add("rect", width=960, height=92, fill=NIGHT)
    subtitle = "Cost distance at level 15: 90 km/h on made-up roads, and 20 km/h elsewhere on land"
    save_with_caption(canvas, path, "Within an hour of Lisbon", subtitle, BORDERS)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where to write the SVG files")
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    draw_globe(folder / "globe.svg")
    draw_covering(folder / "covering.svg")
    draw_density(folder / "density.svg")
    draw_voronoi(folder / "voronoi.svg")
    draw_travel(folder / "travel.svg")


if __name__ == "__main__":
    main()
