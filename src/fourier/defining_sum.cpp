#include "fourier/defining_sum.hpp"

#include "arithmetic/cyclotomic/roots_of_unity.hpp"
#include "monomial/monomial_irreps.hpp"

namespace isotype::fourier {

std::vector<std::complex<double>> transform_by_definition(const groups::ChiefSeries& series,
                                                          std::span<const std::complex<double>> signal) {
  representations::SeriesIrreps irreps;
  representations::find_series_irreps(series.relations, {}, {}, irreps);
  const representations::MonomialTable& table = irreps.table;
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

}  // namespace isotype::fourier
