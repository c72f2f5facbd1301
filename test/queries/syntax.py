"""Statements as trees, so that they can be shrunk, and their text."""

import re
from dataclasses import dataclass

# A constant that becomes a parameter if its statement is prepared.
PARAMETER = re.compile(r"«(?P<type>\w+) (?P<value>[^»]*)»")

# It follows a distance in a comparison. The judge adds 0 there, so that the planner leaves it alone.
AS_WRITTEN = " /* as written */"

# It follows a parameter on which a call would fail. The judge has a constant there, and adds a
# subquery, so that the planner does not make that call.
UNFOLDED = " /* unfolded */"


def parameter(type_: str, value: str) -> str:
    return f"«{type_} {value}»"


def inlined(text: str) -> str:
    return PARAMETER.sub(r"(\g<value>)::\g<type>", text)


def prepared(text: str) -> tuple[str, str]:
    """The PREPARE for a statement, and its EXECUTE."""
    values: list[str] = []

    def number(match: re.Match[str]) -> str:
        values.append(match["value"])
        return f"${len(values)}::{match['type']}"

    prepare = f"PREPARE q AS {PARAMETER.sub(number, text)}"
    return prepare, f"EXECUTE q({', '.join(values)})" if values else "EXECUTE q"


def all_of(conditions: tuple[str, ...]) -> str:
    return " AND ".join(conditions) or "true"


@dataclass(frozen=True)
class Join:
    form: str  # with {source}, {alias} and {on}
    source: str
    alias: str
    on: tuple[str, ...]

    @property
    def is_condition(self) -> bool:
        """Whether it stands in WHERE, and so adds no columns."""
        return not re.match(r"(\w+ )?JOIN ", self.form)

    def text(self) -> str:
        return self.form.format(source=self.source, alias=self.alias, on=all_of(self.on))


@dataclass(frozen=True)
class SortKey:
    text: str
    direction: str = ""


@dataclass(frozen=True)
class Select:
    """Its rows start with the sort keys, so that the judge can tell ties from wrong order."""

    source: str
    joins: tuple[Join, ...] = ()
    where: tuple[str, ...] = ()
    order: tuple[SortKey, ...] = ()
    columns: tuple[str, ...] = ()
    aggregates: tuple[str, ...] = ()
    distinct: bool = False
    or_where: tuple[str, ...] = ()  # the conditions of a second arm, after UNION ALL
    limit: int | None = None
    offset: int = 0
    lock: str = ""

    def outputs(self) -> list[str]:
        return [*(key.text for key in self.order), *self.columns]

    def _arm(self, where: tuple[str, ...]) -> str:
        outputs = self.outputs()
        text = "SELECT DISTINCT " if self.distinct else "SELECT "
        text += ", ".join([*outputs, *self.aggregates]) or "1"
        text += f"\n  FROM {self.source} a"
        text += "".join(f"\n  {join.text()}" for join in self.joins if not join.is_condition)
        where += tuple(join.text() for join in self.joins if join.is_condition)
        text += f"\n  WHERE {all_of(where)}"
        if self.aggregates and outputs:
            text += f"\n  GROUP BY {', '.join(str(i + 1) for i in range(len(outputs)))}"
        return text

    def unlimited_text(self) -> str:
        text = self._arm(self.where)
        if self.or_where:
            text += f"\n  UNION ALL {self._arm(self.or_where)}"
        if self.order:
            keys = (f"{i}{key.direction}" for i, key in enumerate(self.order, 1))
            text += f"\n  ORDER BY {', '.join(keys)}"
        return text

    def text(self) -> str:
        limit = "" if self.limit is None else f" LIMIT {self.limit}"
        offset = f" OFFSET {self.offset}" if self.offset else ""
        return self.unlimited_text() + limit + offset + self.lock


@dataclass(frozen=True)
class Change:
    """An UPDATE, or without an assignment a DELETE."""

    table: str
    returning: tuple[str, ...]
    assignment: str = ""
    joins: tuple[Join, ...] = ()
    where: tuple[str, ...] = ()

    def text(self) -> str:
        if self.assignment:
            text, keyword = f"UPDATE {self.table} a SET {self.assignment}", "FROM"
        else:
            text, keyword = f"DELETE FROM {self.table} a", "USING"
        if self.joins:
            text += f"\n  {keyword} {', '.join(f'{j.source} {j.alias}' for j in self.joins)}"
        where = self.where + tuple(condition for join in self.joins for condition in join.on)
        return f"{text}\n  WHERE {all_of(where)}\n  RETURNING {', '.join(self.returning) or 1}"
