#include "tests/support/scratch.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "support/errors.hpp"
#include "tests/support/paths.hpp"

namespace isotype::testing {

namespace fs = std::filesystem;

Scratch::Scratch() : root_(fs::temp_directory_path() / "isotype-test-XXXXXX") {
  if (mkdtemp(root_.data()) == nullptr) fail<RunError>("cannot make {}", root_);
  fs::create_directory(path(""));
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

std::string Scratch::path(std::string_view name) const { return fmt::format("{}/work/{}", root_, name); }

std::string Scratch::write(std::string_view name, std::string_view contents) const {
  std::ofstream(path(name), std::ios::binary) << contents;
  return path(name);
}

std::string Scratch::read(std::string_view name) const {
  const std::ifstream file(path(name), std::ios::binary);
  if (!file) fail<RunError>("cannot read {}", name);
  std::ostringstream contents;
  contents << file.rdbuf();
  return contents.str();
}

std::vector<std::string> Scratch::files() const {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(path(""))) names.push_back(entry.path().filename());
  std::sort(names.begin(), names.end());
  return names;
}

Outcome Scratch::run(std::string_view script) const {
  write("../script", script);
  const std::string command = fmt::format(
      "cd '{0}/work' && PATH='{1}':\"$PATH\" XDG_DATA_HOME='{0}/data' OMPI_ALLOW_RUN_AS_ROOT=1 "
      "PYTHON='" ISOTYPE_PYTHON
      "' OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1 "
      "OMPI_MCA_mca_base_env_list=ASAN_OPTIONS=detect_leaks=0 "  // Open MPI leaks in plugins that it has unloaded
      "bash ../script </dev/null >../out 2>../err",
      root_, fs::path(program_path()).parent_path().string());
  const int status = std::system(command.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read("../out"), read("../err")};
}

std::string Scratch::output(std::string_view script) const {
  Outcome outcome = run(script);
  if (outcome.status != 0) fail<RunError>("`{}` ended with {}: {}", script, outcome.status, outcome.err);
  return std::move(outcome.out);
}

::testing::AssertionResult holds(const std::string& text, const std::string& part) {
  return ::testing::AssertionResult(text.find(part) != std::string::npos) << "seeking " << part << " in " << text;
}

void expect_refusal(const Scratch& scratch, const std::string& script, const std::string& words) {
  const std::vector<std::string> before = scratch.files();
  const Outcome outcome = scratch.run(script);
  EXPECT_EQ(outcome.status, 2) << script << "\n" << outcome.err;
  EXPECT_EQ(outcome.out, "") << script;
  EXPECT_TRUE(holds(outcome.err, words)) << script << "\n" << outcome.err;
  EXPECT_EQ(scratch.files(), before) << script;
}

}  // namespace isotype::testing
