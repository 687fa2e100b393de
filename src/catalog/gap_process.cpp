#include "catalog/gap_process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "support/errors.hpp"

namespace isotype::catalog {
namespace {

/// Returns 0, or the number of the error.
int spawn_gap(const std::string& program, int script, int output, pid_t& process) {
  // No banner, no prompts, no packages but the needed ones, and an exit instead of a break loop.
  std::array<const char*, 7> words{program.c_str(), "-q", "-b", "-A", "--quitonbreak", "/dev/stdin", nullptr};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, script, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  const int error = posix_spawnp(&process, words[0], &actions, nullptr, const_cast<char**>(words.data()), environ);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

}  // namespace

GapProcess::GapProcess(const std::string& program, std::string_view script) {
  const File input(std::tmpfile(), &std::fclose);
  std::array<int, 2> pipe{};
  if (!input || std::fwrite(script.data(), 1, script.size(), input.get()) != script.size() ||
      std::fseek(input.get(), 0, SEEK_SET) != 0 || pipe2(pipe.data(), O_CLOEXEC) != 0) {
    fail<RunError>("cannot hand GAP its script: {}", std::strerror(errno));
  }
  output_.reset(fdopen(pipe[0], "r"));
  const int error = output_ ? spawn_gap(program, fileno(input.get()), pipe[1], process_) : errno;
  close(pipe[1]);
  if (error != 0) {
    fail(
        "cannot run {}: {}. Install GAP (on Debian: apt install gap-core gap-smallgrp-extra), or name an "
        "installation with --gap PATH or ISOTYPE_GAP",
        program, std::strerror(error));
  }
}

GapProcess::~GapProcess() {
  output_.reset();
  kill(process_, SIGKILL);
  while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

std::optional<std::string> GapProcess::read_line() {
  std::string line;
  for (int next = std::fgetc(output_.get()); next != EOF; next = std::fgetc(output_.get())) {
    if (next == '\n') return line;
    line += static_cast<char>(next);
  }
  return std::nullopt;
}

}  // namespace isotype::catalog
