#include <csignal>
#include <cstdlib>
#include <new>

#include "cli/command.hpp"
#include "cli/parse.hpp"
#include "formats/atomic_file.hpp"
#include "support/errors.hpp"
#include "support/ranks.hpp"

namespace {

int report(const char* message, int status) {
  fmt::print(stderr, "isotype: {}\n", message);
  return status;
}

void clean_up_and_die(int number) {
  isotype::formats::remove_temporary_files();
  std::signal(number, SIG_DFL);
  std::raise(number);
}

}  // namespace

int main(int count, char** words) {
  // Commands that can save their work put their own handlers in place of these.
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGUSR1}) {
    if (std::signal(number, clean_up_and_die) == SIG_IGN) std::signal(number, SIG_IGN);
  }
  std::signal(SIGXFSZ, SIG_IGN);           // a file past its size limit is then a failed write like any other
  setenv("OPENBLAS_NUM_THREADS", "1", 1);  // its pthread build would start a thread for each CPU, and use none
  try {
    return isotype::cli::parse_and_run({words + 1, words + count});
  } catch (const isotype::cli::QuietExit& exit) {
    return exit.status;
  } catch (const isotype::Stopped& stopped) {
    return report(stopped.what(), isotype::kStoppedStatus);
  } catch (const isotype::InputError& error) {
    return report(error.what(), 2);
  } catch (const std::bad_alloc&) {
    return report("too large: the work needs more memory than is available", 2);
  } catch (const std::exception& error) {
    return report(error.what(), 1);
  }
}
