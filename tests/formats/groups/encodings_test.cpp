#include "tests/formats/groups/reading.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::formats::group_file_test {
namespace {

using namespace std::string_literals;

std::string encoded(std::u32string_view text, std::size_t width, bool big_endian) {
  std::string bytes;
  for (const char32_t unit : text) {
    for (std::size_t byte = 0; byte < width; ++byte) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? width - 1 - byte : byte));
    }
  }
  return bytes;
}

TEST(TextInput, EveryEncodingGivesTheSameText) {
  const std::u32string text = U"a\u00B7b\r\nc\u00A0\u22121\rd\n";
  Strings saved{"a·b\r\nc\u00A0\u22121\rd\n",
                "\xEF\xBB\xBF"
                "a·b\nc -1\nd\n",
                "a\xB7"
                "b\r\nc\xA0-1\r\nd\r\n\x1A"};
  for (const bool big_endian : {false, true}) {
    saved.push_back(encoded(text, 2, big_endian));
    for (const std::size_t width : {2, 4}) saved.push_back(encoded(U"\uFEFF" + text, width, big_endian));
  }
  for (const std::string& bytes : saved) EXPECT_EQ(decode_text("given", bytes).text, "a·b\nc -1\nd\n");
  EXPECT_EQ(decode_text("given", "\xFF\xFE\x35\xD8\x54\xDC").text, "\U0001D454");
}

TEST(TextInput, RefusesWhatIsNoTextOrTooLong) {
  expect_refusals({{"PK\x03\x04....", "CSV"}, {"abc\n\0\0\0"s, "line 2: a zero byte"}, {"\xFF\xFEx", "cut short"}});
  const testing::Scratch scratch;
  const std::string path = scratch.write("ten", "0123456789");
  EXPECT_EQ(read_bytes(path, 10).size(), 10U);
  EXPECT_THROW(read_bytes(path, 9), LimitError);
  EXPECT_THROW(read_bytes("/dev/zero", 1 << 20), LimitError);
  EXPECT_THROW(read_bytes(scratch.path("")), InputError);
}

TEST(TextInput, AnErrorValueOfASpreadsheetIsNoComment) {
  for (const char* line : {"#N/A", "#DIV/0!,2", "1;#NAME?", "\"#WERT!\"", "1 #NV 3", "#¡REF!", "#Н/Д"}) {
    EXPECT_EQ(without_comment(line), line);
    EXPECT_EQ(without_comment(line + "# note"s), line);
  }
  for (const char* comment : {"# N/A", "#note!", "#I Size", "#N/Apply", "####", "#", "// #N/A"}) {
    EXPECT_EQ(without_comment("1 "s + comment), "1 ");
  }
}

}  // namespace
}  // namespace isotype::formats::group_file_test
