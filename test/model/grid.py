"""The grid of docs/grid.md, written to be read and not to be fast.

A cell is its three corners, in whole units of face coordinates. Every question is answered by
walking down from the faces, so the model shares no bit trick with the code that it judges.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

SIDE = 2**52  # of a face
LEAF_LEVEL = 30
RADIUS = 6371008.771415059

Point = tuple[int, int]  # u and v
Place = tuple[Fraction, Fraction]  # longitude and latitude


def halfway(a: Point, b: Point) -> Point:
    return (a[0] + b[0]) // 2, (a[1] + b[1]) // 2


@dataclass(frozen=True)
class Cell:
    face: int
    digits: str = ""
    apex: Point = (0, SIDE)
    west: Point = (0, 0)
    east: Point = (SIDE, 0)

    @property
    def corners(self) -> tuple[Point, Point, Point]:
        return self.apex, self.west, self.east

    @property
    def inverted(self) -> bool:
        return self.apex[1] < self.west[1]

    def children(self) -> list["Cell"]:
        left = halfway(self.apex, self.west)
        right = halfway(self.apex, self.east)
        base = halfway(self.west, self.east)
        return [
            Cell(self.face, self.digits + "0", self.apex, left, right),
            Cell(self.face, self.digits + "1", left, self.west, base),
            Cell(self.face, self.digits + "2", base, left, right),
            Cell(self.face, self.digits + "3", right, base, self.east),
        ]

    def holds(self, point: Point, closed: bool = False) -> bool:
        """Along each edge one of u, v and u + v is constant. A tie goes to the greater side."""
        for a, b in (0, 1), (1, 0), (1, 1):
            ends = [a * u + b * v for u, v in self.corners]
            if not min(ends) <= a * point[0] + b * point[1] < max(ends) + closed:
                return False
        return True


def locate(lon: float, lat: float) -> tuple[int, Point]:
    """A place's face, and its point there. This is the only step that rounds."""
    v = abs(lat) / 90
    turns = lon / 90 if v < 1 else 0.0
    quadrant = math.floor(turns)
    u = (turns - quadrant) * (1 - v)
    y = min(math.floor(v * SIDE), SIDE - 1)
    x = min(math.floor(u * SIDE), SIDE - 1 - y)
    return quadrant % 4 + 4 * (lat < 0), (x, y)


def cell_at(lon: float, lat: float, level: int = LEAF_LEVEL) -> Cell:
    face, point = locate(lon, lat)
    cell = Cell(face)
    for _ in range(level):
        cell = next(child for child in cell.children() if child.holds(point))
    return cell


def text(cell: Cell) -> str:
    return f"{cell.face}/{cell.digits}"


def id_of(cell: Cell) -> int:
    bits = f"{cell.face:03b}" + "".join(f"{int(digit):02b}" for digit in cell.digits) + "1"
    return int.from_bytes(int(bits.ljust(64, "0"), 2).to_bytes(8, "big"), "big", signed=True)


def semiquad(cell: Cell) -> str:
    """Otoo and Zhu's code: which quarter of each square, and then which half of the last."""
    u, v = cell.west[0], min(cell.west[1], cell.apex[1])
    sides = [SIDE >> level + 1 for level in range(len(cell.digits))]
    quarters = "".join(str(2 * (u // side % 2) + v // side % 2) for side in sides)
    return f"{cell.face}:{quarters}{2 if cell.inverted else 1}"


def qtm(cell: Cell) -> str:
    """Chen, Zhao and Li's code, which numbers the center child first."""
    return f"{cell.face}{cell.digits.translate(str.maketrans('201', '012'))}"


def center(cell: Cell) -> Place:
    u, v = (Fraction(sum(axis), 3 * SIDE) for axis in zip(*cell.corners))
    west_meridian = (0, 90, -180, -90)[cell.face % 4]
    return west_meridian + 90 * u / (1 - v), (90 if cell.face < 4 else -90) * v


def area(cell: Cell) -> float:
    """In square meters.

    At the distance w = 1 - v from the pole, a strip of width du spans (pi / 2) du / w radians of
    longitude, on a parallel of radius sin(w pi / 2). The cell's du falls evenly from its base to
    its apex. The sine's series is integrated term by term, in exact fractions.
    """
    apex, base = (1 - Fraction(v, SIDE) for _, v in (cell.apex, cell.west))
    quarter = Fraction(math.pi) / 2

    def integral(power: int) -> Fraction:
        return (base ** (power + 1) - apex ** (power + 1)) / (power + 1)

    total = Fraction(0)
    for n in range(0, 30, 2):
        coefficient = (-1) ** (n // 2) * quarter ** (n + 1) / math.factorial(n + 1)
        total += coefficient * (integral(n + 1) - apex * integral(n))
    return float(total * (quarter * Fraction(RADIUS)) ** 2)


def in_space(face: int, point: Point) -> tuple[int, int, int]:
    """A point on the octahedron itself, which is the same from each face that has it."""
    u, v = point
    x, y = SIDE - u - v, u
    for _ in range(face % 4):
        x, y = -y, x
    return x, y, v if face < 4 else -v


def cells_around(face: int, corner: Point, level: int) -> set[Cell]:
    """The cells of a level that have this corner, in any face."""
    u, v = corner
    found: set[Cell] = set()
    for other in range(8):
        for point in (u, v), (SIDE - u - v, v):
            if in_space(other, point) == in_space(face, corner):
                cells = [Cell(other)]
                for _ in range(level):
                    cells = [c for cell in cells for c in cell.children() if c.holds(point, True)]
                found.update(cells)
    return found


def neighbors(cell: Cell, shared_corners: int) -> set[Cell]:
    """The other cells of its level that have at least so many of its corners."""
    fans = [cells_around(cell.face, corner, len(cell.digits)) for corner in cell.corners]
    others = set().union(*fans) - {cell}
    return {other for other in others if sum(other in fan for fan in fans) >= shared_corners}
