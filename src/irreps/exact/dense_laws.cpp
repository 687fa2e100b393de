#include "irreps/exact/dense_laws.hpp"

#include <algorithm>
#include <random>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "arithmetic/integers.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"
#include "support/run.hpp"

namespace isotype::representations {
namespace {

using arithmetic::ModularMatrix;
using arithmetic::ModularModule;
using arithmetic::ModularVector;

std::optional<std::string> find_wrong_shape(const CayleyGraph& graph, const DenseIrreps& irreps) {
  std::uint64_t squares = 0;
  for (const DenseIrrep& irrep : irreps.irreps) {
    squares += irrep.degree * irrep.degree;
    if (irrep.degree == 0 || irrep.matrices.size() != graph.times_generator.size())
      return "an irreducible lacks a matrix for some generator";
    for (const arithmetic::CyclotomicMatrix& matrix : irrep.matrices) {
      if (matrix.rows() != irrep.degree || matrix.columns() != irrep.degree) return "a matrix has the wrong size";
      if (irreps.root_order % matrix.conductor() != 0)
        return fmt::format("an entry lies outside the field of E({})", irreps.root_order);
    }
  }
  if (squares == 0 || squares != irreps.order) return "the squares of the degrees do not add up to the order";
  if (irreps.root_order == 0 || irreps.order % irreps.root_order != 0)
    return "the root order does not divide the order";
  if (!std::ranges::is_sorted(irreps.irreps, {}, &DenseIrrep::degree)) return "the degrees do not rise";
  if (std::ranges::count(irreps.irreps.front().matrices, arithmetic::CyclotomicMatrix::identity(1)) !=
      std::ssize(graph.times_generator))
    return "the trivial representation is not first";
  const auto is_action = [&](const std::vector<std::uint32_t>& times) {
    return times.size() == irreps.order && std::ranges::max(times) < irreps.order;
  };
  if (graph.identity >= irreps.order || !std::ranges::all_of(graph.times_generator, is_action))
    return "the group does not have the stated order";
  return std::nullopt;
}

bool is_homomorphism(const CayleyGraph& graph, const groups::Listing& elements, const ModularModule& matrices,
                     const Run& run) {
  if (matrices.empty()) return true;
  require_memory(static_cast<double>(elements.size() * matrices.front().rows() * sizeof(std::uint64_t)),
                 "the check of the irreducibles");
  std::mt19937_64 random;
  std::vector<ModularVector> vectors(elements.size());
  vectors[graph.identity].resize(matrices.front().rows());
  std::ranges::generate(vectors[graph.identity], [&] { return random() % matrices.front().prime(); });
  for (const std::uint32_t x : elements.members) {
    run.check_stop();
    for (std::size_t generator = 0; generator < matrices.size(); ++generator) {
      ModularVector image = vectors[x] * matrices[generator];
      ModularVector& known = vectors[graph.times_generator[generator][x]];
      if (!known.empty() && known != image) return false;
      known = std::move(image);
    }
  }
  return true;
}

/// A product of `depth` factors 1 + r_1 s_1 + r_2 s_2 + ... with random r. Every element of the group occurs in it.
class GenericElement {
 public:
  GenericElement(std::size_t depth, std::size_t generators, std::uint64_t prime) : weights_(depth, generators, prime) {
    std::mt19937_64 random;
    std::ranges::generate(weights_.entries(), [&] { return random() % prime; });
  }

  std::uint64_t trace(std::span<const ModularMatrix> matrices, std::size_t degree) const {
    ModularMatrix product = ModularMatrix::identity(degree, weights_.prime());
    for (std::size_t step = 0; step < weights_.rows(); ++step) {
      ModularMatrix factor = ModularMatrix::identity(degree, weights_.prime());
      for (std::size_t s = 0; s < matrices.size(); ++s) factor.add_multiple(matrices[s], weights_(step, s));
      product = product * factor;
    }
    return product.trace();
  }

  std::uint64_t regular_character(const CayleyGraph& graph, std::size_t order) const {
    const std::uint64_t prime = weights_.prime();
    ModularVector product(order);
    product[graph.identity] = order;
    ModularVector moved(order);
    for (std::size_t step = 0; step < weights_.rows(); ++step) {
      const ModularVector before = product;
      for (std::size_t s = 0; s < weights_.columns(); ++s) {
        for (std::size_t x = 0; x < order; ++x) moved[graph.times_generator[s][x]] = before[x];
        arithmetic::add_multiple(product, moved, weights_(step, s), prime);
      }
    }
    return product[graph.identity];
  }

 private:
  ModularMatrix weights_;
};

}  // namespace

// If d_k copies of each D_k make the regular representation, every irreducible chi lies in a D_k with d_k <= chi(1).
std::optional<std::string> find_broken_law(const CayleyGraph& graph, const DenseIrreps& irreps, const Run& run) {
  if (std::optional<std::string> fault = find_wrong_shape(graph, irreps)) return fault;
  const groups::Listing elements(graph, irreps.order, run);
  if (elements.size() != irreps.order) return "the generators do not generate the group";

  auto residues = arithmetic::CyclotomicResidues::below(irreps.root_order);
  std::vector<ModularModule> modules;
  while (modules.size() < irreps.irreps.size()) {
    if (auto module = residues.reduce(irreps.irreps[modules.size()].matrices)) {
      modules.push_back(std::move(*module));
    } else {  // the prime divides a denominator
      modules.clear();
      residues = residues.next();
    }
  }

  const GenericElement generic(elements.word(elements.members.back()).size(), graph.times_generator.size(),
                               residues.prime);
  std::vector<std::optional<std::uint64_t>> traces(modules.size());
  run.parallel(traces.size(), 1, [&](std::size_t k, std::size_t /*end*/) {
    if (is_homomorphism(graph, elements, modules[k], run))
      traces[k] = generic.trace(modules[k], irreps.irreps[k].degree);
  });
  std::uint64_t sum = 0;
  for (std::size_t k = 0; k < traces.size(); ++k) {
    const std::optional<std::uint64_t> trace = traces[k];
    if (!trace) return fmt::format("the matrices of irreducible {} break a relation of the group", k);
    sum = (sum + arithmetic::multiply_mod(*trace, irreps.irreps[k].degree, residues.prime)) % residues.prime;
  }
  if (sum != generic.regular_character(graph, irreps.order))
    return "the representations are not a full set of inequivalent irreducibles";
  return std::nullopt;
}

}  // namespace isotype::representations
