"""A small SVG canvas that draws GeoJSON polygons through a map projection."""

import math
from collections.abc import Callable, Iterable, Sequence
from html import escape
from pathlib import Path
from typing import Any

Point = tuple[float, float]
Projection = Callable[[float, float], Point]  # from longitude and latitude to pixels
GeoJSON = dict[str, Any]

# To keep files small, paths are in whole tenths of a pixel, each point relative to the last.
UNITS = 10


def orthographic(middle: Point, at: Point, radius: float) -> Projection:
    """The globe seen from above `middle`. What is behind it is drawn on its rim."""
    sin_tilt, cos_tilt = math.sin(math.radians(middle[1])), math.cos(math.radians(middle[1]))

    def project(lon: float, lat: float) -> Point:
        turn, lat = math.radians(lon - middle[0]), math.radians(lat)
        ahead = math.cos(lat) * math.cos(turn)
        x = math.cos(lat) * math.sin(turn)
        y = cos_tilt * math.sin(lat) - sin_tilt * ahead
        behind = sin_tilt * math.sin(lat) + cos_tilt * ahead < 0
        scale = radius / math.hypot(x, y) if behind else radius
        return at[0] + scale * x, at[1] - scale * y

    return project


def equal_earth(at: Point, scale: float) -> Projection:
    """The whole sphere with true areas, after Šavrič, Patterson and Jenny."""
    terms = {1: 1.340264, 3: -0.081106, 7: 0.000893, 9: 0.003796}
    squeeze = math.sqrt(3) / 2

    def project(lon: float, lat: float) -> Point:
        angle = math.asin(squeeze * math.sin(math.radians(lat)))
        y = sum(k * angle**n for n, k in terms.items())
        slope = sum(n * k * angle ** (n - 1) for n, k in terms.items())
        x = math.radians(lon) * math.cos(angle) / (squeeze * slope)
        return at[0] + scale * x, at[1] - scale * y

    return project


def blend(stops: Sequence[str], fraction: float) -> str:
    """The color at a fraction of the way along a ramp of #rrggbb colors."""
    position = fraction * (len(stops) - 1)
    index = min(int(position), len(stops) - 2)
    pairs = zip(bytes.fromhex(stops[index][1:]), bytes.fromhex(stops[index + 1][1:]))
    return "#" + bytes(round(a + (b - a) * (position - index)) for a, b in pairs).hex()


def rings(geometry: GeoJSON) -> Iterable[list[Point]]:
    polygons = geometry["coordinates"]
    for polygon in [polygons] if geometry["type"] == "Polygon" else polygons:
        yield from polygon


def in_short_steps(ring: Sequence[Point]) -> Iterable[Point]:
    """An edge is straight in longitude and latitude, so a projection bends a long one."""
    for (lon, lat), (next_lon, next_lat) in zip(ring, ring[1:]):
        steps = math.ceil(max(abs(next_lon - lon), abs(next_lat - lat)) / 3)
        for step in range(steps):
            yield lon + (next_lon - lon) * step / steps, lat + (next_lat - lat) * step / steps


def tag(name: str, content: str = "", /, **attributes: object) -> str:
    spelled = "".join(f' {key.replace("_", "-")}="{value}"' for key, value in attributes.items())
    return f"<{name}{spelled}>{content}</{name}>" if content else f"<{name}{spelled}/>"


class Map:
    def __init__(self, width: int, height: int, project: Projection) -> None:
        self.width = width
        self.height = height
        self.project = project
        self.parts: list[str] = []

    def add(self, name: str, content: str = "", /, **attributes: object) -> None:
        self.parts.append(tag(name, content, **attributes))

    def polygons(self, geometries: Iterable[GeoJSON], line: float = 0, **style: object) -> None:
        """Draws all the geometries as one path, with a stroke `line` pixels wide."""
        data = "".join(self._path(ring) for geometry in geometries for ring in rings(geometry))
        scale = f"scale({1 / UNITS})"
        self.add("path", transform=scale, stroke_width=f"{line * UNITS:g}", **style, d=data)

    def text(self, x: float, y: float, words: str, size: float, **style: object) -> None:
        self.add("text", escape(words), x=round(x), y=round(y), font_size=size, **style)

    def save(self, path: Path, title: str, credit: str, corner: int = 0) -> None:
        frame = tag("rect", width=self.width, height=self.height, rx=corner)
        head = tag("title", title) + tag("desc", credit) + tag("clipPath", frame, id="frame")
        svg = tag(
            "svg",
            head + tag("g", "\n".join(["", *self.parts, ""]), clip_path="url(#frame)"),
            xmlns="http://www.w3.org/2000/svg",
            viewBox=f"0 0 {self.width} {self.height}",
            width=self.width,
            height=self.height,
            font_family="Helvetica Neue, Helvetica, Arial, sans-serif",
            stroke_linejoin="round",
        )
        path.write_text(svg + "\n", encoding="utf-8")

    def _path(self, ring: Sequence[Point]) -> str:
        pixels = [self.project(lon, lat) for lon, lat in in_short_steps(ring)]
        points = [(round(x * UNITS), round(y * UNITS)) for x, y in pixels]
        steps = [f"{x - a} {y - b}" for (a, b), (x, y) in zip(points, points[1:])]
        return f"M{points[0][0]} {points[0][1]}l{' '.join(steps)}z".replace(" -", "-")
