"""The one source of chance, so that a seed fixes a round."""

import random
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

T = TypeVar("T")


class Dice(random.Random):
    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def pick(self, *options: T) -> T:
        return self.choice(options)

    def weighted(self, weights: Mapping[T, float]) -> T:
        return self.choices(list(weights), list(weights.values()))[0]

    def some(self, options: Sequence[T], least: int, most: int) -> tuple[T, ...]:
        """A few different options, in any order."""
        return tuple(self.sample(options, min(self.randint(least, most), len(options))))

    def repeat(self, make: Callable[[], T], *counts: int) -> tuple[T, ...]:
        """As many results of `make` as one of the counts says."""
        return tuple(make() for _ in range(self.choice(counts)))
