"""The model field, and how GeoDjango comes to use the index for geography."""

import unittest
from itertools import product

import django
from django.conf import settings
from django.contrib.gis.db.models import PointField
from django.contrib.gis.db.models.functions import Distance
from django.contrib.gis.geos import Point
from django.contrib.gis.measure import D
from django.contrib.postgres.indexes import GistIndex, OpClass
from django.core.exceptions import ValidationError
from django.db import connection, models

from sqc.django import CellField
from support import CELLS, FILL_SHOPS, TEXTS, new_database, query

DATABASE = new_database("django", "CREATE EXTENSION sqc_postgis CASCADE")
settings.configure(
    DATABASES={"default": {"ENGINE": "django.contrib.gis.db.backends.postgis", "NAME": DATABASE}},
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    INSTALLED_APPS=["django.contrib.postgres"],
    USE_TZ=True,
)
django.setup()


class Stop(models.Model):
    cell = CellField(null=True, db_index=True)
    place = PointField(geography=True, spatial_index=False, null=True)

    class Meta:
        app_label = "transit"


class Shop(models.Model):
    place = PointField(geography=True, spatial_index=False)
    flat = PointField()

    class Meta:
        app_label = "transit"
        indexes = [
            GistIndex(OpClass("place", name="sqc_geography_ops"), name="shop_place"),
            GistIndex(
                OpClass(models.Func("flat", function="geography"), name="sqc_geography_ops"),
                name="shop_flat",
            ),
        ]


class Django(unittest.TestCase):
    def setUp(self):
        query("DROP TABLE IF EXISTS transit_stop", database=DATABASE)
        with connection.schema_editor() as editor:
            editor.create_model(Stop)
        self.addCleanup(connection.close)

    def test_cells_are_stored_and_found(self):
        Stop.objects.create(cell=CELLS[0])
        Stop.objects.bulk_create(Stop(cell=cell) for cell in [*CELLS[1:], None])
        rows = query("SELECT cell::text FROM transit_stop ORDER BY id", database=DATABASE)
        self.assertEqual([row.cell for row in rows], [*TEXTS, None])

        def find(**condition):
            return [stop.cell for stop in Stop.objects.filter(**condition).order_by("id")]

        circle = models.Func(-75.7, 45.4, 5000, function="sqc_circle", output_field=models.Field())
        self.assertEqual(find(), [*CELLS, None])
        self.assertEqual(find(cell__in=CELLS[2:]), CELLS[2:])
        self.assertEqual(find(cell__within=CELLS[1].parent()), CELLS[1:2])
        self.assertEqual(find(cell__within="CIRCLE(-75.7 45.4,5000)"), CELLS[:1])
        self.assertEqual(find(cell__within=circle), CELLS[:1])

    def test_a_bad_cell_does_not_validate(self):
        with self.assertRaisesRegex(ValidationError, "'9/' is not a cell"):
            Stop(cell="9/").clean_fields(exclude=["place"])

    def class_built_by(self, index):
        with connection.schema_editor() as editor:
            editor.add_index(Stop, index)
        sql = """SELECT opcname FROM pg_index JOIN pg_opclass AS c ON c.oid = indclass[0]
                 WHERE indexrelid = %s::regclass"""
        return query(sql, index.name, database=DATABASE)[0].opcname

    def test_opclass_builds_our_index(self):
        index = GistIndex(OpClass("place", name="sqc_geography_ops"), name="by_expression")
        self.assertEqual(self.class_built_by(index), "sqc_geography_ops")

    @unittest.skipIf(django.VERSION >= (5,), "the manual speaks of Django 3.2 and 4.2")
    def test_opclasses_are_ignored(self):
        index = GistIndex(fields=["place"], opclasses=["sqc_geography_ops"], name="by_fields")
        self.assertEqual(self.class_built_by(index), "gist_geography_ops")


class Distances(unittest.TestCase):
    HERE = Point(-75.7, 45.4, srid=4326)

    @classmethod
    def setUpClass(cls):
        with connection.schema_editor() as editor:
            editor.create_model(Shop)
        query(FILL_SHOPS.format(table="transit_shop"), database=DATABASE)
        cls.addClassCleanup(connection.close)

    def check(self, shops, sign_of_plan):
        connection.close()  # so that the library is loaded by this very query
        self.assertIn(sign_of_plan, shops.explain())
        found = [shop.id for shop in shops.all()]
        with connection.cursor() as cursor:
            cursor.execute("SET sqc.enable_postgis_shortcuts = off")
        self.assertNotIn(sign_of_plan, shops.explain())
        self.assertEqual(found, [shop.id for shop in shops.all()])
        self.assertTrue(found)

    def test_lookups(self):
        for field, lookup, arguments in product(
            ("place", "flat"),
            ("distance_lt", "distance_lte"),
            (
                (self.HERE, D(m=500)),
                (self.HERE, D(mi=0.3), "spheroid"),
                (self.HERE.transform(3857, clone=True), D(km=1)),
            ),
        ):
            with self.subTest(field=field, lookup=lookup, arguments=arguments):
                shops = Shop.objects.filter(**{f"{field}__{lookup}": arguments})
                self.check(shops.order_by("id"), "&&#")

    def test_annotations(self):
        for field, spheroid in product(("place", "flat"), (None, True)):
            with self.subTest(field=field, spheroid=spheroid):
                shops = Shop.objects.annotate(away=Distance(field, self.HERE, spheroid=spheroid))
                self.check(shops.order_by("away", "id")[:5], "Nearest Scan")
                self.check(shops.filter(away__lt=500).order_by("away", "id"), "&&#")
