"""Cells, judged by the server and by the known answers."""

import pickle
import subprocess
import sys
import unittest

import numpy as np
import psycopg

import sqc
from sqc import Cell
from sqc.numpy import cell_ids
from support import query


def texts(cells):
    return [str(cell) for cell in cells]


class Encoding(unittest.TestCase):
    def check_places(self, kind, least_count):
        with psycopg.connect() as connection:
            sql = "SELECT lon, lat, level, id FROM places WHERE kind = %s"
            rows = connection.execute(sql, [kind], binary=True).fetchall()
        self.assertGreaterEqual(len(rows), least_count)
        self.assertEqual([row for row in rows if sqc.cell(*row[:3]).id != row[3]][:3], [])

        table = np.array(rows, dtype="f8,f8,i8,i8")
        for level in np.unique(table["f2"]):
            part = table[table["f2"] == level]
            np.testing.assert_array_equal(cell_ids(part["f0"], part["f1"], level), part["f3"])

    def test_every_whole_degree(self):
        self.check_places("whole", 721 * 181)

    def test_a_million_random_places(self):
        self.check_places("random", 1_000_000)

    def test_ties(self):
        self.check_places("tie", 40_000)

    def test_known_answers(self):
        rows = query("SELECT * FROM known")
        self.assertEqual(len(rows), 450)
        for row in rows:
            cell = sqc.cell(row.lon, row.lat, row.level)
            self.assertEqual((str(cell), int(cell)), (row.cell, row.id))
            self.assertEqual(cell.center(), (row.center_lon, row.center_lat))
            self.assertCountEqual(texts(cell.neighbors("edge")), row.edge_neighbors.split())
            self.assertCountEqual(texts(cell.neighbors()), row.neighbors.split())

    def test_single_precision_is_widened_first(self):
        lon, lat = np.float32(-75.6972), np.float32(45.4215)
        [row] = query("SELECT sqc_cell(-75.6972::float4, 45.4215::float4)::bigint AS id")
        self.assertEqual(sqc.cell(lon, lat).id, row.id)
        self.assertEqual(cell_ids(np.array([lon]), np.array([lat])).tolist(), [row.id])

    def test_arrays_are_broadcast(self):
        ids = cell_ids([[1], [2]], [3, -4], 9)
        self.assertEqual(ids.tolist(), [[sqc.cell(x, y, 9).id for y in (3, -4)] for x in (1, 2)])
        self.assertEqual(cell_ids(1, 2), sqc.cell(1, 2).id)
        self.assertEqual(cell_ids([], []).shape, (0,))


class Cells(unittest.TestCase):
    def test_each_method_agrees_with_the_server(self):
        rows = query("SELECT * FROM cells ORDER BY id::sqcell")
        self.assertGreater(len(rows), 1500)
        for row in rows:
            cell = Cell(row.cell)
            self.assertEqual((cell.id, cell.face, cell.level), (row.id, row.face, row.level))
            self.assertEqual(str(Cell(row.id)), row.cell)
            self.assertEqual(list(cell.center()), row.center)
            self.assertEqual([list(vertex) for vertex in cell.vertices()], row.vertices)
            self.assertEqual(texts(map(cell.parent, range(cell.level + 1))), row.ancestors)
            self.assertEqual(texts(map(cell.neighbor, ("west", "east", "vertical"))), row.across)
            self.assertEqual(texts(cell.neighbors()), row.neighbors)
            if row.children:
                self.assertEqual(texts(cell.children()), row.children)
                self.assertEqual({child.parent() for child in cell.children()}, {cell})
        self.assertEqual(texts(sorted(Cell(r.cell) for r in rows[::-1])), [r.cell for r in rows])

    def test_a_cell_contains_those_that_start_with_its_text(self):
        cells = [Cell(row.cell) for row in query("SELECT cell FROM cells WHERE level < 3")]
        for a in cells:
            self.assertEqual([b in a for b in cells], [str(b).startswith(str(a)) for b in cells])

    def test_a_cell_is_a_value(self):
        cell = Cell("\ufeff 5/012\n")
        self.assertEqual(repr(cell), "Cell('5/012')")
        self.assertEqual({cell, pickle.loads(pickle.dumps(cell)), Cell(np.int64(cell.id))}, {cell})

    def test_bad_input_is_named(self):
        face, leaf = Cell("3/"), sqc.cell(1, 2)
        for call, error, message in [
            (lambda: sqc.cell(3601, 0), ValueError, "longitude 3601 is out of range"),
            (lambda: sqc.cell(0, 90.00001), ValueError, "latitude 90.00001 is out of range"),
            (lambda: sqc.cell(float("nan"), 0), ValueError, "longitude nan"),
            (lambda: sqc.cell("1", 0), TypeError, "longitude '1' is not a number"),
            (lambda: sqc.cell(0, 0, 31), ValueError, "level 31 is out of range"),
            (lambda: sqc.cell(0, 0, 1.5), TypeError, "level 1.5 is not an integer"),
            (lambda: cell_ids([0, 1], [2, -91]), ValueError, "latitude -91.0 is out of range"),
            (lambda: cell_ids([0, np.nan], 0), ValueError, "longitude nan"),
            (lambda: cell_ids(np.ma.array([1], mask=True), 0), ValueError, "has masked values"),
            (lambda: Cell("8/0"), ValueError, "'8/0' is not a cell"),
            (lambda: Cell("0/4"), ValueError, "'0/4' is not a cell"),
            (lambda: Cell("0/" + "1" * 31), ValueError, "is not a cell"),
            (lambda: Cell(0), ValueError, "0 is not a valid cell id"),
            (lambda: Cell(2), ValueError, "2 is not a valid cell id"),
            (lambda: Cell(2**62), ValueError, f"{2**62} is not a valid"),
            (lambda: Cell(2**63 + 1), ValueError, f"{2**63 + 1} is not a valid"),
            (lambda: Cell(1.0), TypeError, "1.0 is not a cell"),
            (lambda: Cell.from_bytes(b"1"), ValueError, "b'1' is not the 8 bytes"),
            (face.parent, ValueError, "3/ is a face"),
            (lambda: face.parent(1), ValueError, "level 1 is out of range"),
            (leaf.children, ValueError, f"{leaf} is a leaf"),
            (lambda: face.neighbor("up"), ValueError, "direction 'up'"),
            (lambda: face.neighbors("side"), ValueError, "adjacency 'side'"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(error, message):
                call()

    def test_it_needs_only_the_standard_library(self):
        command = [sys.executable, "-S", "-c", "import sqc; print(sqc.cell(1, 2, 0))"]
        self.assertEqual(subprocess.check_output(command, text=True), "0/\n")
