#include "formats/text/json_writer.hpp"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include <random>

#include "tests/support/scratch.hpp"

namespace isotype::formats {
namespace {

TEST(JsonWriter, QuotesAnyBytesAsNlohmannDoes) {
  constexpr std::string_view kBytes =
      "a\"\\/\b\f\n\r\t\x01\x1F\x7F\x80\x8F\x90\x9F\xA0\xBF\xC0\xC2\xE0\xE1\xED\xF0\xF4\xF5";
  const testing::Scratch scratch;
  TextOutput output(scratch.path("texts.json"));
  JsonWriter json(output, "texts", 1);
  json.key("texts").begin_list().value("");
  std::string expected = "[\"\"";
  std::mt19937 random(1);
  for (int trial = 0; trial < 5000; ++trial) {
    std::string text(6, ' ');
    for (char& c : text) c = kBytes[random() % kBytes.size()];
    json.value(text);
    expected += ", " + nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }
  json.close();
  output.finish();
  EXPECT_NE(scratch.read("texts.json").find(expected + "]"), std::string::npos);
}

}  // namespace
}  // namespace isotype::formats
