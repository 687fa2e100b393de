// Products of matrices whose entries are spectra: y[b][o] = sum_i x[b][i] w[i][o]. For each block that is one product
// of real matrices, in which the rows of x and y stand as they are stored, and w is written out over the reals.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "support/run.hpp"

namespace isotype::fourier {

/// Some neighbouring blocks of one kind, in a spectrum that is read as real numbers.
struct ChannelTile {
  std::size_t offset;
  std::size_t blocks;
  /// A block is a square matrix of this size over the real or complex numbers or the quaternions.
  std::size_t side;
  /// It is 1, 2 or 4 real matrices, one after another, as in the real basis;
  std::size_t parts;
  /// or else one matrix of std::complex.
  bool is_complex;

  std::size_t width() const { return is_complex ? 2 * side : side; }
  std::size_t block_size() const { return parts * side * width(); }
};

/// Adds the next block of a spectrum.
void append_block(std::vector<ChannelTile>& tiles, std::size_t side, std::size_t parts, bool is_complex);

template <class Real>
struct ChannelProducts {
  std::size_t batch;
  std::size_t inputs;
  std::size_t outputs;
  const Real* x;
  const Real* w;
  Real* y;
};

template <class Real>
void multiply_channels(std::span<const ChannelTile> tiles, const ChannelProducts<Real>& work, const Run& run);

}  // namespace isotype::fourier
