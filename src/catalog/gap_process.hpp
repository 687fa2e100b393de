#pragma once

#include <sys/types.h>

#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace isotype::catalog {

/// A GAP that runs one script. Its messages go to our standard error. It is ended with this object.
class GapProcess {
 public:
  /// Throws InputError if the program cannot be started.
  GapProcess(const std::string& program, std::string_view script);
  GapProcess(const GapProcess&) = delete;
  GapProcess& operator=(const GapProcess&) = delete;
  ~GapProcess();

  /// The next line of its output, without the line end. Nothing once the output ends, even within a line.
  std::optional<std::string> read_line();

 private:
  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

  File output_{nullptr, &std::fclose};
  pid_t process_ = 0;
};

}  // namespace isotype::catalog
