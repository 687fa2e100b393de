#include <isotype/files.hpp>

#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/group_argument.hpp"

namespace isotype::cli::characters_command {
namespace {

const std::vector<std::string_view> kFormats{"page", "summary", "json", "csv", "gap", "hdf5"};

constexpr std::size_t kDefaultWidth = 100;

std::size_t page_width(const Arguments& arguments) {
  winsize window{};
  const bool on_terminal =
      arguments.output().empty() && ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
  return arguments.integer("--width", 1).value_or(on_terminal ? window.ws_col : kDefaultWidth);
}

int characters(const Arguments& arguments) {
  arguments.format(kFormats);
  const std::size_t width = page_width(arguments);
  const Group group = group_of(arguments);
  const Output output = arguments.safe_destination(group.files());
  write_characters(CharacterTable(group, arguments.options()), output, width);
  return 0;
}

const Registration registration(
    {.name = "characters",
     .rank = 30,
     .summary = "the conjugacy classes and the exact character table",
     .example = "isotype characters quaternion:16\nisotype characters sylow:3,27 -o table.h5",
     .parameters = with_group({format_option(kFormats),
                               output_option(),
                               {"--width", "N", "the page's width; by default the terminal's, else 100"},
                               threads_option()}),
     .run = characters});

}  // namespace
}  // namespace isotype::cli::characters_command
