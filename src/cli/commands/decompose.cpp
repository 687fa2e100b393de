#include <isotype/files.hpp>

#include "cli/command.hpp"

namespace isotype::cli::decompose_command {
namespace {

int run(const Arguments& arguments) {
  arguments.format({"page", "json", "summary"});
  const std::string method = arguments.text("--method");
  const DecomposeOptions options{.multiplicities_only = arguments.has("--multiplicities"),
                                 .seed = arguments.integer("--seed").value_or(0),
                                 .threads = arguments.threads(),
                                 .monitor = &arguments.terminal(),
                                 .splitting = method == "list"   ? Splitting::list
                                              : method == "tree" ? Splitting::tree
                                                                 : Splitting::automatic};
  const Output output = arguments.safe_destination({}, {"FILE"});
  write_decomposition(decompose_file(arguments.text("FILE"), options), output);
  return 0;
}

const Registration registration({
    .name = "decompose",
    .rank = 36,
    .summary = "Split a representation, given by matrices or permutations, into irreducibles",
    .example = "isotype decompose matrices.json -o blocks.json\n"
               "echo '(1,2,3,4,5), (1,2)' | isotype decompose - --multiplicities",
    .parameters =
        {
            {"FILE", "",
             R"({"generators": [matrix, ...]}, a list of matrices from GAP, or permutations; - is standard input)"},
            {"--multiplicities", "", "find only the constituents, their traces and their multiplicities"},
            {"--method",
             "METHOD",
             "how repeated constituents are split: the quickest way, by listing the group, or by a random commuting "
             "matrix",
             {"auto", "list", "tree"}},
            {"--seed", "N", "the seed of the random choices; by default 0"},
            format_option({"page", "json", "summary"}),
            output_option(),
            threads_option(),
        },
    .run = run,
});

}  // namespace
}  // namespace isotype::cli::decompose_command
