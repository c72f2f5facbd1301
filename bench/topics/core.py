"""The C++ core, without the server. The cases themselves are in bench/cpp."""

from collections.abc import Iterator

from harness.cases import Case, Growth, Versus
from harness.measures import Cpp, CppMemory
from topics import regions


def against(peers: str, title: str, name: str, tolerance: float = 0) -> Case:
    theirs = [Cpp(peer, f"{peer.lower()}_{name}", tolerance=tolerance) for peer in peers.split()]
    return Versus(title, Cpp("sqc", f"sqc_{name}"), theirs)


def three_levels_finer(title: str, name: str, level: int) -> Iterator[Case]:
    for what, kind in [("time", Cpp), ("memory", CppMemory)]:
        coarse, fine = (kind(f"level {n}", f"{name}/{n}") for n in (level, level + 3))
        yield Growth(f"{title}: {what}", coarse, fine)


PEER_CASES: list[Case] = [
    against("S2 HEALPix", "Encode a point", "encode"),
    against("S2 HEALPix", "Decode a cell", "decode"),
    Versus("Encode a point as an icocell", Cpp("sqc", "ico_encode"), [Cpp("S2", "s2_encode")]),
    against("S2", "Edge neighbors, per neighbor", "neighbors/30"),
    against("S2", "Union of two sets", "union"),
    against("S2", "Difference of two sets", "difference"),
    against("S2", "Intersection of two sets", "intersection"),
    against("S2", "Covering all countries, per cell", "cover", tolerance=0.02),
    against("S2", "Cities into countries, in memory", "join"),
    Versus("Cities into countries, in SQL", regions.IN_POLYGON, [Cpp("S2", "s2_join")]),
    Versus(
        "Overlay with a rotated map",
        Cpp("sqc", "overlay"),
        [Cpp("rotate, then intersect", "rotate_then_intersect")],
    ),
    Versus("Voronoi diagram of 10,000 cities at level 12", Cpp("sqc", "voronoi_of_10000")),
]

GROWTH_CASES: list[Case] = [
    Growth("Edge neighbors", Cpp("level 5", "sqc_neighbors/5"), Cpp("level 30", "sqc_neighbors/30")),
    *three_levels_finer("Geodesic Voronoi diagram of 100 cities", "voronoi", 9),
    *three_levels_finer("Buffer of Brazil by 50 km", "buffer", 12),
    *three_levels_finer("Dilation of all land by one step", "dilate", 12),
    *three_levels_finer("Components of all land", "components", 12),
    *three_levels_finer("Rotation of all land", "rotate", 12),
]
