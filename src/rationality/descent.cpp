#include "rationality/descent.hpp"

#include <algorithm>
#include <numbers>

#include "arithmetic/cyclotomic/roots_of_unity.hpp"
#include "rationality/lattices/triangular_basis.hpp"

namespace isotype::rationality {
namespace {

using arithmetic::unit_product;

double on_grid(double x) { return std::ldexp(std::round(std::ldexp(x, 26)), -26); }

class DescentSystem {
 public:
  DescentSystem(const GaloisPair& pair, const AbelianField& field, std::uint64_t modulus, bool beyond_roots,
                std::uint64_t prime)
      : pair_(pair), modulus_(modulus), units_(arithmetic::units_modulo(modulus)), beyond_roots_(beyond_roots) {
    for (std::uint64_t k = 0; k < modulus; ++k) roots_.push_back(arithmetic::root_of_unity(k, modulus));
    if (prime != 0) gauss_sums_.resize(modulus);
    const std::uint64_t primitive = prime != 0 ? arithmetic::least_primitive_root(prime) : 0;
    for (std::uint64_t k = 0, x = 1; k + 1 < prime; ++k, x = x * primitive % prime) {
      const Complex additive = arithmetic::root_of_unity(x, prime);
      for (std::uint64_t j = 0; j < modulus; ++j) gauss_sums_[j] += roots_[j * k % modulus] * additive;
    }
    Units known{1};
    for (const std::uint64_t unit : field.galois_group(modulus)) {
      const std::size_t order = arithmetic::extend_units(known, unit, modulus);
      if (order > 1) generators_.push_back({unit, order});
    }
  }

  /// Few factors make a short system, but their product may be too large or small to be rounded. Then its sizes count.
  std::optional<Descent> solve(const Run& run) const {
    constexpr double kLargestSize = 100;
    std::optional<Descent> descent = solve(false, run);
    if (!descent || size_of(*descent) <= kLargestSize) return descent;
    std::optional<Descent> balanced = solve(true, run);
    return balanced && size_of(*balanced) < size_of(*descent) ? balanced : descent;
  }

 private:
  using Values = std::vector<Complex>;
  struct Generator {
    std::uint64_t unit;
    /// Modulo the earlier ones.
    std::size_t order;
  };

  double size_of(const Descent& descent) const {
    double size = 0;
    for (const auto& [unit, values] : descent.numbers) {
      for (const std::uint64_t t : units_) size = std::max(size, std::abs(on_grid(std::log(std::abs(values[t])))));
    }
    return std::exp(size);
  }

  /// The logarithms of the sizes of all numbers, for the exponents of one factor.
  Row logarithms(std::size_t unknown) const {
    Row exponents(generators_.size() * factors() + 1);
    if (unknown < exponents.size()) exponents[unknown] = 1;
    Row sizes;
    for (const auto& [unit, values] : extend(exponents, false).first.numbers) {
      for (const std::uint64_t t : std::span(units_).first(places()))
        sizes.push_back(on_grid(std::log(std::abs(values[t]))));
    }
    return sizes;
  }

  std::optional<Descent> solve(bool weighs_sizes, const Run& run) const {
    const double target_weight = weighs_sizes ? 512 : 64;
    constexpr double kResidualWeight = 4096;
    const std::size_t unknowns = generators_.size() * factors();
    // A row has the exponents, the multiple of the cocycle, and the defects that these leave.
    Rows system;
    for (std::size_t k = 0; k <= unknowns; ++k) {
      run.check_stop();
      Row row(unknowns + 1);
      row[k] = 1;
      const Row residual = extend(row, true).second;
      row[k] = k == unknowns ? target_weight : weight(k % factors());
      for (const double entry : residual) row.push_back(kResidualWeight * entry);
      system.push_back(std::move(row));
    }
    for (std::size_t k = unknowns + 1, width = system.front().size(); k < width; k += places() + 1)
      system.emplace_back(width)[k] = kResidualWeight * 2 * static_cast<double>(modulus_);
    for (std::size_t k = 0; weighs_sizes && k < system.size(); ++k) {
      const Row sizes = logarithms(k);
      system[k].insert(system[k].end(), sizes.begin(), sizes.end());
    }

    Rows combinations(system.size(), Row(system.size()));
    for (std::size_t k = 0; k < system.size(); ++k) combinations[k][k] = 1;
    for (int pass = 0; pass < 2; ++pass) {
      Rows vectors;
      for (const Row& combination : combinations) vectors.push_back(times(combination, system));
      TriangularBasis(std::move(vectors), system.size(), combinations).reduce(0, run);
    }
    for (Row& exponents : combinations) {
      const double sign = exponents[unknowns];
      if (std::abs(sign) != 1) continue;
      exponents.resize(unknowns + 1);
      for (double& exponent : exponents) exponent *= sign;
      const Row residual = extend(exponents, true).second;
      if (dot(residual, residual) < 1e-10) return extend(exponents, false).first;
    }
    return std::nullopt;
  }

  /// Factor 0 is E(n), factor j is 1 - E(n)^j, and factor n/2 + j is the Gauss sum of the j-th power of a character.
  std::size_t factors() const { return !beyond_roots_ ? 1 : gauss_sums_.empty() ? modulus_ / 2 + 1 : modulus_ + 1; }
  /// The embeddings at which a defect's size is looked at.
  std::size_t places() const { return beyond_roots_ ? (units_.size() + 1) / 2 : 0; }
  /// Roots cost nothing, and numbers that are no units bring denominators.
  double weight(std::size_t factor) const {
    if (factor == 0) return 1 / static_cast<double>(modulus_);
    if (factor > modulus_ / 2) return 4;
    return arithmetic::prime_divisors(modulus_ / std::gcd(modulus_, factor)).size() == 1 ? 1.5 : 1;
  }

  /// A Gauss sum has one size under all embeddings. `with_valuations` skews those by its valuations, which
  /// Stickelberger gives, so that a defect's sizes show its ideal too.
  Values number(std::span<const double> exponents, bool with_valuations) const {
    Values values(modulus_);
    const auto turns = static_cast<std::uint64_t>(std::fmod(exponents[0], modulus_) + static_cast<double>(modulus_));
    for (const std::uint64_t t : units_) {
      values[t] = roots_[turns * t % modulus_];
      for (std::size_t j = 1; j < exponents.size(); ++j) {
        if (exponents[j] == 0) continue;
        Complex factor = 1.0 - roots_[j * t % modulus_];
        if (j > modulus_ / 2) {
          const std::uint64_t power = (j - modulus_ / 2) * t % modulus_;
          const double valuation = with_valuations ? static_cast<double>(power) / static_cast<double>(modulus_) : 0;
          factor = gauss_sums_[power] * std::exp(valuation);
        }
        values[t] *= std::pow(factor, static_cast<int>(exponents[j]));
      }
    }
    return values;
  }

  /// From the generators' exponents and a power of the cocycle: all the numbers, and for each relation of the group its
  /// defect's argument in multiples of pi / n and its logarithms, on a grid that hides the last bits.
  std::pair<Descent, Row> extend(const Row& exponents, bool with_valuations) const {
    const auto twist = static_cast<std::uint64_t>(exponents.back()) * (modulus_ / pair_.root_order());
    const auto product = [&](std::uint64_t a, const Values& at_a, std::uint64_t b, const Values& at_b) {
      const std::uint64_t cocycle = pair_.cocycle(a, b) * twist;
      Values values(modulus_);
      for (const std::uint64_t t : units_)
        values[t] = at_a[t] * at_b[t * a % modulus_] * roots_[cocycle * t % modulus_];
      return values;
    };
    Descent descent{modulus_, {{1, Values(modulus_, 1)}}};
    Row residual;
    const auto compare = [&](std::uint64_t unit, const Values& values) {
      const Values& known = descent.numbers.at(unit);
      residual.push_back(on_grid(std::arg(values[1] / known[1]) / std::numbers::pi * static_cast<double>(modulus_)));
      if (residual.back() == -static_cast<double>(modulus_)) residual.back() *= -1;
      for (const std::uint64_t t : std::span(units_).first(places()))
        residual.push_back(on_grid(std::log(std::abs(values[t] / known[t]))));
    };
    for (std::size_t k = 0; k < generators_.size(); ++k) {
      const std::uint64_t unit = generators_[k].unit;
      const auto own_exponents = std::span(exponents).subspan(k * factors(), factors());
      const Values own = number(own_exponents, with_valuations);
      if (!gauss_sums_.empty()) {
        // A product of Gauss sums lies in the field of E(n) if that of their characters is trivial.
        double character = 0;
        for (std::size_t j = 1; j <= modulus_ / 2; ++j)
          character += static_cast<double>(j) * own_exponents[modulus_ / 2 + j];
        residual.push_back(2 * std::fmod(character, modulus_));
        residual.resize(residual.size() + places());
      }
      const auto lower = descent.numbers;
      std::uint64_t power = unit;
      Values at_power = own;
      for (std::size_t step = 1; step < generators_[k].order; ++step) {
        for (const auto& [other, values] : lower)
          descent.numbers[unit_product(power, other, modulus_)] = product(power, at_power, other, values);
        at_power = product(power, at_power, unit, own);
        power = unit_product(power, unit, modulus_);
      }
      compare(power, at_power);
      for (const Generator& other : std::span(generators_).first(k))
        compare(unit_product(other.unit, unit, modulus_), product(other.unit, lower.at(other.unit), unit, own));
    }
    return {std::move(descent), std::move(residual)};
  }

  const GaloisPair& pair_;
  std::uint64_t modulus_;
  Units units_;
  bool beyond_roots_;
  Values roots_;
  Values gauss_sums_;
  std::vector<Generator> generators_;
};

}  // namespace

std::optional<Descent> find_descent(const GaloisPair& pair, const AbelianField& field, std::uint64_t modulus,
                                    DescentNumbers numbers, const Run& run) {
  constexpr int kPrimes = 3;
  if (numbers != DescentNumbers::gauss_sums)
    return DescentSystem(pair, field, modulus, numbers == DescentNumbers::cyclotomic, 0).solve(run);
  std::optional<Descent> descent;
  std::uint64_t prime = 1;
  for (int tried = 0; tried < kPrimes && !descent; ++tried) {
    for (prime += modulus; !arithmetic::is_prime(prime);) prime += modulus;
    descent = DescentSystem(pair, field, modulus, true, prime).solve(run);
  }
  return descent;
}

}  // namespace isotype::rationality
