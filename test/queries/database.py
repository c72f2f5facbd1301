"""The database under test, which holds one schema at a time."""

from dataclasses import replace

from judge import Finding, error_kind, is_excused, judge
from plans import EXPLAIN, INDEX_CLASSES, Context, is_repeated_gather, nodes_of, plans_in
from schemas import DROP_SCHEMAS, Schema, preamble
from session import Session, StatementFailed
from settings import NO_WORKERS
from syntax import Select
from trials import Trial

BUILDS_BETWEEN_VACUUMS = 25
MOST_WORKER_STARTS = 4


class Database:
    def __init__(self) -> None:
        self.session = Session()
        run = self.session.run
        self.has_postgis = bool(run("SELECT 1 FROM pg_available_extensions WHERE name = 'postgis'"))
        self.session.run_all([*preamble(self.has_postgis), "LOAD 'sqc'"])
        self.known_settings = frozenset(run("SELECT name FROM pg_settings"))
        self._schema = Schema((), ())
        self._index_classes: frozenset[str] = frozenset()
        self._builds = 0

    def build(self, schema: Schema) -> Finding | None:
        self.session.run_all(DROP_SCHEMAS)
        self._builds += 1
        if self._builds % BUILDS_BETWEEN_VACUUMS == 0:
            self.session.run("VACUUM")  # for the catalogs, as autovacuum is off
        self._schema = schema
        try:
            self.session.run_all(schema.statements())
        except StatementFailed as failure:
            return Finding(f"while building: {error_kind(failure.result)}", str(failure))
        self._index_classes = frozenset(self.session.run(INDEX_CLASSES))
        return None

    def finds_nothing(self, trial: Trial) -> bool:
        """Asks the plain copies, so that a round's queries do not depend on our plans."""
        return not self.session.attempt_all(trial.reference_script()).lines

    def check(self, trial: Trial) -> tuple[Finding | None, list[str]]:
        """What is wrong with the outcome of a trial, or else which of our plans it uses."""
        alone = replace(trial, settings=(*trial.settings, NO_WORKERS))
        script = alone.script(EXPLAIN)
        explained = self.session.attempt_all(script)
        is_sorted = isinstance(trial.query, Select) and bool(trial.query.order)
        context = Context(self._schema, self._index_classes, is_sorted)
        nodes = [] if explained.failed else nodes_of(explained.lines, context)

        # To start workers anew for each row of a join would take minutes.
        if any(is_repeated_gather(node, MOST_WORKER_STARTS) for node in nodes):
            trial = alone
        finding = judge(self.session, self._schema, trial)
        if not finding and explained.failed and not is_excused(trial, explained):
            finding = Finding(f"in EXPLAIN: {error_kind(explained)}", explained.message, (script,))
        return finding, [] if finding else plans_in(nodes)
