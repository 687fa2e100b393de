#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "arithmetic/cyclotomic/cyclotomic_matrix.hpp"
#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::representations {

struct AnalysedGroup;

/// An irreducible representation by its matrices on the user's generators. They need not be unitary.
struct DenseIrrep {
  std::size_t degree = 1;
  std::vector<arithmetic::CyclotomicMatrix> matrices;

  bool operator==(const DenseIrrep&) const = default;
};

/// A full set of irreducibles, in the order of the rows of `dixon_schneider`.
struct DenseIrreps {
  std::uint64_t order = 1;
  /// Every entry lies in the field of E(root_order). In the exact basis it is the group's exponent.
  std::uint64_t root_order = 1;
  std::vector<DenseIrrep> irreps;
  Basis basis = Basis::exact;

  bool operator==(const DenseIrreps&) const = default;
};

enum class DenseMethod : std::uint8_t {
  /// Cuts each irreducible out of one monomial representation that holds it once, and else goes on as `brauer`.
  automatic,
  /// Babai and Ronyai's construction: E-subgroups, pasting and findfree. It always succeeds, and is far slower.
  brauer,
};

/// Every irreducible of any finite group, exact (Babai and Ronyai 1990, Theorem 1.1). Each one that is constructed
/// is proved to be a representation with its character; the others are its Galois conjugates and twists.
/// The group must not be trivial.
DenseIrreps dense_irreps(const AnalysedGroup& analysed, DenseMethod method, const Run& run);

}  // namespace isotype::representations
