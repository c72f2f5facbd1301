"""The cell as a value."""

import operator
import re
from dataclasses import dataclass
from typing import Literal, SupportsIndex

from ._grid import MAX_LEVEL, Triangle, checked_level, id_at, locate

TEXT = re.compile(r"\ufeff?\s*([0-7])/([0-3]{0,30})\s*", re.ASCII)
MARKERS = 0x1555555555555555  # where the lowest set bit of an id may be
DIRECTIONS = ("west", "east", "vertical")


def parse(text: str) -> int:
    match = TEXT.fullmatch(text)
    if not match:
        raise ValueError(f"{text!r} is not a cell: that is a face, a slash and up to 30 digits")
    return Triangle.at_path(int(match[1]), [int(digit) for digit in match[2]]).id()


def checked_id(value: SupportsIndex) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{value!r} is not a cell, nor the text or the id of one")
    number = operator.index(value)
    if not (-(2**63) <= number < 2**63 and number & -number & MARKERS):
        raise ValueError(f"{number} is not a valid cell id")
    return number


@dataclass(frozen=True, order=True, init=False, repr=False, slots=True)
class Cell:
    """A triangle of the grid, made from its text or its id. Cells sort as the server's do."""

    id: int

    def __init__(self, value: "Cell | str | SupportsIndex") -> None:
        if isinstance(value, Cell):
            value = value.id
        number = parse(value) if isinstance(value, str) else checked_id(value)
        object.__setattr__(self, "id", number)

    @classmethod
    def from_bytes(cls, data: bytes | bytearray | memoryview) -> "Cell":
        """Reads the server's binary form, which bytes(cell) writes."""
        if len(data) != 8:
            raise ValueError(f"{bytes(data)!r} is not the 8 bytes of a cell")
        return cls(int.from_bytes(data, "big", signed=True))

    def __bytes__(self) -> bytes:
        return self.id.to_bytes(8, "big", signed=True)

    def __int__(self) -> int:
        return self.id

    def __str__(self) -> str:
        return f"{self.face}/{''.join(map(str, self._digits()))}"

    def __repr__(self) -> str:
        return f"Cell('{self}')"

    def __contains__(self, other: "Cell") -> bool:
        """Whether the other is this cell or one of its descendants."""
        return abs(Cell(other).id - self.id) < self._marker()

    @property
    def face(self) -> int:
        return self.id >> 61 & 7

    @property
    def level(self) -> int:
        return MAX_LEVEL - self._marker().bit_length() // 2

    def center(self) -> tuple[float, float]:
        """Longitude and latitude."""
        return self._triangle().center()

    def vertices(self) -> list[tuple[float, float]]:
        """Apex, west and east. A pole has longitude 0."""
        return self._triangle().vertices()

    def parent(self, level: int | None = None) -> "Cell":
        """The ancestor of a level, by default the next coarser one."""
        if level is None and self.level == 0:
            raise ValueError(f"{self} is a face, and has no parent")
        level = self.level - 1 if level is None else checked_level(level, most=self.level)
        marker = 1 << 2 * (MAX_LEVEL - level)
        return Cell(self.id & -marker | marker)

    def children(self) -> list["Cell"]:
        """Apex, west, center and east."""
        if self.level == MAX_LEVEL:
            raise ValueError(f"{self} is a leaf, and has no children")
        return [Cell(self.id + step * (self._marker() >> 2)) for step in (-3, -1, 1, 3)]

    def neighbor(self, direction: Literal["west", "east", "vertical"]) -> "Cell":
        """The cell across one side."""
        if direction not in DIRECTIONS:
            raise ValueError(f"direction {direction!r} is not 'west', 'east' or 'vertical'")
        return Cell(self._triangle().across_edges()[DIRECTIONS.index(direction)].id())

    def neighbors(self, adjacency: Literal["vertex", "edge"] = "vertex") -> list["Cell"]:
        """The cells of this level that share a vertex (up to 12) or an edge (3), in id order."""
        if adjacency not in ("vertex", "edge"):
            raise ValueError(f"adjacency {adjacency!r} is not 'vertex' or 'edge'")
        triangle = self._triangle()
        found = triangle.around() if adjacency == "vertex" else triangle.across_edges()
        return sorted(Cell(other.id()) for other in found)

    def _marker(self) -> int:
        return self.id & -self.id

    def _digits(self) -> list[int]:
        return [self.id >> 59 - 2 * n & 3 for n in range(self.level)]

    def _triangle(self) -> Triangle:
        return Triangle.at_path(self.face, self._digits())


def cell(lon: float, lat: float, level: int = MAX_LEVEL) -> Cell:
    """The cell of a level that holds a place, given in degrees."""
    return Cell(id_at(*locate(lon, lat), checked_level(level)))
