#pragma once

#include <vector>

#include "groups/pc/pc_multiplier.hpp"
#include "monomial/monomial_table.hpp"

namespace isotype::representations {

/// DFT-based products in a supersolvable group (Clausen and Mueller, "A fast program generator of fast Fourier
/// transforms", 1999, section 4.3), in about 3 n^2 / 2 look-ups and additions for n generators.
///
/// Digit i of a product has a witness: an irreducible F that is trivial on G_(i+1) but not on G_i, so that F(x_i) is
/// diagonal, with primitive p-th roots of unity. If c holds the digits before i, then F(a) F(b) = F(c) F(x_i)^digit,
/// and the first row of the two sides gives the digit. Unlike the paper, this does not need x_i to be central.
class DftMultiplier final : public groups::PcMultiplier {
 public:
  DftMultiplier() = default;
  /// `table` holds the irreducibles on the generators of `chief`. The witnesses are copied from it.
  DftMultiplier(const groups::PcRelations& chief, const MonomialTable& table) { reset(chief, table); }

  /// Takes another group, in the same storage.
  void reset(const groups::PcRelations& chief, const MonomialTable& table);

  groups::Element multiply_to(groups::Element a, groups::Element b, std::size_t depth) const override;

 private:
  /// A row vector with one nonzero place. The low bits hold that place among the rows of all witnesses, and the high
  /// bits its phase as a rounded fraction of a turn, so that phases add without a reduction. A move is the difference
  /// of two vectors: following a row through a matrix is one addition.
  using Vector = std::uint64_t;

  struct Witness {
    std::size_t first_row_in_table;
    std::uint32_t degree;
    std::uint32_t first_row;
  };

  void choose_witnesses(const MonomialTable& table);
  void tabulate_moves(std::size_t generator, const MonomialTable& table);
  void apply(std::size_t generator, std::uint64_t exponent, Vector* vectors, std::size_t depth) const;
  std::uint64_t digit_between(std::size_t generator, Vector known, Vector product) const;

  std::vector<Witness> witnesses_;
  std::size_t rows_ = 0;
  Vector row_mask_ = 0;
  /// For a row of witness i: the inverse modulo p of the u for which F(x_i) has E(p)^u there.
  std::vector<std::uint64_t> scales_;
  /// For each generator x, from first_moves_ on, a list of rows_ moves for each of the powers x^(d * 64^k), d < 64.
  std::vector<Vector> moves_;
  std::vector<std::size_t> first_moves_;
  std::vector<arithmetic::MonomialEntry> factor_;
  std::vector<arithmetic::MonomialEntry> power_;
};

}  // namespace isotype::representations
