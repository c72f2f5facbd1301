"""The spatial columns and expressions that indexes hold and queries search.

In the text of a key or a condition, a ~ before a name stands for the table's alias and its dot.
"""

import re
from dataclasses import dataclass

from columns import Column
from world import Type

COLUMN_MARK = re.compile(r"~(\w+)")


@dataclass(frozen=True)
class Key:
    text: str
    type: Type

    @property
    def is_column(self) -> bool:
        return bool(COLUMN_MARK.fullmatch(self.text))


CELL = Key("~cell", Type.CELL)
PLACE = Key("sqc_cell(~lon, ~lat)", Type.CELL)
PARENT = Key("sqc_parent(~cell, least(sqc_level(~cell), 9))", Type.CELL)
GEOG = Key("~geog", Type.GEOGRAPHY)
GEOM = Key("~geog::geometry", Type.GEOMETRY)

# Each with its weight, among those that a table has the columns for.
KEYS = {
    CELL: 8,
    PLACE: 1,
    PARENT: 1,
    Key("~cells", Type.SET): 6,
    Key("~cell::sqcset", Type.SET): 0.5,
    Key("~shape", Type.SHAPE): 4,
    Key("sqc_point(~lon, ~lat)", Type.SHAPE): 0.3,
    Key("~geog::sqcshape", Type.SHAPE): 0.5,
    GEOG: 8,
    GEOM: 2,
}


def qualified(text: str, alias: str = "") -> str:
    return COLUMN_MARK.sub(rf"{alias}.\1" if alias else r"\1", text)


def keys_of(columns: tuple[Column, ...]) -> tuple[Key, ...]:
    names = {column.name for column in columns}
    return tuple(key for key in KEYS if names.issuperset(COLUMN_MARK.findall(key.text)))
