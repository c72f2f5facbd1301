// The readers and writers of WKT and WKB.
#include <functional>

#include "core/geometry/geometry_builder.h"
#include "core/geometry/wkb.h"
#include "core/geometry/wkt.h"
#include "support.h"

namespace sqc {
namespace {

std::string wkt_of(const Geometry& geometry) {
  Vector<char> text;
  append_wkt(text, geometry);
  return {text.begin(), text.end()};
}

Bytes from_hex(std::string hex) {
  std::erase(hex, ' ');
  Bytes bytes;
  for (size_t i = 0; i < hex.size(); i += 2) bytes.push_back(std::stoi(hex.substr(i, 2), {}, 16));
  return bytes;
}

// The geometry as plain WKT, or the error's message.
std::string outcome_of(const std::function<Geometry()>& read) {
  try {
    return wkt_of(read());
  } catch (const Error& error) {
    return error.what();
  }
}

std::string from_text(const std::string& text, Edges edges = Edges::geodesic) {
  return outcome_of([&] { return read_wkt(text, edges); });
}

std::string from_binary(const std::string& hex) {
  return outcome_of([&] { return read_wkb(from_hex(hex)); });
}

using FormatCases = std::initializer_list<std::pair<const char*, const char*>>;

constexpr std::array plain_wkt = {
    "POINT(1.5 -2)",
    "POINT(-0 5e-324)",
    "POINT(0.30000000000000004 -1.2345678901234568e-07)",
    "POINT EMPTY",
    "LINESTRING(1 2,1 2)",
    "POLYGON((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1))",
    "POLYGON EMPTY",
    "MULTIPOINT((1 2),EMPTY,(3 4))",
    "MULTILINESTRING(EMPTY,(1 2,3 4))",
    "MULTIPOLYGON(((0 0,9 0,0 9,0 0)),EMPTY)",
    "GEOMETRYCOLLECTION(POINT EMPTY,GEOMETRYCOLLECTION(POINT(1 2)),LINESTRING(1 2,3 4))",
    "GEOMETRYCOLLECTION EMPTY",
};

TEST(GeometryFormats, RoundTripExactly) {
  for (const char* text : plain_wkt) {
    EXPECT_EQ(from_text(text), text);
    Bytes binary;
    append_wkb(binary, read_wkt(text));
    EXPECT_EQ(wkt_of(read_wkb(binary)), text);
  }
}

TEST(GeometryFormats, KeepEveryBitOfRandomCoordinates) {
  Random random;
  Geometry line = {{{GeometryType::line, 10'000}}, {}};
  while (line.vertices.size() < 10'000) {
    const LonLat place = random.place();
    line.vertices.push_back({place.lon, std::ldexp(place.lat, -random.below(60))});
  }
  EXPECT_TRUE(read_wkt(wkt_of(line)) == line);
}

TEST(GeometryFormats, RejectEveryCutOffInput) {
  for (const std::string_view text : plain_wkt) {
    Bytes binary;
    append_wkb(binary, read_wkt(text));
    for (size_t size = 0; size < text.size(); ++size) {
      EXPECT_THROW(read_wkt(text.substr(0, size)), Error) << text.substr(0, size);
    }
    for (size_t size = 0; size < binary.size(); ++size) {
      EXPECT_THROW(read_wkb(ByteSpan(binary).first(size)), Error) << text;
    }
  }
}

TEST(GeometryFormats, VerticesAreLimited) {
  GeometryBuilder out(Edges::geodesic, Fault::invalid_text);
  out.open(GeometryType::line);
  for (size_t i = 0; i < max_vertices; ++i) out.add_vertex(1, 2);
  EXPECT_THROW(out.add_vertex(1, 2), Error);
}

TEST(Wkt, IsReadAsPeopleWriteIt) {
  for (const auto& [text, plain] : FormatCases{
           {"\xEF\xBB\xBF point\t( +1.\r\n.2E1 ) \n", "POINT(1 2)"},
           {"POINT\xC2\xA0(1\xC2\xA0 2)", "POINT(1 2)"},
           {"srid = 4326 ; Point Z (1 2 NaN)", "POINT(1 2)"},
           {"SRID=0;POINTM(1 2 3)", "POINT(1 2)"},
           {"linestringzm(1 2 3 4,5 6 7 8)", "LINESTRING(1 2,5 6)"},
           {"LINESTRING(1 2 3,5 6 7)", "LINESTRING(1 2,5 6)"},
           {"POINT ZM EMPTY", "POINT EMPTY"},
           {"MULTIPOINT(1 2, (3 4), empty)", "MULTIPOINT((1 2),(3 4),EMPTY)"},
           {"POLYGON(EMPTY)", "POLYGON EMPTY"},
           {"POLYGON((180 0,170 0,170 9,-180 0))", "POLYGON((180 0,170 0,170 9,180 0))"},
           {"POLYGON((0 90,0 0,9 0,9 90))", "POLYGON((0 90,0 0,9 0,0 90))"},
           {"TIN Z (((0 0 1,9 0 1,0 9 1,0 0 1)))", "MULTIPOLYGON(((0 0,9 0,0 9,0 0)))"},
           {"GEOMETRYCOLLECTION(POINT Z(1 2 3),POINT(4 5))",
            "GEOMETRYCOLLECTION(POINT(1 2),POINT(4 5))"},
       }) {
    EXPECT_EQ(from_text(text), plain);
  }
}

TEST(Wkt, ErrorsSayWhatAndWhere) {
  for (const auto& [text, message] : FormatCases{
           {"", "1: expected a geometry type, found the end of the text"},
           {"SRID=3857;POINT(40 30)", "6: SRID 3857 is not supported"},
           {" CurvePolygon EMPTY", "2: the curve type CURVEPOLYGON is not supported"},
           {"POINT(1 2) x", R"(12: expected the end of the text, found "x")"},
           {"POINT(1,5 2,5)", R"(8: expected a number, found ",")"},
           {"POINT(1-2 3)", R"(7: expected a number, found "1-2")"},
           {"POINT(1 2 3 4 5)", R"x(15: expected ")", found "5")x"},
           {"POINT(1 91)", "9: latitude 91 is out of range (-90 to 90)"},
           {"POINT(NaN NaN)", "11: longitude NaN is out of range (-3600 to 3600)"},
           {"POINT Z(1 2)", "11: the vertex has 2 numbers instead of 3"},
           {"LINESTRING(1 2,3 4 5 6)", "22: the vertex has 4 numbers instead of 2"},
           {"POLYGON((0 0,1 1,0 0))", "22: a ring needs at least 4 vertices, and has 3"},
           {"POLYGON((0 0,9 0,9 9,0 9))",
            "25: the ring is not closed: it starts at (0 0) and ends at (0 9)"},
       }) {
    EXPECT_EQ(from_text(text), cat("invalid WKT at character ", message));
  }
}

TEST(Wkt, PlanarRingMustCloseOnTheFlatMap) {
  EXPECT_THROW(read_wkt("POLYGON((180 0,170 0,170 9,-180 0))", Edges::planar), Error);
}

TEST(Wkt, NestingIsLimited) {
  std::string text = "POINT(1 2)";
  for (int depth = 0; depth < max_nesting; ++depth) text = cat("GEOMETRYCOLLECTION(", text, ")");
  EXPECT_EQ(from_text(text), text);
  EXPECT_TRUE(from_text(cat("GEOMETRYCOLLECTION(", text, ")")).ends_with("at most 100 deep"));
}

// As doubles, 1 is 3FF0..., 2 is 4000... and 3 is 4008...
TEST(Wkb, IsReadInEveryDialect) {
  for (const char* hex : {
           "00 00000001 3FF0000000000000 4000000000000000",
           "01 01000000 000000000000F03F 0000000000000040",
           "01 01000020 E6100000 000000000000F03F 0000000000000040",
           "00 A0000001 000010E6 3FF0000000000000 4000000000000000 4008000000000000",
           "00 000007D1 3FF0000000000000 4000000000000000 4008000000000000",
           "00 00000BB9 3FF0000000000000 4000000000000000 4008000000000000 4008000000000000",
       }) {
    EXPECT_EQ(from_binary(hex), "POINT(1 2)") << hex;
  }
  EXPECT_EQ(from_binary("01 04000000 02000000 00 00000001 3FF0000000000000 4000000000000000"
                        "01 01000000 000000000000F87F 000000000000F87F"),
            "MULTIPOINT((1 2),EMPTY)");
}

TEST(Wkb, ErrorsSayWhatAndWhere) {
  for (const auto& [hex, message] : FormatCases{
           {"30 31", "0: the byte order is 48 instead of 0 or 1"},
           {"00 00000063", "1: geometry type 99 is unknown"},
           {"00 00000008 00000000", "1: the curve type CIRCULARSTRING is not supported"},
           {"00 20000002 00000F11 00000000", "5: SRID 3857 is not supported"},
           {"00 00000002 FFFFFFFF", "5: the data is cut short for a count of 4294967295"},
           {"00 00000002 00000000 00", "9: more data follows the end"},
           {"00 00000004 00000001 00 00000002 00000000",
            "10: a MULTIPOINT cannot hold a LINESTRING"},
       }) {
    EXPECT_EQ(from_binary(hex), cat("invalid WKB at offset ", message));
  }
}

}  // namespace
}  // namespace sqc
