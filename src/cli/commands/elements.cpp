#include <isotype/files.hpp>

#include "cli/group_argument.hpp"

namespace isotype::cli::elements_command {
namespace {

int elements(const Arguments& arguments) {
  const Group group = group_of(arguments);
  write_all_elements(group, arguments.safe_destination(group.files()));
  return 0;
}

const Registration registration({.name = "elements",
                                 .rank = 11,
                                 .summary = "each element's number, with its normal form, permutation or name",
                                 .example = "isotype elements dihedral:8",
                                 .parameters = with_group({output_option(), threads_option()}),
                                 .run = elements});

}  // namespace
}  // namespace isotype::cli::elements_command
