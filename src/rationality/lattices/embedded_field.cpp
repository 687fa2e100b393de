#include "rationality/lattices/embedded_field.hpp"

#include <algorithm>
#include <map>

#include "arithmetic/cyclotomic/roots_of_unity.hpp"

namespace isotype::rationality {

EmbeddedField::EmbeddedField(const arithmetic::AbelianField& field, std::uint64_t modulus)
    : conductor_(field.conductor()), is_real_(field.is_real()), units_(field.embeddings(modulus)) {
  const arithmetic::Units fixing = field.galois_group(conductor_);
  std::vector<Complex> roots;
  for (std::uint64_t k = 0; k < conductor_; ++k) roots.push_back(arithmetic::root_of_unity(k, conductor_));
  std::vector<bool> is_known(conductor_);
  for (std::uint64_t first = 0; first < conductor_; ++first) {
    if (is_known[first]) continue;
    std::vector<std::uint64_t> orbit;
    for (const std::uint64_t unit : fixing) {
      if (!is_known[first * unit % conductor_]) orbit.push_back(first * unit % conductor_);
      is_known[first * unit % conductor_] = true;
    }
    Number period(size());
    for (std::size_t t = 0; t < size(); ++t) {
      for (const std::uint64_t exponent : orbit) period[t] += roots[exponent * units_[t] % conductor_];
      if (is_real_) period[t].imag(0);
    }
    // An integer that is not 0 has a conjugate of size 1 or more.
    if (unitary::squared_norm(period) < 0.5) continue;
    periods_.push_back(std::move(period));
    stabilizers_.push_back(static_cast<std::int64_t>(fixing.size() / orbit.size()));
    orbits_.push_back(std::move(orbit));
  }
}

void EmbeddedField::find_traces(const Images& matrix, std::size_t entry, std::vector<double>& traces) const {
  traces.assign(periods_.size(), 0);
  for (std::size_t j = 0; j < periods_.size(); ++j) {
    for (std::size_t t = 0; t < size(); ++t) {
      const Complex value = matrix[t].values()[entry];
      traces[j] += value.real() * periods_[j][t].real() + value.imag() * periods_[j][t].imag();
    }
    if (!is_real_) traces[j] *= 2;
  }
}

std::optional<std::uint64_t> EmbeddedField::denominator(std::span<const Images> matrices, double scale,
                                                        std::uint64_t bound) const {
  constexpr double kTolerance = 1e-5;
  std::uint64_t multiplier = 1;
  std::vector<double> traces;
  // A second pass sees whether the last multiplier suits the first entries too.
  for (std::uint64_t before = 0; std::exchange(before, multiplier) != multiplier;) {
    for (const Images& matrix : matrices) {
      for (std::size_t entry = 0; entry < matrix.front().values().size(); ++entry) {
        find_traces(matrix, entry, traces);
        const auto is_whole = [&](double trace) {
          const double multiple = trace * scale * static_cast<double>(multiplier);
          return std::abs(multiple - std::round(multiple)) < kTolerance;
        };
        for (const std::uint64_t step = multiplier; !std::ranges::all_of(traces, is_whole); multiplier += step) {
          if (multiplier + step > bound) return std::nullopt;
        }
      }
    }
  }
  return multiplier;
}

// With traces from Q(E(n)), a number is the sum of Tr(x E(n)^-j) E(n)^j / n.
Images EmbeddedField::cleaned(const Images& matrix, double multiplier) const {
  Images result(size(), Matrix(matrix.front().rows(), matrix.front().columns()));
  std::vector<double> traces;
  for (std::size_t entry = 0; entry < matrix.front().values().size(); ++entry) {
    find_traces(matrix, entry, traces);
    for (std::size_t j = 0; j < traces.size(); ++j) {
      const double factor =
          std::round(traces[j] * multiplier) * static_cast<double>(stabilizers_[j]) / static_cast<double>(conductor_);
      for (std::size_t t = 0; t < size() && factor != 0; ++t) result[t].values()[entry] += factor * periods_[j][t];
    }
  }
  return result;
}

arithmetic::CyclotomicMatrix EmbeddedField::exact(const Images& matrix, std::uint64_t multiplier) const {
  arithmetic::CyclotomicMatrix result(matrix.front().rows(), matrix.front().columns());
  std::map<std::vector<double>, arithmetic::Cyclotomic> known;
  std::vector<double> traces;
  for (std::size_t entry = 0; entry < result.entries().size(); ++entry) {
    find_traces(matrix, entry, traces);
    for (double& trace : traces) trace = std::round(trace * static_cast<double>(multiplier));
    const auto [number, is_new] = known.try_emplace(traces);
    if (is_new) {
      std::vector<arithmetic::CyclotomicTerm> terms;
      for (std::size_t j = 0; j < traces.size(); ++j) {
        if (traces[j] == 0) continue;
        for (const std::uint64_t exponent : orbits_[j])
          terms.push_back({exponent, std::llround(traces[j]) * stabilizers_[j]});
      }
      number->second = arithmetic::Cyclotomic::from_terms(conductor_, std::move(terms))
                           .scaled({1, static_cast<std::int64_t>(conductor_ * multiplier)});
    }
    result.entries()[entry] = number->second;
  }
  return result;
}

}  // namespace isotype::rationality
