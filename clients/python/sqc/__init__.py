"""The cells of the PostgreSQL extension sqc, with the ids that the server gives them.

    >>> sqc.cell(-75.6972, 45.4215, 8)
    Cell('3/01131310')

These modules each need the package that they are named for: sqc.numpy, sqc.psycopg, sqc.asyncpg,
sqc.sqlalchemy and sqc.django.
"""

from ._cell import Cell, cell
from ._grid import MAX_LEVEL

__all__ = ["MAX_LEVEL", "Cell", "cell"]
