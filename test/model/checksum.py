"""Prints the checksum that test/ids/checksum.cpp must print, from the same million places."""

from collections.abc import Iterator
from functools import cache

import grid

WORD = 2**64


def places() -> Iterator[tuple[float, float]]:
    state = 1

    def draw(bound: int, parts: int) -> float:
        nonlocal state
        state = (state * 6364136223846793005 + 1442695040888963407) % WORD
        return ((state >> 11) % (2 * bound * parts + 1) - bound * parts) / parts

    for parts in (1, 10**9) * 500_000:
        yield draw(360, parts), draw(90, parts)


@cache
def leaf_bits(lon: float, lat: float) -> int:
    return grid.id_of(grid.cell_at(lon, lat)) % WORD


if __name__ == "__main__":
    checksum = 0
    for place in places():
        checksum = (checksum ^ leaf_bits(*place)) * 1099511628211 % WORD
    print(f"{checksum:016x}")
