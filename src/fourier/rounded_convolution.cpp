#include "fourier/rounded_convolution.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "arithmetic/signed_residues.hpp"
#include "support/errors.hpp"

namespace isotype::fourier {
namespace {

using Wide = __int128_t;

/// The documented bound on a unitary transform's relative error.
constexpr double kTransformError = 1e-12;
/// Past this size a sum can no longer come back to 64 bits: the limbs below change it by less.
constexpr Wide kBeyondReturn = Wide{1} << 90;

/// The integers of a signal, or one coefficient of each of its elements of a field, as the least residues in size.
struct LimbSource {
  std::int64_t value(std::size_t place) const {
    if (modulus == 0) return values[place];
    const std::int64_t residue = values[place] / unit % modulus;
    // Modulo 2 either sign will do, and scattered signs keep a product's norm low.
    return residue > modulus / 2 || (modulus == 2 && residue == 1 && (place * 0x9e3779b97f4a7c15U >> 63) != 0)
               ? residue - modulus
               : residue;
  }

  /// Limbs lie in -2^(bits - 1) .. 2^(bits - 1). Each is what rounding at its place adds to rounding at the next.
  double limb(std::size_t place, int k, int bits) const {
    const Wide whole = value(place);
    const auto rounded = [&](int shift) {
      const Wide size = shift == 0 ? (whole < 0 ? -whole : whole)
                                   : ((whole < 0 ? -whole : whole) + (Wide{1} << (shift - 1)) - 1) >> shift;
      return whole < 0 ? -size : size;
    };
    return static_cast<double>(
        static_cast<std::int64_t>(rounded(k * bits) - rounded((k + 1) * bits) * (Wide{1} << bits)));
  }

  int limbs(int bits) const {
    std::uint64_t largest = 0;
    for (std::size_t place = 0; place < values.size(); ++place) {
      const std::int64_t x = value(place);
      largest = std::max(largest, x < 0 ? 0 - static_cast<std::uint64_t>(x) : x);
    }
    return largest == 0 ? 0 : static_cast<int>(std::bit_width(largest - 1)) / bits + 1;
  }

  std::span<const std::int64_t> values;
  std::int64_t modulus = 0;
  std::int64_t unit = 1;
};

/// Sums of convolutions, modulo a number or over the integers.
class LimbProducts {
 public:
  using Pair = std::pair<LimbSource, LimbSource>;

  LimbProducts(const GroupTransform& transform, std::int64_t modulus) : transform_(transform), modulus_(modulus) {
    require_memory(3.0 * sizeof(Complex) * transform.order(), "an exact convolution");
    left_.resize(transform.order());
    right_.resize(transform.order());
    sums_.resize(transform.order());
  }

  /// Of the sum of the pairs' convolutions. It begins with limbs that suit values of scattered signs.
  std::span<const Wide> sum(std::span<const Pair> pairs) {
    const double largest_limb = std::sqrt(1 / (32 * kTransformError * static_cast<double>(sums_.size())));
    int bits = std::max(1, std::ilogb(largest_limb) + 1);
    for (std::size_t pieces = 1; !try_sum(pairs, bits, pieces);) bits > 1 ? bits = bits* 2 / 3 : pieces *= 2;
    return sums_;
  }

 private:
  struct Term {
    const Pair* pair;
    int left;
    int right;
  };

  /// Horner's rule, from the highest limbs down. The left factor is taken in so many pieces.
  bool try_sum(std::span<const Pair> pairs, int bits, std::size_t pieces) {
    std::vector<std::vector<Term>> by_weight;
    for (const Pair& pair : pairs) {
      const int right_limbs = pair.second.limbs(bits);
      for (int i = pair.first.limbs(bits); i-- > 0;) {
        by_weight.resize(std::max<std::size_t>(by_weight.size(), i + right_limbs));
        for (int j = 0; j < right_limbs; ++j) by_weight[i + j].push_back({&pair, i, j});
      }
    }
    std::ranges::fill(sums_, 0);
    for (std::size_t weight = by_weight.size(); weight-- > 0;) {
      for (Wide& sum : sums_)
        sum = (modulus_ != 0 ? sum % modulus_ : std::clamp(sum, -kBeyondReturn, kBeyondReturn)) * (Wide{1} << bits);
      for (std::span<const Term> terms = by_weight[weight]; !terms.empty();) {
        const std::span<const Term> two = terms.first(std::min<std::size_t>(2, terms.size()));
        terms = terms.subspan(two.size());
        for (std::size_t piece = 0; piece < pieces; ++piece) {
          if (!try_terms(two, bits, piece, pieces)) return false;
        }
      }
    }
    return true;
  }

  /// The real part of (a + i c) * (b - i d) is a * b + c * d.
  bool try_terms(std::span<const Term> terms, int bits, std::size_t piece, std::size_t pieces) {
    const auto norm = [](std::span<const Complex> values) {
      double sum = 0;
      for (const Complex& value : values) sum += std::norm(value);
      return std::sqrt(sum);
    };
    const Term& first = terms.front();
    const Term* second = terms.size() > 1 ? &terms[1] : nullptr;
    for (std::size_t g = 0; g < sums_.size(); ++g) {
      left_[g] = (g & (pieces - 1)) != piece
                     ? 0
                     : Complex(first.pair->first.limb(g, first.left, bits),
                               second != nullptr ? second->pair->first.limb(g, second->left, bits) : 0);
      right_[g] = {first.pair->second.limb(g, first.right, bits),
                   second != nullptr ? -second->pair->second.limb(g, second->right, bits) : 0};
    }
    const double factors = norm(left_) * norm(right_);
    transform_.convolve(left_, right_, left_);
    if (kTransformError * (3 * factors + norm(left_)) >= 0.25) return false;
    for (std::size_t g = 0; g < sums_.size(); ++g) {
      const std::int64_t nearest = std::llround(left_[g].real());
      if (!(std::abs(left_[g].real() - static_cast<double>(nearest)) <= 0.25))
        fail<RunError>("the transform is less accurate than an exact convolution needs");
      sums_[g] += nearest;
    }
    return true;
  }

  const GroupTransform& transform_;
  std::int64_t modulus_;
  std::vector<Complex> left_;
  std::vector<Complex> right_;
  std::vector<Wide> sums_;
};

}  // namespace

std::optional<std::size_t> RoundedConvolution::convolve(Integers a, Integers b, std::span<std::int64_t> product) const {
  LimbProducts products(*transform_, 0);
  const LimbProducts::Pair pair{{a}, {b}};
  const std::span<const Wide> sums = products.sum({&pair, 1});
  for (std::size_t g = 0; g < sums.size(); ++g) {
    product[g] = static_cast<std::int64_t>(sums[g]);
    if (product[g] != sums[g]) return g;
  }
  return std::nullopt;
}

void RoundedConvolution::convolve_in_field(const arithmetic::FiniteField& field, Integers a, Integers b,
                                           std::span<std::int64_t> product) const {
  const auto p = static_cast<std::int64_t>(field.characteristic());
  std::vector<std::int64_t> units{1};
  while (units.size() < field.degree()) units.push_back(units.back() * p);
  LimbProducts products(*transform_, p);
  // Horner's rule in z, over the coefficients of a product of polynomials.
  std::vector<std::uint64_t> elements(product.size());
  for (std::size_t term = 2 * units.size() - 1; term-- > 0;) {
    std::vector<LimbProducts::Pair> pairs;
    for (std::size_t k = 0; k < units.size(); ++k) {
      if (k <= term && term - k < units.size()) pairs.push_back({{a, p, units[k]}, {b, p, units[term - k]}});
    }
    std::vector<std::uint64_t> polynomial(units.size() + 1);
    for (std::size_t g = 0; const Wide sum : products.sum(pairs)) {
      polynomial[0] = arithmetic::least_residue(sum, p);
      field.decode(&elements[g], std::span(polynomial).subspan(1));
      elements[g++] = field.reduce(polynomial);
    }
  }
  std::ranges::copy(elements, product.begin());
}

}  // namespace isotype::fourier
