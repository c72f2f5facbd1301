"""Writes the known answers of test/data/vectors.csv.

It reads a CSV file with the columns lon, lat and level, and computes all other columns. The first
140 places of the known answers are on and beside the borders of faces, and the rest are random.
"""

import csv
import sys

import grid


def answers(lon: float, lat: float, level: int) -> dict[str, object]:
    cell = grid.cell_at(lon, lat, level)
    center_lon, center_lat = grid.center(cell)

    def neighbors(shared_corners: int) -> str:
        return " ".join(sorted(grid.text(other) for other in grid.neighbors(cell, shared_corners)))

    return {
        "lon": lon,
        "lat": lat,
        "level": level,
        "cell": grid.text(cell),
        "id": grid.id_of(cell),
        "semiquad": grid.semiquad(cell),
        "qtm": grid.qtm(cell),
        "center_lon": float(center_lon),
        "center_lat": float(center_lat),
        "area": format(grid.area(cell), ".12g"),
        "edge_neighbors": neighbors(2),
        "neighbors": neighbors(1),
    }


if __name__ == "__main__":
    questions = csv.DictReader(sys.stdin)
    rows = [answers(float(row["lon"]), float(row["lat"]), int(row["level"])) for row in questions]
    writer = csv.DictWriter(sys.stdout, list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
