#include "cli/command.hpp"
#include "formats/results/decomposition/decomposition_output.hpp"
#include "formats/results/decomposition/given_representation.hpp"

namespace isotype::cli::decompose_command {
namespace {

using representations::SplittingMethod;

SplittingMethod method_of(const Arguments& arguments) {
  const std::string method = arguments.text("--method");
  return method == "list"   ? SplittingMethod::kList
         : method == "tree" ? SplittingMethod::kTree
                            : SplittingMethod::kAutomatic;
}

representations::Decomposition decompose_with_progress(const representations::GivenRepresentation& given,
                                                       const Arguments& arguments, std::uint64_t seed) {
  return decompose(
      given, {.multiplicities_only = arguments.has("--multiplicities"), .method = method_of(arguments), .seed = seed},
      arguments.run());
}

int run(const Arguments& arguments) {
  const std::string format = arguments.format({"page", "json", "summary"});
  const std::uint64_t seed = arguments.integer("--seed").value_or(0);
  const representations::GivenRepresentation given =
      formats::parse_representation(formats::read_text(arguments.text("FILE")));
  formats::TextOutput output(arguments.output());
  const representations::Decomposition decomposition = decompose_with_progress(given, arguments, seed);
  const formats::DecompositionText text(given.variable);
  if (format == "page") formats::write_decomposition_page(decomposition, text, output);
  if (format == "json") formats::write_decomposition_json(decomposition, text, output);
  if (format == "summary") formats::write_decomposition_summary(decomposition, output);
  output.finish();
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
