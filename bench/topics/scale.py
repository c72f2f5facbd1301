"""How costs grow from a tenth of the points to all of them, and what a second process gains."""

from collections.abc import Callable
from dataclasses import replace

from harness.cases import Case, Growth, Versus
from harness.measures import IndexBuild, IndexSize, Measure, Query
from harness.server import Table
from topics import indexes, nearest, radius
from topics.workload import BTREE, GIST, POINTS, TENTH


def growth(title: str, measure: Callable[[Table], Measure]) -> Case:
    smaller = replace(measure(TENTH), system="a tenth")
    return Growth(title, smaller, replace(measure(POINTS), system="all points"))


def in_parallel(title: str, query: Query, setting: str) -> Case:
    parallel = replace(query, system="two processes", settings=(f"{setting} = 1",))
    return Versus(f"{title}, two processes", parallel, [replace(query, system="one process")])


BTREE_BUILD = Query(
    "sqc",
    "CREATE INDEX again ON points (sqc_cell(lon, lat))",
    (POINTS,),
    before="DROP INDEX IF EXISTS again",
    check="DROP INDEX again",
)
UNION = Query(
    "sqc", "SELECT sqc_cell_count(sqc_union_agg(sqc_cell(lon, lat, 12))) FROM points", (POINTS,)
)

CASES: list[Case] = [
    growth("GiST build", lambda source: IndexBuild("", GIST.table(source))),
    growth("GiST size", lambda source: IndexSize("", GIST.table(source), per_row=False)),
    growth("B-tree build", lambda source: IndexBuild("", BTREE.table(source))),
    growth("B-tree size", lambda source: IndexSize("", BTREE.table(source), per_row=False)),
    growth(f"{radius.title(1)}, by GiST", lambda source: radius.join(GIST, 1, source)),
    growth(f"{radius.title(1)}, by B-tree", lambda source: radius.join(BTREE, 1, source)),
    growth(nearest.TITLE, lambda source: nearest.nearest(GIST, source)),
    in_parallel("B-tree build", BTREE_BUILD, "max_parallel_maintenance_workers"),
    in_parallel("Count points per cell", indexes.COUNT_PER_CELL, "max_parallel_workers_per_gather"),
    in_parallel("`sqc_union_agg`", UNION, "max_parallel_workers_per_gather"),
]
