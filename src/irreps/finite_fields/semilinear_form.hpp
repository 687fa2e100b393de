// One absolutely irreducible F, of degree f, brought into the form from which its matrices over a subfield are
// read off. All of it is arithmetic on exponents of roots of unity. This is section 3 of Omrani and Shokrollahi,
// "Computing irreducible representations of supersolvable groups over small finite fields", Math. Comp. 66 (1997).
//
// Let M be the character field, b the Frobenius map that fixes M, and S monomial with b(F(g)) S = S F(g).
//
// 1. Rescale the basis so that F is in induced form. Its entries then generate the image of a linear character,
//    the powers of an m-th root of unity w, and so do those of S. Let N = M(w), of degree t over M.
// 2. On rows, v -> x b(v) S commutes with F, for any x in N. F is transitive on the coordinates, so all cycles of
//    S have one length, which is t; and the map's t-th power is the scalar Norm(x) c.
// 3. Choose x with Norm(x) c = 1. By Hilbert 90 the fixed vectors then form an M-space of dimension f on which
//    G acts. A fixed vector is free at the first coordinate of each cycle: if it is y there, then j steps further
//    it is x_j w^phase b^j(y), with x_j = x b(x) ... b^(j-1)(x). So the space is N^(f/t), and F(g) is a monomial
//    matrix of maps y -> x_j w^e b^j(y).
//
// Written out in a basis of N over M, that is the paper's T F T^-1, with y_i = w and no matrix inverted. In a basis
// of N over a subfield K of M, it is the realization of the trace of F over K.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "arithmetic/monomial.hpp"
#include "monomial/monomial_table.hpp"

namespace isotype::representations {

/// The map y -> x_steps w^exponent b^steps(y), from one cycle to another.
struct SemilinearBlock {
  std::uint32_t source = 0;
  std::uint32_t target = 0;
  std::uint32_t steps = 0;
  std::uint64_t exponent = 0;
};

/// A workspace: `assign` takes O(f) steps for each generator, and allocates only for a degree larger than before.
class SemilinearForm {
 public:
  /// The first `generator_count` columns of the table generate the group. b raises roots of unity to `frobenius`.
  void assign(const MonomialTable& table, std::size_t generator_count, std::size_t irreducible,
              std::span<const arithmetic::MonomialEntry> intertwiner, std::uint64_t frobenius);

  /// m
  std::uint64_t root_order() const { return root_order_; }
  /// x must have w to this power as its norm. Where a power of w will do, it is part of S already, and this is 0.
  std::uint64_t norm_exponent() const { return norm_exponent_; }

  /// The f/t blocks of one generator.
  std::span<const SemilinearBlock> blocks(std::size_t generator);

 private:
  /// What is known of one coordinate.
  struct Coordinate {
    bool reached = false;
    std::uint64_t scale = 0;  ///< Of its basis vector, as a power of the table's root.
    std::uint32_t next = 0;   ///< S takes it there,
    std::uint64_t shift = 0;  ///< times this power of w.
    std::uint32_t cycle = 0;
    std::uint32_t steps = 0;
    std::uint64_t phase = 0;
  };

  arithmetic::MonomialEntry rescaled(std::uint32_t row, std::size_t generator) const;
  void rescale_to_induced_form();
  void rescale_intertwiner(std::span<const arithmetic::MonomialEntry> intertwiner, std::uint64_t frobenius);
  void absorb_root_of_unity(std::uint64_t frobenius);
  void follow_cycles(std::uint64_t frobenius);

  const MonomialTable* table_ = nullptr;
  std::size_t generator_count_ = 0;
  std::size_t first_row_ = 0;
  std::uint64_t root_order_ = 1;
  std::uint64_t root_step_ = 1;  ///< w is this power of the table's root.
  std::uint64_t norm_exponent_ = 0;
  std::vector<Coordinate> coordinates_;
  std::vector<std::uint32_t> queue_;
  std::vector<SemilinearBlock> blocks_;
};

}  // namespace isotype::representations
