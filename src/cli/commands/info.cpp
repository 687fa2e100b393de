#include <isotype/files.hpp>

#include "cli/group_argument.hpp"

namespace isotype::cli::info_command {
namespace {

const std::vector<std::string_view> kFormats{"page", "json", "gap"};

int info(const Arguments& arguments) {
  arguments.format(kFormats);
  const Group group = group_of(arguments);
  write_info(group, arguments.safe_destination(group.files()), arguments.options());
  return 0;
}

const Registration registration({.name = "info",
                                 .rank = 10,
                                 .summary = "a group's order, generators and structure",
                                 .example = "isotype info 128.134",
                                 .parameters = with_group({format_option(kFormats), output_option(), threads_option()}),
                                 .run = info});

}  // namespace
}  // namespace isotype::cli::info_command
