"""The C++ core, without the server. The cases themselves are in bench/cpp."""

from collections.abc import Iterator

from harness.cases import Case, Growth, Versus
from harness.measures import Cpp, CppMemory
from topics import regions


def against(peer: str, title: str, name: str, goal: float, tolerance: float = 0) -> Case:
    theirs = Cpp(peer, f"{peer.lower()}_{name}", tolerance=tolerance)
    return Versus(title, Cpp("sqc", f"sqc_{name}"), [theirs], goal)


def three_levels_finer(title: str, name: str, level: int) -> Iterator[Case]:
    for what, kind in [("time", Cpp), ("memory", CppMemory)]:
        coarse, fine = (kind(f"level {n}", f"{name}/{n}") for n in (level, level + 3))
        yield Growth(f"{title}: {what}", coarse, fine, limit=12)


PEER_CASES: list[Case] = [
    against("S2", "Encode a point", "encode", goal=10),
    against("HEALPix", "Encode a point, against HEALPix", "encode", goal=3),
    against("S2", "Decode a cell", "decode", goal=10),
    against("HEALPix", "Decode a cell, against HEALPix", "decode", goal=3),
    Versus("Encode a point as an icocell", Cpp("sqc", "ico_encode"), [Cpp("S2", "s2_encode")], 0.5),
    against("S2", "Edge neighbors, per neighbor", "neighbors/30", goal=10),
    against("S2", "Union of two sets", "union", goal=5),
    against("S2", "Difference of two sets", "difference", goal=5),
    against("S2", "Intersection of two sets", "intersection", goal=1),
    against("S2", "Covering all countries, per cell", "cover", goal=20, tolerance=0.02),
    against("S2", "Cities into countries, in memory", "join", goal=1),
    Versus("Cities into countries, in SQL", regions.IN_POLYGON, [Cpp("S2", "s2_join")], goal=1),
    Versus(
        "Overlay with a rotated map",
        Cpp("sqc", "overlay"),
        [Cpp("rotate, then intersect", "rotate_then_intersect")],
        goal=1,
    ),
    Versus("Voronoi diagram of 10,000 cities at level 12", Cpp("sqc", "voronoi_of_10000")),
]

GROWTH_CASES: list[Case] = [
    Growth(
        "Edge neighbors",
        Cpp("level 5", "sqc_neighbors/5"),
        Cpp("level 30", "sqc_neighbors/30"),
        limit=1.1,
    ),
    *three_levels_finer("Geodesic Voronoi diagram of 100 cities", "voronoi", 9),
    *three_levels_finer("Buffer of Brazil by 50 km", "buffer", 12),
    *three_levels_finer("Dilation of all land by one step", "dilate", 9),
    *three_levels_finer("Components of all land", "components", 9),
    *three_levels_finer("Rotation of all land", "rotate", 9),
    *three_levels_finer("Dilation of all land by one step, finer", "dilate", 12),
    *three_levels_finer("Components of all land, finer", "components", 12),
    *three_levels_finer("Rotation of all land, finer", "rotate", 12),
]
