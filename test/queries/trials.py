"""A statement with the way that it is run: by whom, under which settings, through what."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto

from queries import Queries
from settings import FOR_LOOKUPS, FOR_SHARED_SUBQUERIES, GENERIC_PLAN, PRICES_OF_ROWS, random_settings
from syntax import AS_WRITTEN, UNFOLDED, Change, Select, inlined, prepared


class Route(Enum):
    DIRECT = auto()
    PREPARED = auto()
    REWOUND_CURSOR = auto()
    BACKWARD_CURSOR = auto()
    CURRENT_OF = auto()  # directly, and then through a cursor by which rows are changed


CURSOR_MOVES = {
    Route.REWOUND_CURSOR: ["MOVE 5 IN c", "MOVE -2 IN c", "MOVE ABSOLUTE 0 IN c", "FETCH ALL c"],
    Route.BACKWARD_CURSOR: ["MOVE ALL IN c", "FETCH BACKWARD ALL c"],
}


@dataclass(frozen=True)
class Trial:
    query: Select | Change
    may_fail: bool
    route: Route = Route.DIRECT
    as_reader: bool = False
    settings: tuple[str, ...] = ()

    def script(self, explain: str = "", after: Iterable[str] = ()) -> list[str]:
        """Runs or explains the query on the tested tables, after some changes that it undoes."""
        changes = list(after)
        script = ["BEGIN", "SET LOCAL search_path = tested, public", *changes]
        script += [f"SET LOCAL {setting}" for setting in self.settings]
        if self.as_reader:
            script.append("SET LOCAL ROLE reader")

        text = self.query.text()
        if self.route == Route.DIRECT:
            script.append(explain + inlined(text))
        elif self.route == Route.CURRENT_OF:
            assert isinstance(self.query, Select)
            change = f"change_by_cursor('{self.query.source}', $query${inlined(text)}$query$)"
            script.append(explain + inlined(text))
            script += [] if explain else [f"DO $do$ BEGIN PERFORM {change}; END $do$"]
        elif self.route == Route.PREPARED:
            prepare, execute = prepared(text)
            script += [prepare, explain + execute, "DEALLOCATE q"]
        else:
            script.append(f"{explain}DECLARE c SCROLL CURSOR FOR {inlined(text)}")
            script += [] if explain else CURSOR_MOVES[self.route]

        # Only a commit warns of the buffers and relations that a query has failed to release.
        writes = changes or isinstance(self.query, Change) or self.route == Route.CURRENT_OF
        return [*script, "ROLLBACK" if writes else "COMMIT"]

    def reference_script(self) -> list[str]:
        """Runs the query on the plain copies, with no limit and none of our plans."""
        query = self.query
        text = query.unlimited_text() if isinstance(query, Select) else query.text()
        return [
            "BEGIN",
            "SET LOCAL sqc.enable_cell_join = off",
            "SET LOCAL sqc.enable_postgis_shortcuts = off",
            f"SET LOCAL search_path = {'visible' if self.as_reader else 'plain'}, public",
            inlined(text).replace(AS_WRITTEN, " + 0").replace(UNFOLDED, " + (SELECT 0)"),
            "ROLLBACK",
        ]


def random_trial(queries: Queries, known_settings: frozenset[str]) -> Trial:
    dice = queries.dice
    may_fail = dice.chance(0.06)
    as_reader = may_fail or dice.chance(0.3)
    routes = {Route.DIRECT: 10, Route.PREPARED: 5}
    favored: tuple[str, ...] = ()
    query: Select | Change
    if may_fail:
        query = queries.hazardous_select()
    elif dice.chance(0.04):
        query, favored = queries.shared_select(), FOR_SHARED_SUBQUERIES
    elif dice.chance(0.1):
        query, favored = queries.blind_select(), (*FOR_LOOKUPS, dice.choice(PRICES_OF_ROWS))
        routes |= dict.fromkeys(CURSOR_MOVES, 1)
    elif dice.chance(0.08):
        query, routes, favored = queries.gated_select(), {Route.PREPARED: 1}, (GENERIC_PLAN,)
    elif dice.chance(0.04):
        query, routes = queries.addressed_select(), {Route.CURRENT_OF: 1}
    elif dice.chance(0.03):
        query = queries.change_by_address()
    elif dice.chance(0.1):
        # A policy could refuse the new cell, and the copy has no policy.
        query = queries.change(may_move_rows=not as_reader)
    else:
        query = queries.select()
        if not query.lock:
            routes |= dict.fromkeys(CURSOR_MOVES, 1)
    settings = (*random_settings(dice, known_settings), *favored)
    return Trial(query, may_fail, dice.weighted(routes), as_reader, settings)
