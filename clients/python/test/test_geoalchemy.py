"""GeoAlchemy's filters and orders by distance use the index for geography."""

import unittest

import sqlalchemy as sa
from geoalchemy2 import Geography, Geometry, WKTElement
from sqlalchemy.orm import Session, declarative_base

from support import FILL_SHOPS, new_database, query

DATABASE = new_database("geoalchemy", "CREATE EXTENSION sqc_postgis CASCADE")
HERE = "SRID=4326;POINT(-75.7 45.4)"
WGS84 = 'SPHEROID["WGS 84",6378137,298.257223563]'

Base = declarative_base()


class Shop(Base):
    __tablename__ = "shops"
    id = sa.Column(sa.Integer, primary_key=True)
    place = sa.Column(Geography("POINT", 4326, spatial_index=False))
    flat = sa.Column(Geometry("POINT", 4326))


OURS = {"place": "sqc_geography_ops"}
sa.Index("shops_place", Shop.place, postgresql_using="gist", postgresql_ops=OURS)
sa.Index(
    "shops_flat",
    sa.func.geography(Shop.flat).label("place"),
    postgresql_using="gist",
    postgresql_ops=OURS,
)


class GeoAlchemy(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        url = f"postgresql+psycopg2:///{DATABASE}"
        cls.engine = sa.create_engine(url, poolclass=sa.pool.NullPool)
        Base.metadata.create_all(cls.engine)
        query(FILL_SHOPS.format(table="shops"), database=DATABASE)

    def distances(self):
        with Session(self.engine) as session:
            loaded = session.get(Shop, 1000)
        return [
            Shop.place.ST_Distance(HERE),
            Shop.place.ST_Distance(loaded.place),
            sa.func.ST_Distance(Shop.place, WKTElement("POINT(-75.7 45.4)", srid=4326), False),
            sa.func.ST_Distance(sa.func.ST_GeogFromText(HERE), Shop.place),
            sa.func.ST_DistanceSphere(Shop.flat, loaded.flat),
            sa.func.ST_DistanceSpheroid(Shop.flat, sa.func.ST_GeomFromEWKT(HERE), WGS84),
            sa.func.ST_Distance(sa.cast(Shop.flat, Geography(geometry_type=None)), HERE),
            sa.func.ST_Distance(sa.cast(Shop.flat, Geography), sa.cast(HERE, Geography)),
        ]

    def check(self, select, sign_of_plan):
        """Each is the first query of its connection, which has yet to load the library."""
        with self.engine.connect() as connection:
            rows = connection.execute(select)
            sql = rows.cursor.query.decode()
            found = [row.id for row in rows]
        with self.subTest(sql):
            self.assertIn(sign_of_plan, str(query(f"EXPLAIN {sql}", database=DATABASE)))
            plain = sql.replace("FROM shops", "FROM (TABLE shops OFFSET 0) AS shops")
            self.assertEqual(found, [row.id for row in query(plain, database=DATABASE)])
            self.assertTrue(found)

    def test_filters(self):
        for distance in self.distances():
            for condition in distance < 500, distance <= 500.5:
                self.check(sa.select(Shop.id).where(condition).order_by(Shop.id), "&&#")

    def test_orders(self):
        for distance in self.distances():
            label = distance.label("meters")
            self.check(sa.select(Shop.id, label).order_by(label, Shop.id).limit(5), "Nearest Scan")
