// The transform cut at the top of its chain, for signals that no one memory holds.
#pragma once

#include "unitary/transform/chain_plan.hpp"

namespace isotype::unitary {

/// Picture a signal as a matrix with a row for each coset of a member H of the chain.
///   1. Each row, on its own, becomes a spectrum of H.
///   2. The columns fall into parts: ranges of whole blocks of H. Each part, on its own, becomes strips: some columns
///   of
///      each block of G above it.
///   3. The strips of a sheaf, which is a range of blocks of G, are put together.
/// The inverse takes the same steps backwards. Nothing here has length |G|. Thread-safe, and on the run's threads.
class ChainSplit {
 public:
  /// Parts, sheaves and cosets have at most `piece_size` values, where that can be.
  ChainSplit(std::shared_ptr<const UnitaryBasis> basis, std::uint64_t piece_size, const Run& run);

  const UnitaryBasis& basis() const { return *basis_; }
  const fourier::BlockLayout& blocks() const { return blocks_; }
  /// Its signals are by position.
  const ChainPlan& coset_plan() const { return lower_; }
  std::uint64_t coset_count() const { return blocks_.length() / lower_.order(); }

  /// The first column of each part, and the first block of each sheaf. Both close with their ends.
  const std::vector<std::uint64_t>& part_starts() const { return part_starts_; }
  const std::vector<std::size_t>& sheaf_starts() const { return sheaf_starts_; }
  /// Where a part's strips for each sheaf start, and a sheaf's from each part.
  const std::vector<std::uint64_t>& cuts_of_part(std::size_t part) const { return parts_[part].cuts; }
  const std::vector<std::uint64_t>& cuts_of_sheaf(std::size_t sheaf) const { return sheaves_[sheaf].cuts; }

  /// The two arrays are apart. The inverse of a sheaf spoils its blocks.
  void run_part(std::size_t part, Direction direction, Complex* columns, Complex* strips) const;
  void run_sheaf(std::size_t sheaf, Direction direction, Complex* strips, Complex* blocks) const;

  /// With the buffers that it takes for itself.
  std::uint64_t bytes() const;
  std::string describe() const;

 private:
  struct Strip {
    /// Of its first entry, in the sheaf.
    std::uint64_t place;
    std::uint32_t height;
    std::uint32_t width;
  };
  struct Piece {
    Piece(TileProgram program, std::vector<std::uint64_t> starts)
        : stage(std::move(program), best_kernels()), cuts(std::move(starts)) {}

    TileStage stage;
    std::vector<std::uint64_t> cuts;
  };

  std::shared_ptr<const UnitaryBasis> basis_;
  int threads_;
  std::size_t level_;
  fourier::BlockLayout blocks_;
  ChainPlan lower_;
  std::vector<std::uint64_t> part_starts_;
  std::vector<std::size_t> sheaf_starts_;
  std::deque<Piece> parts_;
  std::deque<Piece> sheaves_;
  /// For each sheaf, as they arrive.
  std::vector<std::vector<Strip>> strips_;
};

}  // namespace isotype::unitary
