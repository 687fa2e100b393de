#include "cli/group_argument.hpp"
#include "cli/irreps_over_field.hpp"
#include "formats/results/irreps/common.hpp"
#include "formats/results/irreps/dense_file.hpp"
#include "formats/results/irreps/dense_text.hpp"
#include "formats/results/irreps/monomial_file.hpp"
#include "formats/results/irreps/monomial_text.hpp"
#include "monomial/monomial_irreps.hpp"
#include "survey/store/stored_irreps.hpp"

namespace isotype::cli::irreps_command {
namespace {

const std::vector<std::string_view> kFormats{"page", "summary", "json", "gap", "hdf5"};

/// For monomial and for dense irreducibles.
template <class Irreps>
void write(const Arguments& arguments, const groups::FiniteGroup& group, const Irreps& irreps) {
  const std::string format = arguments.format(kFormats);
  if (format == "hdf5") return formats::write_irreps_file(arguments.output(), group, irreps);
  formats::TextOutput output(arguments.output());
  if (format == "summary") formats::write_summary(output, group.order(), irreps.degree_classes());
  if (format == "page") formats::write_irreps_page(output, group, irreps);
  if (format == "json") formats::write_irreps_json(output, group, irreps);
  if (format == "gap") formats::write_irreps_gap(output, group, irreps);
  output.finish();
}

void write(const Arguments& arguments, const groups::FiniteGroup& group, const representations::FieldIrreps& irreps) {
  write_field_irreps(arguments, group, irreps);
}

void refuse_together(const Arguments& arguments, std::string_view first, std::string_view second) {
  if (arguments.has(first) && arguments.has(second)) fail("{} does not go with {}; leave one out", first, second);
}

representations::DenseIrreps dense_irreps(const groups::FiniteGroup& group, const Run& run, bool brauer) {
  using representations::DenseMethod;
  return representations::dense_irreps(group, run, brauer ? DenseMethod::brauer : DenseMethod::automatic);
}

int irreps(const Arguments& arguments) {
  arguments.format(kFormats);  // a bad choice is refused before the work
  refuse_together(arguments, "--method", "--field");
  refuse_together(arguments, "--method", "--from");
  refuse_together(arguments, "--absolute", "--from");
  const groups::GroupPtr group = group_of(arguments);
  const bool brauer = arguments.text("--method") == "brauer";
  if (arguments.has("--from")) {
    const std::uint64_t field =
        arguments.has("--field") ? arithmetic::FiniteField::parse(arguments.text("--field")).size() : 0;
    std::visit([&](const auto& stored) { write(arguments, *group, stored); },
               survey::stored_irreps(arguments.text("--from"), arguments.text("GROUP"), field));
  } else if (arguments.has("--field") || arguments.has("--absolute")) {
    return irreps_over_field(arguments, *group);
  } else if (brauer || group->chief_series() == nullptr) {
    write(arguments, *group, dense_irreps(*group, arguments.run(), brauer));
  } else {
    write(arguments, *group, representations::monomial_irreps(*group->chief_series(), arguments.run()));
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
     .run = irreps});

}  // namespace
}  // namespace isotype::cli::irreps_command
