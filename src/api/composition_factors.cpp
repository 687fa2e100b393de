#include <isotype/composition_factors.hpp>

#include "api/call.hpp"
#include "api/proof.hpp"
#include "formats/results/decomposition/factor_files.hpp"
#include "formats/results/decomposition/given_representation.hpp"
#include "irreps/modular/modular_laws.hpp"

namespace isotype {

struct CompositionFactorsData {
  static const CompositionFactorsData& of(const CompositionFactors& factors) { return *factors.data_; }

  CompositionFactorsData(representations::modular::GivenModule module, const Run& run)
      : given(std::move(module)), result(composition_factors(given, run)) {
    set.generator_count = given.generators;
    set.fields = {given.field.definition()};
    store_modules(result.factors, std::vector<std::uint32_t>(result.factors.size()), set);
  }

  std::size_t checked(std::size_t k) const {
    if (k >= set.irreps.size()) fail("there is no factor {}; they are numbered 0 to {}", k, set.irreps.size() - 1);
    return k;
  }

  representations::modular::GivenModule given;
  representations::modular::CompositionFactors result;
  representations::FieldIrreps set;
};

CompositionFactors::CompositionFactors(const std::vector<std::vector<std::uint64_t>>& generators, std::uint64_t q,
                                       const Options& options) {
  const Call call(options);
  representations::modular::GivenModule given(arithmetic::FiniteField::of_size(q));
  std::vector<std::size_t> sizes;
  for (const std::vector<std::uint64_t>& matrix : generators) {
    sizes.push_back(matrix.size());
    for (const std::uint64_t entry : matrix) {
      if (entry >= q) fail("generator {} has {}; the elements of GF({}) are 0 to {}", sizes.size(), entry, q, q - 1);
    }
  }
  formats::matrix_size(sizes);
  given.set_matrices(generators);
  data_ = std::make_shared<const CompositionFactorsData>(std::move(given), call.run);
}

CompositionFactors CompositionFactors::of_file(const std::string& path, std::uint64_t q, const Options& options) {
  const Call call(options);
  const arithmetic::FiniteField field = arithmetic::FiniteField::of_size(q);
  CompositionFactors made;
  made.data_ = std::make_shared<const CompositionFactorsData>(
      formats::parse_module(formats::read_text(path), field, call.run), call.run);
  return made;
}

std::size_t CompositionFactors::size() const { return data_->set.irreps.size(); }

FieldIrrep CompositionFactors::operator[](std::size_t k) const {
  const representations::FieldIrrep& irrep = data_->set.irreps[data_->checked(k)];
  return {irrep.degree, irrep.absolute_degree, irrep.character_field_degree};
}

std::size_t CompositionFactors::multiplicity(std::size_t k) const {
  return data_->result.multiplicities[data_->checked(k)];
}

std::vector<std::uint64_t> CompositionFactors::matrix(std::size_t k, std::size_t generator) const {
  if (generator >= data_->given.generators)
    fail("there is no generator {}; there are {}, numbered from 0", generator, data_->given.generators);
  const std::span<const std::uint64_t> entries = data_->set.matrix(data_->checked(k), generator);
  return {entries.begin(), entries.end()};
}

void CompositionFactors::write(const Output& output, bool multiplicities_only) const {
  formats::write_composition_factors(data_->set, data_->result.multiplicities, !multiplicities_only, output);
}

void prove(const CompositionFactors& factors, const Options& options) {
  const CompositionFactorsData& data = CompositionFactorsData::of(factors);
  require_proved(find_broken_law(data.given, data.result, Call(options).run));
}

}  // namespace isotype
