#pragma once

#include <map>
#include <mutex>

#include "modules/decomposition.hpp"
#include "modules/meataxe.hpp"

namespace isotype::representations::decomposition {

/// The constituents of a module over a cyclotomic field: Theorem 1.6, without listing the group.
///
/// The order of a finite matrix group has no prime factor near 2^60. So modulo such a prime that splits the group, the
/// module has constituents of the same degrees and multiplicities, and their Brauer characters are the characters.
class Constituents {
 public:
  /// Throws InputError if the matrices are found to generate no finite group. The module and the run must outlive it.
  Constituents(const ExactModule& module, std::uint64_t seed, const Run& run);

  const ExactModule& module() const { return module_; }
  const Run& run() const { return run_; }
  /// Of the module's entries.
  std::uint64_t conductor() const { return conductor_; }
  /// Of the module's entries and one character. That constituent's isotypic component is defined over this field.
  std::uint64_t conductor(std::size_t constituent) const;
  /// The generators, and then the words that tell the constituents apart.
  const std::vector<GeneratorWord>& words() const { return words_; }
  /// Their degrees, multiplicities and traces on words(), in the public order.
  const std::vector<IsotypicComponent>& list() const { return list_; }
  /// A map under which the module splits. Its root_order is a multiple of every conductor here.
  const CyclotomicResidues& residues() const { return residues_; }

  /// A constituent's isotypic component under any map with at least the roots of residues(). Null if that prime is
  /// unfit. Each reduction of the module is split once and kept. Safe to call from several threads.
  const ModularComponent* component(std::size_t constituent, const CyclotomicResidues& residues) const;
  const ModularComponent& component(std::size_t constituent) const { return *component(constituent, residues_); }

 private:
  struct Reduction {
    std::once_flag made;
    std::map<arithmetic::ModularVector, ModularComponent> by_traces;
  };

  bool try_residues(const CyclotomicResidues& residues, std::uint64_t& required_roots, Random& random);
  Reduction& reduction_for(const CyclotomicResidues& residues) const;
  void index(Reduction& reduction, std::vector<ModularComponent> components) const;

  const ExactModule& module_;
  const Run& run_;
  std::uint64_t conductor_ = 1;
  CyclotomicResidues residues_{};
  std::vector<GeneratorWord> words_;
  std::vector<IsotypicComponent> list_;
  mutable std::mutex mutex_;
  /// By the prime and the image of E(conductor()).
  mutable std::map<std::pair<std::uint64_t, std::uint64_t>, Reduction> reductions_;
};

/// The matrices, where there is no number field.
ExactModule module_of(const GivenRepresentation& given);

/// The public order, by degrees and traces.
bool comes_before(const IsotypicComponent& left, const IsotypicComponent& right);

/// lcm(left, right), as the order of the roots of unity that each prime must hold. Throws LimitError if too few would.
std::uint64_t joint_root_order(std::uint64_t left, std::uint64_t right);

}  // namespace isotype::representations::decomposition
