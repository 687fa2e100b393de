// The slow twins of the transform and the convolution, straight from their definitions.
#pragma once

#include <complex>
#include <span>
#include <vector>

#include "arithmetic/cyclotomic/roots_of_unity.hpp"
#include "groups/finite_group.hpp"
#include "monomial/baum_clausen.hpp"

namespace isotype::fourier {

/// sum_g f(g) D(g) for each irreducible D, row by row. Elements with f(g) = 0 cost nothing, and each
/// other one costs the sum of the degrees times its length as a word.
inline std::vector<std::complex<double>> transform_by_definition(const groups::ChiefSeries& series,
                                                                 std::span<const std::complex<double>> signal) {
  representations::BaumClausen algorithm;
  const representations::MonomialTable& table = algorithm.irreps(series.relations);
  std::vector<std::complex<double>> roots;
  while (roots.size() < table.root_order())
    roots.push_back(arithmetic::root_of_unity(roots.size(), table.root_order()));
  std::vector<std::complex<double>> spectrum(signal.size());
  for (groups::Element g = 0; g < signal.size(); ++g) {
    if (signal[g] == 0.0) continue;
    const groups::Word word = series.relations.word(series.to_series(g));
    std::complex<double>* row = spectrum.data();
    for (std::size_t irrep = 0; irrep < table.size(); ++irrep) {
      for (const arithmetic::MonomialEntry& entry : table.matrix(irrep, word)) {
        row[entry.column] += signal[g] * roots[entry.exponent];
        row += table.degree(irrep);
      }
    }
  }
  return spectrum;
}

/// sum over g h = k of a(g) b(h), in any ring: multiply_add(sum, x, y) is sum + x y. Each element with
/// b(h) != 0 costs |G| products.
template <class Value, class MultiplyAdd>
std::vector<Value> convolve_by_definition(const groups::FiniteGroup& group, const std::vector<Value>& a,
                                          const std::vector<Value>& b, const MultiplyAdd& multiply_add) {
  std::vector<Value> product(group.order());
  for (groups::Element h = 0; h < group.order(); ++h) {
    for (groups::Element g = 0; g < group.order() && b[h] != Value{}; ++g) {
      Value& sum = product[group.multiply(g, h)];
      sum = multiply_add(sum, a[g], b[h]);
    }
  }
  return product;
}

}  // namespace isotype::fourier
