"""Runs the benchmarks on the server of scripts/with-server, and writes reports to build/bench.

The exit status is 1 if a figure could not be taken or two answers differ.
"""

import argparse
import itertools
import re
import sys
import time
from pathlib import Path

from harness import chart, report
from harness.cases import Case, Row, Runner
from harness.server import Server
from topics import (
    core,
    geography,
    indexes,
    jobs,
    joins,
    maps,
    nearest,
    orm,
    overlay,
    radius,
    regions,
    scale,
    shapes,
    shares,
    simplify,
    single,
    sky,
    unchanged,
)

OUTPUT = Path("build/bench")
TOPICS: dict[str, list[Case]] = {
    "jobs": jobs.CASES,
    "sql/indexes": indexes.CASES,
    "sql/radius": radius.CASES,
    "sql/single": single.CASES,
    "sql/nearest": nearest.CASES,
    "sql/regions": regions.CASES,
    "postgis/queries": unchanged.CASES,
    "postgis/index": geography.CASES,
    "distances": orm.CASES,
    "shapes": shapes.CASES,
    "overlay": overlay.CASES,
    "simplify": simplify.CASES,
    "joins": joins.CASES,
    "maps": maps.CASES,
    "sky": sky.CASES,
    "shares": shares.CASES,
    "cpp/peers": core.PEER_CASES,
    "cpp/growth": core.GROWTH_CASES,
    "scale": scale.CASES,
}


def write_report(section: str, server: Server, rows: list[Row]) -> None:
    bars = chart.bars_of(rows)
    run = report.describe_run(server, with_cpp=section == "cpp", with_cache=server.counts_pages)
    text = report.markdown(run, rows, f"{section}.svg" if bars else None)
    (OUTPUT / f"{section}.md").write_text(text, encoding="utf-8")
    (OUTPUT / f"{section}.svg").unlink(missing_ok=True)
    if bars:
        (OUTPUT / f"{section}.svg").write_text(chart.svg(bars), encoding="utf-8")
    (OUTPUT / "plans.txt").write_text("\n\n".join(server.plans), encoding="utf-8")
    print(f"\n{text}", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--points", type=int, default=2_000_000, help="the size of the workload")
    parser.add_argument("--pages", action="store_true", help="report the pages that queries read")
    parser.add_argument("patterns", nargs="*", help="regular expressions on topic/title")
    arguments = parser.parse_args()
    if arguments.points < 1000:
        parser.error("the workload needs at least 1000 points")

    chosen = [
        (topic, case)
        for topic, cases in TOPICS.items()
        for case in cases
        if re.search("|".join(arguments.patterns), f"{topic}/{case.title}")
    ]
    if not chosen:
        parser.error(f"no case matches; the topics are {', '.join(TOPICS)}")

    start = time.monotonic()
    server = Server(arguments.points, arguments.pages)
    runner = Runner(server)
    OUTPUT.mkdir(parents=True, exist_ok=True)
    has_failed = False
    sections = itertools.groupby(
        chosen, lambda pair: "small-cache" if arguments.pages else pair[0].partition("/")[0]
    )
    for section, cases in sections:
        rows = []
        for topic, case in cases:
            print(f"[{time.monotonic() - start:.0f} s] {topic}/{case.title}", file=sys.stderr)
            rows.append(runner.run(case))
        write_report(section, server, rows)
        has_failed |= any(row.faults for row in rows)

    print(f"The reports, their charts and the plans are in {OUTPUT}.")
    server.close()
    return int(has_failed)


if __name__ == "__main__":
    sys.exit(main())
