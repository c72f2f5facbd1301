"""Copies a run's tables into a section of docs/benchmarks.md, and its chart to docs/images."""

import argparse
import shutil
from pathlib import Path

from harness.report import CHART

PAGE = Path("docs/benchmarks.md")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("section", help="sql, postgis, shapes, joins, sky, cpp or scale")
    parser.add_argument("run", type=Path, help="the folder that holds report.md")
    arguments = parser.parse_args()

    begin, end = f"<!-- begin {arguments.section} -->\n", f"<!-- end {arguments.section} -->\n"
    before, _, rest = PAGE.read_text(encoding="utf-8").partition(begin)
    _, found, after = rest.partition(end)
    if not found:
        parser.error(f"{PAGE} has no section {arguments.section}")
    if not (arguments.run / "report.md").exists():
        parser.error(f"{arguments.run} holds no report; run `make bench` first")

    report = (arguments.run / "report.md").read_text(encoding="utf-8")
    if f"({CHART})" in report:
        image = f"images/bench-{arguments.section}.svg"
        (PAGE.parent / image).parent.mkdir(exist_ok=True)
        shutil.copyfile(arguments.run / CHART, PAGE.parent / image)
        report = report.replace(f"({CHART})", f"({image})")
    PAGE.write_text(before + begin + report + end + after, encoding="utf-8")


if __name__ == "__main__":
    main()
