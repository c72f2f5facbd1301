"""Random statements over the relations of a round."""

from dataclasses import replace

from conditions import Conditions, Scan
from indexes import SCALARS
from schemas import Relation
from syntax import Change, Join, Select, SortKey, all_of
from world import Type, World

INNER = "JOIN {source} {alias} ON {on}"
RIGHT = "RIGHT JOIN {source} {alias} ON {on}"
LEFT = "LEFT JOIN {source} {alias} ON {on}"
FULL = "FULL JOIN {source} {alias} ON {on}"
SUBQUERY = "SELECT * FROM {source} {alias} WHERE {on}"
NEAREST = f"JOIN LATERAL ({SUBQUERY} ORDER BY DISTANCE, {{alias}}.id LIMIT 3) {{alias}} ON true"
JOINS = {
    INNER: 8,
    LEFT: 3,
    RIGHT: 2,
    FULL: 1,
    f"EXISTS ({SUBQUERY})": 2,
    f"NOT EXISTS ({SUBQUERY})": 2,
    f"(SELECT count(*) FROM ({SUBQUERY}) n) % 2 = 1": 1,
    f"JOIN LATERAL ({SUBQUERY} OFFSET 0) {{alias}} ON true": 1,
    f"LEFT JOIN LATERAL ({SUBQUERY}) {{alias}} ON true": 1,
    NEAREST: 1,
}

# Subqueries with a join of their own, which workers can share.
SHARED = "SELECT {alias}.* FROM {source} {alias} JOIN public.ids USING (id) WHERE {on}"
SHARED_JOINS = {
    f"JOIN LATERAL ({SHARED} ORDER BY DISTANCE, {{alias}}.id LIMIT 3) {{alias}} ON true": 5,
    f"JOIN LATERAL ({SHARED} OFFSET 0) {{alias}} ON true": 1,
    f"(SELECT id FROM ({SHARED} ORDER BY DISTANCE, {{alias}}.id LIMIT 1) n) % 20 < 10": 2,
    f"(SELECT count(*) FROM ({SHARED}) n) % 2 = 1": 1,
}

LOCKS = [" FOR UPDATE OF a", " FOR UPDATE OF a SKIP LOCKED", " FOR KEY SHARE OF a"]

COLUMNS = ["~id", "~id", "~cell", "~lon", *SCALARS]

# Each in a form that is the same for a table and its copy.
SYSTEM_COLUMNS = [
    "left(~tableoid::regclass::text, 2)",
    "~ctid > '(0,0)'",
    "~xmin::text <> '0'",
    "(SELECT s.id FROM TABLE s WHERE (s.tableoid, s.ctid) = (~tableoid, ~ctid))",
]

# The judge tests every pair of rows, so all relations of a join but one are cut down to these.
JOINED_ROWS = (25, 4)


class Queries:
    def __init__(self, world: World, relations: list[Relation]) -> None:
        self.world = world
        self.dice = world.dice
        self.relations = relations
        self.conditions = Conditions(world, relations)

    def _scans(self, first: list[Relation]) -> tuple[list[Scan], Scan]:
        """The scans of a query, and the one among them that is searched."""
        count = self.dice.weighted({1: 10, 2: 8, 3: 2})
        searched = self.dice.randrange(count)
        scans = []
        for place, alias in enumerate("abc"[:count]):
            choices = self.relations if place else first
            wants_large = place == searched
            weights = [5 if r.rows and (r.rows > JOINED_ROWS[0]) == wants_large else 2 for r in choices]
            scans.append(self.conditions.scan(self.dice.choices(choices, weights)[0], alias))
        return scans, scans[searched]

    def _cuts(self, scans: list[Scan], searched: Scan) -> dict[str, str]:
        """By alias, the condition that keeps a relation small."""
        others = [scan for scan in scans if scan is not searched]
        return {
            scan.alias: f"id < {10 * rows}"
            for scan, rows in zip(others, JOINED_ROWS)
            if scan.relation.rows > rows
        }

    def _source(self, scan: Scan, cuts: dict[str, str]) -> str:
        name = scan.relation.name
        return f"(SELECT * FROM {name} WHERE {cuts[scan.alias]})" if scan.alias in cuts else name

    def _join(self, form: str, source: str, scan: Scan, other: Scan, searched: Scan) -> Join:
        conditions = self.conditions
        inner, outer = (other, scan) if other is searched else (scan, other)
        on = conditions.filters(inner, outer)
        if self.dice.chance(0.9):
            on += (conditions.search(inner, self.dice.weighted({outer: 8, None: 1})),)
        if form == FULL or self.dice.chance(0.8 if inner.is_partitioned_like(outer) else 0.3):
            on += conditions.equalities(inner, outer)
        form = form.replace("DISTANCE", conditions.distance(scan, other))
        return Join(form, source, scan.alias, on)

    def _where(self, scan: Scan, search_share: float) -> tuple[str, ...]:
        search = (self.conditions.search(scan),) if self.dice.chance(search_share) else ()
        return self.conditions.filters(scan) + search

    def _columns(self, scan: Scan, has_system_columns: bool) -> tuple[str, ...]:
        dice = self.dice
        if scan.index and dice.chance(0.45):
            held = [*scan.index_columns, *scan.index.include]
            if scan.key.type == Type.SHAPE:
                held.remove(scan.key.text)  # shapes have no equality to be grouped by
            return tuple(map(scan.own, dice.some(held, 0, 2)))
        columns = list(dice.some(COLUMNS, 1, 3))
        if has_system_columns and dice.chance(0.15):
            columns.append(dice.choice(SYSTEM_COLUMNS).replace("TABLE", scan.relation.name))
        if dice.chance(0.05):
            columns.append(f"md5({scan.alias}::text)")
        return tuple(map(scan.own, columns))

    def select(self) -> Select:
        dice = self.dice
        scans, searched = self._scans(self.relations)
        cuts = self._cuts(scans, searched)
        first = scans[0]
        joins: list[Join] = []
        in_scope = [first]
        for scan in scans[1:]:
            source, other = self._source(scan, cuts), dice.choice(in_scope)
            joins.append(self._join(dice.weighted(JOINS), source, scan, other, searched))
            if not joins[-1].is_condition:
                in_scope.append(scan)

        is_table = first.relation.is_table and first.alias not in cuts
        columns = self._columns(first, is_table)
        for scan in in_scope[1:]:
            columns += self._columns(scan, has_system_columns=False)
        sorted_scan = dice.pick(first, dice.choice(in_scope))
        query = Select(
            self._source(first, cuts),
            tuple(joins),
            self._where(first, 0.9) if not joins else dice.pick((), (), self._where(first, 0.5)),
            self.conditions.order(sorted_scan) if dice.chance(0.5) else (),
            columns,
        )
        if dice.chance(0.25):
            query = replace(query, limit=dice.pick(1, 3, 10, 100), offset=dice.pick(0, 0, 0, 2))

        may_lock = is_table and not any(join.form in (RIGHT, FULL) for join in joins)
        return dice.weighted(
            {
                query: 10,
                replace(query, aggregates=dice.pick(("count(*)",), ("count(*)", "sum(a.id)"))): 3,
                replace(query, distinct=True): 2,
                replace(query, or_where=self._where(first, 1)): 1,
                replace(query, lock=dice.choice(LOCKS) if may_lock else ""): 2,
            }
        )

    def change(self, may_move_rows: bool) -> Change:
        scans, searched = self._scans([r for r in self.relations if r.is_table])
        cuts = self._cuts(scans, searched)
        target = scans[0]
        joins = tuple(
            self._join(INNER, self._source(scan, cuts), scan, target, searched)
            for scan in scans[1:]
        )
        where = () if joins else self._where(target, 1)
        if target.alias in cuts:
            where += (f"a.{cuts[target.alias]}",)
        assignments = ["", "note = a.note + 1"]
        # PostgreSQL 18.6 fails to return a row that moves, if it has pruned such a part at the start.
        if may_move_rows and not (target.layout and target.layout.has_reordered_part()):
            assignments.append(f"note = a.note + 1, cell = {self.world.landmark()}")
        returning = ("a.id", "a.note", *self._columns(target, has_system_columns=False))
        return Change(target.relation.name, returning, self.dice.choice(assignments), joins, where)

    def _any_scan(self, alias: str, tables_only: bool = False) -> Scan:
        choices = [r for r in self.relations if r.is_table or not tables_only]
        return self.conditions.scan(self.dice.choice(choices), alias)

    def _few_rows(self, scan: Scan, rows: int) -> str:
        return self._source(scan, {scan.alias: f"id < {10 * rows}"})

    def shared_select(self) -> Select:
        """A subquery for workers, that is run for each of a few rows and may depend on them."""
        outer, inner = self._any_scan("a"), self._any_scan("b")
        distance = self.conditions.distance(inner, self.dice.weighted({outer: 4, None: 1}))
        on = self.conditions.filters(inner)
        if self.dice.chance(0.4):
            on += (self.conditions.search(inner, self.dice.pick(outer, None)),)
        form = self.dice.weighted(SHARED_JOINS).replace("DISTANCE", distance)
        join = Join(form, inner.relation.name, "b", on)
        columns = ("a.id",) if join.is_condition else ("a.id", "b.id")
        return Select(self._few_rows(outer, 2), (join,), columns=columns)

    def blind_select(self) -> Select:
        """A join to a table from a few rows that the planner cannot count."""
        dice = self.dice
        outer, inner = self._any_scan("a"), self._any_scan("b", tables_only=True)
        source = f"unnest(ARRAY(SELECT r FROM {outer.relation.name} r WHERE id < {dice.pick(40, 120, 400)}))"
        form = dice.pick(INNER, LEFT, f"EXISTS ({SUBQUERY})", f"NOT EXISTS ({SUBQUERY})")
        join = self._join(form, inner.relation.name, inner, outer, inner)
        columns = ("a.id",) if join.is_condition else ("a.id", *self._columns(inner, has_system_columns=True))
        query = Select(source, (join,), columns=columns)
        return replace(query, limit=dice.pick(1, 10, 100)) if dice.chance(0.2) else query

    def gated_select(self) -> Select:
        """A query that would fail if its region were computed before its gate was tested."""
        dice = self.dice
        outer, scan = self._any_scan("a"), self._any_scan("b")
        gate, search = self.conditions.gated(scan)
        on = (*self.conditions.filters(scan), search)
        source = scan.relation.name
        if dice.chance(0.3):
            both = all_of(self.conditions.gated(replace(scan, alias="a")))
            return Select(source, where=(both,), columns=("a.id",))
        if dice.chance(0.4):
            limited = f"JOIN ({SUBQUERY} OFFSET 0) {{alias}} ON true"
            # It reads a.id, since a Gather runs a subquery that reads no row at once, whatever CASE says.
            case = f"CASE WHEN {gate} THEN (SELECT count(*) + a.id FROM ({SUBQUERY}) n) % 2 = 1 END"
            form = dice.pick(INNER, limited, case)
            where = () if form == case else (gate,)
            return Select(self._few_rows(outer, 4), (Join(form, source, "b", on),), where, columns=("a.id",))
        form = dice.pick(LEFT, LEFT, f"NOT EXISTS ({SUBQUERY})", f"LEFT JOIN LATERAL ({SUBQUERY}) {{alias}} ON true")
        join = Join(form, source, "b", (all_of(self.conditions.gated(scan, outer)), *self.conditions.filters(scan)))
        columns = ("a.id",) if join.is_condition else ("a.id", "b.id")
        return Select(self._few_rows(outer, 25), (join,), columns=columns)

    def addressed_select(self) -> Select:
        """The first rows of one table, as a rule the nearest. A column `current_id` has their ids."""
        scan = self._any_scan("a", tables_only=True)
        order = (SortKey(self.conditions.distance(scan)),) if self.dice.chance(0.8) else ()
        return Select(
            scan.relation.name,
            where=self._where(scan, 0.3 if order else 1),
            order=order,
            columns=("a.id AS current_id",),
            limit=self.dice.pick(None, 3),
            lock=self.dice.pick("", self.dice.choice(LOCKS)),
        )

    def change_by_address(self) -> Change:
        scan = self._any_scan("s", tables_only=True)
        rows = (
            f"SELECT (s.tableoid, s.ctid)::text FROM {scan.relation.name} s WHERE {all_of(self._where(scan, 0.3))}"
            f" ORDER BY {self.conditions.distance(scan)}, s.id LIMIT 3"
        )
        where = f"(a.tableoid, a.ctid)::text = ANY (ARRAY({rows}{self.dice.pick('', ' FOR UPDATE')}))"
        return Change(scan.relation.name, ("a.id",), self.dice.pick("", "note = 1"), where=(where,))

    def hazardous_select(self) -> Select:
        """A query that fails if it meets certain rows, on a table with a policy if there is one."""
        guarded = [r for r in self.relations if any(table.policies for table in r.tables)]
        scan = self.conditions.scan(self.dice.choice(guarded or self.relations), "a")
        where = (*self.conditions.filters(scan), self.conditions.hazard(scan))
        return Select(scan.relation.name, where=where, columns=("a.id",))
