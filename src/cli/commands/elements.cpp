#include "cli/group_argument.hpp"
#include "formats/text/text_output.hpp"

namespace isotype::cli::elements_command {
namespace {

int elements(const Arguments& arguments) {
  const groups::GroupPtr group = group_of(arguments);
  formats::TextOutput output(arguments.output());
  for (groups::Element g = 0; g < group->order(); ++g) output.print("{}\t{}\n", g, group->element_name(g));
  output.finish();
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
