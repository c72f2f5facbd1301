// Sends and reads every type as a driver does: as a prepared statement's parameter, in text and in
// binary. The bytes are built from the documented layouts, with none of the extension's code.
#include <gtest/gtest.h>
#include <libpq-fe.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace {

constexpr int text_format = 0;
constexpr int binary_format = 1;

std::string big_endian(uint64_t value, int size) {
  std::string bytes;
  while (size-- > 0) bytes += static_cast<char>(value >> 8 * size);
  return bytes;
}

std::string u8(uint8_t value) { return big_endian(value, 1); }
std::string u32(auto... values) { return (big_endian(values, 4) + ...); }
std::string f64(auto... values) {
  return (big_endian(std::bit_cast<uint64_t>(static_cast<double>(values)), 8) + ...);
}

// The face, two bits for each digit, a 1 bit, and zeros.
std::string id(uint64_t face, const std::string& digits, int face_bits = 3) {
  uint64_t bits = face;
  for (const char digit : digits) bits = bits << 2 | (digit - '0');
  return big_endian((bits << 1 | 1) << (63 - face_bits - 2 * digits.size()), 8);
}

struct Value {
  std::string type;
  std::string text;
  std::string binary;
};

std::vector<Value> values_of_every_type() {
  const std::string v1 = u8(1);
  const std::string triangle = u8(0) + u32(3, 1, 4) + f64(0, 0, 9, 0, 0, 9, 0, 0);
  return {
      {"sqcell", "3/01131310", id(3, "01131310")},
      {"sqcell", "7/" + std::string(30, '3'), id(7, std::string(30, '3'))},
      {"icocell", "19/012", id(19, "012", 5)},
      {"sqcset", "{}", v1 + u32(0)},
      {"sqcset", "{5/1,0/12}", v1 + u32(2) + id(5, "1") + id(0, "12")},
      {"sqcmap", "{}", v1 + u32(0)},
      {"sqcmap", "{5/1=-2,0/12=0.1}", v1 + u32(2) + id(5, "1") + f64(-2) + id(0, "12") + f64(0.1)},
      {"sqcshape", "CIRCLE(0.30000000000000004 -2,5000)", v1 + u8(1) + f64(0.1 + 0.2, -2, 5000)},
      {"sqcshape", "BOX(170 -20,-170 -10)", v1 + u8(2) + f64(170, -20, -170, -10)},
      {"sqcshape", "TILE(4,3,5)", v1 + u8(3) + u32(4, 3, 5)},
      {"sqcshape", "POINT(-0 1e-300)", v1 + u8(4) + u8(0) + u8(0) + u32(1) + f64(-0.0, 1e-300)},
      {"sqcshape", "PLANAR POLYGON((0 0,9 0,0 9,0 0))", v1 + u8(4) + u8(1) + triangle},
      {"sqcshape", "ORIENTED POLYGON((0 0,9 0,0 9,0 0))", v1 + u8(4) + u8(2) + triangle},
      {"sqcrotation", "(10,-20.5,0.30000000000000004)", f64(10, -20.5, 0.1 + 0.2)},
  };
}

class Libpq : public testing::Test {
 protected:
  using Result = std::unique_ptr<PGresult, decltype(&PQclear)>;

  void SetUp() override {
    const Result done(PQexec(connection_.get(),
                             "SET client_min_messages = warning; SET extra_float_digits = -10;"
                             "CREATE EXTENSION IF NOT EXISTS sqc"),
                      PQclear);
    ASSERT_EQ(PQresultStatus(done.get()), PGRES_COMMAND_OK) << PQerrorMessage(connection_.get());
  }

  // The one value that a query gives, or the SQLSTATE of its error. The server infers the types.
  std::string ask(const std::string& query, const std::vector<std::string>& parameters,
                  int format_in, int format_out) {
    const int count = static_cast<int>(parameters.size());
    std::vector<const char*> starts;
    std::vector<int> sizes;
    for (const std::string& parameter : parameters) {
      starts.push_back(parameter.c_str());
      sizes.push_back(static_cast<int>(parameter.size()));
    }
    const std::vector<int> formats(count, format_in);
    Result result(PQprepare(connection_.get(), "", query.c_str(), count, nullptr), PQclear);
    if (PQresultStatus(result.get()) == PGRES_COMMAND_OK) {
      result.reset(PQexecPrepared(connection_.get(), "", count, starts.data(), sizes.data(),
                                  formats.data(), format_out));
    }
    if (const char* state = PQresultErrorField(result.get(), PG_DIAG_SQLSTATE)) return state;
    if (PQntuples(result.get()) != 1) return PQerrorMessage(connection_.get());
    return {PQgetvalue(result.get(), 0, 0), static_cast<size_t>(PQgetlength(result.get(), 0, 0))};
  }

  std::string text_of_binary(const std::string& type, const std::string& binary) {
    return ask("SELECT $1::" + type, {binary}, binary_format, text_format);
  }

 private:
  std::unique_ptr<PGconn, decltype(&PQfinish)> connection_{PQconnectdb(""), PQfinish};
};

TEST_F(Libpq, EveryTypeGoesBothWaysInBothFormats) {
  for (const auto& [type, text, binary] : values_of_every_type()) {
    const std::string echo = "SELECT $1::" + type;
    EXPECT_EQ(ask(echo, {text}, text_format, text_format), text);
    EXPECT_EQ(ask(echo, {text}, text_format, binary_format), binary) << text;
    EXPECT_EQ(ask(echo, {binary}, binary_format, text_format), text);
    EXPECT_EQ(ask(echo, {binary}, binary_format, binary_format), binary) << text;
  }
}

TEST_F(Libpq, EveryTypeTravelsInArrays) {
  for (const auto& [type, text, binary] : values_of_every_type()) {
    const std::string array =
        ask("SELECT array_fill($1::" + type + ", '{3}')", {text}, text_format, binary_format);
    EXPECT_EQ(ask("SELECT ($1::" + type + "[])[2]", {array}, binary_format, text_format), text);
  }
}

TEST_F(Libpq, BinaryOfTheWrongLengthIsRefused) {
  for (const auto& [type, text, binary] : values_of_every_type()) {
    for (size_t size = 0; size < binary.size(); ++size) {
      if (type == "sqcshape" && size == 8) continue;  // that is the length of a cell
      EXPECT_EQ(text_of_binary(type, binary.substr(0, size)), "22P03") << text << " at " << size;
    }
    EXPECT_EQ(text_of_binary(type, binary + u8(0)), "22P03") << text;
  }
}

TEST_F(Libpq, BinaryIsCheckedLikeText) {
  EXPECT_EQ(text_of_binary("sqcell", big_endian(2, 8)), "22P03");
  EXPECT_EQ(text_of_binary("icocell", id(20, "", 5)), "22P03");
  EXPECT_EQ(text_of_binary("sqcmap", u8(2) + u32(0)), "22P03");
  EXPECT_EQ(text_of_binary("sqcmap", u8(1) + u32(1) + id(0, "") + f64(std::nan(""))), "22P03");
  EXPECT_EQ(text_of_binary("sqcmap", u8(1) + u32(2) + id(0, "") + f64(1) + id(0, "1") + f64(1)),
            "22P03");
  EXPECT_EQ(text_of_binary("sqcset", u8(2) + u32(0)), "22P03");
  EXPECT_EQ(text_of_binary("sqcset", u8(1) + u32(1) + big_endian(0, 8)), "22P03");
  EXPECT_EQ(text_of_binary("sqcshape", u8(1) + u8(5)), "22P03");
  EXPECT_EQ(text_of_binary("sqcshape", u8(1) + u8(4) + u8(4) + u8(0) + u32(7, 0)), "22P03");
  EXPECT_EQ(text_of_binary("sqcshape", u8(1) + u8(1) + f64(0, 91, 1)), "22023");
  EXPECT_EQ(text_of_binary("sqcrotation", f64(0, 91, 1)), "22023");
}

TEST_F(Libpq, BinaryCellIsAShape) {
  EXPECT_EQ(text_of_binary("sqcshape", id(3, "0113")), "3/0113");
  EXPECT_EQ(text_of_binary("sqcshape", big_endian(2, 8)), "22P03");
}

TEST_F(Libpq, BinarySetMayComeInAnyOrder) {
  const std::string cells =
      id(0, "3") + id(0, "1") + id(5, "") + id(0, "0") + id(0, "2") + id(5, "1");
  EXPECT_EQ(text_of_binary("sqcset", u8(1) + u32(6) + cells), "{5/,0/}");
}

TEST_F(Libpq, UntypedParametersResolve) {
  EXPECT_EQ(ask("SELECT sqc_cell($1, $2, $3)", {f64(-75.6972), f64(45.4215), u32(8)}, binary_format,
                text_format),
            "3/01131310");
  EXPECT_EQ(ask("SELECT sqc_cover(sqc_from_geojson($1), $2)",
                {R"({"type": "Point", "coordinates": [-75.6972, 45.4215]})", "8"}, text_format,
                text_format),
            "{3/01131310}");
}

}  // namespace
