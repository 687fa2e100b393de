// Unitary irreducibles as users get them: in the order of the characters, and real wherever they can be.
#pragma once

#include <functional>

#include "characters/character_table.hpp"
#include "monomial/baum_clausen.hpp"
#include "unitary/irreps/adapted_irreps.hpp"

namespace isotype::unitary {

struct UnitaryBlock {
  /// In the character table.
  std::uint32_t row = 0;
  /// Among the adapted irreducibles of the last level.
  std::uint32_t irrep = 0;
  std::uint32_t degree = 1;
  /// The row of the conjugate character.
  std::uint32_t partner = 0;
  std::int8_t indicator = 0;
  /// The matrices are form * D * form^-1, as in real_form. Null for the identity.
  std::shared_ptr<const SparseMatrix> form = {};
};

struct UnitaryBasis {
  /// Null for a supersolvable group.
  std::shared_ptr<const AdaptedIrreps> irreps;
  /// By rising row.
  std::vector<UnitaryBlock> blocks;
  /// Tells bases apart. It does not depend on rounding.
  std::uint64_t fingerprint = 0;
  bool has_real_forms = false;
  std::function<Position(groups::Element g)> locate = {};
  /// Before the form.
  std::function<Matrix(std::uint32_t irrep, Position position)> adapted_matrix = {};
  /// For a supersolvable group: T with conj(D) T = T partner.
  std::function<SparseMatrix(std::uint32_t irrep)> intertwiner = {};

  Matrix matrix(const UnitaryBlock& block, Position position) const;
  bool is_real(const UnitaryBlock& block) const {
    return block.indicator == 1 && (has_real_forms || block.degree == 1);
  }
};

/// In the order of construction and without forms, which is enough for a convolution and needs no table.
UnitaryBasis plain_basis(std::shared_ptr<const AdaptedIrreps> irreps);

/// What the table tells of each. A degree that has no room in a block counts as the largest that has.
std::vector<UnitaryBlock> table_blocks(const representations::CharacterTable& table);

/// The rising rows of the table, of which `irreps` must have all up to their largest degree.
UnitaryBasis ordered_basis(std::shared_ptr<const AdaptedIrreps> irreps, const representations::CharacterTable& table,
                           std::span<const std::uint32_t> rows, const Run& run);

/// Baum-Clausen's irreducibles, from a run whose first Galois column is complex conjugation. The series and that run
/// must outlast the result.
UnitaryBasis monomial_basis(const groups::ChiefSeries& series, const representations::SeriesIrreps& irreps,
                            bool with_forms, const Run& run);

/// The same basis, but that the second of two partners has the very conjugates of the first one's matrices.
UnitaryBasis mirrored(UnitaryBasis basis, const Run& run);

/// The blocks that stand for the irreducibles over the reals, in their order: those that are their own partners or come
/// before them, by their real degrees.
std::vector<UnitaryBlock> real_blocks(std::span<const UnitaryBlock> blocks);
inline std::uint32_t real_degree(const UnitaryBlock& block) { return block.degree * (block.indicator == 1 ? 1 : 2); }
/// The real matrix of such a block: its complex one if the indicator is 1, and else [Re, -Im; Im, Re].
Matrix realified(const UnitaryBlock& block, Matrix matrix);

}  // namespace isotype::unitary
