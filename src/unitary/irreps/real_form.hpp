// Complex conjugation on irreducibles, and the bases that it leaves as they are.
#pragma once

#include <map>

#include "unitary/irreps/adapted_irreps.hpp"

namespace isotype::unitary {

/// change * conj(D) = partner * change
struct Conjugation {
  std::uint32_t partner = 0;
  SparseMatrix change;
};

/// Finds each from those of its constituents, and keeps it.
class Conjugations {
 public:
  explicit Conjugations(const AdaptedIrreps& irreps) : irreps_(irreps) {}

  const Conjugation& of(std::size_t level, std::uint32_t irrep);
  /// Whether all its matrices are.
  bool is_real(std::size_t level, std::uint32_t irrep);

 private:
  const AdaptedIrreps& irreps_;
  std::map<std::pair<std::size_t, std::uint32_t>, Conjugation> known_;
  std::map<std::pair<std::size_t, std::uint32_t>, bool> real_;
};

/// For a unitary `form` C that is symmetric (sign 1) or alternating (-1), orthonormal rows R with R = conj(R) C, or
/// with the second half of R equal to the first half of conj(R) C. It is Gram and Schmidt on the unit vectors, each
/// with its conjugate, and as sparse as C.
SparseMatrix standard_rows(const SparseMatrix& form, int sign);

/// For an irreducible D that is its own partner, the R for which R D R^-1 is real (indicator 1), or has the blocks
/// [A, -conj(B); B, conj(A)] (indicator -1). It does not depend on the phase of `change`.
SparseMatrix real_form(const SparseMatrix& change, int indicator);

}  // namespace isotype::unitary
