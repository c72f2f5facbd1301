"""The kinds of figure. Each is a cost: less is better."""

import functools
import itertools
import json
import os
import statistics
import subprocess
import tempfile
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import Any, Literal

from harness.server import PATIENCE, Failure, NotInstalled, Server, Table, best_of

CPP_PROGRAM = Path("build/bench/cpp/run")


@dataclass(frozen=True)
class Figure:
    value: float
    unit: Literal["seconds", "bytes"]
    answer: tuple[float, ...] = ()  # numbers that every right way of doing the work gives
    pages: int | None = None  # read from outside shared_buffers, if the run counts them


@dataclass(frozen=True)
class Measure(ABC):
    system: str
    _: KW_ONLY
    tolerance: float = 0  # the fraction by which the answer may differ from that of sqc

    @abstractmethod
    def take(self, server: Server) -> Figure: ...


def numbers(row: str) -> tuple[float, ...]:
    return tuple(float(field) for field in row.split("|") if field)


def output_of(*command: str | Path, **environment: str) -> str:
    done = subprocess.run(
        command, capture_output=True, encoding="utf-8", env=os.environ | environment, check=False
    )
    if done.returncode != 0:
        raise Failure(f"{command[0]} failed: {done.stderr.strip()}")
    return done.stdout


def check_plan(server: Server, sql: str, indexed: Sequence[Table]) -> None:
    """Records the plan, which must be a Cell Join or use an index, if these tables are any."""
    plan = server.run(f"EXPLAIN {sql}")
    server.plans.append(f"{sql}\n{plan}")
    if indexed and "Cell Join" not in plan and not any(table.index_name in plan for table in indexed):
        raise Failure("its plan uses no index")


@dataclass(frozen=True)
class Query(Measure):
    """The time of a statement, whose one row is the answer."""

    sql: str
    tables: tuple[Table, ...] = ()
    extensions: tuple[str, ...] = ()
    settings: tuple[str, ...] = ()
    before: str = ""  # not timed, and run before each attempt
    check: str = ""  # not timed, and gives the answer in place of the statement
    by_index: bool = False  # a plan without an index would take hours, and is refused
    patience: float = PATIENCE

    def take(self, server: Server) -> Figure:
        server.require(self.extensions)
        for table in self.tables:
            server.prepare(table)
        row, pages = "", 0

        def attempt() -> float:
            nonlocal row, pages
            server.run(self.before)
            pages = -server.pages_read()
            seconds, row = server.timed(self.sql)
            pages += server.pages_read()
            return seconds

        try:
            for setting in self.settings:
                server.run(f"SET {setting}")
            if self.sql.startswith(("SELECT", "WITH")):
                check_plan(server, self.sql, self.tables if self.by_index else ())
            seconds = best_of(attempt, self.patience)
        finally:
            for setting in self.settings:
                server.run(f"RESET {setting.split()[0]}")
        answer = numbers(server.run(self.check) if self.check else row)
        return Figure(seconds, "seconds", answer, pages if server.counts_pages else None)


@dataclass(frozen=True)
class IndexBuild(Measure):
    table: Table

    def take(self, server: Server) -> Figure:
        return Figure(server.build_seconds(self.table), "seconds")


@dataclass(frozen=True)
class IndexSize(Measure):
    table: Table
    per_row: bool = True

    def take(self, server: Server) -> Figure:
        server.prepare(self.table)
        size = int(server.run(f"SELECT pg_relation_size('{self.table.index_name}')"))
        rows = int(server.run(f"SELECT count(*) FROM {self.table.name}")) if self.per_row else 1
        return Figure(size / rows, "bytes")


@dataclass(frozen=True)
class TableSize(Measure):
    """The bytes of a row, with what it has in TOAST storage."""

    table: Table

    def take(self, server: Server) -> Figure:
        server.prepare(self.table)
        name = self.table.name
        size = server.run(f"SELECT pg_table_size('{name}') / count(*)::float8 FROM {name}")
        return Figure(float(size), "bytes")


def choice(values: Sequence[str], first: int = 0) -> str:
    """A pgbench expression for values[:i]. pgbench has no arrays, so it is a binary search."""
    if len(values) == 1:
        return values[0]
    half = len(values) // 2
    low, high = choice(values[:half], first), choice(values[half:], first + half)
    return f"CASE WHEN :i < {first + half} THEN {low} ELSE {high} END"


def pgbench(script: str, protocol: str) -> float:
    """The mean seconds of a script, but for its first runs, which load libraries and caches."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "script")
        path.write_text(script, encoding="utf-8")
        options = ["--no-vacuum", "--time=1", "--random-seed=1", f"--protocol={protocol}"]
        output_of("pgbench", *options, "--log", f"--log-prefix={folder}/log", "-f", path)
        [log] = Path(folder).glob("log*")
        microseconds = [int(line.split()[2]) for line in log.read_text().splitlines()]
    return statistics.fmean(microseconds[len(microseconds) // 4 :]) / 1e6


@dataclass(frozen=True)
class Latency(Measure):
    """The mean time of `SELECT count(*), sum(id)` from a table, sent by one pgbench client."""

    table: Table
    condition: str  # on a place (:lon, :lat), which is drawn from the probes
    probes: Table
    protocol: str
    statistics_target: int = 100

    def take(self, server: Server) -> Figure:
        server.prepare(self.probes)
        server.prepare(self.table)
        analyze = f"ANALYZE {self.table.name}"
        try:
            server.run(f"SET default_statistics_target = {self.statistics_target}; {analyze}")
            return self._take_analyzed(server)
        finally:
            server.run(f"RESET default_statistics_target; {analyze}")

    def _take_analyzed(self, server: Server) -> Figure:
        query = f"SELECT count(*), sum(id) FROM {self.table.name} WHERE {self.condition}"
        rows = server.run(f"SELECT lon, lat FROM {self.probes.name} WHERE id <= 1000").splitlines()
        lons, lats = zip(*(row.split("|") for row in rows))

        sample = [query.replace(":lon", x).replace(":lat", y) for x, y in zip(lons[:100], lats)]
        check_plan(server, sample[0], [self.table])
        found = [numbers(row) for row in server.run(";".join(sample)).splitlines()]
        answer = (sum(row[0] for row in found), sum(row[-1] for row in found))

        draw = f"\\set i random(0, {len(rows) - 1})"
        script = f"{draw}\n\\set lon {choice(lons)}\n\\set lat {choice(lats)}\n{query}\n"
        return Figure(pgbench(script, self.protocol), "seconds", answer)


@dataclass(frozen=True)
class Planning(Measure):
    """The time to plan a query in a new session: the mean of the best tenth of many times."""

    sql: str
    loads_library: bool

    def take(self, server: Server) -> Figure:
        load = "LOAD 'sqc';" if self.loads_library else ""
        script = f"""{load}
            CREATE FUNCTION pg_temp.planning() RETURNS float8 LANGUAGE plpgsql AS $$
              DECLARE plan json;
              BEGIN
                EXECUTE $q$EXPLAIN (SUMMARY, FORMAT JSON) {self.sql}$q$ INTO plan;
                RETURN plan -> 0 -> 'Planning Time';
              END $$;
            SELECT avg(ms) / 1000 FROM (
              SELECT pg_temp.planning() FROM generate_series(1, 1000) ORDER BY 1 LIMIT 100
            ) AS best (ms)"""
        return Figure(best_of(lambda: float(output_of("psql", "-XAtqc", script))), "seconds")


@functools.cache
def run_cpp(name: str, _attempt: int) -> dict[str, Any]:
    """One case of bench/cpp, as Google Benchmark reports it. Time and memory share a run."""
    if name not in output_of(CPP_PROGRAM, "--benchmark_list_tests").split():
        raise NotInstalled(name)
    options = [f"--benchmark_filter=^{name}$", "--benchmark_format=json"]
    report = json.loads(output_of(CPP_PROGRAM, *options, BENCHMARK_MIN_TIME="0.1"))
    return dict(report["benchmarks"][0])


@dataclass(frozen=True)
class Cpp(Measure):
    """The processor time of a case of bench/cpp, for each item if it counts them."""

    name: str

    def take(self, server: Server) -> Figure:
        attempts = itertools.count()
        nanoseconds = best_of(lambda: float(run_cpp(self.name, next(attempts))["cpu_time"]))
        case = run_cpp(self.name, 0)
        answer = tuple(case[key] for key in sorted(case) if key.startswith("answer"))
        return Figure(nanoseconds / 1e9 / case.get("items", 1), "seconds", answer)


@dataclass(frozen=True)
class CppMemory(Measure):
    """The most memory that a case of bench/cpp holds at one time, its result included."""

    name: str

    def take(self, server: Server) -> Figure:
        return Figure(run_cpp(self.name, 0)["peak_bytes"], "bytes")
