"""A column type for SQLAlchemy 1.4 and 2."""

from collections.abc import Callable
from typing import Any

from sqlalchemy import cast
from sqlalchemy.types import UserDefinedType

from ._cell import Cell


class CellType(UserDefinedType):
    """A column of sqcell, whose values are Cell objects."""

    cache_ok = True

    def get_col_spec(self, **_: object) -> str:
        return "sqcell"

    def bind_expression(self, value: Any) -> Any:
        return cast(value, self)

    def bind_processor(self, dialect: object) -> Callable[[Cell | str | int | None], str | None]:
        return lambda value: None if value is None else str(Cell(value))

    def literal_processor(self, dialect: object) -> Callable[[Cell | str | int], str]:
        return lambda value: f"'{Cell(value)}'"

    def result_processor(self, dialect: object, _: object) -> Callable[[str | None], Cell | None]:
        return lambda value: None if value is None else Cell(value)
