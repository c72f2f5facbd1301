"""Drawn data sets: four tables in one square of the map, and the SQL that makes them."""

import math
from dataclasses import dataclass
from random import Random

METERS_PER_DEGREE = 111_195

# The data sets take these in turn, so that a short run has them all.
FAMILIES = ("sqc", "geography", "geometry", "sqc", "geography")

# The center of cluster k is at the fractional parts of k squared times these.
SCATTER = (0.7548776662, 0.5698402910)

SQC_GEOGRAPHY_INDEX = "USING gist (place sqc_geography_ops)"
SQC_GEOMETRY_INDEX = "USING gist ((place::geography) sqc_geography_ops)"


def log_uniform(random: Random, low: float, high: float) -> float:
    """Each factor of ten is as likely as any other. The result has two digits."""
    return float(f"{math.exp(random.uniform(math.log(low), math.log(high))):.2g}")


@dataclass(frozen=True)
class Spread:
    """Where rows lie: a share of them in clusters, and the rest evenly. Lengths are in degrees."""

    name: str
    west: float
    south: float
    side: float
    clustered: float = 0
    clusters: int = 1
    cluster_side: float = 1
    skew: float = 1  # over 1, the first clusters have more rows

    def place(self, random: Random) -> tuple[float, float]:
        """A place that is drawn as those of the rows are."""
        if random.random() >= self.clustered:
            x, y = (self.side * random.random() for _ in SCATTER)
        else:
            k = 1 + int(self.clusters * random.random() ** self.skew)
            x, y = (
                self.side * (k * k * step % 1) + self.cluster_side * (random.random() - random.random())
                for step in SCATTER
            )
        return round(self.west + x, 5), round(self.south + y, 5)

    def select(self, rows: int) -> str:
        """A query for rows of id, x and y."""
        series = f"generate_series(1, {rows}) AS id"
        if not self.clustered:
            x, y = (f"{start} + {self.side} * random()" for start in (self.west, self.south))
            return f"SELECT id, {x} AS x, {y} AS y FROM {series}"
        x, y = (
            f"{start} + coalesce({self.side} * (k * k * {step} - floor(k * k * {step}))\n"
            f"          + {self.cluster_side} * (random() - random()), {self.side} * random())"
            for start, step in zip((self.west, self.south), SCATTER)
        )
        k = f"CASE WHEN random() < {self.clustered} THEN 1 + floor({self.clusters} * random() ^ {self.skew}) END"
        return f"SELECT id,\n        {x} AS x,\n        {y} AS y\n      FROM (SELECT id, {k} AS k FROM {series}) AS k"

    def share_within(self, degrees: float) -> float:
        """Roughly, the share of all pairs of rows that are so near."""
        ends = [(k / self.clusters) ** (1 / self.skew) for k in range(self.clusters + 1)]
        in_one_cluster = self.clustered**2 * math.fsum((b - a) ** 2 for a, b in zip(ends, ends[1:]))
        disc = math.pi * degrees**2
        return min(disc / self.side**2 + in_one_cluster * min(disc / (2 * self.cluster_side**2), 1), 1)


@dataclass(frozen=True)
class Form:
    """What a table's rows are. Each is up to `size` degrees from its place."""

    name: str
    size: float = 0
    vertices: int = 1

    @property
    def is_point(self) -> bool:
        return self.vertices == 1

    @property
    def is_polygon(self) -> bool:
        return self.name.endswith("polygons")

    def geometry(self) -> str:
        """An expression of id, x and y. Rows differ in size and direction, and long edges wind."""
        if self.is_point:
            return "ST_Point(x, y, 4326)"
        size = f"{self.size} * (0.3 + id % 8 / 10.0)"
        if self.is_polygon:
            along = f"{size} * (0.8 + 0.15 * sin(5 * t + id) + 0.05 * sin(61 * t))"
            turn, last, step = "t", self.vertices, f"2 * pi() * (i % {self.vertices}) / {self.vertices}"
        else:
            along = f"{size} * t"
            turn, last, step = "id + 0.2 * sin(9 * t)", self.vertices - 1, f"2.0::float8 * i / {self.vertices - 1} - 1"
        line = (
            f"(SELECT ST_MakeLine(ST_Point(x + r * cos(a), y + r * sin(a), 4326) ORDER BY i)\n"
            f"    FROM generate_series(0, {last}) AS i, LATERAL (SELECT {step} AS t) AS t,\n"
            f"      LATERAL (SELECT {along} AS r, {turn} AS a) AS polar)"
        )
        return f"ST_MakePolygon({line})" if self.is_polygon else line


@dataclass(frozen=True)
class Table:
    """Its columns are id, kind, ts and place. The times fill the year 2025."""

    name: str
    family: str
    form: Form
    rows: int
    spread: Spread
    kinds: int
    order: str
    indexes: tuple[str, ...]
    is_analyzed: bool
    declares_points: bool
    seed: float

    @property
    def has_spatial_index(self) -> bool:
        return any(index.startswith(("(place", "USING gist (place")) for index in self.indexes)

    @property
    def has_sqc_geography_index(self) -> bool:
        return SQC_GEOGRAPHY_INDEX in self.indexes or SQC_GEOMETRY_INDEX in self.indexes

    def describe(self) -> str:
        state = "analyzed" if self.is_analyzed else "not analyzed"
        indexes = ", ".join(index.removeprefix("USING ") for index in self.indexes) or "no index"
        return f"{self.name}: {self.rows:,} {self.form.name}, {self.spread.name}, by {self.order}, {state}; {indexes}"

    def _place(self) -> str:
        if self.family == "sqc":
            return "sqc_cell(x, y)" if self.form.is_point else f"{self.form.geometry()}::sqcshape"
        modifier = "(Point, 4326)" if self.form.is_point and self.declares_points else ""
        return f"{self.form.geometry()}::{self.family}{modifier}"

    def script(self) -> str:
        order = {"time": "id", "place": "sqc_cell(x, y)", "chance": "hashint4(id)"}[self.order]
        return "\n".join(
            [
                f"-- {self.describe()}",
                f"SELECT setseed({self.seed});",
                f"CREATE UNLOGGED TABLE {self.name} WITH (autovacuum_enabled = off) AS",
                f"  SELECT id, abs(hashint4(-id) % {self.kinds}) AS kind,",
                f"    timestamp '2025-01-01' + interval '365 days' * id / {self.rows} AS ts,",
                f"    {self._place()} AS place",
                f"  FROM ({self.spread.select(self.rows)}) AS places",
                f"  ORDER BY {order};",
                *(f"CREATE INDEX ON {self.name} {index};" for index in self.indexes),
                f"VACUUM ANALYZE {self.name};" if self.is_analyzed else f"SELECT count(*) FROM {self.name};",
            ]
        )


@dataclass(frozen=True)
class DataSet:
    family: str
    spread: Spread
    points: Table  # many
    sites: Table  # fewer points
    features: Table  # many short lines or small polygons
    areas: Table  # fewer long lines or large polygons


def draw_spread(random: Random) -> Spread:
    side = log_uniform(random, 0.2, 25)
    square = (random.randint(-170, 140), random.randint(-50, 30), side)
    name = random.choice(("even", "uneven", "clusters"))
    if name == "even":
        return Spread(name, *square)
    if name == "uneven":
        width = log_uniform(random, side / 500, side / 30)
        return Spread(name, *square, random.choice((0.7, 0.9, 0.98)), random.randint(1, 12), width, 2)
    count, width = int(log_uniform(random, 100, 5000)), log_uniform(random, 0.0002, 0.003)
    return Spread(name, *square, random.choice((0.9, 1)), count, width, random.choice((1, 2)))


def draw_indexes(random: Random, family: str, form: Form, order: str) -> tuple[str, ...]:
    if random.random() < 0.2:
        return ()
    chances = {"(id)": 0.3, "(ts)": 0.35, "(kind)": 0.15}
    if family == "sqc" and form.is_point:
        chances |= {"(place)": 0.55, "(place, ts)": 0.3, "(ts, place)": 0.2, "(kind, place)": 0.15}
        chances |= {"USING gist (place)": 0.3, "USING brin (place)": 0.2 if order == "place" else 0}
    elif family == "geography":
        chances |= {"USING gist (place)": 0.4, SQC_GEOGRAPHY_INDEX: 0.65}
        chances |= {"USING gist (kind, place sqc_geography_ops)": 0.1}
    else:
        chances |= {"USING gist (place)": 0.8}
        chances |= {SQC_GEOMETRY_INDEX: 0.4 if family == "geometry" and form.is_point else 0}
    return tuple(index for index, chance in chances.items() if random.random() < chance)


def draw_data_set(seed: int, number: int) -> DataSet:
    random = Random(f"{seed}/{number}")
    family = FAMILIES[number % len(FAMILIES)]
    spread = draw_spread(random)
    even = Spread("even", spread.west, spread.south, spread.side)
    kinds = random.choice((3, 20, 500))

    def table(name: str, form: Form, fewest: int, most: int, where: Spread) -> Table:
        order = random.choice(("time", "time", "place", "chance"))
        return Table(
            name,
            family,
            form,
            int(log_uniform(random, fewest, most)),
            where,
            kinds,
            order,
            draw_indexes(random, family, form, order),
            is_analyzed=random.random() < 0.8,
            declares_points=random.random() < 0.5,
            seed=round(random.random(), 3),
        )

    def sized(low: float, high: float) -> float:
        return log_uniform(random, spread.side * low, spread.side * high)

    small = random.choice(
        (
            Form("short lines", log_uniform(random, 0.0005, 0.005), random.choice((2, 2, 6))),
            Form("small polygons", log_uniform(random, 0.0001, 0.002), random.choice((4, 8))),
        )
    )
    large, fewest, most = random.choice(
        (
            (Form("long lines", sized(0.02, 0.2), int(log_uniform(random, 30, 400))), 20, 400),
            (Form("large polygons", sized(0.01, 0.08), int(log_uniform(random, 20, 200))), 50, 1000),
            (Form("huge polygons", sized(0.08, 0.3), int(log_uniform(random, 2000, 20_000))), 4, 30),
        )
    )
    return DataSet(
        family,
        spread,
        table("points", Form("points"), 20_000, 400_000, spread),
        table("sites", Form("points"), 20, 10_000, random.choice((spread, spread, spread, even))),
        table("features", small, 2000, 40_000, spread),
        table("areas", large, fewest, most, random.choice((spread, even, even))),
    )
