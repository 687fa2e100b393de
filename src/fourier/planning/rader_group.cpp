#include "fourier/planning/rader_group.hpp"

#include <array>
#include <optional>

#include "fourier/planning/program.hpp"

namespace isotype::fourier {
namespace {

struct Length {
  std::uint64_t values = 1;
  double operations_each = 0;

  double operations() const { return static_cast<double>(values) * operations_each; }
};

// All lengths up to a bound that have no prime factor without a kernel.
std::vector<Length> lengths_with_kernels(std::uint64_t bound) {
  // A prime's DFT and its twiddles, for each value.
  constexpr std::array<Length, 4> kPrimes{{{2, 3.0 / 2}, {3, 10.0 / 3}, {5, 28.0 / 5}, {7, 54.0 / 7}}};
  std::vector<Length> lengths(1);
  for (const Length& prime : kPrimes) {
    for (std::size_t place = 0; place < lengths.size(); ++place) {
      const Length next{lengths[place].values * prime.values, lengths[place].operations_each + prime.operations_each};
      if (next.values <= bound) lengths.push_back(next);
    }
  }
  return lengths;
}

// The prime factors in an order that fills the kernels: 100 is 10 * 10 rather than 4 * 5 * 5.
std::vector<std::uint64_t> primes_by_kernel(std::uint64_t order) {
  std::vector<std::uint64_t> primes;
  while (order > 1) {
    std::uint64_t room = kLargestKernel;
    for (const std::uint64_t prime : {7, 5, 3, 2}) {
      for (; order % prime == 0 && prime <= room; order /= prime, room /= prime) primes.push_back(prime);
    }
  }
  return primes;
}

}  // namespace

std::uint64_t rader_length(std::uint64_t prime) {
  std::optional<Length> best;
  for (const Length& length : lengths_with_kernels(4 * prime)) {
    if (length.values != prime - 1 && length.values < 2 * prime - 3) continue;
    if (!best || length.operations() < best->operations()) best = length;
  }
  return best.value().values;
}

groups::PcRelations rader_group(std::uint64_t length) {
  groups::PcRelations relations(primes_by_kernel(length));
  for (std::size_t i = 1; i < relations.size(); ++i) relations.power(i - 1) = relations.stride(i);
  return relations;
}

}  // namespace isotype::fourier
