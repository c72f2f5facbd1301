"""Runs the docs' SQL through psql, on the server that scripts/with-server provides."""

import re
import subprocess
from collections.abc import Sequence

SEPARATOR = "-- end of block --"


class DocsError(Exception):
    """A fault in a page or in a COMMENT, with a message for its author."""


def run_blocks(database: str, blocks: Sequence[str], *options: str) -> list[str]:
    """What psql prints for each block, messages included. The blocks share one session."""
    script = "".join(f"{block}\n;\n\\echo '{SEPARATOR}'\n" for block in blocks)
    printed = subprocess.run(
        ["psql", "-Xq", "-P", "footer=off", "-d", database, *options],
        input=script,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        check=False,
    ).stdout
    *outputs, rest = printed.split(SEPARATOR + "\n")
    if len(outputs) != len(blocks):
        raise DocsError(f"psql did not get past this block:\n{blocks[len(outputs)]}\n{rest}")
    return [trimmed(output) for output in outputs]


def run(database: str, sql: str) -> str:
    """The bare result of SQL that must succeed."""
    [output] = run_blocks(database, [sql], "-At", "-v", "ON_ERROR_STOP=1")
    return output


def trimmed(output: str) -> str:
    """Without the padding that psql leaves after lines, and that editors remove."""
    return "\n".join(line.rstrip() for line in output.splitlines()).strip("\n")


def has_error(output: str) -> bool:
    return bool(re.search(r"^(psql:.*)?(ERROR|error):|^invalid command", output, re.MULTILINE))
