#include "cli/irreps_over_field.hpp"

#include "formats/results/field_irreps/field_irreps_file.hpp"
#include "formats/results/field_irreps/field_irreps_text.hpp"
#include "irreps/finite_fields/descent.hpp"
#include "support/errors.hpp"

namespace isotype::cli {
namespace {

/// Takes the set from `compute` only after the output is known to be writable.
template <class Compute>
void write(const Arguments& arguments, const groups::FiniteGroup& group, Compute compute) {
  const std::string format = arguments.format({"page", "summary", "json", "gap", "hdf5"});
  if (format == "hdf5") {
    formats::AtomicFile file(arguments.output());
    formats::write_field_irreps_file(file, group, compute());
    file.commit();
    return;
  }
  formats::TextOutput output(arguments.output());
  const representations::FieldIrreps& set = compute();
  if (format == "page") formats::write_field_irreps_page(output, group, set);
  if (format == "summary") formats::write_field_irreps_summary(output, set);
  if (format == "json") formats::write_field_irreps_json(output, group, set);
  if (format == "gap") formats::write_field_irreps_gap(output, group, set);
  output.finish();
}

}  // namespace

int irreps_over_field(const Arguments& arguments, const groups::FiniteGroup& group) {
  if (!arguments.has("--field")) {
    fail("--absolute needs --field Q; the complex irreducibles are absolutely irreducible already");
  }
  representations::FieldDescent descent(arithmetic::FiniteField::parse(arguments.text("--field")));
  write(
      arguments, group, [&]() -> const auto& {
        return descent.irreps(representations::series_for_descent(group), arguments.run(), arguments.has("--absolute"));
      });
  return 0;
}

void write_field_irreps(const Arguments& arguments, const groups::FiniteGroup& group,
                        const representations::FieldIrreps& set) {
  write(
      arguments, group, [&]() -> const auto& { return set; });
}

}  // namespace isotype::cli
