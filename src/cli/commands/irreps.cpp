#include <isotype/files.hpp>

#include "cli/basis_argument.hpp"
#include "cli/group_argument.hpp"
#include "cli/verify_argument.hpp"
#include "formats/text/number_ranges.hpp"

namespace isotype::cli::irreps_command {
namespace {

const std::vector<std::string_view> kFormats{"page", "summary", "json", "gap", "hdf5"};
constexpr std::uint64_t kMostChosen = 1'000'000;

void refuse_together(const Arguments& arguments, std::string_view first, std::string_view second) {
  if (arguments.has(first) && arguments.has(second)) fail("{} does not go with {}; leave one out", first, second);
}

IrrepChoice choice_of(const Arguments& arguments) {
  IrrepChoice choice{.max_degree = arguments.integer("--max-degree", 1).value_or(0)};
  if (!arguments.has("--irrep")) return choice;
  for (const auto& [first, last] : formats::parse_ranges(arguments.text("--irrep"), "--irrep", 0)) {
    if (last - first >= kMostChosen)
      fail<LimitError>("--irrep takes ranges of up to {}; use --max-degree", kMostChosen);
    for (std::uint64_t step = 0; step <= last - first; ++step) choice.indices.push_back(first + step);
  }
  return choice;
}

Irreps complex_irreps(const Arguments& arguments, const Group& group) {
  if (arguments.has("--absolute")) {
    fail("--absolute needs --field Q; the complex irreducibles are absolutely irreducible already");
  }
  if (arguments.has("--from")) return read_irreps(group, arguments.text("--from"));
  if (arguments.text("--method") == "brauer") return irreps_by_brauer(group, arguments.options());
  return chosen_irreps(group, choice_of(arguments), options_with_basis(arguments));
}

FieldIrreps field_irreps(const Arguments& arguments, const Group& group) {
  const std::uint64_t q = parse_field_size(arguments.text("--field"));
  if (arguments.has("--from")) return read_irreps_over_field(group, q, arguments.text("--from"));
  return chosen_irreps_over_field(group, q, choice_of(arguments), arguments.has("--absolute"), arguments.options());
}

int run(const Arguments& arguments) {
  arguments.format(kFormats);
  refuse_together(arguments, "--method", "--field");
  refuse_together(arguments, "--method", "--from");
  refuse_together(arguments, "--absolute", "--from");
  const bool is_finite = has_finite_field(arguments);
  for (const char* option : {"--basis", "--irrep", "--max-degree"}) {
    refuse_together(arguments, option, "--from");
    if (arguments.text("--method") == "brauer") refuse_together(arguments, option, "--method");
  }
  refuse_together(arguments, "--field", is_finite ? "--basis" : "--from");
  const Group group = group_of(arguments);
  const Output output = arguments.safe_destination(group.files(), {"--from"});
  if (is_finite) {
    write_irreps(verified(field_irreps(arguments, group), arguments), output);
  } else {
    write_irreps(verified(complex_irreps(arguments, group), arguments), output, arguments.options());
  }
  return 0;
}

const Registration registration(
    {.name = "irreps",
     .rank = 20,
     .summary = "a full set of irreducible representations: exact, unitary, real, or over a finite field",
     .example = "isotype irreps dihedral:8\nisotype irreps sylow:2,16 -o irreps.h5\nisotype irreps 21.1 --field 2 "
                "--format json\nisotype irreps symmetric:15 --basis unitary --irrep 2",
     .parameters = with_group(
         {any_basis_option(),
          {"--field", "Q", "over GF(Q), for a prime power Q below 2^63 such as 7, 256 or 2^8; or real, or rational"},
          {"--irrep", "LIST", "only these, by their places from 0, such as 3,5"},
          {"--max-degree", "N", "only those up to this degree"},
          {"--absolute", "", "with --field: the absolutely irreducible ones, each over its character field"},
          {"--method", "METHOD", "brauer forces Babai and Ronyai's own construction, on any group", {"auto", "brauer"}},
          {"--from", "SURVEY", "read the matrices that sweep --matrices stored"},
          verify_option(),
          format_option(kFormats),
          output_option(),
          threads_option()}),
     .run = run});

}  // namespace
}  // namespace isotype::cli::irreps_command
