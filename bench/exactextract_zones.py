"""Times exactextract on a raster and a file of zones, in a Python that has it and GDAL.

    exactextract_zones.py RASTER ZONES OPERATION...

It prints the least seconds of its strategies, and then the mean in each zone.
Both files are in memory before the clock starts.
"""

import sys
import time

from exactextract import exact_extract  # type: ignore
from osgeo import gdal  # type: ignore


def main(raster_path: str, zones_path: str, *operations: str) -> None:
    gdal.UseExceptions()
    raster = gdal.Translate("", raster_path, format="MEM")
    source = gdal.VectorTranslate("", zones_path, format="Memory")
    zones = source.GetLayer()
    times = []
    for strategy in ("raster-sequential", "feature-sequential") * 2:
        zones.ResetReading()
        start = time.perf_counter()
        features = exact_extract(raster, zones, list(operations), strategy=strategy)
        times.append(time.perf_counter() - start)
    print(min(times), *(feature["properties"]["mean"] for feature in features))


if __name__ == "__main__":
    main(*sys.argv[1:])
