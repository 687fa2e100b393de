#pragma once

#include <isotype/signals.hpp>

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "fourier/split_plan.hpp"
#include "transform/piece_io.hpp"

namespace isotype::transform {

/// Transforms from file to file, holding one piece of the signal at a time. A pass over cosets and a pass over
/// blocks (see SplitPlan) are joined by a TileExchange. Every rank makes the same calls.
class SplitTransform {
 public:
  /// Pieces have at most `piece_size` values, unless one coset or part has more. No buffer is taken yet.
  SplitTransform(const groups::ChiefSeries& series, std::uint64_t piece_size, const Run& run, TransformCrew& crew);

  const fourier::SplitPlan plan;
  const FilePieces cosets;
  const FilePieces blocks;
  /// The most values in one piece.
  const std::uint64_t capacity;

  /// A rank's memory on so many threads, besides what waits in exchanges.
  std::uint64_t bytes(bool reorders, int threads) const;
  /// Takes the buffers. Exchanges wait in `scratch_folder`, or in memory if it is empty.
  void prepare(const std::string& scratch_folder, const Checkpoints* checkpoints = nullptr);
  /// For the signal that starts at place `start` of the files.
  void run(const FileTransform& job, std::span<formats::SignalReader> inputs, formats::SignalWriter& writer,
           std::uint64_t start);

 private:
  using Values = PieceMover::Values;

  /// The first pass: from the signal to the columns of each piece of the spectrum.
  TileExchange transform_cosets(formats::SignalReader& reader, std::uint64_t start, std::string_view name);
  /// From those columns back to a piece of the signal.
  Values invert_cosets(TileExchange& columns, std::size_t piece);

  void keep_block(std::size_t piece, std::size_t irrep, Values values) const;

  Values front(std::uint64_t size) { return {front_.data(), size}; }
  Values back(std::uint64_t size) { return {back_.data(), size}; }

  TransformCrew& crew_;
  /// The first column of each piece of the spectrum, and their end.
  std::vector<std::uint64_t> columns_;
  std::string scratch_folder_;
  const Checkpoints* checkpoints_ = nullptr;
  Buffer<std::complex<double>> front_;
  Buffer<std::complex<double>> back_;
  std::optional<PieceMover> mover_;
};

}  // namespace isotype::transform
