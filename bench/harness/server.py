"""One psql session on the throwaway server, and the tables that are made there on first use."""

import re
import subprocess
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass

END_OF_OUTPUT = "-- end of output --"
PATIENCE = 1.5


class NotInstalled(Exception):
    """A peer is absent. Its figures are skipped."""


class Failure(Exception):
    """A figure could not be measured."""


@dataclass(frozen=True)
class Table:
    name: str
    select: str
    index: str = ""  # what follows CREATE INDEX ON name
    sources: tuple["Table", ...] = ()
    extensions: tuple[str, ...] = ()
    load: str = ""  # statements that make what it selects from
    second_index: str = ""

    @property
    def index_name(self) -> str:
        return f"{self.name}_index"

    @property
    def indexes(self) -> list[str]:
        return [index for index in (self.index, self.second_index) if index]


def best_of(attempt: Callable[[], float], patience: float = PATIENCE) -> float:
    """The least of up to five attempts. None starts after so many seconds."""
    deadline = time.monotonic() + patience
    results = [attempt()]
    while len(results) < 5 and time.monotonic() < deadline:
        results.append(attempt())
    return min(results)


class Session:
    def __init__(self, *psql_options: str) -> None:
        self._psql = subprocess.Popen(
            ["psql", "-XqAt", *psql_options],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        self.run("SET client_min_messages = error")

    def close(self) -> None:
        self._psql.communicate()

    def run(self, sql: str) -> str:
        assert self._psql.stdin and self._psql.stdout
        print(f"{sql}\n;\n\\echo '{END_OF_OUTPUT}'", file=self._psql.stdin, flush=True)
        output = ""
        while (line := self._psql.stdout.readline()) != END_OF_OUTPUT + "\n":
            if not line:
                raise SystemExit(f"psql ended:\n{output}")
            output += line
        if error := re.search(r"ERROR: +(.*)", output):
            raise Failure(error[1])
        return output.strip()


class Server(Session):
    """In the SQL that it runs, :points stands for the size of the workload."""

    def __init__(self, points: int, counts_pages: bool) -> None:
        super().__init__("-v", f"points={points}")
        self.points = points
        self.counts_pages = counts_pages
        self.plans: list[str] = []
        self._build_seconds: dict[Table, float] = {}
        self.run("CREATE EXTENSION sqc; CREATE EXTENSION pg_prewarm;\n\\i examples/load.sql")

    def timed(self, sql: str) -> tuple[float, str]:
        start = time.perf_counter()
        output = self.run(sql)
        return time.perf_counter() - start, output

    def pages_read(self) -> int:
        self.run("SELECT pg_stat_force_next_flush()")
        return int(self.run("SELECT blks_read FROM pg_stat_database WHERE datname = current_database()"))

    def require(self, extensions: Iterable[str]) -> None:
        for name in extensions:
            if not self.run(f"SELECT name FROM pg_available_extensions WHERE name = '{name}'"):
                raise NotInstalled(name)
            self.run(f"CREATE EXTENSION IF NOT EXISTS {name} CASCADE")

    def prepare(self, table: Table) -> None:
        """Makes the table if it is new, and reads it and its index into the server's cache."""
        if table not in self._build_seconds:
            self._create(table)
        self.run(f"SELECT pg_prewarm('{table.name}')")
        if table.index:
            self.run(f"SELECT pg_prewarm('{table.index_name}')")
        if table.second_index:
            self.run(f"SELECT pg_prewarm('{table.index_name}_2')")

    def build_seconds(self, table: Table) -> float:
        self.prepare(table)
        return self._build_seconds[table]

    def _create(self, table: Table) -> None:
        self.require(table.extensions)
        for source in table.sources:
            self.prepare(source)
        self.run(
            f"""DROP TABLE IF EXISTS {table.name};
                {table.load}
                SELECT setseed(hashtext('{table.name}') / 2.0 ^ 31);
                CREATE TABLE {table.name} AS {table.select};
                VACUUM FREEZE {table.name};
                SELECT pg_prewarm('{table.name}')"""
        )

        def build_index() -> float:
            self.run(f"DROP INDEX IF EXISTS {table.index_name}")
            return self.timed(f"CREATE INDEX {table.index_name} ON {table.name} {table.index}")[0]

        seconds = best_of(build_index) if table.index else 0
        if table.second_index:
            self.run(f"CREATE INDEX {table.index_name}_2 ON {table.name} {table.second_index}")
        self.run(f"ANALYZE {table.name}; CHECKPOINT")
        self._build_seconds[table] = seconds
