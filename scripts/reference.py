"""Generates docs/reference.md from the catalog and the COMMENTs of both extensions.

Every type, function and operator needs a comment. One that is meant for users ends with a line
`Example: SELECT ...`, which is run. A function that only serves another, though the catalog
does not show it, has a comment that starts with "Implements" or "Internal".
"""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from doc_session import DocsError, has_error, run, run_blocks

INTRODUCTION = """\
# Reference

This page lists every type, function and operator that is meant for use in queries, with an example
and its result. An operator's own function, such as `sqc_within` for `<@`, is listed beside the
operator and takes the same arguments. Those that only PostgreSQL calls, such as the support
functions of indexes, are left out. `make reference` generates the page from the extensions'
comments, which psql also shows: `\\df+ sqc_cell`.

Arguments are longitude, then latitude, in degrees. Lengths are in meters and areas in square
meters. A *leaf* is a cell of level 30, and a *face* is a cell of level 0.
"""

# An install script belongs to the last topic whose number its name has reached.
TOPICS = {
    10: "Cells",
    20: "Sets",
    30: "Shapes and coverings",
    40: "Relations and distances",
    50: "Ranges and partitions",
    60: "Adjacency and analysis",
    70: "Outlines",
    72: "Maps",
    80: "Spellings",
    82: "The sky",
    85: "Rotated sets and moments",
    90: "The icosahedral grid",
}
BRIDGE_TOPIC = "PostGIS"

IN_EXTENSIONS = """IN (SELECT objid FROM pg_depend JOIN pg_extension e ON refobjid = e.oid
                       WHERE deptype = 'e' AND extname IN ('sqc', 'sqc_postgis'))"""

# Title, column headings and query.
LISTS = [
    (
        "Casts",
        ["From", "To", "Applied"],
        f"""SELECT format('`%s`', castsource::regtype), format('`%s`', casttarget::regtype),
                   CASE castcontext WHEN 'i' THEN 'implicitly' WHEN 'a' THEN 'in assignments'
                                    ELSE 'when written' END
            FROM pg_cast WHERE oid {IN_EXTENSIONS} ORDER BY oid""",
    ),
    (
        "Index classes",
        ["Type", "Method", "Class", "Default", "Operators"],
        f"""SELECT format('`%s`', opcintype::regtype), amname, format('`%s`', opcname),
                   CASE WHEN opcdefault THEN 'yes' ELSE 'no' END,
                   (SELECT string_agg(DISTINCT format('`%s`', oprname), ' ')
                    FROM pg_amop JOIN pg_operator o ON amopopr = o.oid WHERE amopfamily = opcfamily)
            FROM pg_opclass c JOIN pg_am a ON opcmethod = a.oid
            WHERE c.oid {IN_EXTENSIONS} ORDER BY opcintype, c.oid""",
    ),
    (
        "Settings",
        ["Setting", "Default", "Meaning"],
        """SELECT format('`%s`', name), boot_val, concat_ws(' ', short_desc, extra_desc)
           FROM pg_settings WHERE name LIKE 'sqc.%' ORDER BY name""",
    ),
]


@dataclass
class Entry:
    extension: str
    kind: str
    name: str
    signature: str
    function: str | None  # of an operator
    internal: bool
    comment: str
    result: str = ""

    @property
    def meaning(self) -> str:
        return " ".join(self.comment.partition("Example:")[0].split())

    @property
    def example(self) -> str:
        return self.comment.partition("Example:")[2].strip().removesuffix(";")

    def fault(self) -> str | None:
        if not self.meaning:
            return "has no comment"
        internal = self.internal or self.meaning.startswith(("Implements", "Internal"))
        if not (self.example or internal):
            return "has no example"
        return f"has a failing example: {self.result}" if has_error(self.result) else None


def read_entries(database: str) -> list[Entry]:
    """The objects that have an example, with its result."""
    entries = [Entry(**row) for row in json.loads(run(database, "\\i scripts/reference.sql"))]
    shown = [entry for entry in entries if entry.example]
    examples = [entry.example for entry in shown]
    results = run_blocks(database, examples, "-At", "-F", " | ", "-P", "null=NULL")
    for entry, result in zip(shown, results):
        entry.result = result
    if faults := [f"{e.kind} {e.signature} {e.fault()}" for e in entries if e.fault()]:
        raise DocsError("cannot be generated:\n" + "\n".join(faults))
    return shown


def by_topic(entries: Sequence[Entry]) -> dict[str, list[Entry]]:
    scripts = [
        (int(path.name[:2]), path.read_text(encoding="utf-8"))
        for path in sorted(Path("sql/extension/sqc").glob("*.sql"))
    ]
    topics: dict[str, list[Entry]] = {}
    number = min(TOPICS)
    for entry in entries:
        # A comment that a script computes is in none of them, and stays with the one before.
        number = next((n for n, script in scripts if entry.comment in script), number)
        topic = TOPICS[max(start for start in TOPICS if start <= number)]
        topics.setdefault(topic if entry.extension == "sqc" else BRIDGE_TOPIC, []).append(entry)
    return topics


def table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    cells = [[" ".join(cell.replace("|", "\\|").split()) for cell in line] for line in lines]
    return "".join(f"| {' | '.join(line)} |\n" for line in cells)


def link(title: str) -> str:
    return f"[{title}](#{title.lower().replace(' ', '-')})"


def readable(signature: str) -> str:
    """With the short names of types, and without the casts that the server adds to defaults."""
    return re.sub(r"'::\w+", "'", signature.replace("double precision", "float8"))


def describe_operator(e: Entry) -> list[str]:
    return [f"`{e.signature}`", f"`{e.function}`", e.meaning, f"`{e.example}`", f"`{e.result}`"]


def describe_topic(topic: str, entries: Sequence[Entry]) -> Iterator[str]:
    yield f"## {topic}\n"
    named = [entry for entry in entries if entry.kind != "operator"]
    for name in dict.fromkeys(entry.name for entry in named):
        yield f"### {name}\n"
        for entry in (entry for entry in named if entry.name == name):
            yield "Type." if entry.kind == "type" else f"`{readable(entry.signature)}`\n"
            yield f"{entry.meaning}\n"
            result = "".join(f"-- {line}\n" for line in entry.result.splitlines())
            yield f"```sql\n{entry.example};\n{result}```\n"
    if operators := [entry for entry in entries if entry.kind == "operator"]:
        yield f"### {topic}: operators\n"
        yield table(
            ["Operator", "Function", "Meaning", "Example", "Result"],
            [describe_operator(entry) for entry in operators],
        )


def generate(database: str) -> str:
    """The page. The database has sqc, and PostGIS is available."""
    if Path("sqc_postgis.control").exists():
        run(database, "CREATE EXTENSION sqc_postgis CASCADE")
    topics = by_topic(read_entries(database))

    contents = [
        [link(topic), ", ".join(dict.fromkeys(f"`{entry.name}`" for entry in entries))]
        for topic, entries in topics.items()
    ]
    parts = [INTRODUCTION, table(["Topic", "Names"], contents)]
    parts.append(f"At the end: {', '.join(link(title) for title, _, _ in LISTS)}.\n")
    for topic, entries in topics.items():
        parts += describe_topic(topic, entries)
    for title, headings, query in LISTS:
        rows = run(database, f"LOAD 'sqc';\n\\pset fieldsep '\\t'\n{query}").splitlines()
        parts += [f"## {title}\n", table(headings, [row.split("\t") for row in rows])]
    return "\n".join(parts)
