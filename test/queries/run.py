"""Runs random queries on random schemas, and compares the answers with those of plain tables.

Run it under scripts/with-server, as `make random-queries` does. A round is one schema and its
queries, and depends only on the seed, its own number and whether PostGIS is there.
"""

import argparse
import itertools
import os
import sys
import time
from collections.abc import Iterable, Iterator

from database import Database
from dice import Dice
from plans import possible_plans
from queries import Queries
from report import Tally, reproduction
from schemas import random_schema
from shrink import Case, shrink
from trials import Trial, random_trial
from world import World

# A brief run goes on past its least number of rounds only while some plan has not been chosen.
LEAST_ROUNDS = 12
MOST_ROUNDS = 100

QUERIES_PER_ROUND = 60
DRAFTS = 3


def draft_trial(database: Database, queries: Queries) -> Trial:
    """Half of all random queries find nothing, and so prove little. Most of those are redrawn."""
    for _ in range(DRAFTS):
        trial = random_trial(queries, database.known_settings)
        if not database.finds_nothing(trial):
            break
    return trial


def play_round(database: Database, seed: int, number: int, tally: Tally) -> Iterator[Case]:
    world = World(Dice(f"{seed}/{number}"), database.session, database.has_postgis)
    schema, relations = random_schema(world)
    tally.rounds += 1
    if finding := database.build(schema):
        yield Case(schema, None, finding)
        return
    queries = Queries(world, relations)
    for _ in range(QUERIES_PER_ROUND):
        trial = draft_trial(database, queries)
        finding, plans = database.check(trial)
        tally.count_query(plans)
        if finding:
            yield Case(schema, trial, finding)


def round_numbers(options: argparse.Namespace, tally: Tally) -> Iterable[int]:
    if options.round is not None:
        return [options.round]
    if options.seconds is None:
        numbers = range(1, MOST_ROUNDS + 1)
        return itertools.takewhile(lambda n: n <= LEAST_ROUNDS or tally.unused_plans(), numbers)
    deadline = time.monotonic() + options.seconds
    return itertools.takewhile(lambda _: time.monotonic() < deadline, itertools.count(1))


def show(database: Database, case: Case, number: int, options: argparse.Namespace) -> None:
    print(f"-- Seed {options.seed}, round {number} failed. To run it alone:")
    print(f"--   make random-queries SEED={options.seed} ROUND={number} KEEP_GOING=1", flush=True)
    shrunk = shrink(database, case, options.shrink_seconds)
    if not shrunk:
        print("-- It did not fail again on new tables, so it may need the round's earlier queries.")
    print(reproduction(shrunk or case, database.has_postgis), flush=True)


def play(database: Database, options: argparse.Namespace) -> Tally:
    tally = Tally(dict.fromkeys(possible_plans(database.has_postgis), 0))
    for number in round_numbers(options, tally):
        # Shrinking replaces the schema, so it has to wait until the round is over.
        cases = play_round(database, options.seed, number, tally)
        for case in list(itertools.islice(cases, None if options.keep_going else 1)):
            if case.finding.kind not in tally.findings:
                show(database, case, number, options)
            tally.findings.setdefault(case.finding.kind, []).append(number)
        if tally.findings and not options.keep_going:
            break
    return tally


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, help="run this long, and not briefly")
    parser.add_argument("--round", type=int, help="run this round alone")
    parser.add_argument("--keep-going", action="store_true", help="show one finding of each kind")
    parser.add_argument("--shrink-seconds", type=float, default=20, help="for each finding shown")
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    if not os.environ.get("PGHOST", "").startswith("/"):
        sys.exit("This needs a throwaway server: run `make random-queries`.")
    database = Database()
    tally = play(database, options)
    database.session.close()

    tally.print()
    if tally.findings:
        return 1
    unused = tally.unused_plans()
    if unused and options.seconds is None and options.round is None:
        sys.exit(f"These plans were never chosen: {'; '.join(unused)}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
