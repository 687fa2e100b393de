// The representation that an irreducible s of H induces in the next member G of the chain. A vector has one block for
// each coset, and g takes the block of t to that of t' by s(h), where gt = t'h.
#pragma once

#include <unordered_map>

#include "unitary/irreps/adapted_irreps.hpp"

namespace isotype::unitary {

/// How elements move the cosets of one step, each found on first use.
class CosetMoves {
 public:
  struct Move {
    std::uint32_t to;
    Position by;
  };

  CosetMoves(const groups::SubgroupChain& chain, std::size_t level);
  const std::vector<Move>& of(groups::Element g);

  /// For each coset uwH, the inverse of u.
  std::vector<Position> turns_back;
  /// On many points a product costs more than a small matrix. Then only the letters' moves are found.
  bool prefers_words;

 private:
  const groups::SubgroupChain& chain_;
  std::size_t level_;
  std::unordered_map<groups::Element, std::vector<Move>> known_;
};

/// A map from s into the induced representation that respects H. It is known by its blocks at the representatives of
/// the double cosets, of which an empty one is 0.
using Embedding = std::vector<Matrix>;

class InducedSpace {
 public:
  /// G is the member above irreps.top().
  InducedSpace(const AdaptedIrreps& irreps, std::uint32_t irrep, CosetMoves& moves, const Run& run);

  std::size_t block() const { return degree_; }
  std::size_t dimension() const { return degree_ * step_.index(); }
  Matrix apply(groups::Element g, const Matrix& columns) const;
  /// The same for the element of a coset.
  Matrix carry(std::size_t coset, Matrix columns) const;
  /// All blocks of an embedding, one below the other.
  Matrix spread(const Embedding& embedding) const;

  struct Part {
    /// It is an isometry, whose block at the identity is a positive multiple of the unit matrix.
    Embedding embedding;
    /// Of the irreducible that it generates.
    std::uint64_t degree;
  };
  /// Splits the space into irreducibles, by the eigenvectors of fixed elements of the group algebra.
  std::vector<Part> irreducible_parts() const;

 private:
  struct Basic {
    std::uint32_t double_coset;
    Matrix block;
  };

  Matrix turned(Position h, Matrix columns) const {
    return irreps_.apply(irreps_.top(), irrep_, h, std::move(columns));
  }
  void add_by_reduction(std::uint32_t double_coset);
  void add_by_averaging(std::uint32_t double_coset);
  /// Column k is the image of a vector under basic embedding k.
  Matrix images(const Matrix& vector) const;
  const Matrix& probe(std::size_t round) const;
  void split(const Matrix& rows, std::size_t round, std::vector<Part>& parts) const;

  const AdaptedIrreps& irreps_;
  const groups::ChainStep& step_;
  std::uint32_t irrep_;
  std::size_t degree_;
  CosetMoves& moves_;
  const Run& run_;
  /// An orthonormal basis of the embeddings. The first is that of the identity's coset.
  std::vector<Basic> basis_;
  mutable FixedNumbers numbers_;
  mutable std::vector<Matrix> probes_;
};

}  // namespace isotype::unitary
