"""The columns of a table, and the SQL that fills them.

A row is a function of its id alone, so a table can be cut short without changing the rest.
"""

from dataclasses import dataclass

from world import LEAF_LEVEL, METERS_PER_DEGREE, Type, World

# A number in [0, 1) that looks random.
DRAW_FUNCTION = """CREATE FUNCTION draw(id int, salt int) RETURNS float8 IMMUTABLE
  RETURN (hashint4extended(id, salt) & 1048575)::float8 / 1048576"""

DOMAINS = {Type.CELL: "place", Type.SET: "region", Type.SHAPE: "figure"}

TENANTS = 3
KINDS = 4


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    value: str  # in terms of id, x and y


class Filler:
    """Writes the expressions for one table."""

    def __init__(self, world: World) -> None:
        self.world = world
        self.dice = world.dice

    def _draw(self) -> str:
        return f"draw(id, {self.dice.randrange(1000)})"

    def _below(self, count: int) -> str:
        return f"floor({self._draw()} * {count})::int"

    def _either(self, share: float, some: str, others: str) -> str:
        return f"CASE WHEN {self._draw()} < {share} THEN {some} ELSE {others} END"

    def _column(self, name: str, type_: str, value: str) -> Column:
        if self.world.has_nulls and self.dice.chance(0.6):
            value = self._either(0.05, "NULL", value)
        return Column(name, type_, value)

    def position(self) -> str:
        """The select list for x and y. On a lattice, places repeat and fall on borders."""
        steps = self.dice.pick(4, 20, 100_000, 100_000)
        centers = self.world.centers
        x, y = (
            f"(ARRAY{list(axis)})[1 + id / 10 % {len(centers)}]"
            f" + {self.world.spread} * ({self._below(2 * steps + 1)} / {steps}.0 - 1)"
            for axis in zip(*centers)
        )
        return f"(({x} + 540) % 360 - 180)::float8 AS x, greatest(-90, least(90, {y}))::float8 AS y"

    def _type(self, base: Type) -> str:
        return self.dice.weighted({str(base): 5, DOMAINS[base]: 1})

    def _landmark(self) -> str:
        shared = self.dice.some(self.world.landmarks, 4, 8)
        return f"(ARRAY[{', '.join(shared)}])[1 + {self._below(len(shared))}]::sqcell"

    def _cell(self) -> str:
        level = self.dice.pick(
            f"{LEAF_LEVEL}",
            f"{self.world.coarse_level()}",
            f"{self.world.level} + {self._below(8)}",
            self._either(0.2, self._below(LEAF_LEVEL), f"{LEAF_LEVEL}"),
        )
        cell = f"sqc_cell(x, y, {level})"
        if self.dice.chance(0.35):
            cell = self._either(0.8, self._crowded_cell(), cell)
        return self._either(self.dice.pick(0.02, 0.3), self._landmark(), cell)

    def _crowded_cell(self) -> str:
        """One of two that have enough rows for a scan to treat them apart."""
        lon, lat = self.dice.choice(self.world.centers)
        beside = self._either(0.8, f"{lon}", f"{lon + self.world.spread / 3}")
        return f"sqc_cell({beside}, {lat}, {self.dice.pick(LEAF_LEVEL, self.world.level + 4)})"

    def _circle(self) -> str:
        return f"sqc_circle(x, y, {self._draw()} * {self.world.spread * METERS_PER_DEGREE / 4:.2f})"

    def plain_columns(self) -> tuple[Column, ...]:
        return (
            Column("id", "int", "id"),
            self._column("tenant", "int", self._below(TENANTS)),
            self._column("kind", "int", self._below(KINDS)),
            self._column("active", "bool", f"{self._draw()} < 0.6"),
            self._column("owner", "name", self._either(0.5, "'reader'", "'other'")),
            self._column("lon", "float8", "x"),
            Column("lat", "float8", "y"),
            self._column("cell", self._type(Type.CELL), self._cell()),
            Column("note", "int", "0"),
        )

    def region_columns(self) -> tuple[Column, ...]:
        circle = self._circle()
        cover = f"sqc_cover({self._circle()}, {self.world.level + 3})"
        usual_set = self._either(0.25, f"{self._landmark()}::sqcset", cover)
        odd_set, odd_shape = self.world.constant(Type.SET), self.world.constant(Type.SHAPE)
        return (
            self._column("cells", self._type(Type.SET), self._either(0.1, odd_set, usual_set)),
            self._column("shape", self._type(Type.SHAPE), self._either(0.1, odd_shape, circle)),
        )

    def geography_column(self) -> Column:
        figure = self.world.constant(Type.GEOGRAPHY)
        value = self._either(self.dice.pick(0, 0.03), figure, "ST_Point(x, y)::geography")
        return self._column("geog", "geography", value)
