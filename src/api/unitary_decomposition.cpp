#include <isotype/unitary_decomposition.hpp>

#include "api/call.hpp"
#include "formats/results/decomposition/numeric_files.hpp"
#include "formats/text/text_input.hpp"
#include "modules/numeric/commuting_matrix.hpp"
#include "support/errors.hpp"

namespace isotype {

struct UnitaryDecomposition::Parts {
  const representations::NumericIrreps& irreps(std::size_t k) const {
    if (k >= result.multiplicities.size()) fail<std::out_of_range>("there is no constituent {}", k);
    return *result.constituents.as<representations::NumericIrreps>();
  }

  representations::NumericDecomposition result;
};

UnitaryDecomposition::UnitaryDecomposition(const std::vector<std::vector<Complex>>& generators, const Options& options,
                                           double tolerance) {
  const Call call(options);
  if (!(tolerance > 0 && tolerance < 1)) fail("the tolerance must lie between 0 and 1");
  formats::check_numeric_matrices(generators);
  parts_ = std::make_shared<const Parts>(Parts{
      representations::decompose_numerically({generators, tolerance}, options.basis == Basis::real, false, call.run)});
}

UnitaryDecomposition UnitaryDecomposition::of_file(const std::string& path, const Options& options,
                                                   bool multiplicities_only) {
  const Call call(options);
  const auto given =
      formats::parse_numeric_representation(path == "-" ? "standard input" : path, formats::read_bytes(path), call.run);
  return UnitaryDecomposition(std::make_shared<const Parts>(
      Parts{decompose_numerically(given, options.basis == Basis::real, multiplicities_only, call.run)}));
}

std::size_t UnitaryDecomposition::size() const { return parts_->result.multiplicities.size(); }
std::size_t UnitaryDecomposition::degree(std::size_t k) const { return parts_->irreps(k).irreps[k].degree; }
std::size_t UnitaryDecomposition::multiplicity(std::size_t k) const { return parts_->result.multiplicities.at(k); }

std::size_t UnitaryDecomposition::index(std::size_t k) const {
  parts_->irreps(k);
  return parts_->result.constituents.name(k).index;
}

std::string UnitaryDecomposition::type(std::size_t k) const {
  return std::string(parts_->irreps(k).over_reals ? parts_->irreps(k).irreps[k].type() : "");
}

std::vector<UnitaryDecomposition::Complex> UnitaryDecomposition::matrix(std::size_t k, std::size_t generator) const {
  if (generator >= parts_->irreps(k).generator_count) fail<std::out_of_range>("there is no generator {}", generator);
  return parts_->irreps(k).on_generator(k, generator);
}

std::span<const UnitaryDecomposition::Complex> UnitaryDecomposition::basis() const {
  return parts_->result.basis.values();
}

std::vector<std::vector<UnitaryDecomposition::Complex>> UnitaryDecomposition::reduce(std::span<const Complex> matrix,
                                                                                     const Options& options,
                                                                                     double tolerance) const {
  const Call call(options);
  if (!(tolerance > 0)) fail("the tolerance must be positive");
  std::vector<std::vector<Complex>> blocks;
  for (unitary::Matrix& block : reduce_commuting(parts_->result, matrix, tolerance, call.run))
    blocks.push_back(std::move(block).take());
  return blocks;
}

void UnitaryDecomposition::write(const Output& output) const {
  formats::write_numeric_decomposition(parts_->result, output);
}

}  // namespace isotype
