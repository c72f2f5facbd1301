"""Finds the type sqcell, whose OIDs and schema differ from one database to the next."""

from collections.abc import Sequence
from typing import Any

FIND_TYPE = """
    SELECT t.oid, t.typarray, n.nspname::text
    FROM pg_catalog.pg_extension AS e
    JOIN pg_catalog.pg_namespace AS n ON n.oid = e.extnamespace
    JOIN pg_catalog.pg_type AS t ON t.typnamespace = n.oid
    WHERE e.extname = 'sqc' AND t.typname = 'sqcell'"""


def found(row: Sequence[Any] | None) -> Sequence[Any]:
    if row is None:
        raise LookupError("this database has no type sqcell: run CREATE EXTENSION sqc")
    return row
