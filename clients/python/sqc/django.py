"""A model field for Django 3.2 and later."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Field, Lookup

from ._cell import Cell


class CellField(Field):
    """A column of sqcell, whose values are Cell objects."""

    description = "A cell of sqc's grid"
    empty_strings_allowed = False

    def db_type(self, connection: object) -> str:
        return "sqcell"

    def from_db_value(self, value: str | None, *_: object) -> Cell | None:
        return None if value is None else Cell(value)

    def get_prep_value(self, value: Cell | str | int | None) -> str | None:
        return None if value is None else str(Cell(value))

    def to_python(self, value: Cell | str | int | None) -> Cell | None:
        try:
            return None if value is None else Cell(value)
        except (TypeError, ValueError) as error:
            raise ValidationError(str(error), code="invalid") from error


@CellField.register_lookup
class Within(Lookup):
    """`cell__within=region`, for a cell, the text of a shape, or an expression."""

    lookup_name = "within"
    prepare_rhs = False

    def get_db_prep_lookup(self, value: object, connection: object) -> tuple[str, list[str]]:
        return "%s::sqcell" if isinstance(value, Cell) else "%s::sqcshape", [str(value)]

    def as_sql(self, compiler: object, connection: object) -> tuple[str, list[Any]]:
        cell, cell_parameters = self.process_lhs(compiler, connection)
        region, region_parameters = self.process_rhs(compiler, connection)
        return f"{cell} <@ {region}", [*cell_parameters, *region_parameters]
