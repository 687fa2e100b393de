// Runs the examples of the README and of each page of the manual, in order, in one folder per page.
//
// A `console` block holds commands after "$ ", each followed by its exact output if that is shown; a line "..." there
// stands for any lines. A `python` block must succeed. A `cpp` block is a whole program, built against the library.

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <optional>

#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::testing {
namespace {

struct Example {
  std::string language;
  std::string code;
  std::string shown_output;
};

std::vector<Example> examples_of(const std::string& page) {
  std::ifstream file(source_path(page));
  std::vector<Example> examples;
  std::optional<std::string> language;
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("```")) {
      language = language ? std::nullopt : std::optional(line.substr(3));
      if (language == "python" || language == "cpp") examples.push_back({*language, "", ""});
    } else if (language == "console" && line.starts_with("$ ")) {
      examples.push_back({*language, line.substr(2) + "\n", ""});
    } else if (language == "console") {
      const bool continues = examples.back().code.ends_with("\\\n");
      (continues ? examples.back().code : examples.back().shown_output) += line + "\n";
    } else if (language == "python" || language == "cpp") {
      examples.back().code += line + "\n";
    }
  }
  return examples;
}

bool matches(std::string_view shown, std::string_view output) {
  const std::size_t gap = shown.starts_with("...\n") ? 0 : shown.find("\n...\n");
  if (gap == std::string_view::npos) return shown == output;
  if (output.substr(0, gap) != shown.substr(0, gap)) return false;
  const std::string_view rest = shown.substr(shown.find("...\n", gap) + 4);
  for (std::size_t from = gap; from <= output.size(); ++from) {
    if (matches(rest, output.substr(from))) return true;
  }
  return false;
}

std::string command_for(const Example& example, const Scratch& scratch) {
  if (example.language == "console") return "set -o pipefail\n" + example.code;
  if (example.language == "python") return "$PYTHON " + scratch.write("example.py", example.code);
  return ISOTYPE_COMPILE " " + scratch.write("example.cpp", example.code) + " " ISOTYPE_LINK " -o example && ./example";
}

std::vector<std::string> pages_with_examples() {
  std::vector<std::string> pages{"README.md"};
  for (const auto& entry : std::filesystem::directory_iterator(source_path("docs"))) {
    const std::string page = "docs/" + entry.path().filename().string();
    if (page == "docs/python.md") continue;  // tests/python runs it, where the package is built
    if (page.ends_with(".md") && !examples_of(page).empty()) pages.push_back(page);
  }
  return pages;
}

class Manual : public ::testing::TestWithParam<std::string> {};

TEST_P(Manual, ExamplesRunAsShown) {
  const Scratch scratch;
  const std::vector<Example> examples = examples_of(GetParam());
  ASSERT_FALSE(examples.empty());
  for (const Example& example : examples) {
    const Outcome outcome = scratch.run(command_for(example, scratch));
    ASSERT_EQ(outcome.status, 0) << example.code << outcome.err;
    EXPECT_TRUE(example.shown_output.empty() || matches(example.shown_output, outcome.out))
        << example.code << "prints\n"
        << outcome.out << "and the page shows\n"
        << example.shown_output;
  }
}

INSTANTIATE_TEST_SUITE_P(Pages, Manual, ::testing::ValuesIn(pages_with_examples()), [](const auto& page) {
  std::string name = std::filesystem::path(page.param).stem();
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
});

}  // namespace
}  // namespace isotype::testing
