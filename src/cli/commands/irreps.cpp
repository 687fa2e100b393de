#include <isotype/files.hpp>

#include "cli/group_argument.hpp"
#include "support/errors.hpp"

namespace isotype::cli::irreps_command {
namespace {

const std::vector<std::string_view> kFormats{"page", "summary", "json", "gap", "hdf5"};

void refuse_together(const Arguments& arguments, std::string_view first, std::string_view second) {
  if (arguments.has(first) && arguments.has(second)) fail("{} does not go with {}; leave one out", first, second);
}

Irreps complex_irreps(const Arguments& arguments, const Group& group) {
  if (arguments.has("--absolute")) {
    fail("--absolute needs --field Q; the complex irreducibles are absolutely irreducible already");
  }
  if (arguments.has("--from")) return read_irreps(group, arguments.text("--from"));
  return (arguments.text("--method") == "brauer" ? irreps_by_brauer : irreps)(group, arguments.options());
}

FieldIrreps field_irreps(const Arguments& arguments, const Group& group) {
  const std::uint64_t q = parse_field_size(arguments.text("--field"));
  if (arguments.has("--from")) return read_irreps_over_field(group, q, arguments.text("--from"));
  return (arguments.has("--absolute") ? absolute_irreps_over_field : irreps_over_field)(group, q, arguments.options());
}

int run(const Arguments& arguments) {
  arguments.format(kFormats);
  refuse_together(arguments, "--method", "--field");
  refuse_together(arguments, "--method", "--from");
  refuse_together(arguments, "--absolute", "--from");
  const Group group = group_of(arguments);
  const Output output = arguments.safe_destination(group.files(), {"--from"});
  if (arguments.has("--field")) {
    write_irreps(field_irreps(arguments, group), output);
  } else {
    write_irreps(complex_irreps(arguments, group), output, arguments.options());
  }
  return 0;
}

const Registration registration(
    {.name = "irreps",
     .rank = 20,
     .summary = "a full set of irreducible representations, exact",
     .example = "isotype irreps dihedral:8\nisotype irreps sylow:2,16 -o irreps.h5\nisotype irreps 21.1 --field 2 "
                "--format json",
     .parameters = with_group(
         {{"--field", "Q", "over GF(Q), for a prime power Q below 2^63 such as 7, 256 or 2^8"},
          {"--absolute", "", "with --field: the absolutely irreducible ones, each over its character field"},
          {"--method", "METHOD", "brauer forces Babai and Ronyai's own construction, on any group", {"auto", "brauer"}},
          {"--from", "SURVEY", "read the matrices that sweep --matrices stored"},
          format_option(kFormats),
          output_option(),
          threads_option()}),
     .run = run});

}  // namespace
}  // namespace isotype::cli::irreps_command
