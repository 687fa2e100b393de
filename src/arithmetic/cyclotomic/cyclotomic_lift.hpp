#pragma once

// From exact cyclotomic numbers to residues modulo primes, and back.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "arithmetic/cyclotomic/cyclotomic_matrix.hpp"
#include "arithmetic/finite_fields/modular_matrix.hpp"

namespace isotype::arithmetic {

/// The ring homomorphism to GF(p) that sends E(root_order) to `root`, a residue of exactly that order.
struct CyclotomicResidues {
  std::uint64_t prime;
  std::uint64_t root_order;
  std::uint64_t root;

  /// For the largest prime below `bound` that is 1 modulo root_order. Throws InputError if there is none.
  static CyclotomicResidues below(std::uint64_t root_order, std::uint64_t bound = std::uint64_t{1} << 60);
  /// For the next smaller such prime.
  CyclotomicResidues next() const { return below(root_order, prime); }
  /// The map x -> reduce(x.galois(power)). The power must be coprime to root_order.
  CyclotomicResidues galois(std::uint64_t power) const;
  /// The image of E(order), for an order that divides root_order.
  std::uint64_t root_of_order(std::uint64_t order) const;

  /// Empty if the prime divides a denominator. The conductor must divide root_order.
  std::optional<std::uint64_t> reduce(const Cyclotomic& number) const;
  std::optional<ModularMatrix> reduce(const CyclotomicMatrix& matrix) const;
  std::optional<ModularModule> reduce(std::span<const CyclotomicMatrix> matrices) const;
};

/// The largest degree over Q of a field that lift_matrix works in.
inline constexpr std::size_t kMaxLiftedFieldDegree = 2048;

struct LiftOptions {
  std::uint64_t conductor = 1;    ///< the matrix has its entries in Q(E(conductor))
  std::uint64_t root_order = 1;   ///< a multiple of the conductor: the roots that `image` needs modulo each prime
  std::size_t max_primes = 4096;  ///< each gives about 30 bits of numerator and of denominator
};

/// Recovers an exact matrix from its images: interpolation over the phi(conductor) embeddings of its field in GF(p),
/// the Chinese remainder theorem, and rational reconstruction.
///
/// `image` returns the matrix under the given map, or nothing where that prime is unfit. It must describe one matrix
/// whatever the map: an echelon form, say. `accept` checks a candidate exactly. The rounds take ever more fresh
/// primes, so a prime with a wrong image spoils only its round. Empty if max_primes did not suffice.
std::optional<CyclotomicMatrix> lift_matrix(
    const LiftOptions& options, const std::function<std::optional<ModularMatrix>(const CyclotomicResidues&)>& image,
    const std::function<bool(const CyclotomicMatrix&)>& accept);

}  // namespace isotype::arithmetic
