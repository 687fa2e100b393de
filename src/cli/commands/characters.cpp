#include <sys/ioctl.h>
#include <unistd.h>

#include "characters/table_of_group.hpp"
#include "cli/group_argument.hpp"
#include "formats/atomic_file.hpp"
#include "formats/results/characters/table_file.hpp"
#include "formats/results/characters/table_text.hpp"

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

representations::CharacterTable table_of(const groups::FiniteGroup& group, const Run& run) {
  return representations::character_table(group, run);
}

// An output that cannot be made is refused before the work.
int characters(const Arguments& arguments) {
  const std::string format = arguments.format(kFormats);
  const std::size_t width = page_width(arguments);
  const groups::GroupPtr group = group_of(arguments);
  if (format == "hdf5") {
    formats::AtomicFile file(arguments.output());
    formats::write_character_file(file, arguments.text("GROUP"), table_of(*group, arguments.run()));
    return 0;
  }
  formats::TextOutput output(arguments.output());
  const representations::CharacterTable table = table_of(*group, arguments.run());
  if (format == "page") formats::write_table_page(output, *group, table, width);
  if (format == "summary") formats::write_table_summary(output, table);
  if (format == "json") formats::write_table_json(output, table);
  if (format == "csv") formats::write_table_csv(output, table);
  if (format == "gap") formats::write_table_gap(output, *group, table);
  output.finish();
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
