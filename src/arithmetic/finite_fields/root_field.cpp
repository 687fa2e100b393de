#include "arithmetic/finite_fields/root_field.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "arithmetic/finite_fields/flint_field.hpp"
#include "arithmetic/finite_fields/root_polynomial.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::arithmetic {
namespace {

/// The coordinates over GF(p) of an element that is given by its coordinates over `base`.
std::vector<std::uint64_t> over_prime_field(const FiniteField& base, std::span<const std::uint64_t> element) {
  const std::size_t count = element.size() / base.words();
  std::vector<std::uint64_t> digits(count * base.degree());
  for (std::size_t k = 0; k < count; ++k) {
    base.decode(&element[k * base.words()], std::span(digits).subspan(k * base.degree()));
  }
  return digits;
}

}  // namespace

RootField::RootField(const FiniteField& base, std::uint64_t m) : RootField(base, m, root_polynomial(base, m)) {}

RootField::RootField(const FiniteField& base, std::uint64_t m, std::vector<std::uint64_t> polynomial)
    : base_(std::make_shared<const FlintField>(base)),
      root_order_(m),
      base_size_(base.size_modulo(m)),
      polynomial_(std::move(polynomial)),
      degree_(polynomial_.size() / base.words() - 1),
      element_words_(degree_ * base.words()),
      powers_(m * element_words_) {
  const FlintField& field = *base_;
  const FieldPolynomial modulus(field, polynomial_);
  FieldPolynomial power(field);
  FieldScalar overflow(field);
  fq_default_poly_one(power, field);
  for (std::uint64_t exponent = 0; exponent < m; ++exponent) {
    power.store(std::span(powers_).subspan(exponent * element_words_, element_words_));
    fq_default_poly_shift_left(power, power, 1, field);
    fq_default_poly_get_coeff(overflow, power, modulus.degree(), field);
    fq_default_poly_scalar_submul_fq_default(power, modulus, overflow, field);
  }
}

RootField RootField::over_subfield(const FiniteField& base, std::uint64_t m, std::size_t subfield_degree) {
  if (subfield_degree == 1) return {base, m};
  if (const auto subfield = FiniteField::standard(base.characteristic(), base.degree() * subfield_degree)) {
    return {*subfield, m};
  }
  return RootField(base, m).rebased(subfield_degree);
}

double RootField::words_needed(const FiniteField& base, std::uint64_t m, std::size_t subfield_degree) {
  const auto degree = static_cast<double>(multiplicative_order(base.size_modulo(m), m));
  const double powers = static_cast<double>(m) * degree;
  if (subfield_degree == 1) return powers;
  const auto n = static_cast<double>(base.degree());
  return powers + powers * n + 3 * (degree * n) * (degree * n);  // two tables, and the system in `rebased`
}

/// Takes a generator z over GF(p) of the subfield, of degree n, and writes z^n and w^t in the basis z^i w^j,
/// where t is the subfield's index. That gives the modulus of the subfield and the polynomial of w over it.
RootField RootField::rebased(std::size_t subfield_degree) const {
  const std::uint64_t p = base().characteristic();
  const std::size_t n = base().degree() * subfield_degree;
  const std::size_t index = degree_ / subfield_degree;
  const FlintField prime_field(FiniteField::of_size(p));
  FieldMatrix basis(prime_field, n * index, n * index);
  FieldMatrix tops(prime_field, n * index, 2);
  FieldMatrix coordinates(prime_field, n * index, 2);
  tops.load_column(1, over_prime_field(base(), multiply(root(index - 1), root(1))));

  std::mt19937_64 random(root_order_);
  do {  // a norm is uniform in the subfield, and most elements generate it
    const Element z = partial_norm(random_elements(base(), degree_, random), subfield_degree, index);
    Element power(root(0).begin(), root(0).end());
    for (std::size_t i = 0; i < n; ++i, power = multiply(power, z)) {
      for (std::size_t j = 0; j < index; ++j) {
        basis.load_column(j * n + i, over_prime_field(base(), multiply(power, root(j))));
      }
    }
    tops.load_column(0, over_prime_field(base(), power));
  } while (fq_default_mat_solve(coordinates, basis, tops, prime_field) == 0);
  fq_default_mat_neg(coordinates, coordinates, prime_field);

  const std::vector<std::uint64_t> solution = coordinates.stored();
  std::vector<std::uint64_t> modulus(n + 1, 1);
  for (std::size_t i = 0; i < n; ++i) modulus[i] = solution[2 * i];
  std::vector<std::uint64_t> polynomial(n * (index + 1));  // the subfield is not small: n words each
  for (std::size_t k = 0; k < n * index; ++k) polynomial[k] = solution[2 * k + 1];
  polynomial[n * index] = 1;
  return {FiniteField(p, std::move(modulus), false), root_order_, std::move(polynomial)};
}

const FiniteField& RootField::base() const { return base_->definition(); }

std::uint64_t RootField::frobenius_exponent(std::size_t times) const {
  return power_mod(base_size_, times, root_order_);
}

RootField::Element RootField::multiply(std::span<const std::uint64_t> a, std::span<const std::uint64_t> b) const {
  FieldPolynomial product(*base_, a);
  product.multiply(FieldPolynomial(*base_, b), FieldPolynomial(*base_, polynomial_));
  return product.stored(degree_);
}

RootField::Element RootField::frobenius(std::span<const std::uint64_t> x, std::size_t times) const {
  const FlintField& field = *base_;
  const std::uint64_t step = frobenius_exponent(times);
  FieldPolynomial image(field);
  FieldPolynomial image_of_power(field);
  FieldScalar coordinate(field);
  for (std::size_t k = 0; k < degree_; ++k) {
    field.load(coordinate, &x[k * base().words()]);
    image_of_power.load(root(multiply_mod(k, step, root_order_)));
    fq_default_poly_scalar_addmul_fq_default(image, image_of_power, coordinate, field);
  }
  return image.stored(degree_);
}

RootField::Element RootField::partial_norm(std::span<const std::uint64_t> x, std::size_t step,
                                           std::size_t count) const {
  if (count == 0) return {root(0).begin(), root(0).end()};
  Element product(x.begin(), x.end());
  for (auto bit = std::bit_width(count) - 1; bit-- > 0;) {
    product = multiply(product, frobenius(product, step * (count >> (bit + 1))));
    if (((count >> bit) & 1) != 0) product = multiply(x, frobenius(product, step));
  }
  return product;
}

/// Let the target have order r, and let the subfield have s elements. For a random y, x = y^((s-1)/r) has a
/// random r-th root of unity as its norm, and often that is primitive: then a power of x below r will do.
RootField::Element RootField::with_norm(std::uint64_t exponent, std::size_t subfield_degree) const {
  const FlintField& field = *base_;
  const FieldPolynomial modulus(field, polynomial_);
  const FieldPolynomial target(field, root(exponent));
  const std::uint64_t order = root_order_ / std::gcd(root_order_, exponent);
  // (s-1)/r = (s-1)/(q^h-1) * (q^h-1)/r for the least such h, and the first factor is a partial norm.
  const std::size_t home = multiplicative_order(base_size_ % order, order);
  std::mt19937_64 random(exponent);
  for (;;) {
    FieldPolynomial x(field, partial_norm(random_elements(base(), degree_, random), home, subfield_degree / home));
    x.raise_to_cofactor(order, home, modulus);
    const FieldPolynomial norm(field, partial_norm(x.stored(degree_), subfield_degree, degree_ / subfield_degree));
    FieldPolynomial power(field, root(0));
    for (std::uint64_t k = 1; k <= order; ++k) {
      power.multiply(norm, modulus);
      if (fq_default_poly_equal(power, target, field) != 0) {
        x.raise(k, modulus);
        return x.stored(degree_);
      }
    }
  }
}

void RootField::write_semilinear_map(std::span<const std::uint64_t> factor, std::uint64_t exponent, std::size_t times,
                                     std::uint64_t* out, std::size_t row_stride) const {
  const std::uint64_t step = frobenius_exponent(times);
  if (factor.empty()) {
    for (std::size_t row = 0; row < degree_; ++row, exponent = (exponent + step) % root_order_) {
      std::ranges::copy(root(exponent), out + row * row_stride);
    }
    return;
  }
  const FieldPolynomial modulus(*base_, polynomial_);
  const FieldPolynomial image_of_root(*base_, root(step));
  FieldPolynomial image(*base_, factor);
  image.multiply(FieldPolynomial(*base_, root(exponent)), modulus);
  for (std::size_t row = 0; row < degree_; ++row) {
    if (row > 0) image.multiply(image_of_root, modulus);
    image.store({out + row * row_stride, element_words_});
  }
}

}  // namespace isotype::arithmetic
