"""The standard workload, and how each system stores and indexes it."""

from dataclasses import dataclass, replace

from harness.measures import IndexBuild, IndexSize
from harness.server import Table

METERS_PER_RADIAN = 6371008.771415059


def near_cities(name: str, count: str, degrees: float) -> Table:
    """Random cities, each moved by up to so many degrees on each axis.

    A place is then put at the center of its leaf, 1 cm away at most, so that every system holds the
    same points and the answers can be compared exactly.
    """
    shift = f"(2 * random() - 1) * {degrees}"
    return Table(
        name,
        f"""SELECT draw.id, place[0] AS lon, place[1] AS lat
            FROM (SELECT id, 1 + floor(random() * (SELECT max(id) FROM cities))::int AS city,
                         {shift} AS east, {shift} AS north
                  FROM generate_series(1, {count}) AS id) AS draw
            JOIN cities ON cities.id = city, sqc_center(sqc_cell(lon + east, lat + north)) AS place
            ORDER BY draw.id""",
    )


POINTS = near_cities("points", ":points", 0.2)
PROBES = near_cities("probes", "5000", 0)
TENTH = Table("tenth", "SELECT * FROM points WHERE id <= :points / 10", sources=(POINTS,))
CITIES = Table("towns", "SELECT id, lon, lat FROM cities")


@dataclass(frozen=True)
class Layout:
    name: str
    key: str
    columns: str  # made from lon and lat
    index: str
    extensions: tuple[str, ...] = ()
    settings: tuple[str, ...] = ()
    order: str = ""  # of a clustered table

    def table(self, source: Table = POINTS, indexed: bool = True) -> Table:
        order = f" ORDER BY {self.order}" if self.order and indexed else ""
        return Table(
            f"{source.name}_{self.key}",
            f"SELECT id, {self.columns} FROM {source.name}{order}",
            self.index if indexed else "",
            (source,),
            self.extensions,
        )

    def probes(self) -> Table:
        return self.table(PROBES, indexed=False)

    def build(self) -> IndexBuild:
        return IndexBuild(self.name, self.table())

    def size(self) -> IndexSize:
        return IndexSize(self.name, self.table())


def by_place(layout: Layout) -> Layout:
    return replace(layout, key=f"{layout.key}_sorted", order="sqc_cell(lon, lat)")


CELL = "sqc_cell(lon, lat) AS place"
GEOG = "ST_Point(lon, lat)::geography AS place"
GEOM = "ST_Point(lon, lat) AS place"
SPOINT = "spoint_deg(lon, lat) AS place"
IPIX = "q3c_ang2ipix(lon, lat)"
BY_GIST = "USING gist (place)"

# Q3C's manual advises these where the planner misses its index.
Q3C_SETTINGS = ("enable_seqscan = off", "enable_mergejoin = off", "enable_hashjoin = off")

NO_JOIN = "sqc.enable_cell_join = off"
SHORTCUTS = "sqc.enable_postgis_shortcuts = on"

# The first two time their own indexes. With the others the planner is free to choose.
GIST = Layout("sqc, GiST", "gist", CELL, BY_GIST, settings=(NO_JOIN,))
BTREE = Layout("sqc, B-tree", "btree", CELL, "(place)", settings=(NO_JOIN,))
UNINDEXED = Layout("sqc", "bare", CELL, "")
BRIDGE = Layout(
    "sqc_geography_ops",
    "bridge",
    GEOG,
    "USING gist (place sqc_geography_ops)",
    ("postgis", "sqc_postgis"),
    (SHORTCUTS,),
)
GEOGRAPHY = Layout("geography", "geography", GEOG, BY_GIST, ("postgis",))
GEOMETRY = Layout("planar geometry", "geometry", GEOM, BY_GIST, ("postgis",))
PGSPHERE = Layout("pgSphere", "pgsphere", SPOINT, BY_GIST, ("pg_sphere",))
PGSPHERE3 = Layout(
    "pgSphere, spoint3", "pgsphere3", SPOINT, "USING gist (place spoint3)", ("pg_sphere",)
)
Q3C = Layout("Q3C", "q3c", "lon, lat", f"({IPIX})", ("q3c",), Q3C_SETTINGS)
