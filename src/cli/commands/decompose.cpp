#include <isotype/composition_factors.hpp>
#include <isotype/files.hpp>
#include <isotype/unitary_decomposition.hpp>

#include "cli/basis_argument.hpp"
#include "cli/verify_argument.hpp"

namespace isotype::cli::decompose_command {
namespace {

const std::vector<std::string_view> kFormats{"page", "json", "summary", "gap", "hdf5"};

int run_in_floating_point(const Arguments& arguments, const Options& options) {
  arguments.format({"page", "json", "summary", "hdf5"});
  for (const char* option : {"--method", "--seed", "--verify"}) {
    if (arguments.has(option)) fail("{} belongs to the exact basis; leave it out", option);
  }
  const Output output = arguments.safe_destination({}, {"FILE"});
  UnitaryDecomposition::of_file(arguments.text("FILE"), options, arguments.has("--multiplicities")).write(output);
  return 0;
}

int run_over_finite_field(const Arguments& arguments) {
  arguments.format({"page", "json", "summary", "gap"});
  for (const char* option : {"--basis", "--method", "--seed"}) {
    if (arguments.has(option)) fail("{} does not go with --field {}; leave it out", option, arguments.text("--field"));
  }
  const std::uint64_t q = parse_field_size(arguments.text("--field"));
  const Output output = arguments.safe_destination({}, {"FILE"});
  verified(CompositionFactors::of_file(arguments.text("FILE"), q, arguments.options()), arguments)
      .write(output, arguments.has("--multiplicities"));
  return 0;
}

int run(const Arguments& arguments) {
  if (has_finite_field(arguments)) return run_over_finite_field(arguments);
  const Options chosen = options_with_basis(arguments);
  if (chosen.basis == Basis::unitary || chosen.basis == Basis::real) return run_in_floating_point(arguments, chosen);
  arguments.format({"page", "json", "summary", "gap"});
  const std::string method = arguments.text("--method");
  const DecomposeOptions options{.multiplicities_only = arguments.has("--multiplicities"),
                                 .seed = arguments.integer("--seed").value_or(0),
                                 .threads = arguments.threads(),
                                 .monitor = &arguments.terminal(),
                                 .splitting = method == "list"   ? Splitting::list
                                              : method == "tree" ? Splitting::tree
                                                                 : Splitting::automatic,
                                 .basis = chosen.basis};
  const Output output = arguments.safe_destination({}, {"FILE"});
  write_decomposition(verified(decompose_file(arguments.text("FILE"), options), arguments), output);
  return 0;
}

const Registration registration({
    .name = "decompose",
    .rank = 36,
    .summary = "Split a representation, given by matrices or permutations, into irreducibles",
    .example = "isotype decompose matrices.json -o blocks.json\n"
               "isotype decompose generators.npy --field real -o blocks.h5\n"
               "echo '(1,2,3,4,5), (1,2)' | isotype decompose - --multiplicities",
    .parameters =
        {
            {"FILE", "",
             R"({"generators": [matrix, ...]}, a list of matrices from GAP, permutations, or in floating point a .npy array; - is standard input)"},
            any_basis_option(),
            {"--field", "Q",
             "the composition factors over GF(Q), for a prime power Q such as 7 or 2^8; or real, or rational"},
            {"--multiplicities", "", "find only the constituents, their traces and their multiplicities"},
            {"--method",
             "METHOD",
             "how repeated constituents are split: the quickest way, by listing the group, or by a random commuting "
             "matrix",
             {"auto", "list", "tree"}},
            {"--seed", "N", "the seed of the random choices; by default 0"},
            verify_option(),
            format_option(kFormats),
            output_option(),
            threads_option(),
        },
    .run = run,
});

}  // namespace
}  // namespace isotype::cli::decompose_command
