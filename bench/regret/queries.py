"""Drawn queries on a data set, in the words of its family of types."""

import datetime
import math
from dataclasses import dataclass
from random import Random

from regret.data import METERS_PER_DEGREE, DataSet, Table, log_uniform

# A query is drawn again if every plan would need to return, or to test, more pairs than these.
MOST_PAIRS_RETURNED = 200_000
MOST_PAIRS_TESTED = 300_000

KINDS = {"search": 26, "nearest": 12, "inner join": 22, "semi join": 14, "anti join": 9, "left join": 9, "lateral": 8}


@dataclass(frozen=True)
class Query:
    kind: str
    traits: tuple[str, ...]
    tables: tuple[Table, ...]
    body: str  # its rows have one column, `value`
    total: str = "sum(value)"  # what else of them is the same in every plan, beside their number
    twin: str = ""  # for a distance as an ORM writes it: the body with ST_DWithin or <->

    @property
    def sql(self) -> str:
        return self.around(self.body)

    def around(self, body: str) -> str:
        return f"SELECT {', '.join(filter(None, ('count(*)', self.total)))} FROM ({body}) AS found"

    def describe(self) -> str:
        forms = " with ".join(table.form.name for table in self.tables)
        return ", ".join((f"{self.tables[0].family} {self.kind} of {forms}", *self.traits))


@dataclass(frozen=True)
class Phrase:
    """A condition or a distance."""

    name: str
    sql: str
    meters: float = 0
    twin: str = ""


class Writer:
    def __init__(self, random: Random, data: DataSet) -> None:
        self.random = random
        self.data = data
        self.traits: list[str] = []

    def chance(self, share: float, trait: str = "") -> bool:
        happens = self.random.random() < share
        if happens and trait:
            self.traits.append(trait)
        return happens

    def point(self) -> str:
        x, y = self.data.spread.place(self.random)
        if self.data.family == "sqc":
            return f"sqc_cell({x}, {y})"
        return f"'SRID=4326;POINT({x} {y})'::{self.data.family}"

    def polygon(self, meters: float) -> str:
        x, y = self.data.spread.place(self.random)
        corners = self.random.choice((4, 12, 60))
        ring = []
        for i in range(corners):
            angle, reach = 2 * math.pi * i / corners, meters / METERS_PER_DEGREE * self.random.uniform(0.6, 1)
            ring.append(f"{x + reach * math.cos(angle):.6f} {y + reach * math.sin(angle):.6f}")
        text = f"POLYGON(({','.join([*ring, ring[0]])}))"
        return f"sqc_from_wkt('{text}')" if self.data.family == "sqc" else f"'SRID=4326;{text}'::{self.data.family}"

    def near(self, a: str, b: str, meters: float, of_points: bool) -> Phrase:
        if self.data.family == "sqc":
            if self.chance(0.2):
                return Phrase("<-> under a bound", f"{a} <-> {b} < {meters}", meters)
            return Phrase("sqc_dwithin", f"sqc_dwithin({a}, {b}, {meters})", meters)
        if self.data.family == "geography":
            within = f"ST_DWithin({a}, {b}, {meters})"
            if self.chance(0.25):
                return Phrase("ST_Distance", f"ST_Distance({a}, {b}) < {meters}", meters, within)
            return Phrase("ST_DWithin", within, meters)
        if of_points and self.chance(0.25):
            within = f"ST_DWithin({a}::geography, {b}::geography, {meters}, false)"
            return Phrase("ST_DistanceSphere", f"ST_DistanceSphere({a}, {b}) <= {meters}", meters, within)
        return Phrase("ST_DWithin", f"ST_DWithin({a}, {b}, {meters / METERS_PER_DEGREE:.3g})", meters)

    def meets(self, a: str, b: str, may_lie_within: bool) -> Phrase:
        within = may_lie_within and self.chance(0.5)
        if self.data.family == "sqc":
            operator = "<@" if within else "&&"
            return Phrase(operator, f"{a} {operator} {b}")
        if not within:
            return Phrase("ST_Intersects", f"ST_Intersects({a}, {b})")
        name = "ST_Covers" if self.data.family == "geography" else "ST_Contains"
        return Phrase(name, f"{name}({b}, {a})")

    def distance(self, a: str, b: str) -> Phrase:
        if self.data.family == "geography" and self.chance(0.4):
            return Phrase("ST_Distance", f"ST_Distance({a}, {b})", twin=f"{a} <-> {b}")
        return Phrase("<->", f"{a} <-> {b}")

    def filters(self, alias: str, table: Table) -> str:
        """Conditions beside the place, each after an AND."""
        text = ""
        if self.chance(0.25, "time range"):
            hours = log_uniform(self.random, 2, 4000)
            start = datetime.datetime(2025, 1, 1) + datetime.timedelta(hours=self.random.randint(0, 8760 - int(hours)))
            text += f" AND {alias}.ts BETWEEN '{start}' AND '{start + datetime.timedelta(hours=int(hours))}'"
        if self.chance(0.15, "equality"):
            text += f" AND {alias}.kind = {self.random.randrange(table.kinds)}"
        return text

    def query(self, kind: str, tables: tuple[Table, ...], phrase: Phrase, body: str, total: str) -> Query:
        has_twin = phrase.twin and tables[-1].has_sqc_geography_index
        twin = body.replace(phrase.sql, phrase.twin) if has_twin else ""
        return Query(kind, (phrase.name, *self.traits), tables, body, total, twin)

    def searched_table(self) -> Table:
        return self.random.choices((self.data.points, self.data.features, self.data.areas), (7, 2, 1))[0]

    def search(self) -> Query:
        table = self.searched_table()
        meters = log_uniform(self.random, 50, self.data.spread.side * METERS_PER_DEGREE / 2)
        if table.form.is_polygon and self.chance(0.4, "at a point"):
            phrase = self.meets(self.point(), "a.place", True)
        elif self.chance(0.4, "in a polygon"):
            region = self.polygon(meters)
            if self.data.family == "sqc" and self.chance(0.25, "as a set"):
                region = f"sqc_cover({region}, {min(round(math.log2(1e7 / meters)) + 6, 30)})"
            phrase = self.meets("a.place", region, table.form.is_point)
        else:
            phrase = self.near("a.place", self.point(), meters, table.form.is_point)
        body = f"SELECT a.id AS value FROM {table.name} AS a WHERE {phrase.sql}{self.filters('a', table)}"
        total = "sum(value)"
        if self.chance(0.15, "LIMIT"):
            body, total = f"{body} LIMIT {self.random.choice((1, 20, 500))}", ""
        elif self.chance(0.12, "latest"):
            body += f" ORDER BY a.ts DESC LIMIT {self.random.choice((1, 20, 500))}"
        elif self.chance(0.3, "count"):
            total = ""
        return self.query("search", (table,), phrase, body, total)

    def nearest_to(self, target: str, table: Table, most: int) -> tuple[Phrase, str]:
        phrase = self.distance("b.place", target)
        where = self.filters("b", table)
        if self.chance(0.2, "radius"):
            where += f" AND {self.near('b.place', target, log_uniform(self.random, 200, 50_000), False).sql}"
        where = where.replace(" AND", " WHERE", 1)
        limit = int(log_uniform(self.random, 1, most))
        return phrase, f"SELECT {phrase.sql} AS value FROM {table.name} AS b{where} ORDER BY 1 LIMIT {limit}"

    def nearest(self) -> Query:
        table = self.searched_table()
        phrase, body = self.nearest_to(self.point(), table, 500)
        return self.query("nearest", (table,), phrase, body, "sum(value::numeric(20, 4))")

    def lateral(self) -> Query | None:
        """The nearest rows to each of some sites."""
        table, sites = self.searched_table(), self.data.sites
        phrase, nearest = self.nearest_to("a.place", table, 20)
        count = min(int(log_uniform(self.random, 3, 300)), sites.rows)
        is_served = table.has_sqc_geography_index if phrase.twin else table.has_spatial_index
        if count * (1 if is_served else table.rows) * table.form.vertices > MOST_PAIRS_TESTED:
            return None
        body = f"SELECT value FROM sites AS a, LATERAL ({nearest}) AS b WHERE a.id <= {count}"
        return self.query("lateral nearest", (sites, table), phrase, body, "sum(value::numeric(20, 4))")

    def joined_tables(self) -> tuple[Table, Table]:
        data = self.data
        pairs = {
            (data.sites, data.points): 8,
            (data.points, data.sites): 2,
            (data.sites, data.sites): 2,
            (data.points, data.points): 1,
            (data.areas, data.points): 4,
            (data.points, data.areas): 3,
            (data.sites, data.areas): 1,
            (data.sites, data.features): 2,
            (data.features, data.points): 2,
            (data.areas, data.features): 3,
            (data.features, data.features): 1,
        }
        return self.random.choices(list(pairs), list(pairs.values()))[0]

    def relation(self, a: Table, b: Table) -> Phrase:
        has_points = a.form.is_point or b.form.is_point
        needs_distance = has_points and not a.form.is_polygon and not b.form.is_polygon
        if needs_distance or self.chance(0.2):
            meters = log_uniform(self.random, 20, 20_000)
            return self.near("b.place", "a.place", meters, a.form.is_point and b.form.is_point)
        sides = ("a.place", "b.place") if a.form.is_point else ("b.place", "a.place")
        return self.meets(*sides, has_points)

    def join(self, kind: str) -> Query | None:
        a, b = self.joined_tables()
        phrase = self.relation(a, b)
        on = phrase.sql + (" AND b.id < a.id" if a is b else "")
        if self.chance(0.15, "equal keys"):
            on += " AND b.kind = a.kind"
        on += self.filters("b", b)
        rows, where = a.rows, ""
        if self.chance(0.3, "some rows"):
            rows = int(log_uniform(self.random, 1, a.rows / 2))
            where = f" AND a.id <= {rows}"

        if kind == "inner join":
            body = f"SELECT a.id + b.id AS value FROM {a.name} AS a JOIN {b.name} AS b ON {on}"
        elif kind == "left join":
            body = f"SELECT a.id + coalesce(b.id, 0) AS value FROM {a.name} AS a LEFT JOIN {b.name} AS b ON {on}"
        else:
            body = f"SELECT a.id AS value FROM {a.name} AS a"
            where += f" AND {'NOT ' * (kind == 'anti join')}EXISTS (SELECT FROM {b.name} AS b WHERE {on})"
        body += where.replace(" AND", " WHERE", 1)
        total = "sum(value)"
        if self.chance(0.12, "LIMIT"):
            body, total = f"{body} LIMIT {self.random.choice((1, 20, 500))}", ""

        spread = a.spread if a.spread == b.spread else min(a.spread, b.spread, key=lambda one: one.clustered)
        reach = phrase.meters / METERS_PER_DEGREE + (a.form.size + b.form.size) / 2
        returns_all = kind in ("inner join", "left join") and total
        if returns_all and rows * b.rows * spread.share_within(reach) > MOST_PAIRS_RETURNED:
            return None
        if phrase.twin and not b.has_sqc_geography_index and rows * b.rows > MOST_PAIRS_TESTED:
            return None
        return self.query(kind, (a, b), phrase, body, total)


def draw_query(seed: int, case: str, data: DataSet) -> Query:
    random = Random(f"{seed}/{case}")
    while True:
        kind = random.choices(list(KINDS), list(KINDS.values()))[0]
        for _ in range(20):
            writer = Writer(random, data)
            ways = {"search": writer.search, "nearest": writer.nearest, "lateral": writer.lateral}
            if query := ways[kind]() if kind in ways else writer.join(kind):
                return query
