#include "cli/group_argument.hpp"
#include "formats/irreps/common.hpp"
#include "formats/irreps/monomial_file.hpp"
#include "formats/irreps/monomial_text.hpp"
#include "representations/monomial_irreps.hpp"

namespace isotype::cli {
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

int irreps(const Arguments& arguments) {
  arguments.format(kFormats);  // a bad choice is refused before the work
  const groups::GroupPtr group = group_of(arguments);
  if (group->chief_series() == nullptr) fail("the group is not supersolvable");
  write(arguments, *group, representations::monomial_irreps(*group->chief_series(), arguments.threads()));
  return 0;
}

const Registration registration({.name = "irreps",
                                 .rank = 20,
                                 .summary = "a full set of irreducible representations, exact",
                                 .example = "isotype irreps dihedral:8\nisotype irreps sylow:2,16 -o irreps.h5",
                                 .parameters = with_group({format_option(kFormats), output_option(), threads_option()}),
                                 .run = irreps});

}  // namespace
}  // namespace isotype::cli
