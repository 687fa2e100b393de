// One step of the transform, from H to G, takes the spectra F_t of the cosets tH to sum_t D(t) F_t. For each
// irreducible s of H, that splits the induced representation, in the same way for each column of s.
//
// On a double coset HwH with the stabilizer K, the induced representation restricts to what the conjugate of s induces
// from K to H (Mackey). Where K is in the chain, the lower steps split that. What is left respects H, so it only mixes
// the copies of each irreducible of H, by a small matrix that is the same for all its rows. On a symmetric group this
// is Maslen's transform (Math. Comp. 67, 1998), and on a normal step a twiddle and a DFT.
#pragma once

#include <map>
#include <tuple>

#include "unitary/irreps/adapted_irreps.hpp"
#include "unitary/transform/program_writer.hpp"

namespace isotype::unitary {

/// Some columns of an irreducible's block, from this one on.
struct ColumnBlock {
  std::uint32_t irrep;
  std::uint32_t column;
  Slots rows;
};

class Inducer {
 public:
  Inducer(const AdaptedIrreps& irreps, ProgramWriter& writer) : irreps_(irreps), writer_(writer) {}

  /// `slots` has the rows of an irreducible of G_from for each of its cosets in G_to. The map is unitary: each block
  /// lacks a factor sqrt(index * the lower degree / its degree).
  std::vector<ColumnBlock> induce(std::size_t from, std::size_t to, std::uint32_t irrep,
                                  std::span<const std::uint32_t> slots);

 private:
  struct Twist {
    /// The level on which the copies lie.
    std::size_t level;
    /// For each coset, to a basis that is adapted to K. Where K is not in the chain, it is one matrix for all the
    /// cosets, and leads to a basis that is adapted to H.
    ProgramWriter::Blocks change;
    std::vector<Constituent> copies;
  };
  /// A double coset, a copy of its Twist, and an irreducible of H with the offset of that copy in it.
  using Source = std::tuple<std::uint32_t, std::uint32_t, std::uint32_t, std::uint32_t>;
  struct Weight {
    /// The constituents of all branches are counted in a row.
    std::uint32_t target;
    Source source;
    Complex value;
  };
  struct Form {
    std::vector<Twist> twists;
    /// Until the first use, which orders the sources and makes the mix of them.
    std::vector<Weight> weights;
    ProgramWriter::Blocks mix;
  };

  void add_twist(std::size_t level, std::uint32_t irrep, std::uint32_t double_coset, Form& form);
  Form& form_of(std::size_t level, std::uint32_t irrep);
  /// The rows of each branch.
  std::vector<Slots> step(std::size_t level, std::uint32_t irrep, std::span<const std::uint32_t> slots);

  const AdaptedIrreps& irreps_;
  ProgramWriter& writer_;
  std::map<std::pair<std::size_t, std::uint32_t>, Form> forms_;
};

}  // namespace isotype::unitary
