#include "irreps/exact/residue_module.hpp"

#include "arithmetic/integers.hpp"

namespace isotype::representations {

using arithmetic::ModularMatrix;
using arithmetic::ModularVector;

std::optional<ModularModule> homogeneous_component(const InducedModule& induced, const ReducedCharacter& chi,
                                                   std::size_t multiplicity) {
  const auto act = [&](std::span<const std::uint64_t> vector, std::size_t generator) {
    ModularVector product(vector.size());
    for (std::size_t coset = 0; coset < vector.size(); ++coset) {
      const InducedModule::Image image = induced.act(coset, generator);
      product[image.coset] = image.exponent == 0
                                 ? vector[coset]
                                 : arithmetic::multiply_mod(vector[coset], chi.roots()[image.exponent], chi.prime());
    }
    return product;
  };
  const std::size_t dimension = multiplicity * chi.degree();
  arithmetic::ModularSubspace subspace(induced.dimension(), chi.prime());
  const ModularMatrix basis =
      spin(induced.projection(chi), act, induced.generator_count(), subspace, dimension, induced.run()).basis;
  const std::optional<ModularMatrix> coordinates = basis.select_columns(subspace.pivots()).inverse();
  if (basis.rows() != dimension || !coordinates) return std::nullopt;

  ModularModule module;
  for (std::size_t generator = 0; generator < induced.generator_count(); ++generator) {
    ModularMatrix images(0, basis.columns(), chi.prime());
    for (std::size_t row = 0; row < dimension; ++row) images.append_rows(act(basis.row(row), generator));
    module.push_back(images.select_columns(subspace.pivots()) * *coordinates);
  }
  return module;
}

CosetOrbit::CosetOrbit(const ModularModule& module, const InducedModule& induced, const ModularVector& roots,
                       ModularVector start)
    : module_(module), induced_(induced), roots_(roots), vectors_(induced.dimension()) {
  vectors_[0] = std::move(start);
}

const ModularVector& CosetOrbit::operator[](std::size_t coset) {
  std::vector<std::size_t> missing;
  for (std::size_t next = coset; vectors_[next].empty(); next = induced_.edge(next).parent) missing.push_back(next);
  for (; !missing.empty(); missing.pop_back()) {
    const groups::Step edge = induced_.edge(missing.back());
    vectors_[missing.back()] = vectors_[edge.parent] * module_[edge.generator];
  }
  return vectors_[coset];
}

ModularVector CosetOrbit::at(InducedModule::Image image) {
  const ModularVector& vector = (*this)[image.coset];
  if (image.exponent == 0) return vector;
  ModularVector scaled(vector.size());
  arithmetic::add_multiple(scaled, vector, roots_[image.exponent], module_.front().prime());
  return scaled;
}

std::vector<std::uint32_t> CosetOrbit::basis(std::span<const std::uint32_t> preferred) {
  const std::size_t dimension = module_.front().rows();
  arithmetic::ModularSubspace span(dimension, module_.front().prime());
  std::vector<std::uint32_t> cosets;
  for (const std::uint32_t coset : preferred)
    if (span.insert((*this)[coset])) cosets.push_back(coset);
  for (std::uint32_t coset = 0; coset < vectors_.size() && cosets.size() < dimension; ++coset)
    if (span.insert((*this)[coset])) cosets.push_back(coset);
  return cosets;
}

std::optional<ModularMatrix> CosetOrbit::matrices_in_basis(std::span<const std::uint32_t> cosets) {
  ModularMatrix vectors(0, cosets.size(), module_.front().prime());
  ModularMatrix images = vectors;
  for (const std::uint32_t coset : cosets) vectors.append_rows((*this)[coset]);
  const std::optional<ModularMatrix> coordinates = vectors.inverse();
  if (!coordinates) return std::nullopt;
  for (const ModularMatrix& matrix : module_) images.append_rows((vectors * matrix).entries());
  return images * *coordinates;
}

}  // namespace isotype::representations
