"""Recognizes our plans in the output of EXPLAIN. To count another, add it to PLANS."""

import json
import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from schemas import Schema

EXPLAIN = "EXPLAIN (ANALYZE, VERBOSE, COSTS OFF, TIMING OFF, FORMAT JSON) "

# A line such as "t1_cell_idx gist sqcell_ops" for each column of each index.
INDEX_CLASSES = """SELECT concat_ws(' ', relname, amname, opcname)
  FROM pg_index JOIN pg_class c ON c.oid = indexrelid JOIN pg_am a ON a.oid = relam
    JOIN pg_opclass o ON o.oid = ANY (indclass)
  WHERE relnamespace = 'tested'::regnamespace"""

SPATIAL = re.compile(r"<@|@>|&&|@@|@~|-\|-|sqc_dwithin")
# A comparison of a partition key, by which the server could prune without us.
ORDINARY_CELL_TEST = re.compile(r"(cell|lat\)|9\)\))\)* (=|<|>|<=|>=|<>|IS) | = \(?(\w\.cell|sqc_)")


@dataclass(frozen=True)
class Context:
    schema: Schema
    index_classes: frozenset[str]
    is_sorted: bool


class Node:
    def __init__(self, fields: dict[str, Any], context: Context, parent: "Node | None") -> None:
        self.fields = fields
        self.context = context
        self.parent = parent
        self.type: str = fields.get("Custom Plan Provider", fields["Node Type"])
        self.children = [Node(child, context, self) for child in fields.get("Plans", [])]

    def text(self, field: str) -> str:
        return str(self.fields.get(field, ""))

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def ancestors(self) -> Iterator["Node"]:
        if self.parent:
            yield self.parent
            yield from self.parent.ancestors()

    def members(self) -> list["Node"]:
        """The branches of an Append."""
        return [child for child in self.children if child.text("Parent Relationship") == "Member"]

    def uses(self, index: str) -> bool:
        """Whether it scans an index with a method and class such as "gist sqcell_ops"."""
        return f"{self.text('Index Name')} {index}" in self.context.index_classes


def is_cell_scan(node: Node) -> bool:
    return node.type == "Cell Index Scan"


def is_cell_join(node: Node) -> bool:
    return node.type == "Cell Join"


def joins(kind: str) -> Callable[[Node], bool]:
    return lambda node: is_cell_join(node) and node.text("Join Type") == kind


def is_gather(node: Node) -> bool:
    return node.type.startswith("Gather")


def is_repeated_gather(node: Node, times: int = 1) -> bool:
    return is_gather(node) and node.fields["Actual Loops"] > times


def is_parameterized(node: Node) -> bool:
    return len(set(re.findall(r"\b([a-z]\w*)\.[a-z]", node.text("Index Cond")))) > 1


def is_relied_on_for_order(node: Node) -> bool:
    parent = node.parent
    if parent is None:
        return node.context.is_sorted
    if parent.type == "Limit":
        return is_relied_on_for_order(parent)
    takers = ("Merge Append", "Merge Join", "Incremental Sort", "Unique", "Group")
    return parent.type in takers or parent.text("Strategy") == "Sorted"


def may_be_stopped(node: Node) -> bool:
    takers = (above.text("Join Type") or above.type for above in node.ancestors())
    return "Order By" not in node.fields and next(takers, "") in ("Limit", "Semi", "Anti")


def searches(index: str) -> Callable[[Node], bool]:
    return lambda node: node.uses(index) and bool(SPATIAL.search(node.text("Index Cond")))


def reaches(index: str) -> Callable[[Node], bool]:
    return lambda node: node.uses(index) and "@~" in node.text("Index Cond")


def looks_up(index: str) -> Callable[[Node], bool]:
    return lambda node: node.uses(index) and " = " in node.text("Index Cond")


def orders(index: str) -> Callable[[Node], bool]:
    return lambda node: node.uses(index) and "Order By" in node.fields


def parts_of_searched_table(node: Node) -> int:
    """How many parts the table under an Append has, if nothing but a region can prune them."""
    names = {member.text("Relation Name").split("_")[0] for member in node.members()}
    conditions = " ".join(n.text("Filter") + n.text("Index Cond") for n in node.walk())
    if SPATIAL.search(conditions) and not ORDINARY_CELL_TEST.search(conditions):
        for table in node.context.schema.tables:
            if names == {table.name} and table.layout and table.layout.is_by_cell_alone():
                return len(table.parts())
    return 0


def is_pruned_when_planning(node: Node) -> bool:
    planned = len(node.members()) + int(node.fields.get("Subplans Removed", 0))
    return 0 < planned < parts_of_searched_table(node)


def is_pruned_when_starting(node: Node) -> bool:
    return bool(node.fields.get("Subplans Removed") and parts_of_searched_table(node))


def is_pruned_when_running(node: Node) -> bool:
    """A limit also spares branches, but only the last ones."""
    loops = [member.fields["Actual Loops"] for member in node.members()]
    is_uneven = loops != sorted(loops, reverse=True) and not node.fields["Parallel Aware"]
    return is_uneven and parts_of_searched_table(node) > 0


def is_joined_partitionwise(node: Node) -> bool:
    """Whether it scans a partition, and is joined before it is appended to the others."""
    is_partition = "_" in node.text("Relation Name")
    above = [a for a in node.ancestors() if "Append" in a.type or "Join Type" in a.fields]
    appends = ["Append" in ancestor.type for ancestor in above]
    return is_partition and any(appends) and not appends[0]


PLANS: dict[str, Callable[[Node], bool]] = {
    "Cell Index Scan": is_cell_scan,
    "Cell Index Scan, index-only": lambda n: is_cell_scan(n) and n.fields["Index Only"],
    "Cell Index Scan, parameterized": lambda n: is_cell_scan(n) and is_parameterized(n),
    "Cell Index Scan, ordered": lambda n: is_cell_scan(n) and is_relied_on_for_order(n),
    "Cell Index Scan, in parallel": lambda n: is_cell_scan(n)
    and any(map(is_gather, n.ancestors())),
    "Cell Index Scan, parameterized in a partitionwise join": lambda n: is_cell_scan(n)
    and is_parameterized(n)
    and is_joined_partitionwise(n),
    "Cell Index Scan, sparing tests": lambda n: is_cell_scan(n)
    and n.fields.get("Cells Tested", math.inf) < n.fields["Actual Rows"] / 2,
    "Cell Index Scan, leaping": lambda n: bool(n.fields.get("Leaps")),
    "Cell Index Scan, stopped early": lambda n: is_cell_scan(n) and may_be_stopped(n),
    "Cell Index Scan, sweeping": lambda n: bool(n.fields.get("Sweep")),
    "Cell Index Scan, of large groups in a sweep": lambda n: bool(n.fields.get("Groups Searched"))
    and n.fields["Sweep"],
    "Cell Index Scan, of crowded cells": lambda n: bool(n.fields.get("Groups Searched"))
    and not n.fields["Sweep"],
    "Cell Index Scan, nearest first": lambda n: is_cell_scan(n) and "Order By" in n.fields,
    "Cell Index Scan, under a Gather in a subquery": lambda n: is_cell_scan(n)
    and any(map(is_repeated_gather, n.ancestors())),
    "Cell Index Scan, by an expression that could be rewritten": lambda n: is_cell_scan(n)
    and bool(re.search(r"st_\w+\(|<->", n.text("Index Cond"))),
    "search behind a gate": lambda n: bool(re.search(r"CASE WHEN \(\w+\.kind", n.text("Index Cond"))),
    "row locks in nearest order": lambda n: "Order By" in n.fields
    and any(above.type == "LockRows" for above in n.ancestors()),
    "Cell Index Scan, of several regions": lambda n: is_cell_scan(n)
    and bool(re.search(r" OR |(<@|@>|&&|@@) ANY", n.text("Index Cond"))),
    **{
        f"Cell Join, {kind.lower()}": joins(kind)
        for kind in ("Inner", "Left", "Right", "Semi", "Right Semi", "Anti", "Right Anti")
    },
    "Cell Join, in batches": lambda n: is_cell_join(n) and n.fields.get("Batches", 0) > 1,
    "Cell Join, with a key": lambda n: is_cell_join(n) and "Hash Key" in n.fields,
    "Cell Join, by lookups": lambda n: bool(n.fields.get("Lookups")),
    "Cell Join, by lookups in geography or geometry": lambda n: bool(n.fields.get("Lookups"))
    and n.text("Cell Cond").startswith("st_"),
    "Cell Join, by a pass in place of lookups": lambda n: "Lookups" in n.fields and n.fields["Batches"] > 0,
    "Cell Join, in parallel": lambda n: is_cell_join(n) and n.fields["Parallel Aware"],
    "GiST search of cells": searches("gist sqcell_ops"),
    "GiST search of sets": searches("gist sqcset_ops"),
    "GiST search of shapes": searches("gist sqcshape_ops"),
    "GiST search of geography": searches("gist sqc_geography_ops"),
    "GiST search of geography by cells": lambda n: "&&#" in n.text("Index Cond"),
    "shortcut in a filter on geography": lambda n: "sqc_shortcut_" in n.text("Filter"),
    "bound on a distance of geography": lambda n: "&&#" in n.text("Index Cond")
    and "sqc_settle_distance" in n.text("Filter"),
    "Nearest Scan of geography": lambda n: n.type == "Nearest Scan",
    "Cell Join of geography or geometry": lambda n: is_cell_join(n)
    and n.text("Cell Cond").startswith("st_"),
    "GiST ordered scan of cells": orders("gist sqcell_ops"),
    "GiST ordered scan of sets": orders("gist sqcset_ops"),
    "GiST ordered scan of shapes": orders("gist sqcshape_ops"),
    "GiST search of cells near a shape": reaches("gist sqcell_ops"),
    "GiST search of shapes by distance": reaches("gist sqcshape_ops"),
    "GiST ordered scan of geography": orders("gist sqc_geography_ops"),
    "BRIN search": searches("brin sqcell_ops"),
    "hash lookup of cells": looks_up("hash sqcell_ops"),
    "hash lookup of sets": looks_up("hash sqcset_ops"),
    "B-tree lookup of sets": looks_up("btree sqcset_ops"),
    "pruning when planning": is_pruned_when_planning,
    "pruning when starting": is_pruned_when_starting,
    "pruning when running": is_pruned_when_running,
}


def possible_plans(has_postgis: bool) -> list[str]:
    return [name for name in PLANS if has_postgis or "geography" not in name]


def nodes_of(explained: list[str], context: Context) -> list[Node]:
    return list(Node(json.loads("".join(explained))[0]["Plan"], context, None).walk())


def plans_in(nodes: list[Node]) -> list[str]:
    return [name for name, matches in PLANS.items() if any(map(matches, nodes))]
