#include <algorithm>
#include <array>

#include "formats/hdf5/hdf5_stamp.hpp"
#include "formats/output_format.hpp"
#include "formats/results/decomposition/numeric_files.hpp"
#include "formats/results/irreps/layouts.hpp"
#include "formats/results/irreps/numeric_text.hpp"
#include "formats/text/matrix_page.hpp"
#include "groups/pc/pc_group.hpp"

namespace isotype::formats {
namespace {

using representations::NumericDecomposition;
using representations::NumericIrreps;

constexpr int kNumericVersion = 1;
constexpr std::size_t kWidestBasis = 16;

bool has_real_basis(const NumericDecomposition& result) {
  return std::ranges::all_of(result.basis.values(), [](auto value) { return std::abs(value.imag()) < 1e-14; });
}

void write_counts(TextOutput& output, const NumericDecomposition& result) {
  output.print("degree {} constituents", result.degree);
  for (std::size_t k = 0; k < result.multiplicities.size(); ++k) {
    output.print(" {}x{}", result.constituents.degree(k), result.multiplicities[k]);
  }
  output.write("\n");
}

void write_as_page(TextOutput& output, const NumericDecomposition& result, const NumericIrreps& irreps) {
  const std::vector<std::string> names = groups::numbered_names(irreps.generator_count);
  for (std::size_t k = 0; k < result.multiplicities.size(); ++k) {
    output.print("\n{}, multiplicity {}\n", heading_of(result.constituents, k), result.multiplicities[k]);
    if (result.basis.rows() > 0) write_numeric_on_page(output, irreps, k, names);
  }
  if (result.basis.rows() == 0) return;
  output.write("\nA basis B, by rows: each B g B^-1 is block diagonal\n");
  if (result.degree > kWidestBasis) return output.write("  too wide for a page; use --format json, or -o FILE.h5\n");
  write_matrices_on_page(
      output, std::array{std::string("B")}, result.degree,
      [&](std::size_t, std::size_t row, std::size_t column) { return rounded_text(result.basis[row][column]); });
}

void write_as_json(TextOutput& output, const NumericDecomposition& result, const NumericIrreps& irreps) {
  JsonWriter json(output, "isotype-decomposition", kNumericVersion);
  json.key("degree").value(result.degree).key("constituents").begin_list();
  for (std::size_t k = 0; k < result.multiplicities.size(); ++k) {
    json.begin_object()
        .key("degree")
        .value(irreps.irreps[k].degree)
        .key("multiplicity")
        .value(result.multiplicities[k]);
    write_name_keys(json, result.constituents, k);
    if (result.basis.rows() > 0) write_numeric_key(json, irreps, k);
    json.end();
  }
  json.end();
  if (result.basis.rows() > 0) {
    write_numeric(json.key("basis"), result.basis.values(), std::array{result.degree, result.degree},
                  has_real_basis(result));
  }
  json.close();
}

void write_as_hdf5(const std::string& path, const NumericDecomposition& result, const NumericIrreps& irreps) {
  AtomicFile target(path);
  Hdf5File file = Hdf5File::create(target.temporary_path(), path);
  write_stamp(file, "decomposition", kNumericVersion);
  write_numeric_matrices(file, irreps);
  write_names(file, result.constituents);
  file.write("multiplicities", result.multiplicities);
  if (result.basis.rows() > 0) {
    Hdf5Dataset basis = create_numeric(file, "basis", has_real_basis(result), result.degree, result.degree);
    for (std::size_t row = 0; row < result.degree; ++row)
      write_numeric(basis, row * result.degree, result.basis.row(row));
  }
  seal(file);
  file.close();
  target.commit();
}

}  // namespace

void write_numeric_decomposition(const NumericDecomposition& result, const Output& output) {
  const std::string_view format = format_of(output, {"page", "json", "summary", "hdf5"});
  const NumericIrreps& irreps = *result.constituents.as<NumericIrreps>();
  if (format == "hdf5") return write_as_hdf5(output.path, result, irreps);
  TextOutput text(output.path);
  format == "json" ? write_as_json(text, result, irreps) : write_counts(text, result);
  if (format == "page") write_as_page(text, result, irreps);
  text.finish();
}

}  // namespace isotype::formats
