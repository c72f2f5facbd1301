"""Runs the examples of README.md and docs/, and compares their output with what the pages show.

A page's ```sql blocks run in order, in one session, in a fresh database that has sqc and the
tables of examples/load.sql. A ```text block directly after one holds what `psql -q` prints for it,
without row counts. An error fails the page unless that block shows it. A block fenced as
```sql no-run is left alone. docs/reference.md is compared with a newly generated one.
"""

import argparse
import difflib
import re
import sys
from pathlib import Path

import reference
from doc_session import DocsError, has_error, run, run_blocks, trimmed

REFERENCE = Path("docs/reference.md")
EXAMPLE = re.compile(
    r"^```sql\n(?P<sql>.*?)^```$(\s*^```text\n(?P<shown>.*?)^```$)?", re.MULTILINE | re.DOTALL
)


def create_template() -> None:
    run("postgres", "CREATE DATABASE sample;")
    run("sample", "CREATE EXTENSION sqc;\n\\i examples/load.sql")


def create_database(sql: str) -> str:
    run("postgres", "DROP DATABASE IF EXISTS page; CREATE DATABASE page TEMPLATE sample;")
    if re.search(r"CREATE EXTENSION sqc\b", sql):
        run("page", "DROP EXTENSION sqc;")
    return "page"


def lacks_postgis() -> bool:
    return not run("postgres", "SELECT name FROM pg_available_extensions WHERE name = 'postgis'")


def with_true_output(text: str) -> str | None:
    """The page with psql's output in its output blocks, or None if it cannot run here."""
    examples = list(EXAMPLE.finditer(text))
    blocks = [example["sql"] for example in examples]
    sql = "".join(blocks)
    if re.search(r"CREATE EXTENSION .*postgis", sql) and lacks_postgis():
        return None
    outputs = run_blocks(create_database(sql), blocks) if blocks else []

    pieces: list[str] = []
    position = 0
    for example, output in zip(examples, outputs):
        shown = example["shown"]
        if has_error(output) and not has_error(shown or ""):
            line = text.count("\n", 0, example.start()) + 1
            raise DocsError(f"the block at line {line} fails:\n{output}")
        if shown is not None and trimmed(shown) != output:
            pieces += [text[position : example.start("shown")], output, "\n"]
            position = example.end("shown")
    return "".join(pieces) + text[position:]


def true_reference() -> str | None:
    return None if lacks_postgis() else reference.generate(create_database(""))


def check(page: Path, update: bool) -> str:
    """Returns a word on how it went, or raises DocsError."""
    text = page.read_text(encoding="utf-8") if page.exists() else ""
    true_text = true_reference() if page == REFERENCE else with_true_output(text)
    if true_text is None:
        return "skipped, as PostGIS is not installed"
    if true_text == text:
        return "ok"
    if update:
        page.write_text(true_text, encoding="utf-8")
        return "updated"
    diff = difflib.unified_diff(
        text.splitlines(), true_text.splitlines(), "shown", "actual", lineterm=""
    )
    raise DocsError("differs; `make update-docs` accepts this change:\n" + "\n".join(diff))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="rewrite the output blocks in place")
    parser.add_argument("pages", nargs="*", help="such as README or regions; by default all")
    arguments = parser.parse_args()

    found = {REFERENCE, *Path().glob("README.md"), *Path("docs").glob("*.md")}
    pages = {page.stem: page for page in sorted(found)}
    names = [Path(name).stem for name in arguments.pages] or list(pages)
    if unknown := [name for name in names if name not in pages]:
        parser.error(f"no page is named {unknown[0]}; there are {', '.join(pages)}")

    create_template()
    status = 0
    for name in names:
        try:
            print(f"{pages[name]}: {check(pages[name], arguments.update)}", flush=True)
        except DocsError as error:
            print(f"{pages[name]}: {error}", flush=True)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
