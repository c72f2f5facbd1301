"""Times the plans of one query against each other, and takes its other figures."""

import re
import time
from dataclasses import dataclass, field

from regret.plans import SQC_OFF, Plan, Planner
from regret.queries import Query

GRACE_MS = 1

# The chosen plan is cut off after the first time, or after the second if sqc's plans may be to blame.
PATIENCE_MS = 700
LONG_PATIENCE_MS = 3000

# The plan without sqc's may always take this long, so that its answer can be compared.
CHECKING_MS = 30

# Ratios above these are measured again, for so many rounds or seconds.
SUSPECT_OVER_OFF = 1.05
SUSPECT_OVER_OTHERS = 1.4
ROUNDS = 9
SECONDS_FOR_SUSPECTS = 1.2


@dataclass
class Result:
    case: str
    query: Query
    chosen: Plan
    off: Plan
    forced: list[Plan]
    twin: Plan | None
    estimated_rows: float | None = None
    memory_share: float | None = None  # the peak of a Cell Join over its limit
    faults: list[str] = field(default_factory=list)

    @property
    def best(self) -> Plan:
        return min(self.chosen, self.off, *self.forced, key=lambda plan: plan.ms)

    @property
    def is_judged(self) -> bool:
        return self.best.has_finished

    def over(self, rival: Plan, grace_ms: float = 0) -> float:
        """If the chosen plan was cut off, this is a lower bound."""
        return max((self.chosen.least_ms - grace_ms) / rival.ms, 1)

    @property
    def over_off(self) -> float:
        return self.over(self.off, GRACE_MS)

    @property
    def over_best(self) -> float:
        return self.over(self.best)

    @property
    def over_twin(self) -> float | None:
        return self.over(self.twin) if self.twin and (self.twin.has_finished or self.chosen.has_finished) else None

    @property
    def involves_sqc(self) -> bool:
        """Otherwise PostgreSQL and PostGIS alone made both the chosen plan and the best."""
        signs = r"Cell Join|Nearest Scan|sqc_|&&[#~]"
        has_our_order = self.query.tables[-1].has_sqc_geography_index and "nearest" in self.query.kind
        is_ours = self.query.tables[0].family == "sqc" or has_our_order
        return is_ours or any(re.search(signs, plan.text) for plan in (self.chosen, self.best))

    @property
    def true_rows(self) -> int:
        return int(min(self.best.answers).split("|")[0])

    @property
    def misestimate(self) -> float | None:
        if self.estimated_rows is None:
            return None
        ratio = max(self.estimated_rows, 1) / max(self.true_rows, 1)
        return max(ratio, 1 / ratio)


class Race:
    def __init__(self, planner: Planner, case: str, query: Query) -> None:
        self.planner = planner
        chosen, off = planner.explain(query.sql), planner.explain(query.sql, SQC_OFF)
        twin = planner.explain(query.around(query.twin)) if query.twin else None
        self.result = Result(case, query, chosen, off, planner.forced_plans([chosen, off]), twin)
        self.off_differs = off.identity != chosen.identity

    def run(self) -> Result:
        result = self.result
        self._time_all()
        if result.is_judged:
            self._confirm()
            self._compare_answers()
            self._estimate_rows()
            self._weigh()
        return result

    def _time_rival(self, rival: Plan, ms_to_beat: float, least_ms: float = 0) -> None:
        """The margin and the second try keep noise from hiding a faster rival."""
        limit = max(min(1.2 * ms_to_beat + 1, PATIENCE_MS), least_ms)
        self.planner.time(rival, limit)
        if min(rival.ms, limit) < 15:
            self.planner.time(rival, limit)

    def _time_all(self) -> None:
        result, chosen = self.result, self.result.chosen
        self.planner.time(chosen, PATIENCE_MS)
        if chosen.ms < 100:
            self.planner.time(chosen, PATIENCE_MS)
        if self.off_differs:
            self._time_rival(result.off, chosen.ms, CHECKING_MS)
        if result.twin:
            self._time_rival(result.twin, chosen.ms)
        for plan in result.forced:
            self._time_rival(plan, min(result.best.ms, PATIENCE_MS / 2))
        if chosen.ms < 30:
            self.planner.time(chosen, PATIENCE_MS)
        if self.off_differs and not result.is_judged:
            self.planner.time(chosen, LONG_PATIENCE_MS)
            self.planner.time(result.off, min(1.2 * chosen.ms, LONG_PATIENCE_MS))
        self._derive_off()

    def _derive_off(self) -> None:
        """One plan is not timed twice, but the two ways of planning it are."""
        chosen, off = self.result.chosen, self.result.off
        if self.off_differs or not chosen.has_finished:
            return
        pairs = [(self.planner.planning_ms(chosen), self.planner.planning_ms(off)) for _ in range(4)]
        with_sqc, without = (min(pair[side] for pair in pairs) for side in (0, 1))
        off.ms, off.answers = max(chosen.ms - with_sqc, 0) + without, chosen.answers

    def _suspects(self) -> list[Plan]:
        result = self.result
        suspects = [result.off] if result.over_off > SUSPECT_OVER_OFF else []
        rivals = [result.best, *filter(None, [result.twin])]
        return suspects + [plan for plan in rivals if result.over(plan) > SUSPECT_OVER_OTHERS and plan not in suspects]

    def _confirm(self) -> None:
        chosen = self.result.chosen
        deadline = time.monotonic() + SECONDS_FOR_SUSPECTS
        for number in range(ROUNDS):
            suspects = self._suspects()
            if not suspects or (number >= (2 if chosen.ms < PATIENCE_MS else 1) and time.monotonic() > deadline):
                break
            self.planner.time(chosen, LONG_PATIENCE_MS if self.result.off in suspects else 2 * PATIENCE_MS)
            for rival in suspects:
                if rival is not self.result.off or self.off_differs:
                    self.planner.time(rival, max(2 * rival.ms, PATIENCE_MS))
            self._derive_off()

    def _compare_answers(self) -> None:
        result = self.result
        plans = [result.chosen, result.off, *result.forced]
        if len({answer for plan in plans for answer in plan.answers}) > 1:
            result.faults += [f"{sorted(plan.answers)} with {plan.settings}" for plan in plans if plan.answers]

    def _estimate_rows(self) -> None:
        query = self.result.query
        if query.kind in ("inner join", "semi join", "anti join") and "LIMIT" not in query.traits:
            text = self.planner.explain(query.body, ("jit = off",)).text
            self.result.estimated_rows = float(re.findall(r"rows=(\d+)", text)[0])

    def _weigh(self) -> None:
        chosen = self.result.chosen
        if "Cell Join" not in chosen.text or not chosen.has_finished:
            return
        text = self.planner.within(LONG_PATIENCE_MS, ("jit = off",), f"EXPLAIN (ANALYZE, TIMING OFF) {chosen.sql}")
        if peaks := re.findall(r"Batches: \d+\n *Peak Memory Usage: (\d+)", text or ""):
            limit = self.planner.session.run(
                "SELECT pg_size_bytes(current_setting('work_mem')) * current_setting('hash_mem_multiplier')::float8"
            )
            self.result.memory_share = max(map(int, peaks)) * 1024 / float(limit)
