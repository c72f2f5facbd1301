"""Where the rows of a round lie, and constants that are likely to meet them."""

import math
from enum import StrEnum

from dice import Dice
from session import Session

LEAF_LEVEL = 30
METERS_PER_DEGREE = 111_195

POLES = [(0, 90), (0, -90)]
ANTIMERIDIAN = [(180, 0), (180, 52), (-180, -17)]
FACE_BORDERS = [(0, 0), (90, 0), (0, 51), (-90, -30), (37, 0)]


class Type(StrEnum):
    CELL = "sqcell"
    SET = "sqcset"
    SHAPE = "sqcshape"
    GEOGRAPHY = "geography"
    GEOMETRY = "geometry"
    POINT = "point"


def level_for(degrees: float) -> int:
    """The level whose cells are about this wide."""
    return max(0, min(LEAF_LEVEL, round(math.log2(90 / degrees))))


class World:
    """A few clusters, each of which reaches `spread` degrees from its center."""

    def __init__(self, dice: Dice, session: Session, has_postgis: bool) -> None:
        self.dice = dice
        self.has_postgis = has_postgis
        self.has_nulls = dice.chance(0.7)
        self.is_hardened = dice.chance(0.2)  # the role `reader` may not execute internal functions
        self.spread = dice.pick(0.0001, 0.02, 1, 1, 8, 40)
        self.level = level_for(self.spread)
        self.centers = dice.repeat(self._center, 1, 2, 3)
        # Cells that rows, partition bounds and queries share, as literals in id order.
        cells = ", ".join(self._cell() for _ in range(24))
        self.landmarks = session.run(
            f"SELECT quote_literal(c) FROM unnest(ARRAY[{cells}]) c GROUP BY c ORDER BY c"
        )

    def _center(self) -> tuple[float, float]:
        anywhere = [(self.dice.randint(-179, 179), self.dice.randint(-80, 80))]
        return self.dice.choice(self.dice.pick(POLES, ANTIMERIDIAN, FACE_BORDERS, anywhere))

    def _place(self) -> tuple[float, float]:
        lon, lat = self.dice.choice(self.centers)
        if self.dice.chance(0.85):
            lon += self.dice.uniform(-self.spread, self.spread)
            lat += self.dice.uniform(-self.spread, self.spread)
        return round((lon + 180) % 360 - 180, 7), round(max(-90, min(90, lat)), 7)

    def _degrees(self) -> float:
        return self.spread * self.dice.pick(0.03, 0.1, 0.2, 0.4, 1)

    def _cell(self) -> str:
        lon, lat = self._place()
        return f"sqc_cell({lon}, {lat}, {self.dice.pick(LEAF_LEVEL, self.coarse_level())})"

    def _corners(self, degrees: float, top: float = 90) -> tuple[float, float, float, float]:
        lon, lat = self._place()
        lat = max(-top, min(top, lat))
        west, east = max(-180, lon - degrees), min(180, lon + degrees)
        south, north = max(-90, lat - degrees), min(90, lat + degrees)
        return round(west, 7), round(south, 7), round(east, 7), round(north, 7)

    def _wkt(self, degrees: float, top: float = 90) -> str:
        """Its middle is at no higher latitude than `top`."""
        west, south, east, north = self._corners(degrees, top)
        line = f"{west} {south},{east} {(south + north) / 2:.7f},{west} {north}"
        return self.dice.pick(f"'LINESTRING({line})'", f"'POLYGON(({line},{west} {south}))'")

    def _shape(self, degrees: float) -> str:
        lon, lat = self._place()
        return self.dice.weighted(
            {
                f"sqc_circle({lon}, {lat}, {degrees * METERS_PER_DEGREE:.2f})": 10,
                f"sqc_ellipse({lon}, {lat}, {min(degrees, 0.3) * METERS_PER_DEGREE:.2f},"
                f" {min(degrees, 0.3) * METERS_PER_DEGREE / 5:.2f}, {self.dice.randrange(180)})": 1.5,
                f"sqc_box{self._corners(degrees)}": 4,
                f"sqc_from_wkt({self._wkt(degrees)})": 4,
                f"sqc_point({lon}, {lat})": 1,
                f"sqc_from_wkt({self._wkt(degrees)}, 'planar')": 2,
                f"{self.landmark()}::text::sqcshape": 0.5,
                "sqc_from_wkt('POLYGON EMPTY')": 0.3,
            }
        )

    def _cover(self) -> str:
        degrees = self._degrees()
        return f"sqc_cover({self._shape(degrees)}, {level_for(degrees / self.dice.pick(1, 4, 8))})"

    def _set(self) -> str:
        return self.dice.weighted(
            {
                self._cover(): 10,
                f"({self._cover()} + {self._cover()})": 4,
                f"sqc_complement({self._cover()})": 1,
                f"{self.landmark()}::sqcset": 2,
            }
        )

    def _geography(self) -> str:
        lon, lat = self._place()
        # PostGIS's two algorithms disagree on whether a vertex at a pole touches a point there.
        degrees = self._degrees()
        figure = self._wkt(degrees, top=90 - 1.01 * degrees - 1e-6)
        return f"{self.dice.pick(figure, repr(f'POINT({lon} {lat})'))}::geography"

    def coarse_level(self) -> int:
        return max(0, self.level + self.dice.randint(-1, 4))

    def center(self) -> str:
        """The arguments for a place in a cluster."""
        return "{}, {}".format(*self._place())

    def radius(self) -> str:
        return "0" if self.dice.chance(0.03) else f"{self._degrees() * METERS_PER_DEGREE:.2f}"

    def landmark(self) -> str:
        return f"{self.dice.choice(self.landmarks)}::sqcell"

    def constant(self, type_: Type) -> str:
        match type_:
            case Type.CELL:
                return self.dice.pick(self._cell, self.landmark)()
            case Type.SET:
                return self._set()
            case Type.SHAPE:
                return self._shape(self._degrees())
            case Type.GEOGRAPHY:
                return self._geography()
            case Type.GEOMETRY:
                return f"{self._geography()}::geometry"
            case Type.POINT:
                return f"point{self._place()}"
