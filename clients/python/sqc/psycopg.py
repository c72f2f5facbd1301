"""Lets psycopg 3 send and receive cells and arrays of them, in text, in binary and in COPY."""

from collections.abc import Sequence
from typing import Any

from psycopg import AsyncConnection, Connection
from psycopg.abc import Buffer
from psycopg.adapt import Dumper, Loader
from psycopg.pq import Format
from psycopg.rows import tuple_row
from psycopg.types import TypeInfo

from ._catalog import FIND_TYPE, found
from ._cell import Cell


class _TextDumper(Dumper):
    def dump(self, obj: Cell | str | int) -> bytes:
        return str(Cell(obj)).encode()


class _BinaryDumper(Dumper):
    format = Format.BINARY

    def dump(self, obj: Cell | str | int) -> bytes:
        return bytes(Cell(obj))


class _TextLoader(Loader):
    def load(self, data: Buffer) -> Cell:
        return Cell(bytes(data).decode())


class _BinaryLoader(Loader):
    format = Format.BINARY

    def load(self, data: Buffer) -> Cell:
        return Cell.from_bytes(data)


def _adapt(connection: Connection[Any] | AsyncConnection[Any], row: Sequence[Any]) -> None:
    oid, array_oid, _ = row
    TypeInfo("sqcell", oid, array_oid).register(connection)
    adapters = connection.adapters
    # A dumper's class carries the OID, so each connection gets classes of its own.
    for dumper in _TextDumper, _BinaryDumper:
        adapters.register_dumper(Cell, type(dumper.__name__, (dumper,), {"oid": oid}))
    adapters.register_loader(oid, _TextLoader)
    adapters.register_loader(oid, _BinaryLoader)


def register(connection: Connection[Any]) -> None:
    """Adapts cells for the cursors that a connection makes from now on.

    An idle connection is left idle, so this can be a pool's `configure`.
    """
    with connection.transaction(), connection.cursor(row_factory=tuple_row) as cursor:
        row = cursor.execute(FIND_TYPE).fetchone()
    _adapt(connection, found(row))


async def register_async(connection: AsyncConnection[Any]) -> None:
    """The same for an asynchronous connection."""
    async with connection.transaction(), connection.cursor(row_factory=tuple_row) as cursor:
        await cursor.execute(FIND_TYPE)
        row = await cursor.fetchone()
    _adapt(connection, found(row))
