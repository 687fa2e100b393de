#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

namespace isotype::testing {

struct Outcome {
  /// The exit status, or 128 plus the signal.
  int status;
  std::string out;
  std::string err;
};

/// A folder that lasts as long as one test, and runs shell commands.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(std::string_view name) const;
  /// Returns the file's path.
  std::string write(std::string_view name, std::string_view contents) const;
  std::string read(std::string_view name) const;
  /// The names of all that the folder holds, hidden files too, sorted.
  std::vector<std::string> files() const;

  /// Runs a bash script here. `isotype` is the program of this build, $PYTHON has NumPy and h5py, and mpirun accepts
  /// root and any number of ranks.
  Outcome run(std::string_view script) const;
  /// The standard output of a script that must succeed. Else throws, which fails the test.
  std::string output(std::string_view script) const;

 private:
  std::string root_;
};

::testing::AssertionResult holds(const std::string& text, const std::string& part);

/// The script must end with status 2 and these words on standard error, print nothing and leave no file behind.
void expect_refusal(const Scratch& scratch, const std::string& script, const std::string& words);

}  // namespace isotype::testing
