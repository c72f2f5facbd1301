"""Single radius queries of 1 km through pgbench, planning included."""

import math

from harness.cases import Case, Versus
from harness.measures import Latency
from topics.workload import BTREE, GEOGRAPHY, GIST, METERS_PER_RADIAN, PROBES, Q3C, Layout

DEGREES = math.degrees(1000 / METERS_PER_RADIAN)
PLACE = "(:lon)::float8, (:lat)::float8"

IN_CIRCLE = f"place <@ sqc_circle({PLACE}, 1000)"
Q3C_JOIN = f"q3c_join({PLACE}, lon, lat, {DEGREES})"
Q3C_RADIAL = f"q3c_radial_query(lon, lat, {PLACE}, {DEGREES})"
ST_DWITHIN = f"ST_DWithin(place, ST_Point({PLACE})::geography, 1000, false)"


def case(protocol: str, index: str, layout: Layout) -> Case:
    peers = [
        Latency("Q3C, q3c_join", Q3C.table(), Q3C_JOIN, PROBES, protocol),
        Latency("Q3C, q3c_radial_query", Q3C.table(), Q3C_RADIAL, PROBES, protocol),
        # At the default target PostGIS unpacks a histogram of a megabyte for every plan.
        Latency("geography", GEOGRAPHY.table(), ST_DWITHIN, PROBES, protocol, statistics_target=1),
    ]
    ours = Latency(layout.name, layout.table(), IN_CIRCLE, PROBES, protocol)
    return Versus(f"One radius query, {protocol}, by {index}", ours, peers)


CASES = [
    case(protocol, index, layout)
    for protocol in ("simple", "prepared")
    for index, layout in (("GiST", GIST), ("B-tree", BTREE))
]
