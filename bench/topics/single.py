"""Single radius queries of 1 km through pgbench, planning included."""

import math

from harness.cases import Case, Versus
from harness.measures import Latency
from topics.workload import BTREE, GEOGRAPHY, GIST, METERS_PER_RADIAN, PROBES, Q3C, Layout

DEGREES = math.degrees(1000 / METERS_PER_RADIAN)
PLACE = "(:lon)::float8, (:lat)::float8"

# Q3C's manual offers both functions for this.
PEERS = [
    ("Q3C, q3c_join", Q3C, f"q3c_join({PLACE}, lon, lat, {DEGREES})"),
    ("Q3C, q3c_radial_query", Q3C, f"q3c_radial_query(lon, lat, {PLACE}, {DEGREES})"),
    ("geography", GEOGRAPHY, f"ST_DWithin(place, ST_Point({PLACE})::geography, 1000, false)"),
]


def case(protocol: str, index: str, ours: Layout) -> Case:
    return Versus(
        f"One radius query, {protocol}, by {index}",
        Latency(ours.name, ours.table(), f"place <@ sqc_circle({PLACE}, 1000)", PROBES, protocol),
        [Latency(name, peer.table(), where, PROBES, protocol) for name, peer, where in PEERS],
        goal=1,
    )


CASES = [
    case(protocol, index, layout)
    for protocol in ("simple", "prepared")
    for index, layout in (("GiST", GIST), ("B-tree", BTREE))
]
