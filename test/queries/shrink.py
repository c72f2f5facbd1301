"""Makes a failing case smaller, for as long as it fails in the same way.

A case is a tree of dataclasses. A smaller one lacks an element of a tuple, has half of a range, or
has a field back at its default. Many of those are not valid SQL, and so fail in another way.
"""

import time
from collections.abc import Callable, Iterator
from dataclasses import MISSING, dataclass, fields, is_dataclass, replace
from typing import Any, TypeVar

from database import Database
from judge import Finding
from schemas import Schema
from trials import Trial

T = TypeVar("T")


@dataclass(frozen=True)
class Case:
    schema: Schema
    trial: Trial | None
    finding: Finding


def smaller(value: Any) -> Iterator[Any]:
    if isinstance(value, range) and len(value) > 1:
        yield from (value[: len(value) // 2], value[len(value) // 2 :])
    elif isinstance(value, tuple):
        for i in range(len(value)):
            yield value[:i] + value[i + 1 :]
        for i, element in enumerate(value):
            yield from (value[:i] + (less,) + value[i + 1 :] for less in smaller(element))
    elif is_dataclass(value) and not isinstance(value, type):
        # The optional fields come last, and are the likeliest to be of no account.
        for field in reversed(fields(value)):
            current = getattr(value, field.name)
            if field.default not in (MISSING, current):
                yield replace(value, **{field.name: field.default})
            yield from (replace(value, **{field.name: less}) for less in smaller(current))


def minimize(value: T, still_fails: Callable[[T], bool], deadline: float) -> T:
    """After a success it goes on from the same place, since what came before has been tried."""
    place = 0
    while time.monotonic() < deadline and place < len(candidates := list(smaller(value))):
        if still_fails(candidates[place]):
            value = candidates[place]
        else:
            place += 1
    return value


def shrink(database: Database, case: Case, seconds: float) -> Case | None:
    """None if the case does not fail by itself, on tables that no other query has touched."""
    deadline = time.monotonic() + seconds
    best: Case | None = None

    def fails(schema: Schema, trial: Trial | None, rebuild: bool) -> bool:
        nonlocal best
        finding = database.build(schema) if rebuild else None
        if trial and not finding:
            finding, _ = database.check(trial)
        if not finding or finding.kind != case.finding.kind:
            return False
        best = Case(schema, trial, finding)
        return True

    schema, trial = case.schema, case.trial
    while fails(schema, trial, rebuild=True):
        before = schema, trial
        trial = minimize(trial, lambda less: fails(schema, less, rebuild=False), deadline)
        schema = minimize(schema, lambda less: fails(less, trial, rebuild=True), deadline)
        if (schema, trial) == before:
            break
    return best
