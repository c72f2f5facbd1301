"""The conditions and sort keys of a query.

Chosen blindly, they would seldom fit an index. So each table in a query is aimed at one of its
indexes, and mostly searches that index's key, repeats its predicate and binds its other columns.
"""

import re
from dataclasses import dataclass

from indexes import CAST, DIRECTIONS, SCALARS, Index
from keys import CELL, Key, qualified
from layouts import Layout
from predicates import DISTANCES, REGIONS, apply_to, comparison, plain_filter, random_predicate
from schemas import Relation
from syntax import UNFOLDED, SortKey, parameter
from world import Type, World

TRIANGLE = """ST_Translate(ST_Scale('SRID=4326;POLYGON((-0.31 -0.13,0.23 -0.29,0.07 0.37,-0.31 -0.13))'::geometry,
  {spread}, {spread}), ~lon, least(greatest(~lat, {spread} - 90), 90 - {spread}))"""

# Ways to make an operand from another row. They must be cheap, as a join may run one for each pair.
FROM_A_ROW = {
    Type.CELL: ["~cell", "sqc_parent(~cell, least(sqc_level(~cell), {level}))"],
    Type.SET: ["~cell::sqcset", "(sqc_cell(~lon, ~lat, {level})::sqcset + ~cell::sqcset)"],
    Type.SHAPE: ["sqc_circle(~cell, {radius})", "sqc_circle(~lon, ~lat, {radius} * ~kind)"],
    Type.GEOGRAPHY: ["ST_Point(~lon, ~lat)::geography", TRIANGLE + "::geography"],
    Type.GEOMETRY: ["ST_Point(~lon, ~lat, 4326)", TRIANGLE],
    Type.POINT: ["point(~lon, ~lat)"],
}


@dataclass(frozen=True)
class Scan:
    """One use of a relation in a query."""

    relation: Relation
    alias: str
    index: Index | None
    key: Key

    @property
    def index_columns(self) -> list[str]:
        return [column.text for column in self.index.columns] if self.index else []

    @property
    def layout(self) -> Layout | None:
        return self.relation.tables[0].layout

    def is_partitioned_like(self, other: "Scan") -> bool:
        return self.layout is not None and self.layout == other.layout

    def own(self, text: str) -> str:
        return qualified(text, self.alias)


class Conditions:
    def __init__(self, world: World, relations: list[Relation]) -> None:
        self.world = world
        self.dice = world.dice
        self.relations = relations

    def scan(self, relation: Relation, alias: str) -> Scan:
        if relation.indexes and self.dice.chance(0.85):
            index = self.dice.choice(relation.indexes)
            return Scan(relation, alias, index, index.key)
        return Scan(relation, alias, None, self.dice.pick(CELL, self.dice.choice(relation.keys)))

    def _delivered(self, type_: str, value: str) -> str:
        """A value that is known when planning, when the query starts, or only when it runs."""
        return self.dice.weighted(
            {
                parameter(type_, value): 14,
                f"(SELECT {parameter(type_, value)})": 3,
                f"CASE WHEN now() IS NOT NULL THEN {parameter(type_, value)} END": 2,
                parameter(type_, "NULL"): 0.3,
            }
        )

    def _of_row(self, type_: Type, relation: Relation, alias: str) -> str:
        stored = [key.text for key in relation.keys if key.type == type_ and key.is_column]
        text = self.dice.choice(FROM_A_ROW[type_] + stored * 2)
        text = text.format(level=self.world.coarse_level(), radius=self.world.radius(),
                           spread=self.world.spread)
        return qualified(text, alias)

    def _operand(self, type_: Type, other: Scan | None) -> str:
        if other:
            return self._of_row(type_, other.relation, other.alias)
        if self.dice.chance(0.07):
            relation = self.dice.choice(self.relations)
            value = self._of_row(type_, relation, "s")
            return f"(SELECT {value} FROM {relation.name} s ORDER BY s.id LIMIT 1)"
        return self._delivered(type_, self.world.constant(type_))

    def _lookup(self, scan: Scan, other: Scan | None) -> str:
        """An equality that some rows are likely to satisfy."""
        type_ = scan.key.type
        value = self._delivered(type_, self.world.landmark())
        if other:
            value = self._of_row(type_, other.relation, other.alias)
        cast = "::bigint" if CAST in scan.index_columns else ""
        return f"{scan.own(scan.key.text)}{cast} = {value}{cast}"

    def _search(self, scan: Scan, other: Scan | None) -> str:
        if scan.index and not scan.index.serves_regions and self.dice.chance(0.5):
            return self._lookup(scan, other)
        text, type_ = random_predicate(self.world, scan.key)
        radius = self._delivered("float8", self.world.radius())
        if self.dice.chance(0.15):
            radius += self.dice.pick(scan, other or scan).own(" * ~kind")
        operand = self._operand(type_, other)
        if re.fullmatch(r"\S+ \S+ \{other\}", text) and self.dice.chance(0.08):
            operand = f"ANY (ARRAY[{operand}, {self._operand(type_, other)}])"
        return scan.own(text).format(other=operand, radius=radius)

    def search(self, scan: Scan, other: Scan | None = None) -> str:
        """A spatial condition, against a value or against the row of the other scan."""
        one, another = self._search(scan, other), self._search(scan, None)
        return self.dice.weighted(
            {
                one: 30,
                f"{one} AND {another}": 2,
                f"({one} OR {another})": 3,
                f"({one} OR {another} AND {scan.own(plain_filter(self.world))})": 1,
                f"({one} OR {scan.own(plain_filter(self.world))})": 1,
                f"{one} AND NOT ({another})": 1,
                f"{one} AND {self._search(scan, scan)}": 1,
            }
        )

    def filters(self, scan: Scan, other: Scan | None = None) -> tuple[str, ...]:
        dice = self.dice
        found = list(dice.repeat(lambda: plain_filter(self.world), 0, 0, 0, 1, 1, 2))
        if scan.index and dice.chance(0.9):
            found += scan.index.predicate
        rewritables = list(scan.layout.rewritables()) if scan.layout else []
        if scan.index and scan.index.rewritable:
            rewritables.append(scan.index.rewritable)
        found += [dice.choice(own.conditions) for own in rewritables if dice.chance(0.7)]
        leads = True
        for column in scan.index_columns:
            leads = leads and column != scan.key.text
            is_bound = any(condition.startswith(column) for condition in found)
            if column not in SCALARS or not dice.chance(0.1 if is_bound else 0.85 if leads else 0.5):
                continue
            if other and dice.chance(0.4):
                found.append(f"{column} = {other.own(column)}")
            elif column in ("~tenant", "~kind") and dice.chance(0.25):
                found.append(f"{column} = {self._delivered('int', dice.pick('0', '1', '2'))}")
            else:
                found.append(comparison(self.world, column))
        return tuple(map(scan.own, found))

    def equalities(self, scan: Scan, other: Scan) -> tuple[str, ...]:
        """Mostly those that a partitionwise join needs."""
        keys: tuple[str, ...] = (self.dice.pick("~tenant", "~tenant", "~kind", "~cell"),)
        if scan.layout and self.dice.chance(0.9):
            keys = scan.layout.keys
        return tuple(f"{scan.own(key)} = {other.own(key)}" for key in keys)

    def hazard(self, scan: Scan) -> str:
        """A condition that raises an error for some rows or all, and is not leakproof."""
        nan = self._delivered("float8", "'NaN'")
        key = scan.key.text if scan.key.type == Type.CELL else CELL.text
        cell = self.world.constant(Type.CELL)
        return scan.own(
            self.dice.pick(
                f"sqc_dwithin({key}, {cell}, {nan})",
                f"sqc_dwithin({cell}, {key}, {nan})",
                f"{self.search(scan)} AND 1 / (~kind - 1) < 2",
                f"{self.search(scan)} AND sqc_parent(~cell, {self.world.coarse_level()}) <> {cell}",
            )
        )

    def gated(self, scan: Scan, other: Scan | None = None) -> tuple[str, str]:
        """A gate, and a search that fails wherever the gate does not hold."""
        dice = self.dice
        value = parameter("float8", dice.pick("-1", self.world.radius()))
        radius = dice.weighted({value + UNFOLDED: 4, f"(SELECT {value})": 1})
        gate = dice.weighted({f"{value} >= 0": 4, f"(SELECT {value}) >= 0": 1})
        if other and dice.chance(0.6):
            radius = other.own(f"({self.world.radius()} + 1)::float8 * (~kind - 2)")
            gate = other.own("~kind >= 2")
        center = other.own("~cell") if other else self.world.center()
        key = scan.own(scan.key.text if scan.key.type in REGIONS else CELL.text)
        return gate, dice.weighted(
            {
                f"{key} {dice.pick('<@', '&&')} sqc_circle({center}, {radius})": 4,
                f"sqc_dwithin({scan.own(CELL.text)}, sqc_circle({center}, 1), sqrt({radius}) ^ 2)": 1,
            }
        )

    def distance(self, scan: Scan, other: Scan | None = None) -> str:
        found = apply_to(self.world, DISTANCES, scan.key)
        assert found
        text, type_ = found
        return scan.own(text).format(other=self._operand(type_, other))

    def order(self, scan: Scan) -> tuple[SortKey, ...]:
        dice = self.dice
        method = scan.index.method if scan.index else ""
        if dice.chance(0.8 if method == "gist" else 0.4 if method == "btree" else 0.1):
            return (SortKey(self.distance(scan)), *dice.pick((), (), (SortKey(scan.own("~id")),)))
        if scan.index and scan.index.method == "btree" and dice.chance(0.85):
            columns = scan.index.columns
            start = dice.randrange(len(columns)) if dice.chance(0.4) else 0
            return tuple(
                SortKey(scan.own(c.text), c.options if dice.chance(0.85) else " DESC")
                for c in columns[start : dice.randint(start + 1, len(columns))]
            )
        texts = dice.some([CELL.text, CELL.text, CAST, *SCALARS], 1, 2)
        return tuple(SortKey(scan.own(text), dice.weighted(DIRECTIONS)) for text in texts)
