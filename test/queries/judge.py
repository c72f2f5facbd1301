"""Runs a trial on the tested tables and on their plain copies, and compares the outcomes."""

import re
from collections import Counter
from dataclasses import dataclass

from schemas import Schema
from session import CRASH, Result, Session
from syntax import Select
from trials import Route, Trial

# All that a hazardous query may raise: the SQLSTATE class "data exception".
DATA_EXCEPTION = "22"


@dataclass(frozen=True)
class Finding:
    kind: str  # the same for findings that may have one cause
    detail: str
    scripts: tuple[list[str], ...] = ()  # those that show it


def error_kind(result: Result) -> str:
    if result.state == CRASH:
        return "crash"
    message = re.sub(r'\d+|".*"| at character \d+', "_", result.message)
    return f"{result.state} {message}"


def is_excused(trial: Trial, failure: Result) -> bool:
    return trial.may_fail and failure.state.startswith(DATA_EXCEPTION)


def sample(rows: Counter[str]) -> str:
    return f"{rows.total()} {list(rows)[:3]}"


def compare_rows(trial: Trial, rows: list[str], unlimited: list[str]) -> tuple[str, str] | None:
    """The kind and detail of a difference. Ties may come in any order, and a limit may cut them."""
    query = trial.query
    expected, width = unlimited, 0
    if isinstance(query, Select):
        expected, width = unlimited[query.offset :][: query.limit], len(query.order)
    if trial.route == Route.BACKWARD_CURSOR:
        rows = rows[::-1]

    extra = Counter(rows) - Counter(unlimited)
    if extra or len(rows) != len(expected):
        missing = Counter(expected) - Counter(rows)
        kind = "extra rows" if extra or len(rows) > len(expected) else "missing rows"
        counts = f"{len(rows)} rows for {len(expected)}"
        return kind, f"{counts}; extra: {sample(extra)}; missing: {sample(missing)}"
    for number, (row, right) in enumerate(zip(rows, expected) if width else (), 1):
        if row.split("|")[:width] != right.split("|")[:width]:
            return "wrong order", f"row {number} is {row}, and should sort as {right}"
    return None


def find_leak(session: Session, schema: Schema, trial: Trial, outcome: Result) -> Finding | None:
    """Whether the outcome changes when the rows that the policies hide are gone.

    They are truncated away, since an index keeps deleted rows. Which errors a query meets depends
    on its plan, so nothing follows if that changes too.
    """
    censor = [
        statement
        for table in schema.tables
        if table.policies
        for statement in (f"TRUNCATE {table.name}", *table.load("visible"))
    ]
    censored = session.attempt_all(trial.script(after=censor))
    if censored.state == outcome.state:
        return None
    explain = "EXPLAIN (COSTS OFF) "
    before = session.attempt_all(trial.script(explain))
    after = session.attempt_all(trial.script(explain, after=censor))
    if before != after and not (before.failed or after.failed):
        return None
    return Finding(
        "an error depends on hidden rows",
        f"with them: {outcome.message or 'no error'}; without: {censored.message or 'no error'}",
        (trial.script(), trial.script(after=censor)),
    )


def judge(session: Session, schema: Schema, trial: Trial) -> Finding | None:
    scripts = trial.script(), trial.reference_script()
    outcome, reference = map(session.attempt_all, scripts)

    for result, place in (reference, "on the plain copy: "), (outcome, ""):
        if result.failed and not is_excused(trial, result):
            return Finding(place + error_kind(result), result.message, scripts)
    # Whether a hazard meets a row that it fails on depends on the plan, but not how it fails.
    if outcome.failed and reference.failed and outcome.state != reference.state:
        return Finding("another error", f"{outcome.message}, for {reference.message}", scripts)
    if not (outcome.failed or reference.failed):
        if difference := compare_rows(trial, outcome.lines, reference.lines):
            return Finding(*difference, scripts)
    if trial.may_fail and trial.as_reader:
        return find_leak(session, schema, trial, outcome)
    return None
