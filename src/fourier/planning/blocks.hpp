#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace isotype::fourier {

/// Square blocks that lie end to end, as in a spectrum.
class BlockLayout {
 public:
  /// Consecutive blocks of one degree.
  struct Stretch {
    std::uint32_t degree;
    std::size_t first;
    std::size_t count;
    std::uint64_t offset;
  };

  BlockLayout() = default;
  explicit BlockLayout(std::span<const std::uint32_t> degrees);
  void append(std::uint32_t degree, std::size_t count);

  std::size_t count() const { return stretches_.empty() ? 0 : stretches_.back().first + stretches_.back().count; }
  std::uint32_t degree(std::size_t block) const { return stretch_of(block).degree; }
  std::vector<std::uint32_t> degrees() const;
  std::span<const Stretch> stretches() const { return stretches_; }
  std::uint64_t length() const { return length_; }
  /// One past the last block gives length(), and beyond that is an InputError.
  std::uint64_t offset(std::size_t block) const;

 private:
  const Stretch& stretch_of(std::size_t block) const;

  std::vector<Stretch> stretches_;
  std::uint64_t length_ = 0;
};

/// How many signals of the order's length are in the array. Throws InputError for a rest.
std::size_t batch_size(std::size_t length, std::uint64_t order);

/// The batch of a transform, whose two arrays must be equally long.
std::size_t batch_size(std::size_t input, std::size_t output, std::uint64_t order);

/// The batch of a convolution, in which a factor may also be one signal.
std::size_t batch_size(std::size_t a, std::size_t b, std::size_t products, std::uint64_t order);

}  // namespace isotype::fourier
