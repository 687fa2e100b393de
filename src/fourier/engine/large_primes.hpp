// The levels whose prime has no kernel.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "fourier/engine/transform.hpp"

namespace isotype::fourier {

/// DFTs of a prime length p in O(p log p) (Rader, Proc. IEEE 56, 1968). For a primitive root g,
///     y[g^b] = x[0] + sum_a x[g^-a] E(p)^(g^(b-a)),
/// which is a cyclic convolution, and the engine's own transform of a cyclic group does that.
template <class Field>
class Rader {
 public:
  using Value = typename Field::Value;

  Rader(std::uint32_t prime, const Field& field);

  /// A run of shape large_extension. Threads help only within a DFT that is too long for the cache.
  void sweep(const Sweep<Value>& sweep, const Twiddles<Field>& twiddles, int threads) const;

  /// Of one DFT.
  std::uint64_t operations() const { return 2 * cyclic_.operations() + length_ + 3; }
  std::uint64_t bytes() const { return cyclic_.bytes() + 2 * length_ * sizeof(Value); }

 private:
  class Tile;

  std::vector<Value> kernel_spectrum(Direction direction) const;

  std::uint32_t prime_;
  std::size_t length_;
  Transform<Field> cyclic_;
  std::array<std::vector<Value>, 2> kernels_;  // for each direction
  std::size_t lanes_;
  BufferPool<Value> tiles_;
};

/// A run of shape large_induction: D(g)^j moves each row to its place in the induced block.
template <class Field>
void induce(const Sweep<typename Field::Value>& sweep, std::uint32_t prime, std::span<const std::uint32_t> walks,
            const Twiddles<Field>& twiddles, const Field& field);

}  // namespace isotype::fourier
