"""What a topic declares, and how its figures become the rows of a report."""

import math
import statistics
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field

from harness.measures import Figure, Measure
from harness.server import Failure, NotInstalled, Server

# The tolerance of a peer that answers another question, as planar geometry does.
ANY_ANSWER = math.inf


@dataclass(frozen=True)
class Versus:
    """One task, done by sqc and by its peers."""

    title: str
    ours: Measure
    peers: Sequence[Measure] = ()


@dataclass(frozen=True)
class Growth:
    """Two tasks, of which the second is the larger or has more to work with."""

    title: str
    smaller: Measure
    larger: Measure


@dataclass(frozen=True)
class Mean:
    """The geometric mean of several cases, each beside its best peer."""

    title: str
    cases: Sequence[Versus]


Case = Versus | Growth | Mean


@dataclass(frozen=True)
class Taken:
    system: str
    figure: Figure


@dataclass
class Row:
    """The figures of a case. The ratio is the second over the first."""

    case: Case
    first: Taken | None
    second: Taken | None
    others: list[Taken] = field(default_factory=list)
    absent: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    @property
    def ratio(self) -> float | None:
        if self.first is None or self.second is None:
            return None
        return self.second.figure.value / self.first.figure.value


def agree(ours: Figure, theirs: Figure, tolerance: float) -> bool:
    return len(ours.answer) == len(theirs.answer) and all(
        math.isclose(a, b, rel_tol=tolerance) for a, b in zip(ours.answer, theirs.answer)
    )


def mean_of(system: str, parts: Sequence[Taken | None]) -> Taken | None:
    values = [part.figure.value for part in parts if part]
    if len(values) < len(parts):
        return None
    return Taken(system, Figure(statistics.geometric_mean(values), "seconds"))


def three_digits(number: float) -> str:
    return f"{number:,.0f}" if number >= 99.95 else f"{number:#.3g}"


def show(figure: Figure) -> str:
    if figure.unit == "seconds":
        units = [("s", 1.0), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9)]
    else:
        units = [("MB", 1e6), ("kB", 1e3), ("bytes", 1.0)]
    name, size = next((unit for unit in units if figure.value >= unit[1]), units[-1])
    pages = "" if figure.pages is None else f" and {figure.pages:,} pages"
    return f"{three_digits(figure.value / size)} {name}{pages}"


class Runner:
    """Takes each measure once, however many cases share it."""

    def __init__(self, server: Server) -> None:
        self._server = server
        self._outcomes: dict[Measure, Figure | NotInstalled | Failure] = {}
        self._rows: dict[str, Row] = {}

    def run(self, case: Case) -> Row:
        row = self._rows[case.title] = Row(case, None, None)
        if isinstance(case, Growth):
            row.first, row.second = self._take(case.smaller, row), self._take(case.larger, row)
            return row
        if isinstance(case, Mean):
            parts = [self._rows.get(part.title) or self.run(part) for part in case.cases]
            row.first = mean_of("sqc", [part.first for part in parts])
            row.second = mean_of("the best of each", [part.second for part in parts])
            return row

        row.first = self._take(case.ours, row)
        for peer in case.peers:
            if (taken := self._take(peer, row)) is None:
                continue
            if row.first is None or agree(row.first.figure, taken.figure, peer.tolerance):
                row.others.append(taken)
            else:
                ours, theirs = row.first.figure.answer, taken.figure.answer
                row.faults.append(f"sqc answers {ours}, but {peer.system} {theirs}")
        row.others.sort(key=lambda other: other.figure.value)
        row.second = row.others.pop(0) if row.others else None
        return row

    def _take(self, measure: Measure, row: Row) -> Taken | None:
        print(f"    {measure.system:<40}", end="", file=sys.stderr, flush=True)
        if measure not in self._outcomes:
            try:
                self._outcomes[measure] = measure.take(self._server)
            except (NotInstalled, Failure) as error:
                self._outcomes[measure] = error

        outcome = self._outcomes[measure]
        if isinstance(outcome, Figure):
            answer = " ".join(f"{number:.15g}" for number in outcome.answer[:2])
            print(f"{show(outcome):>12}   {answer}", file=sys.stderr)
            return Taken(measure.system, outcome)
        if isinstance(outcome, NotInstalled):
            print("not installed", file=sys.stderr)
            row.absent.append(measure.system)
        else:
            print(f"failed: {outcome}", file=sys.stderr)
            row.faults.append(f"{measure.system} failed: {outcome}")
        return None
