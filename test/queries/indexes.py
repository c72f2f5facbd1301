"""Indexes of every method and form."""

from dataclasses import dataclass

from keys import CELL, GEOG, KEYS, Key, qualified
from predicates import Rewritable, comparison, fixed_distance, fixed_relation, fixed_search, plain_filter
from world import Type, World

SCALARS = ["~tenant", "~kind", "~active", "~owner"]
CAST = "~cell::bigint"
DIRECTIONS = {"": 12, " DESC": 1, " NULLS FIRST": 1, " DESC NULLS LAST": 1}

METHODS: dict[Type, dict[str, float]] = {
    Type.CELL: {"btree": 3, "gist": 4, "brin": 2, "hash": 2},
    Type.SET: {"gist": 3, "btree": 1, "hash": 1.5},
    Type.SHAPE: {"gist": 1},
    Type.GEOGRAPHY: {"gist": 1},
    Type.GEOMETRY: {"gist": 1},
}
STORAGE = {
    "btree": ["", "fillfactor = 10", "deduplicate_items = off"],
    "gist": ["", "fillfactor = 20", "buffering = on"],
    "brin": ["pages_per_range = 1", "pages_per_range = 3"],
    "hash": [""],
}


@dataclass(frozen=True)
class IndexColumn:
    text: str
    options: str = ""


@dataclass(frozen=True)
class Index:
    method: str
    key: Key  # what a query has to search for the index to be considered
    columns: tuple[IndexColumn, ...]
    include: tuple[str, ...] = ()
    predicate: tuple[str, ...] = ()
    storage: str = ""
    on_one_part: bool = False
    rewritable: Rewritable | None = None  # one of its columns

    @property
    def keys(self) -> list[Key]:
        return [self.key, self.rewritable.key] if self.rewritable else [self.key]

    @property
    def serves_regions(self) -> bool:
        """If not, it serves equality."""
        if self.method == "hash" or any(column.text == CAST for column in self.columns):
            return False
        return self.method == "gist" or self.key.type == Type.CELL

    def _definition(self, column: IndexColumn) -> str:
        # BRIN takes a domain over cells only with a cast, which does nothing to a plain column.
        cast = "::sqcell" if self.method == "brin" and column.text == CELL.text else ""
        return f"({column.text}{cast}){column.options}"

    def statement(self, table: str) -> str:
        columns = ", ".join(map(self._definition, self.columns))
        text = f"CREATE INDEX ON {table} USING {self.method} ({columns})"
        if self.include:
            text += f" INCLUDE ({', '.join(self.include)})"
        if self.storage:
            text += f" WITH ({self.storage})"
        if self.predicate:
            text += f" WHERE {' AND '.join(self.predicate)}"
        return qualified(text)


def random_index(world: World, keys: tuple[Key, ...], key: Key, method: str) -> Index:
    dice = world.dice
    first = key.text
    if key == CELL and method != "gist" and dice.chance(0.4 if method == "hash" else 0.06):
        first = CAST

    texts = [first]
    if method == "btree" or (method != "hash" and dice.chance(0.2)):
        # btree_gist has no class for `name`, and BRIN has none for `bool`.
        texts += dice.some(SCALARS if method == "btree" else SCALARS[:2], 0, 2)
        if dice.chance(0.1):
            texts.append(dice.choice([other.text for other in keys if other.type == Type.CELL]))
        if dice.chance(0.6):
            dice.shuffle(texts)

    rewritable = None
    if method == "btree" and dice.chance(0.15):
        other = GEOG if GEOG in keys and dice.chance(0.7) else dice.choice(keys)
        rewritable = dice.weighted({fixed_relation(world, other): 2, fixed_distance(world): 1})
        texts.insert(dice.pick(0, 0, 0, len(texts)), rewritable.text)

    def column(text: str) -> IndexColumn:
        if text == key.text and key.type == Type.GEOGRAPHY:
            return IndexColumn(text, " sqc_geography_ops")
        if text == key.text and key.type == Type.GEOMETRY and dice.chance(0.6):
            return IndexColumn(f"{text}::geography", " sqc_geography_ops")
        return IndexColumn(text, dice.weighted(DIRECTIONS) if method == "btree" else "")

    def restriction() -> str:
        own = comparison(world, dice.choice([text for text in texts if text in SCALARS] or SCALARS))
        return dice.weighted({own: 6, plain_filter(world): 2, fixed_search(world, key): 1})

    may_include = method in ("btree", "gist") and dice.chance(0.3)
    return Index(
        method,
        key,
        tuple(map(column, texts)),
        include=dice.some(["~id", *SCALARS], 1, 3) if may_include else (),
        predicate=dice.repeat(restriction, 0, 0, 0, 0, 1, 1, 1, 2),
        storage=dice.choice(STORAGE[method]),
        on_one_part=dice.chance(0.08),
        rewritable=rewritable,
    )


def random_indexes(world: World, keys: tuple[Key, ...]) -> tuple[Index, ...]:
    """Most tables get a B-tree on cells, since the scan of one is all our own code."""
    dice = world.dice

    def any_index() -> Index:
        key = dice.weighted({key: KEYS[key] for key in keys})
        return random_index(world, keys, key, dice.weighted(METHODS[key.type]))

    def cell_and_scalar() -> Index:
        texts = (CELL.text, dice.choice(SCALARS))
        columns = (IndexColumn(text, dice.weighted(DIRECTIONS)) for text in texts)
        return Index("btree", CELL, tuple(columns))

    btrees = dice.repeat(lambda: random_index(world, keys, CELL, "btree"), 0, 1, 1, 2)
    btrees += dice.repeat(cell_and_scalar, 0, 1)
    return btrees + dice.repeat(any_index, 1, 2, 3)
