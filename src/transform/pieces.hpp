// How a split transform cuts a signal and a spectrum into pieces, and where in the file their values lie.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "fourier/split_plan.hpp"
#include "support/function_ref.hpp"

namespace isotype::transform {

/// A partition of the places 0 .. |G| - 1 of a file, with an order within each piece.
struct FilePieces {
  /// `count` consecutive places of the file, from `first` on.
  using RunVisitor = FunctionRef<void(std::uint64_t first, std::uint64_t count)>;

  /// Only the bounds: groups of whole rows with at most `piece_size` values, or single rows.
  static FilePieces of_rows(std::uint64_t rows, std::uint64_t length, std::uint64_t piece_size);
  /// A signal, as groups of whole cosets with at most `piece_size` values, or single cosets.
  static FilePieces of_cosets(const fourier::SplitPlan& plan, std::uint64_t piece_size, int threads);
  /// A spectrum, as the blocks of groups of parts with at most `piece_size` values, or of single parts.
  static FilePieces of_blocks(const fourier::SplitPlan& plan, std::uint64_t piece_size);

  /// Piece p is made of the plan's cosets, or parts, from bounds[p] up to bounds[p + 1].
  std::vector<std::size_t> bounds{0};
  /// The values in all pieces before each.
  std::vector<std::uint64_t> starts{0};
  /// The runs of the cosets, or parts, from `first` up to `last`, in their order.
  std::function<void(std::size_t first, std::size_t last, RunVisitor visit)> visit_runs;
  /// The place of each of their values.
  std::function<void(std::size_t first, std::size_t last, std::span<std::uint64_t> places)> locate;
  std::uint64_t mean_run = 1;
  /// Whether the pieces follow one another in the file.
  bool is_sequential = false;

  std::size_t count() const { return bounds.size() - 1; }
  std::uint64_t size(std::size_t piece) const { return starts[piece + 1] - starts[piece]; }
  std::uint64_t largest() const;
  /// Whether the pieces are best read and written run by run. If not, a further pass reorders the file: below a page's
  /// worth of values, that costs less than one call per run.
  bool is_direct(bool seeks_cheaply) const { return is_sequential || (seeks_cheaply && mean_run >= 256); }
};

}  // namespace isotype::transform
