#include "modules/model_copies.hpp"

#include <numeric>

#include "modules/splitting.hpp"

namespace isotype::representations::decomposition {
namespace {

/// The homomorphism `projection * copy`, from the model onto one of its parts and from there into the module.
struct FactoredMap {
  ModularMatrix projection;
  const ModularMatrix* copy;
};

/// A basis of the homomorphisms modulo a prime. None if the prime is unfit.
std::vector<FactoredMap> all_homomorphisms(const ModularModule& model, std::span<const ModularComponent* const> targets,
                                           Random& random, const Run& run) {
  const std::size_t degree = model.front().rows();
  std::vector<ModularComponent> sources{{model, {ModularMatrix::identity(degree, model.front().prime())}}};
  if (degree != targets.front()->degree())
    sources = split_module(model, random, run).value_or(std::vector<ModularComponent>());
  if (sources.size() != targets.size()) return {};
  ModularMatrix basis(0, degree, model.front().prime());
  for (const ModularComponent& source : sources) basis.append_rows(stack(source.copies).entries());
  const std::optional<ModularMatrix> coordinates = basis.inverse();

  std::vector<FactoredMap> maps;
  std::vector<std::size_t> columns(targets.front()->degree());
  std::size_t first = 0;
  for (const ModularComponent& source : sources) {
    std::optional<ModularMatrix> isomorphism;
    const auto target = std::ranges::find_if(targets, [&](const ModularComponent* candidate) {
      const auto trace = &ModularMatrix::trace;
      if (!std::ranges::equal(source.irreducible, candidate->irreducible, {}, trace, trace)) return false;
      isomorphism = find_isomorphism(source.irreducible, candidate->irreducible, random, run);
      return isomorphism.has_value();
    });
    if (!isomorphism || !coordinates) return {};
    for (std::size_t repeat = 0; repeat < source.copies.size(); ++repeat, first += columns.size()) {
      std::iota(columns.begin(), columns.end(), first);
      const ModularMatrix projection = coordinates->select_columns(columns) * *isomorphism;
      for (const ModularMatrix& copy : (*target)->copies) maps.push_back({projection, &copy});
    }
  }
  return maps;
}

/// The model's first vector generates it, so a homomorphism is known by its first row.
ModularMatrix echelon_copies(std::span<const FactoredMap> maps, std::size_t rank) {
  const std::size_t size = maps.front().copy->columns();
  const std::uint64_t prime = maps.front().copy->prime();
  ModularMatrix first_rows(maps.size(), size + maps.size(), prime);
  for (std::size_t k = 0; k < maps.size(); ++k) {
    std::ranges::copy(maps[k].projection.row(0) * *maps[k].copy, first_rows.row(k).begin());
    first_rows(k, size + k) = 1;
  }
  first_rows.echelonize();
  ModularMatrix rows(0, size, prime);
  arithmetic::ModularSubspace sum(size, prime);
  const bool are_all_needed = maps.size() * maps.front().projection.rows() == rank;
  for (std::size_t place = 0; place < maps.size() && rows.rows() < rank; ++place) {
    ModularMatrix map(maps.front().projection.rows(), size, prime);
    for (std::size_t k = 0; k < maps.size(); ++k) {
      if (const std::uint64_t factor = first_rows(place, size + k); factor != 0)
        map.add_multiple(maps[k].projection * *maps[k].copy, factor);
    }
    if (are_all_needed || add_submodule(map, sum)) rows.append_rows(map.entries());
  }
  return rows;
}

}  // namespace

bool add_submodule(const ModularMatrix& rows, arithmetic::ModularSubspace& sum) {
  if (!sum.insert(rows.row(0))) return false;
  for (std::size_t row = 1; row < rows.rows(); ++row) sum.insert(rows.row(row));
  return true;
}

CyclotomicMatrix copies_of_model(const Constituents& constituents, std::span<const std::size_t> parts,
                                 const ExactModule& model, Random& random) {
  std::uint64_t conductor = constituents.conductor();
  for (const CyclotomicMatrix& matrix : model) conductor = joint_root_order(conductor, matrix.conductor());
  std::size_t rank = 0;
  for (const std::size_t k : parts) rank += constituents.list()[k].degree * constituents.list()[k].multiplicity;
  const auto image = [&](const ModularComponent&, const CyclotomicResidues& residues) -> std::optional<ModularMatrix> {
    std::vector<const ModularComponent*> targets;
    for (const std::size_t k : parts) targets.push_back(constituents.component(k, residues));
    const std::optional<ModularModule> reduced = residues.reduce(model);
    if (!reduced || std::ranges::count(targets, nullptr) > 0) return std::nullopt;
    const std::vector<FactoredMap> maps = all_homomorphisms(*reduced, targets, random, constituents.run());
    return maps.empty() ? std::nullopt : std::optional(echelon_copies(maps, rank));
  };
  const auto accept = [&](const CyclotomicMatrix& basis) {
    return basis.rows() == rank && intertwines(basis, constituents.module(), model);
  };
  return lift_from_component(constituents, parts.front(), conductor, image, accept);
}

}  // namespace isotype::representations::decomposition
