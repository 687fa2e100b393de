#include "irreps/modular/change_of_field.hpp"

#include <algorithm>
#include <numeric>

namespace isotype::representations::modular {
namespace {

/// For an element of this degree.
ModularPolynomial polynomial_of(std::uint64_t element, std::size_t degree, const SmallField& field) {
  const std::uint64_t p = field.definition().characteristic();
  std::vector<std::uint64_t> product{1};
  for (; product.size() <= degree; element = field.power(element, p)) {
    product.insert(product.begin(), 0);
    for (std::size_t k = 0; k + 1 < product.size(); ++k)
      product[k] = field.add(product[k], field.multiply(field.negate(element), product[k + 1]));
  }
  return {p, std::move(product)};
}

/// The matrices over the subfield of degree g, with each entry as its g coefficients in the scalar.
Module over_endomorphism(const SimpleModule& module, const PackedMatrix& scalar, std::size_t g) {
  const std::size_t n = module.dimension();
  PackedBasis basis(n, module.prime());
  std::vector<std::size_t> chosen;
  for (std::size_t k = 0; !basis.span().is_whole(); ++k) {
    PackedMatrix vector = PackedMatrix::unit_vector(n, k, module.prime());
    if (basis.offer(vector)) continue;
    chosen.push_back(k);
    while (basis.span().dimension() % g != 0) basis.offer(vector = vector * scalar);
  }
  Module matrices;
  for (const PackedMatrix& generator : module.generators())
    matrices.push_back(basis.coordinates(generator.select_rows(chosen)));
  return matrices;
}

}  // namespace

bool FieldModule::precedes(const FieldModule& other) const {
  const auto key = [](const FieldModule& module) {
    const bool moves = std::ranges::any_of(module.entries, [](std::uint64_t entry) { return entry != 1; });
    return std::tuple<std::size_t, bool, const std::vector<std::uint64_t>&>(module.degree, moves, module.entries);
  };
  return key(*this) < key(other);
}

std::vector<FieldModule> extend_scalars(const SimpleModule& module, const SmallField& field) {
  const std::size_t g = std::gcd(module.field_degree(), field.definition().degree());
  const std::size_t degree = module.dimension() / g;
  require_memory(2.0 * sizeof(std::uint64_t) * module.generators().size() * degree * module.dimension(),
                 "the set of dense matrices over " + field.definition().name());
  std::vector<FieldModule> conjugates(g, {degree, module.field_degree() / g, {}});
  std::vector<std::uint64_t>& first = conjugates.front().entries;
  if (g == 1) {
    for (const PackedMatrix& generator : module.generators())
      std::ranges::copy(generator.entries(), std::back_inserter(first));
    return conjugates;
  }
  const std::uint64_t p = module.prime();
  const std::uint64_t subfield_size = arithmetic::power_by_squaring(p, g, std::multiplies());
  const std::uint64_t y = field.power(field.root(), (field.size() - 1) / (subfield_size - 1));
  for (const PackedMatrix& matrix : over_endomorphism(module, module.endomorphism(polynomial_of(y, g, field)), g)) {
    const std::vector<std::uint64_t> coefficients = matrix.entries();
    for (std::size_t start = 0; start < coefficients.size(); start += g) {
      std::uint64_t& entry = first.emplace_back();
      for (std::size_t k = g; k-- > 0;) entry = field.add(field.multiply(entry, y), coefficients[start + k]);
    }
  }
  for (std::size_t k = 1; k < g; ++k) {
    for (const std::uint64_t entry : conjugates[k - 1].entries) conjugates[k].entries.push_back(field.power(entry, p));
  }
  return conjugates;
}

Module restrict_scalars(std::span<const std::uint64_t> entries, std::size_t degree, const SmallField& field) {
  const std::size_t k = field.definition().degree();
  const std::uint64_t p = field.definition().characteristic();
  const auto expand = [&](std::span<const std::uint64_t> matrix) {
    if (k == 1) return PackedMatrix(matrix, degree, p);
    PackedMatrix expanded(0, degree * k, p);
    std::vector<std::uint64_t> coefficients(degree * k);
    for (std::size_t start = 0; start < matrix.size(); start += degree) {
      std::vector<std::uint64_t> row(matrix.begin() + start, matrix.begin() + start + degree);
      for (std::size_t power = 0; power < k; ++power) {
        for (std::size_t j = 0; j < degree; ++j) {
          field.definition().decode(&row[j], std::span(coefficients).subspan(j * k, k));
          if (row[j] != 0) row[j] = field.multiply(row[j], field.root());
        }
        expanded.append_rows({coefficients, degree * k, p});
      }
    }
    return expanded;
  };
  Module module;
  for (std::size_t start = 0; start < entries.size(); start += degree * degree)
    module.push_back(expand(entries.subspan(start, degree * degree)));
  if (k == 1) return module;
  std::vector<std::uint64_t> scalar(degree * degree);
  for (std::size_t i = 0; i < degree; ++i) scalar[i * degree + i] = field.root();
  module.push_back(expand(scalar));
  return module;
}

Module stored_module(const FieldIrreps& set, std::size_t k, const SmallField& field) {
  return restrict_scalars(set.entries.span().subspan(set.irreps[k].offset, set.generator_count * set.matrix_words(k)),
                          set.irreps[k].degree, field);
}

std::uint64_t trace_over(const SmallField& field, const PackedMatrix& matrix) {
  std::vector<std::uint64_t> coefficients(field.definition().degree());
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    std::uint64_t& sum = coefficients[i % coefficients.size()];
    sum = arithmetic::add_mod(sum, matrix(i - i % coefficients.size(), i), matrix.prime());
  }
  return field.definition().reduce(coefficients);
}

void store_modules(std::span<const FieldModule> modules, std::span<const std::uint32_t> places, FieldIrreps& set) {
  std::size_t words = 0;
  for (std::size_t k = 0; k < modules.size(); words += modules[k++].entries.size()) {
    const auto degree = static_cast<std::uint32_t>(modules[k].degree);
    const auto beyond = static_cast<std::uint32_t>(modules[k].character_field_degree);
    const auto within = static_cast<std::uint32_t>(set.fields[places[k]].degree() / set.fields.front().degree());
    set.irreps.push_back({degree, degree / beyond, within * beyond, places[k], words});
  }
  require_memory(1.0 * sizeof(std::uint64_t) * words, "the set of dense matrices over " + set.fields.front().name());
  set.entries.reset(words);
  for (std::size_t k = 0; k < modules.size(); ++k)
    std::ranges::copy(modules[k].entries, set.entries.data() + set.irreps[k].offset);
}

}  // namespace isotype::representations::modular
