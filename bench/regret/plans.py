"""The plans of a query: the chosen one, the one without sqc's, and those that settings can force."""

import math
import re
import time
from collections import deque
from dataclasses import dataclass, field

from harness.server import Failure, Session

Settings = tuple[str, ...]

SQC_OFF = ("sqc.enable_cell_scan = off", "sqc.enable_cell_join = off", "sqc.enable_postgis_shortcuts = off")

# A forced plan's cost is no guide to whether compiling it pays, and may include a penalty.
NO_JIT = "jit = off"

# What a plan may show, and a setting that steers the planner away from it.
STEERING = (
    ("Cell Join", "sqc.enable_cell_join = off"),
    ("Cell Index Scan", "sqc.enable_cell_scan = off"),
    ("Gather", "max_parallel_workers_per_gather = 0"),
    ("Nested Loop", "enable_nestloop = off"),
    ("Hash (.* )?Join", "enable_hashjoin = off"),
    ("Merge (.* )?Join", "enable_mergejoin = off"),
    ("Seq Scan", "enable_seqscan = off"),
    ("Bitmap Heap Scan", "enable_bitmapscan = off"),
    ("Index (Only )?Scan (Backward )?using", "enable_indexscan = off"),
    ("Sort  ", "enable_sort = off"),
    ("Memoize", "enable_memoize = off"),
    ("sqc_shortcut|&&#", "sqc.enable_postgis_shortcuts = off"),
)
MOST_SETTINGS = 4
MOST_FORCED_PLANS = 8

# PostGIS keeps an interrupt that it had no use for, and ends a later statement with one of these.
INTERRUPTED = "canceling statement|[Ii]nterrupted|lwgeom_distance_spheroid returned negative"


@dataclass
class Plan:
    sql: str
    settings: Settings
    text: str  # of EXPLAIN
    ms: float = math.inf  # its best time, planning included
    cut_at: float = 0  # the longest that it ran before it was cut off
    answers: set[str] = field(default_factory=set)

    @property
    def has_finished(self) -> bool:
        return self.ms < math.inf

    @property
    def least_ms(self) -> float:
        return self.ms if self.has_finished else self.cut_at

    @property
    def identity(self) -> str:
        return re.sub(r"  \(cost=.*|\n *Functions: \d+", "", self.text)

    def outline(self) -> str:
        nodes = re.findall(r"^[ >-]*(?:Custom Scan \()?(.*(?:Scan|Join|Loop|Gather).*?)  \(cost", self.text, re.M)
        nodes += re.findall(r"Join Type: (.*)", self.text) + re.findall(r"^(JIT):", self.text, re.M)
        return ", ".join(node.replace(")", "") for node in nodes)


class Planner:
    """Explains and runs queries under settings, which last for one statement."""

    def __init__(self, session: Session) -> None:
        self.session = session

    def under(self, settings: Settings, sql: str) -> str:
        try:
            return self.session.run("BEGIN; " + "".join(f"SET LOCAL {setting}; " for setting in settings) + sql)
        finally:
            self._roll_back()

    def _roll_back(self) -> None:
        try:
            self.session.run("ROLLBACK")
        except Failure:  # A short timeout can strike this too.
            self.session.run("ROLLBACK")

    def explain(self, sql: str, settings: Settings = ()) -> Plan:
        return Plan(sql, settings, self.under(settings, f"EXPLAIN {sql}"))

    def planning_ms(self, plan: Plan) -> float:
        return float(re.findall(r"Planning Time: (\S+)", self.under(plan.settings, f"EXPLAIN (SUMMARY) {plan.sql}"))[0])

    def within(self, ms: float, settings: Settings, sql: str) -> str | None:
        """The output, unless the statement takes longer."""
        for _ in range(3):
            start = time.monotonic()
            try:
                return self.under((*settings, f"statement_timeout = {math.ceil(ms)}"), sql)
            except Failure as failure:
                if not re.search(INTERRUPTED, str(failure)):
                    raise
                if time.monotonic() - start >= ms / 1000:
                    return None
        raise Failure("the statement is interrupted before its time, again and again")

    def time(self, plan: Plan, limit_ms: float) -> None:
        output = self.within(limit_ms, plan.settings, f"\n\\timing on\n{plan.sql};\n\\timing off")
        if output is None:
            plan.cut_at = max(plan.cut_at, limit_ms)
            return
        answer, _, timing = output.partition("\nTime: ")
        plan.answers.add(answer)
        plan.ms = min(plan.ms, float(timing.split()[0]))

    def forced_plans(self, known: list[Plan]) -> list[Plan]:
        """Turns off one more thing that a plan uses, breadth first, for as long as new plans appear."""
        sql, seen = known[0].sql, {plan.identity for plan in known}
        waiting: deque[Settings] = deque([(NO_JIT,)])
        tried: set[frozenset[str]] = set()
        followed: set[str] = set()
        found: list[Plan] = []
        while waiting and len(found) < MOST_FORCED_PLANS:
            settings = waiting.popleft()
            if frozenset(settings) in tried:
                continue
            tried.add(frozenset(settings))
            plan = self.explain(sql, settings)
            if plan.identity not in seen:
                seen.add(plan.identity)
                found.append(plan)
            if plan.identity not in followed and len(settings) <= MOST_SETTINGS:
                followed.add(plan.identity)
                waiting += [(*settings, setting) for sign, setting in STEERING if re.search(sign, plan.text)]
        return found
