#include "rationality/restriction_of_scalars.hpp"

#include "arithmetic/finite_fields/modular_polynomial.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::rationality {

std::vector<arithmetic::CyclotomicMatrix> over_integers(std::span<const arithmetic::CyclotomicMatrix> matrices,
                                                        std::uint64_t n) {
  constexpr std::int64_t kPrime = (std::int64_t{1} << 61) - 1;
  const arithmetic::ModularPolynomial cyclotomic = arithmetic::ModularPolynomial::cyclotomic(kPrime, n);
  const std::size_t width = cyclotomic.degree();
  std::vector powers(n, std::vector<std::int64_t>(width));
  powers[0][0] = 1;
  for (std::size_t k = 1; k < n; ++k) {
    for (std::size_t j = 0; j < width; ++j) {
      const auto residue = static_cast<std::int64_t>(cyclotomic.coefficients()[j]);
      powers[k][j] = (j > 0 ? powers[k - 1][j - 1] : 0) -
                     powers[k - 1].back() * (residue > kPrime / 2 ? residue - kPrime : residue);
    }
  }
  std::vector<arithmetic::CyclotomicMatrix> results;
  for (const arithmetic::CyclotomicMatrix& matrix : matrices) {
    arithmetic::CyclotomicMatrix& result = results.emplace_back(matrix.rows() * width, matrix.rows() * width);
    for (std::size_t row = 0; row < result.rows(); ++row) {
      for (std::size_t block = 0; block < matrix.columns(); ++block) {
        const arithmetic::Cyclotomic& entry = matrix(row / width, block);
        for (const auto& [exponent, coefficient] : entry.terms()) {
          const std::vector<std::int64_t>& power = powers[(exponent * (n / entry.conductor()) + row % width) % n];
          for (std::size_t j = 0; j < width; ++j) {
            if (power[j] != 0) result(row, block * width + j) += coefficient * power[j];
          }
        }
      }
    }
  }
  return results;
}

}  // namespace isotype::rationality
