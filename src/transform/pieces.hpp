// How a split transform cuts a signal and a spectrum into pieces, and where in the file their values lie.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "fourier/split_plan.hpp"

namespace isotype::transform {

/// A partition of the places 0 .. |G| - 1 of a file, with an order within each piece.
class FilePieces {
 public:
  /// `count` consecutive places of the file, from `first` on.
  using RunVisitor = std::function<void(std::uint64_t first, std::uint64_t count)>;

  FilePieces() = default;
  FilePieces(const FilePieces&) = delete;
  FilePieces& operator=(const FilePieces&) = delete;
  virtual ~FilePieces() = default;

  std::size_t count() const { return bounds_.size() - 1; }
  /// A piece is made of the plan's cosets, or parts, from first(piece) up to first(piece + 1).
  std::size_t first(std::size_t piece) const { return bounds_[piece]; }
  virtual std::uint64_t size(std::size_t piece) const = 0;
  std::uint64_t largest() const;

  /// In the piece's order.
  virtual void visit_runs(std::size_t piece, const RunVisitor& visit) const = 0;
  /// The place of each value of the piece.
  virtual void locate(std::size_t piece, std::span<std::uint64_t> places) const;
  /// Whether the pieces are best read and written run by run. If not, a further pass reorders the file.
  bool is_direct(bool seeks_cheaply) const;

 protected:
  void end_piece(std::size_t bound) { bounds_.push_back(bound); }
  virtual std::uint64_t mean_run() const = 0;
  /// Whether the pieces follow one another in the file.
  virtual bool is_sequential() const = 0;

 private:
  std::vector<std::size_t> bounds_{0};
};

/// A signal, as groups of whole cosets with at most `piece_size` values, or single cosets.
class CosetPieces final : public FilePieces {
 public:
  CosetPieces(const fourier::SplitPlan& plan, std::uint64_t piece_size, int threads);

  std::uint64_t size(std::size_t piece) const override;
  void visit_runs(std::size_t piece, const RunVisitor& visit) const override;
  void locate(std::size_t piece, std::span<std::uint64_t> places) const override;

 private:
  std::uint64_t mean_run() const override { return run_; }
  bool is_sequential() const override { return plan_.cosets_are_contiguous(); }

  const fourier::SplitPlan& plan_;
  int threads_;
  std::uint64_t run_ = 1;  // every coset is made of runs of this length
};

/// A spectrum, as the blocks of groups of parts with at most `piece_size` values, or of single parts.
class BlockPieces final : public FilePieces {
 public:
  BlockPieces(const fourier::SplitPlan& plan, std::uint64_t piece_size);

  std::uint64_t size(std::size_t piece) const override;
  void visit_runs(std::size_t piece, const RunVisitor& visit) const override;
  /// The piece's first column in the matrix of cosets. `piece` may be count().
  std::uint64_t first_column(std::size_t piece) const { return plan_.part_offset(first(piece)); }

 private:
  std::uint64_t mean_run() const override { return plan_.order() / runs_; }
  bool is_sequential() const override { return count() == 1 && runs_ == 1; }

  const fourier::SplitPlan& plan_;
  std::uint64_t runs_ = 0;
};

}  // namespace isotype::transform
