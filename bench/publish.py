"""Copies the sections of a run into docs/benchmarks.md, and their charts to docs/images."""

import argparse
import shutil
from pathlib import Path

PAGE = Path("docs/benchmarks.md")


def publish(report: Path) -> None:
    begin, end = f"<!-- begin {report.stem} -->\n", f"<!-- end {report.stem} -->\n"
    before, _, rest = PAGE.read_text(encoding="utf-8").partition(begin)
    _, found, after = rest.partition(end)
    if not found:
        raise SystemExit(f"{PAGE} has no section {report.stem}")

    text, chart = report.read_text(encoding="utf-8"), report.with_suffix(".svg")
    if chart.exists():
        image = f"images/bench-{chart.name}"
        shutil.copyfile(chart, PAGE.parent / image)
        text = text.replace(f"({chart.name})", f"({image})")
    PAGE.write_text(before + begin + text + end + after, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("run", type=Path, help="the folder that a run wrote")
    parser.add_argument("sections", nargs="+", help="such as jobs, sql or cpp")
    arguments = parser.parse_args()
    for section in arguments.sections:
        report = arguments.run / f"{section}.md"
        if not report.exists():
            parser.error(f"{report} does not exist; run `make bench` first")
        publish(report)


if __name__ == "__main__":
    main()
