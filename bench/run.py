"""Runs the benchmarks on the server of scripts/with-server, and writes build/bench/report.md.

The exit status is 1 if a figure could not be taken or two answers differ.
"""

import argparse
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
    nearest,
    radius,
    regions,
    scale,
    shapes,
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
    "shapes": shapes.CASES,
    "joins": joins.CASES,
    "sky": sky.CASES,
    "cpp/peers": core.PEER_CASES,
    "cpp/growth": core.GROWTH_CASES,
    "scale": scale.CASES,
}


def write_report(run: str, rows: list[Row]) -> None:
    bars = chart.bars_of(rows)
    text = report.markdown(run, rows, with_chart=bool(bars))
    (OUTPUT / "report.md").write_text(text, encoding="utf-8")
    (OUTPUT / report.CHART).write_text(chart.svg(bars), encoding="utf-8")
    print(f"\n{text}\nThe report, its chart and the plans are in {OUTPUT}.")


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
    rows = []
    for number, (topic, case) in enumerate(chosen, 1):
        elapsed = time.monotonic() - start
        print(f"[{number}/{len(chosen)}, {elapsed:.0f} s] {topic}/{case.title}", file=sys.stderr)
        rows.append(runner.run(case))

    OUTPUT.mkdir(parents=True, exist_ok=True)
    (OUTPUT / "plans.txt").write_text("\n\n".join(server.plans), encoding="utf-8")
    with_cpp = any(topic.startswith("cpp") for topic, _ in chosen)
    write_report(report.describe_run(server, with_cpp), rows)
    server.close()
    return int(any(row.faults for row in rows))


if __name__ == "__main__":
    sys.exit(main())
