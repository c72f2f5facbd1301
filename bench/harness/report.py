"""A run as Markdown: the machine, a table of ratios to the peers and a table of growth."""

import json
import os
import platform
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from harness.cases import Growth, Row, Taken, show, three_digits
from harness.measures import output_of
from harness.server import Session

PEER_NAMES = {"postgis": "PostGIS", "q3c": "Q3C", "pg_sphere": "pgSphere", "h3": "h3-pg"}
LIBRARY_NAMES = {"libs2-dev": "S2", "libhealpix-cxx-dev": "HEALPix"}


def first_match(path: str, pattern: str, otherwise: str) -> str:
    text = Path(path).read_text(encoding="utf-8") if Path(path).exists() else ""
    match = re.search(pattern, text, re.MULTILINE)
    return match[1] if match else otherwise


def cpp_versions() -> Iterator[str]:
    """S2's headers do not say their version, so the libraries' come from Debian's records."""
    yield output_of(*os.environ.get("CXX", "c++").split(), "--version").splitlines()[0]
    for package, name in LIBRARY_NAMES.items():
        record = rf"^Package: {package}\n(?:.+\n)*?Version: ([\d.]+)"
        if version := first_match("/var/lib/dpkg/status", record, ""):
            yield f"{name} {version}"


def describe_run(server: Session, with_cpp: bool = False, with_cache: bool = False) -> str:
    processor = first_match("/proc/cpuinfo", r"^model name\s*: (.*)", platform.machine())
    system = first_match("/etc/os-release", r'^PRETTY_NAME="(.*)"', platform.platform())
    used = json.loads(server.run("SELECT jsonb_object_agg(extname, extversion) FROM pg_extension"))
    versions = [f"sqc {used['sqc']}", f"PostgreSQL {server.run('SHOW server_version').split()[0]}"]
    versions += [f"{name} {used[key]}" for key, name in PEER_NAMES.items() if key in used]
    if with_cpp:
        versions += cpp_versions()
    machine = f"{processor}, {os.cpu_count()} cores; {system}"
    if with_cache:
        machine += f"; `shared_buffers` of {server.run('SHOW shared_buffers')}"
    return f"{machine}. {', '.join(versions)}."


def cell(taken: Taken | None, named: bool = True) -> str:
    if taken is None:
        return ""
    return f"{taken.system}: {show(taken.figure)}" if named else show(taken.figure)


def ratio(row: Row) -> str:
    if row.faults:
        return "**failed**"
    return "" if row.ratio is None else three_digits(row.ratio)


def versus_line(row: Row) -> list[str]:
    others = [cell(other) for other in row.others]
    others += [f"{system}: not installed" for system in row.absent]
    figures = [cell(row.first, named=False), cell(row.second)]
    return [row.case.title, *figures, ratio(row), "; ".join(others)]


def growth_line(row: Row) -> list[str]:
    return [row.case.title, cell(row.first), cell(row.second), ratio(row)]


def table(headings: Sequence[str], lines: Sequence[Sequence[str]]) -> list[str]:
    ruled = [headings, ["---"] * len(headings), *lines]
    return ["\n".join(f"| {' | '.join(line)} |" for line in ruled)] if lines else []


def markdown(run: str, rows: Sequence[Row], chart: str | None) -> str:
    parts = [run]
    if chart:
        parts.append(f"![The best peer's cost over that of sqc]({chart})")
    parts += table(
        ["Work", "sqc", "Best peer", "Ratio", "Other peers"],
        [versus_line(row) for row in rows if not isinstance(row.case, Growth)],
    )
    parts += table(
        ["Work", "From", "To", "Times the cost"],
        [growth_line(row) for row in rows if isinstance(row.case, Growth)],
    )
    parts += [f"**{row.case.title}:** {fault}" for row in rows for fault in row.faults]
    return "\n\n".join(parts) + "\n"
