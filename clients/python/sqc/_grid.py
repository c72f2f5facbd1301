"""The arithmetic of the grid, as docs/grid.md defines it."""

import math
import operator
from typing import Any, NamedTuple, SupportsIndex

MAX_LEVEL = 30
FRACTION_BITS = 52
SIDE = 1 << FRACTION_BITS  # of a face, in fixed point
MAX_LON = 3600
MAX_LAT = 90 + 1e-9

APEX, WEST, CENTER, EAST = range(4)


def checked_level(level: SupportsIndex, most: int = MAX_LEVEL) -> int:
    try:
        number = operator.index(level)
    except TypeError:
        raise TypeError(f"level {level!r} is not an integer") from None
    if not 0 <= number <= most:
        raise ValueError(f"level {number} is out of range (0 to {most})")
    return number


def checked_degrees(name: str, value: float, limit: float) -> float:
    try:
        math.isnan(value)  # unlike float(), it refuses text
    except TypeError:
        raise TypeError(f"{name} {value!r} is not a number") from None
    if not abs(float(value)) <= limit:
        raise ValueError(f"{name} {value} is out of range (-{limit:.0f} to {limit:.0f})")
    return float(value)


def locate(lon: float, lat: float) -> tuple[int, int, int]:
    """A place's face, and its u and v in fixed point. The order of operations decides ties."""
    lon = checked_degrees("longitude", lon, MAX_LON)
    lat = checked_degrees("latitude", lat, MAX_LAT)
    if abs(lon) > 360:
        lon = math.remainder(lon, 360)
    v = min(abs(lat), 90) / 90
    turns = lon / 90 if v < 1 else 0
    quadrant = math.floor(turns)
    y = min(int(v * SIDE), SIDE - 1)
    x = min(int((turns - quadrant) * (1 - v) * SIDE), SIDE - 1 - y)
    return quadrant % 4 + 4 * (lat < 0), x, y


def spread(bits: Any) -> Any:
    """Moves bit k of a 32-bit number to bit 2k."""
    bits = (bits | bits << 16) & 0x0000FFFF0000FFFF
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FF
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0F
    bits = (bits | bits << 2) & 0x3333333333333333
    return (bits | bits << 1) & 0x5555555555555555


def id_at(face: Any, x: Any, y: Any, level: int) -> Any:
    """The id of the cell at a point in fixed point. It takes integers, or arrays of int64.

    The carries of x + y tell which of the cell's ancestors are inverted. A center child differs
    from its parent in that, an apex child lies in the row at its parent's apex, and x tells a west
    child from an east one.
    """
    drop = FRACTION_BITS - level
    inverted = ((x + y) ^ x ^ y) >> drop
    center = inverted ^ inverted >> 1
    sideways = ~(center | (y >> drop) ^ inverted >> 1) & (1 << level) - 1
    digits = spread(center | sideways & x >> drop) << 1 | spread(sideways)
    signed_face = (face ^ 4) - 4
    return signed_face << 61 | (2 * digits + 1) << 2 * (MAX_LEVEL - level)


class Triangle(NamedTuple):
    """A cell as one half of the square (x, y) of its face."""

    face: int
    level: int
    x: int
    y: int
    inverted: bool

    @classmethod
    def at_path(cls, face: int, digits: list[int]) -> "Triangle":
        x, y, inverted = 0, 0, False
        for digit in digits:
            x = 2 * x + (digit == EAST or (digit != WEST and inverted))
            y = 2 * y + ((digit == APEX) != inverted)
            inverted ^= digit == CENTER
        return cls(face, len(digits), x, y, inverted)

    def id(self) -> int:
        """That of the point a quarter of the way along the square's diagonal, or three quarters."""
        quarter = SIDE >> self.level + 2
        x, y = ((4 * n + 1 + 2 * self.inverted) * quarter for n in (self.x, self.y))
        return int(id_at(self.face, x, y, self.level))

    def place(self, x: int, y: int, parts: int = 1) -> tuple[float, float]:
        """The place of a point in parts of a square's side. Only the divisions round."""
        steps = parts << self.level
        to_pole = steps - y
        west_meridian = (0, 90, -180, -90)[self.face % 4]
        lon = (west_meridian * to_pole + 90 * x) / max(to_pole, 1)
        return lon, (90 if self.face < 4 else -90) * y / steps

    def center(self) -> tuple[float, float]:
        return self.place(3 * self.x + 1 + self.inverted, 3 * self.y + 1 + self.inverted, 3)

    def vertices(self) -> list[tuple[float, float]]:
        base = self.y + self.inverted
        apex = self.place(self.x + self.inverted, self.y + 1 - self.inverted)
        return [apex, self.place(self.x, base), self.place(self.x + 1, base)]

    def across_edges(self) -> list["Triangle"]:
        """West, east and vertical."""
        face, level, x, y, inverted = self
        if inverted:
            return [Triangle(face, level, *at, False) for at in ((x, y), (x + 1, y), (x, y + 1))]
        last = (1 << level) - 1 - y
        west, east = (face & 4 | (face + step) & 3 for step in (-1, 1))
        return [
            Triangle(face, level, x - 1, y, True) if x else Triangle(west, level, last, y, False),
            Triangle(face, level, x, y, True) if x < last else Triangle(east, level, 0, y, False),
            Triangle(face, level, x, y - 1, True) if y else Triangle(face ^ 4, level, x, 0, False),
        ]

    def around(self) -> list["Triangle"]:
        """Those that share a vertex. Each can be reached across the edges of the others."""

        def corners(triangle: Triangle) -> set[tuple[float, float]]:
            return {(-180 if lon == 180 else lon, lat) for lon, lat in triangle.vertices()}

        own = corners(self)
        found = [self]
        for triangle in found:
            found += [t for t in triangle.across_edges() if t not in found and own & corners(t)]
        return found[1:]
