"""What a run prints."""

from dataclasses import dataclass, field

from schemas import preamble
from shrink import Case


def reproduction(case: Case, has_postgis: bool) -> str:
    """A script for psql, to be run as a superuser on a new server."""
    blocks = [preamble(has_postgis), list(case.schema.statements()), *case.finding.scripts]
    heading = f"{case.finding.kind}\n{case.finding.detail}"
    comment = "".join(f"-- {line}\n" for line in heading.splitlines())
    return comment + "\n".join("".join(f"{statement};\n" for statement in b) for b in blocks)


@dataclass
class Tally:
    plans: dict[str, int]  # how many queries used each
    rounds: int = 0
    queries: int = 0
    findings: dict[str, list[int]] = field(default_factory=dict)  # the rounds of each kind

    def count_query(self, plans: list[str]) -> None:
        self.queries += 1
        for name in plans:
            self.plans[name] += 1

    def unused_plans(self) -> list[str]:
        return [name for name, count in self.plans.items() if count == 0]

    def print(self) -> None:
        print(f"{self.queries} queries in {self.rounds} rounds. Those that used each plan:")
        for name, count in self.plans.items():
            print(f"{count:8}  {name}")
        if self.findings:
            print("Findings:")
        for kind, rounds in self.findings.items():
            first = ", ".join(map(str, sorted(set(rounds))[:10]))
            print(f"{len(rounds):8}  {kind} (rounds {first})")
