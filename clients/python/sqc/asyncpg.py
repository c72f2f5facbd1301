"""Lets asyncpg send and receive cells and arrays of them."""

from typing import Any, Literal

from asyncpg import Connection

from ._catalog import FIND_TYPE, found
from ._cell import Cell

_CODECS: dict[str, dict[str, Any]] = {
    "binary": {"encoder": lambda value: bytes(Cell(value)), "decoder": Cell.from_bytes},
    "text": {"encoder": lambda value: str(Cell(value)), "decoder": Cell},
}


async def register(connection: Connection, format: Literal["binary", "text"] = "binary") -> None:
    """Adapts cells on a connection. A parameter may also be a cell's text or its id.

    This can be a pool's `init`. copy_records_to_table needs the binary format.
    """
    if format not in _CODECS:
        raise ValueError(f"format {format!r} is not 'binary' or 'text'")
    _, _, schema = found(await connection.fetchrow(FIND_TYPE))
    await connection.set_type_codec("sqcell", schema=schema, format=format, **_CODECS[format])
