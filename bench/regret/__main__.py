"""Races the plans of drawn queries on the server of scripts/with-server.

It writes the distributions to build/bench/regret.md, and the bad cases to build/regret as scripts.
The exit status is 1 if a query failed or two plans gave different answers.
"""

import argparse
import itertools
import re
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from harness.cases import three_digits
from harness.report import describe_run
from harness.server import Failure, Session
from regret import summary
from regret.data import DataSet, draw_data_set
from regret.plans import Planner
from regret.queries import Query, draw_query
from regret.race import Race, Result

REPORT = Path("build/bench/regret.md")
SCRIPTS = Path("build/regret")
MOST_DATA_SETS = 1000
CASES_SHOWN = 8

Case = tuple[DataSet, str, Query]


def draw_cases(arguments: argparse.Namespace) -> Iterator[Case]:
    """Case 12.3 is query 3 on data set 12. It depends on the seed, and on no other option."""
    numbers = [arguments.case] if arguments.case else itertools.product(range(MOST_DATA_SETS), range(arguments.each))
    for data_number, query_number in numbers:
        data, case = draw_data_set(arguments.seed, data_number), f"{data_number}.{query_number}"
        query = draw_query(arguments.seed, case, data)
        if re.search(arguments.kind, "; ".join([query.describe(), *(table.describe() for table in query.tables)])):
            yield data, case, query


def race_all(cases: list[Case]) -> Iterator[Result | str]:
    """Races the cases of one data set in a session of their own. A text tells of an error."""
    session = Session()
    tables = dict.fromkeys(table for _, _, query in cases for table in query.tables)
    session.run("SET jit = off;" + "\n".join(table.script() for table in tables) + "RESET jit")
    # The first query that is compiled also loads the compiler.
    session.run("BEGIN; SET LOCAL jit_above_cost = 0; SELECT count(*) FROM pg_am; ROLLBACK")
    for _, case, query in cases:
        try:
            yield Race(Planner(session), case, query).run()
        except Failure as failure:
            yield f"{case}: {query.sql}\n  FAULT: {failure}"
    session.run(f"DROP TABLE {', '.join(table.name for table in tables)}")
    session.close()


def save(seed: int, result: Result) -> Path:
    path = SCRIPTS / f"{seed}-{result.case}.sql"
    path.write_text(summary.script(seed, result), encoding="utf-8")
    return path


def show_bad_cases(seed: int, results: list[Result]) -> None:
    for measure in summary.MEASURES:
        bad = [(figure, result) for figure, result in measure.ranked(results) if figure > measure.bound]
        if not bad or not measure.lists_cases:
            continue
        print(f"\n== {measure.title}: {len(bad)} over {measure.bound}")
        paths = [save(seed, result) for _, result in bad]
        for (figure, result), path in zip(bad[:CASES_SHOWN], paths):
            print(f"\n{three_digits(figure)} times, {path}", *summary.account(result), sep="\n")


def parse_arguments() -> argparse.Namespace:
    def case(text: str) -> tuple[int, int]:
        data_number, query_number = text.split(".")
        return int(data_number), int(query_number)

    parser = argparse.ArgumentParser(prog="regret", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--queries", type=int, default=1000)
    parser.add_argument("--each", type=int, default=20, help="the number of queries drawn on one data set")
    parser.add_argument("--kind", default="", help="a regular expression on a case's description")
    parser.add_argument("--case", type=case, help="one case, such as 12.3")
    return parser.parse_args()


def main() -> int:
    arguments = parse_arguments()
    cases = list(itertools.islice(draw_cases(arguments), max(arguments.queries, 0)))
    if not cases:
        raise SystemExit("no case matches")
    session = Session()
    session.run(summary.SET_UP)
    run = f"{describe_run(session)} Seed {arguments.seed}."
    session.close()
    for folder in (SCRIPTS, REPORT.parent):
        folder.mkdir(parents=True, exist_ok=True)

    start = time.monotonic()
    results: list[Result] = []
    faults: list[str] = []
    with (SCRIPTS / f"{arguments.seed}.log").open("w", encoding="utf-8") as log:
        for _, group in itertools.groupby(cases, lambda case: case[0]):
            for outcome in race_all(list(group)):
                if isinstance(outcome, str):
                    faults.append(outcome)
                    continue
                results.append(outcome)
                print(*summary.account(outcome), f"  at {time.monotonic() - start:.1f} s", sep="\n", file=log)
                if outcome.faults:
                    faults.append("\n".join([str(save(arguments.seed, outcome)), *summary.account(outcome)]))
                elif arguments.case:
                    print(save(arguments.seed, outcome), *summary.account(outcome), sep="\n")
            log.flush()
            print(f"[{time.monotonic() - start:.0f} s] {len(results)} of {len(cases)} queries", file=sys.stderr)

    show_bad_cases(arguments.seed, results)
    text = summary.markdown(run, results)
    REPORT.write_text(text, encoding="utf-8")
    print(f"\n{text}", *faults, sep="\n")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
