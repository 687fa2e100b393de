#pragma once

#include <complex>
#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include "fourier/split_plan.hpp"
#include "transform/piece_io.hpp"

namespace isotype::transform {

/// The signal that starts at place `start` of a file.
struct SignalAt {
  formats::SignalReader& reader;
  std::uint64_t start;
};

struct ResultAt {
  formats::SignalWriter& writer;
  std::uint64_t start;
};

/// Transforms from file to file, holding one piece of the signal at a time. A pass over cosets and a pass over
/// blocks (see SplitPlan) are joined by a TileExchange. Every rank makes the same calls.
class SplitTransform {
 public:
  /// Pieces have at most `piece_size` values, unless one coset or part has more. No buffer is taken yet.
  SplitTransform(const fourier::SplitPlan& plan, std::uint64_t piece_size, int threads, TransformCrew& crew);

  /// The most values in one piece.
  std::uint64_t capacity() const { return capacity_; }
  /// A rank's memory, besides the plan and what waits in exchanges.
  std::uint64_t bytes(bool reorders) const;
  const FilePieces& cosets() const { return cosets_; }
  const FilePieces& blocks() const { return blocks_; }

  /// Takes the buffers. Exchanges wait in `scratch_folder`, or in memory if it is empty.
  void prepare(const std::string& scratch_folder);

  void forward(SignalAt signal, ResultAt spectrum);
  void inverse(SignalAt spectrum, ResultAt signal);
  void convolve(SignalAt a, SignalAt b, ResultAt product);
  void project(SignalAt signal, std::size_t irrep, ResultAt component);

 private:
  using Values = std::span<std::complex<double>>;

  /// The first pass: from the signal to the columns of each piece of the spectrum.
  TileExchange transform_cosets(SignalAt signal);
  /// A pass over the spectrum, in which `make` leaves each piece's columns in the front buffer.
  TileExchange make_columns(const std::function<void(std::size_t piece)>& make);
  /// The last pass: from those columns to the signal.
  void invert_cosets(TileExchange& columns, ResultAt signal);

  /// Calls copy(in rows, in tiles, count) for each run that rows of cosets and their tiles have in common.
  template <class Copy>
  void match_rows_with_tiles(std::uint64_t rows, Copy copy) const;
  void keep_block(std::size_t piece, std::size_t irrep, Values blocks) const;

  Values front(std::uint64_t size) { return {front_.data(), size}; }
  Values back(std::uint64_t size) { return {back_.data(), size}; }

  const fourier::SplitPlan& plan_;
  TransformCrew& crew_;
  CosetPieces cosets_;
  BlockPieces blocks_;
  std::uint64_t capacity_;
  std::unique_ptr<PieceWorkspace> workspace_;
  Buffer<std::complex<double>> front_;
  Buffer<std::complex<double>> back_;
};

}  // namespace isotype::transform
