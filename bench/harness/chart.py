"""The ratios to the peers as an SVG bar chart on a logarithmic scale."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from harness.cases import Growth, Row, three_digits

WIDTH, LEFT, RIGHT, TOP, LINE = 1000, 380, 770, 56, 20
AHEAD, BEHIND, INK, RULE = "#2b7bba", "#d9772b", "#222222", "#dddddd"


@dataclass(frozen=True)
class Bar:
    title: str
    peer: str
    ratio: float


def bars_of(rows: Sequence[Row]) -> list[Bar]:
    return [
        Bar(row.case.title, row.second.system, row.ratio)
        for row in rows
        if not isinstance(row.case, Growth) and row.second and row.ratio and not row.faults
    ]


def text(x: float, y: float, anchor: str, words: str) -> str:
    return f'<text x="{x:.1f}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'


def box(x: float, y: float, width: float, height: float, color: str) -> str:
    return f'<rect x="{x:.1f}" y="{y}" width="{width:.1f}" height="{height}" fill="{color}"/>'


def svg(bars: Sequence[Bar]) -> str:
    ratios = [1, 10, *(bar.ratio for bar in bars)]
    low, high = math.log10(min(ratios)) - 0.1, math.log10(max(ratios)) + 0.1
    height = TOP + LINE * len(bars) + 10

    def x_of(ratio: float) -> float:
        return LEFT + (RIGHT - LEFT) * (math.log10(ratio) - low) / (high - low)

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}"'
        f' viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12" fill="{INK}">',
        box(0, 0, WIDTH, height, "white"),
        text(WIDTH / 2, 20, "middle", "Times faster or smaller than the best peer"),
    ]
    for power in range(math.ceil(low), math.floor(high) + 1):
        x = x_of(10.0**power)
        parts.append(box(x, TOP - 6, 1, LINE * len(bars) + 6, RULE))
        parts.append(text(x, TOP - 12, "middle", f"{10.0**power:,g}×"))
    for i, bar in enumerate(bars):
        y = TOP + LINE * i
        start, end = sorted([x_of(1), x_of(bar.ratio)])
        parts.append(text(LEFT - 8, y + 13, "end", bar.title.replace("`", "")))
        parts.append(box(start, y + 3, end - start, 12, AHEAD if bar.ratio >= 1 else BEHIND))
        parts.append(text(RIGHT + 8, y + 13, "start", f"{three_digits(bar.ratio)}× {bar.peer}"))
    return "\n".join([*parts, "</svg>\n"])
