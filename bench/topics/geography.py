"""sqc_geography_ops against PostGIS's own index, with the same values and the same queries."""

from dataclasses import replace

from harness.cases import Case, Versus
from harness.measures import IndexBuild, IndexSize, Query
from harness.server import Table
from topics.workload import BRIDGE, GEOGRAPHY, GIST, POINTS, TENTH, Layout

# Lines and triangles in equal numbers. Most span a few kilometers, and some a few hundred.
FIGURES = Table(
    "figures",
    """SELECT id, lon, lat, CASE id % 2 WHEN 0 THEN ST_MakeLine(ARRAY[a, b, c])
                            ELSE ST_MakePolygon(ST_MakeLine(ARRAY[a, b, c, a])) END AS figure
       FROM (SELECT *, least(0.01 / sqrt(random()), 3) AS size FROM points
             WHERE id <= :points / 20) AS sized,
            ST_Point(lon, lat) AS a, ST_Point(lon + size, lat + size / 3) AS b,
            ST_Point(lon + size / 2, lat - size) AS c""",
    sources=(POINTS,),
    extensions=("postgis",),
)


def figures(layout: Layout) -> Table:
    return replace(layout, columns="figure::geography AS place").table(FIGURES)


def search_figures(layout: Layout, condition: str) -> Query:
    table, probes = figures(layout), layout.probes()
    sql = f"SELECT count(*), sum(p.id) FROM {probes.name} q JOIN {table.name} p ON {condition}"
    return Query(layout.name, sql, (table, probes), settings=layout.settings, by_index=True)


def on_figures(title: str, condition: str) -> Case:
    ours, peer = search_figures(BRIDGE, condition), search_figures(GEOGRAPHY, condition)
    return Versus(f"Lines and polygons: 5,000 times {title}", ours, [peer])


def inserts(layout: Layout) -> Query:
    """One statement for each of a hundredth of the points, into an index built on a twentieth."""
    select = f"SELECT id, {layout.columns} FROM tenth"
    return Query(
        layout.name,
        """DO $$ DECLARE new record; BEGIN
             FOR new IN SELECT * FROM arriving LOOP
               INSERT INTO growing VALUES (new.id, new.place);
             END LOOP;
           END $$""",
        (TENTH,),
        layout.extensions,
        before=f"""DROP TABLE IF EXISTS growing, arriving;
                   CREATE TABLE growing AS {select} WHERE id % 2 = 0;
                   CREATE TABLE arriving AS {select} WHERE id % 10 = 1;
                   CREATE INDEX ON growing {layout.index}""",
        check="SELECT count(*), sum(id) FROM growing",
    )


CASES: list[Case] = [
    Versus("Geography index: build", BRIDGE.build(), [GEOGRAPHY.build()]),
    Versus("Geography index: size per row", BRIDGE.size(), [GEOGRAPHY.size()]),
    Versus("Geography index: single-row inserts", inserts(BRIDGE), [inserts(GEOGRAPHY)]),
    Versus("GiST on cells: single-row inserts", inserts(GIST), [inserts(GEOGRAPHY)]),
    Versus(
        "Lines and polygons: index build",
        IndexBuild(BRIDGE.name, figures(BRIDGE)),
        [IndexBuild(GEOGRAPHY.name, figures(GEOGRAPHY))],
    ),
    Versus(
        "Lines and polygons: index size per row",
        IndexSize(BRIDGE.name, figures(BRIDGE)),
        [IndexSize(GEOGRAPHY.name, figures(GEOGRAPHY))],
    ),
    on_figures("ST_Intersects", "ST_Intersects(p.place, q.place)"),
    on_figures("ST_DWithin", "ST_DWithin(p.place, q.place, 1000, false)"),
]
