"""A run as Markdown, and one case as a script."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from harness.cases import three_digits
from harness.report import table
from regret.plans import Plan
from regret.race import GRACE_MS, Result

SET_UP = "CREATE EXTENSION IF NOT EXISTS sqc_postgis CASCADE; CREATE EXTENSION IF NOT EXISTS btree_gist;"


@dataclass(frozen=True)
class Measure:
    title: str
    of: Callable[[Result], float | None]  # None where it does not apply
    bound: float
    lists_cases: bool = True

    def ranked(self, results: Sequence[Result]) -> list[tuple[float, Result]]:
        """The worst come first."""
        figures = [(self.of(result), result) for result in results if result.is_judged]
        return sorted(((figure, result) for figure, result in figures if figure is not None), key=lambda x: -x[0])


def clustered_misestimate(result: Result, kinds: tuple[str, ...], of_our_types: bool) -> float | None:
    tables = result.query.tables
    applies = all(table.is_analyzed for table in tables) and any(table.spread.clustered for table in tables)
    applies &= result.query.kind in kinds and (tables[0].family == "sqc") == of_our_types
    return result.misestimate if applies else None


OVER_OFF = Measure(f"Chosen plan over sqc's plans off, after {GRACE_MS} ms of grace", lambda r: r.over_off, 1.1)
MEASURES = (
    OVER_OFF,
    Measure("Chosen plan over the best that can be forced", lambda r: r.over_best, 2, lists_cases=False),
    Measure("The same, where sqc has a part in either plan", lambda r: r.over_best if r.involves_sqc else None, 2),
    Measure(
        f"The same, after {GRACE_MS} ms of grace",
        lambda r: r.over(r.best, GRACE_MS) if r.involves_sqc else None,
        2,
        lists_cases=False,
    ),
    Measure("`ST_Distance` over `ST_DWithin` or `<->`, with `sqc_geography_ops`", lambda r: r.over_twin, 1.5),
    Measure("Peak memory of a Cell Join over its limit", lambda r: r.memory_share, 1),
    Measure(
        "Error in the rows of an inner join on clustered data, sqc's types",
        lambda r: clustered_misestimate(r, ("inner join",), True),
        5,
    ),
    Measure(
        "The same for semi and anti joins",
        lambda r: clustered_misestimate(r, ("semi join", "anti join"), True),
        5,
    ),
    Measure(
        "The same for all three on PostGIS's types",
        lambda r: clustered_misestimate(r, ("inner join", "semi join", "anti join"), False),
        5,
        lists_cases=False,
    ),
)


def distribution(measure: Measure, results: Sequence[Result]) -> list[str]:
    figures = [figure for figure, _ in reversed(measure.ranked(results))]
    if not figures:
        return [measure.title, "0", *[""] * 5]
    quantiles = [three_digits(figures[math.ceil(share * len(figures)) - 1]) for share in (0.5, 0.9, 0.99, 1)]
    within = sum(figure <= measure.bound for figure in figures) / len(figures)
    return [measure.title, f"{len(figures):,}", *quantiles, f"{within:.1%} within {measure.bound}"]


def timing(plan: Plan) -> str:
    return f"{'' if plan.has_finished else 'over '}{three_digits(plan.least_ms)} ms"


def markdown(run: str, results: Sequence[Result]) -> str:
    lines = [distribution(measure, results) for measure in MEASURES]
    parts = [run, *table(["Measure", "Queries", "Median", "90%", "99%", "Worst", "Share"], lines)]
    unjudged = sum(not result.is_judged for result in results)
    bounded = sum(result.is_judged and not result.chosen.has_finished for result in results)
    parts.append(
        f"Every plan was cut off for {unjudged} of the {len(results):,} queries, which are left out. "
        f"For {bounded} more the chosen plan was, so their ratios are lower bounds."
    )
    for _, worst in OVER_OFF.ranked(results)[:1]:
        parts.append(
            f"The worst case against sqc's plans off is {worst.case} (`{worst.query.describe()}`). "
            f"It takes {timing(worst.chosen)}, and {timing(worst.off)} with them off."
        )
    return "\n\n".join(parts) + "\n"


def rivals_of(result: Result) -> dict[str, Plan]:
    plans = {"chosen": result.chosen, "off": result.off}
    if result.best not in plans.values():
        plans["best"] = result.best
    return plans | ({"twin": result.twin} if result.twin else {})


def account(result: Result) -> list[str]:
    lines = [f"{result.case}: {result.query.describe()}"]
    lines += [f"  {table.describe()}" for table in dict.fromkeys(result.query.tables)]
    for name, plan in rivals_of(result).items():
        settings = f" [{', '.join(plan.settings)}]" if name == "best" else ""
        lines.append(f"  {name:6} {timing(plan):>13}  {plan.outline()}{settings}")
    if result.estimated_rows is not None:
        lines.append(f"  rows: {result.estimated_rows:,.0f} estimated, {result.true_rows:,} found")
    return lines + [f"  FAULT: {fault}" for fault in result.faults]


def script(seed: int, result: Result) -> str:
    lines = [f"-- make regret SEED={seed} CASE={result.case}", *(f"-- {line}" for line in account(result))]
    lines += [f"{SET_UP}\nLOAD 'sqc';", *(table.script() for table in dict.fromkeys(result.query.tables))]
    lines += ["SET statement_timeout = '10s';", "\\timing on"]
    plans = rivals_of(result)
    if result.faults:
        plans |= {f"forced {number}": plan for number, plan in enumerate(result.forced, 1) if plan.answers}
    for name, plan in plans.items():
        if plan.has_finished or plan is result.chosen:
            lines += [f"\n\\echo {name}", " ".join(["BEGIN;", *(f"SET LOCAL {one};" for one in plan.settings)])]
            lines += [f"EXPLAIN (ANALYZE, TIMING OFF) {plan.sql};", f"{plan.sql};", "ROLLBACK;"]
    return "\n".join(lines) + "\n"
