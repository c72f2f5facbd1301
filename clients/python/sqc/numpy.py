"""Cell ids for whole arrays of places."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._grid import MAX_LAT, MAX_LEVEL, MAX_LON, SIDE, checked_degrees, checked_level, id_at


def _checked_array(name: str, values: ArrayLike, limit: float) -> NDArray[np.float64]:
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise ValueError(f"{name} {values!r} has masked values")
    degrees = np.asarray(values, dtype=np.float64)
    for outlier in degrees[~(np.abs(degrees) <= limit)]:
        checked_degrees(name, outlier, limit)
    return degrees


def cell_ids(lon: ArrayLike, lat: ArrayLike, level: int = MAX_LEVEL) -> NDArray[np.int64]:
    """The id of sqc.cell(lon, lat, level) for each place. The two arrays are broadcast."""
    lons = _checked_array("longitude", lon, MAX_LON)
    lats = _checked_array("latitude", lat, MAX_LAT)
    rest = np.fmod(lons, 360)
    lons = np.where(np.abs(lons) > 360, rest - np.copysign(360, rest) * (np.abs(rest) > 180), lons)
    v = np.minimum(np.abs(lats), 90) / 90
    turns = np.where(v < 1, lons / 90, 0)
    quadrant = np.floor(turns)
    y = np.minimum((v * SIDE).astype(np.int64), SIDE - 1)
    x = np.minimum(((turns - quadrant) * (1 - v) * SIDE).astype(np.int64), SIDE - 1 - y)
    face = quadrant.astype(np.int64) % 4 + 4 * (lats < 0)
    return np.asarray(id_at(face, x, y, checked_level(level)), dtype=np.int64)
