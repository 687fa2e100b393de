#include "irreps/exact/proof.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <unordered_map>

#include "arithmetic/integers.hpp"
#include "irreps/exact/residue_module.hpp"

namespace isotype::representations {
namespace {

using arithmetic::Cyclotomic;
using arithmetic::CyclotomicMatrix;
using arithmetic::CyclotomicResidues;
using arithmetic::ModularVector;
using arithmetic::Rational;

/// With d the common denominator: the bits of a bound on d, and on the row sums of |d D(s)| in every embedding.
std::size_t growth_bits(const CyclotomicMatrix& stacked) {
  Rational denominator = 1;
  Rational largest = 1;
  for (std::size_t row = 0; row < stacked.rows(); ++row) {
    Rational sum;
    for (std::size_t column = 0; column < stacked.columns(); ++column) {
      for (const arithmetic::CyclotomicTerm& term : stacked(row, column).terms()) {
        sum.add_product(term.coefficient, term.coefficient.sign());
        denominator = common_denominator(denominator, term.coefficient);
      }
    }
    largest = std::max(largest, sum);
  }
  return (largest * denominator - 1).bits();
}

/// Few of the entries differ, so each is reduced once.
class DistinctEntries {
 public:
  explicit DistinctEntries(const CyclotomicMatrix& stacked) : degree_(stacked.columns()) {
    std::unordered_map<Cyclotomic, std::size_t> seen;
    for (const Cyclotomic& entry : stacked.entries())
      places_.push_back(seen.try_emplace(entry, seen.size()).first->second);
    distinct_ = CyclotomicMatrix(1, seen.size());
    for (const auto& [entry, place] : seen) distinct_(0, place) = entry;
  }

  std::optional<ModularModule> reduce(const CyclotomicResidues& residues) const {
    const std::optional<arithmetic::ModularMatrix> values = residues.reduce(distinct_);
    if (!values) return std::nullopt;
    ModularModule module(places_.size() / (degree_ * degree_), {degree_, degree_, residues.prime});
    auto place = places_.begin();
    for (arithmetic::ModularMatrix& matrix : module)
      for (std::uint64_t& entry : matrix.entries()) entry = (*values)(0, *place++);
    return module;
  }

 private:
  std::size_t degree_;
  CyclotomicMatrix distinct_;
  std::vector<std::size_t> places_;
};

/// Edges of the spanning tree hold by the orbit's definition.
bool is_quotient(const ModularModule& module, const InducedModule& induced, const ModularVector& roots) {
  CosetOrbit orbit(module, induced, roots, unit_vector(module.front().rows(), 0));
  for (std::size_t coset = 0; coset < induced.dimension(); ++coset) {
    induced.run().check_stop();
    for (std::size_t generator = 0; generator < module.size(); ++generator) {
      const InducedModule::Image image = induced.act(coset, generator);
      const groups::Step edge = induced.edge(image.coset);
      if (image.coset != 0 && edge.parent == coset && edge.generator == generator) continue;
      if (orbit[coset] * module[generator] != orbit.at(image)) return false;
    }
  }
  return true;
}

/// That the orbit spans, and the traces. The prime exceeds |G|, so one prime ideal tells characters apart.
bool has_character(const ModularModule& module, const AnalysedGroup& group, const ReducedCharacter& chi,
                   const InducedModule& induced, std::span<const std::uint32_t> basis) {
  if (basis.size() != module.front().rows()) return false;
  CosetOrbit orbit(module, induced, chi.roots(), unit_vector(basis.size(), 0));
  std::vector<ProductSum> traces(group.classes.size(), ProductSum(chi.prime()));
  for (std::size_t row = 0; row < basis.size(); ++row) {
    if (orbit[basis[row]] != unit_vector(basis.size(), row)) return false;
    const std::vector<Place> products = group.listed.left_products(induced.representative(basis[row]));
    for (std::size_t column = 0; column < traces.size(); ++column) {
      const auto image = induced.image_of(products[group.listed.place(group.classes[column].representative)]);
      traces[group.inverse_class[column]].add(orbit[image.coset][row], chi.roots()[image.exponent]);
    }
  }
  return std::ranges::equal(traces, chi.inverse_values(), {}, &ProductSum::value);
}

}  // namespace

bool proves_irreducible(const CyclotomicMatrix& stacked, const AnalysedGroup& group, std::size_t character,
                        const InducedModule& induced, std::span<const std::uint32_t> basis) {
  const std::uint64_t conductor = std::lcm(stacked.conductor(), induced.character_order());
  if (group.exponent() % conductor != 0 || !induced.is_module()) return false;
  require_memory(static_cast<double>(induced.dimension() * stacked.columns() * sizeof(std::uint64_t)),
                 "the proof of an irreducible");
  const DistinctEntries entries(stacked);
  // An equation is the difference of two words of at most depth + 1 letters.
  const std::size_t needed_bits = (induced.depth() + 1) * growth_bits(stacked) + 2;
  std::size_t bits = 0;
  for (CyclotomicResidues residues = group.residues; bits < needed_bits; residues = residues.next()) {
    const std::optional<ModularModule> first = entries.reduce(residues);
    if (!first) continue;
    if (bits == 0 && !has_character(*first, group, {group, character, residues}, induced, basis)) return false;
    for (const std::uint64_t power : arithmetic::galois_powers(conductor, group.exponent())) {
      const CyclotomicResidues embedding = residues.galois(power);
      const std::optional<ModularModule> module = entries.reduce(embedding);
      if (!module || !is_quotient(*module, induced, root_powers(embedding))) return false;
    }
    bits += std::bit_width(residues.prime) - 1;
  }
  return true;
}

}  // namespace isotype::representations
