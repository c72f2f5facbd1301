"""A session of psql, on the server that scripts/with-server provides."""

import re
import subprocess
import time
from collections.abc import Iterable
from dataclasses import dataclass

END_OF_RESULT = "-- end of result:"
SUCCESS = "00000"
WARNING = "01000"
CRASH = "crash"
COMPLAINT = re.compile("(WARNING|ERROR|FATAL|PANIC): ")


@dataclass(frozen=True)
class Result:
    """What psql printed: rows with | between the columns, or else a message."""

    lines: list[str]
    state: str = SUCCESS  # an SQLSTATE, or CRASH

    @property
    def failed(self) -> bool:
        return self.state != SUCCESS

    @property
    def message(self) -> str:
        """The complaint, without the rows that may have come before it."""
        return next(filter(COMPLAINT.match, self.lines), "")


class StatementFailed(Exception):
    def __init__(self, statement: str, result: Result) -> None:
        super().__init__(f"{statement}\n{result.message}")
        self.result = result


def start_psql() -> subprocess.Popen[str]:
    return subprocess.Popen(
        ["psql", "-XAtq", "-P", "null=NULL", "-v", "VERBOSITY=terse"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )


def await_recovery() -> None:
    for _ in range(300):
        time.sleep(0.2)
        if subprocess.run(["pg_isready", "-q"], check=False).returncode == 0:
            return
    raise SystemExit("The server did not come back after a crash.")


class Session:
    def __init__(self) -> None:
        self._psql = start_psql()

    def close(self) -> None:
        self._psql.communicate()

    def attempt(self, statement: str) -> Result:
        """Runs one statement. A warning counts as an error, and a crash starts a new session."""
        assert self._psql.stdin and self._psql.stdout
        self._psql.stdin.write(f"{statement};\n\\echo '{END_OF_RESULT}' :SQLSTATE\n")
        self._psql.stdin.flush()
        lines: list[str] = []
        for line in self._psql.stdout:
            if line.startswith(END_OF_RESULT):
                has_warned = any(text.startswith("WARNING:") for text in lines)
                return Result(lines, WARNING if has_warned else line.split()[-1])
            lines.append(line.rstrip("\n"))
        self.close()
        await_recovery()
        self._psql = start_psql()
        return Result(lines, CRASH)

    def run(self, statement: str) -> list[str]:
        """The rows of a statement that must succeed."""
        result = self.attempt(statement)
        if result.failed:
            raise StatementFailed(statement, result)
        return result.lines

    def run_all(self, statements: Iterable[str]) -> None:
        for statement in statements:
            self.run(statement)

    def attempt_all(self, statements: Iterable[str]) -> Result:
        """The rows of all the statements, or the first error, after which the session is reset.

        They go to the server as one message, since a round trip takes longer than most of them.
        """
        result = self.attempt(r"\; ".join(statements))
        if result.failed:
            self.attempt(r"ROLLBACK\; DEALLOCATE ALL")
        return result
