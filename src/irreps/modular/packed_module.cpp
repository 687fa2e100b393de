#include "irreps/modular/packed_module.hpp"

#include <algorithm>

#include "arithmetic/integers.hpp"
#include "support/errors.hpp"

namespace isotype::representations::modular {
namespace {

/// On the products of two basis vectors, e_i e_j with i < j, and with i = j too if they commute.
Module square(const Module& module, bool commute) {
  const std::size_t n = dimension(module);
  const std::size_t gap = commute ? 0 : 1;
  const std::size_t size = commute ? n * (n + 1) / 2 : n * (n - 1) / 2;
  const std::uint64_t p = module.front().prime();
  const auto place = [&](std::size_t k, std::size_t l) { return k * (n - gap) - k * (k + 1) / 2 + l - gap; };
  Module squares;
  for (const PackedMatrix& generator : module) {
    const std::vector<std::uint64_t> a = generator.entries();
    PackedMatrix& matrix = squares.emplace_back(0, size, p);
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = i + gap; j < n; ++j) {
        std::vector<std::uint64_t> row(size);
        for (std::size_t k = 0; k < n; ++k) {
          for (std::size_t l = 0; l < n && a[i * n + k] != 0; ++l) {
            if (a[j * n + l] == 0 || (k == l && !commute)) continue;
            const std::uint64_t term = arithmetic::multiply_mod(a[i * n + k], a[j * n + l], p);
            std::uint64_t& entry = row[place(std::min(k, l), std::max(k, l))];
            entry = commute || k < l ? arithmetic::add_mod(entry, term, p) : arithmetic::subtract_mod(entry, term, p);
          }
        }
        matrix.append_rows({row, size, p});
      }
    }
  }
  return squares;
}

}  // namespace

std::size_t largest_dimension(std::uint64_t prime) {
  return prime == 2 ? 12'000 : prime == 3 ? 9'000 : prime < 256 ? 4'500 : 2'100;
}

void require_room_for_module(std::size_t dimension, std::size_t generators, std::uint64_t prime) {
  if (dimension > largest_dimension(prime)) {
    fail<LimitError>("the dimension {} over GF({}) is beyond the limit of {}", dimension, prime,
                     largest_dimension(prime));
  }
  require_memory(PackedMatrix::bytes(dimension * (4 * generators + 8), dimension, prime), "splitting a module");
}

Module permutation_module(std::span<const groups::Permutation> generators, std::span<const std::uint32_t> points,
                          std::uint64_t prime) {
  std::vector<std::uint32_t> places(generators.front().size());
  for (std::uint32_t k = 0; k < points.size(); ++k) places[points[k]] = k;
  Module module;
  for (const groups::Permutation& images : generators) {
    PackedMatrix& matrix = module.emplace_back(points.size(), points.size(), prime);
    for (std::size_t k = 0; k < points.size(); ++k) matrix.set(k, places[images[points[k]]], 1);
  }
  return module;
}

Module tensor_product(const Module& left, const Module& right) {
  const std::size_t m = dimension(left);
  const std::size_t n = dimension(right);
  const std::uint64_t p = left.front().prime();
  Module product;
  for (std::size_t x = 0; x < left.size(); ++x) {
    const std::vector<std::uint64_t> b = right[x].entries();
    PackedMatrix& matrix = product.emplace_back(m * n, m * n, p);
    for (std::size_t place = 0; const std::uint64_t a : left[x].entries()) {
      const std::size_t top = place / m * n;
      const std::size_t side = place++ % m * n;
      for (std::size_t k = 0; k < n && a != 0; ++k) {
        for (std::size_t l = 0; l < n; ++l) {
          if (b[k * n + l] != 0) matrix.set(top + k, side + l, arithmetic::multiply_mod(a, b[k * n + l], p));
        }
      }
    }
  }
  return product;
}

Module exterior_square(const Module& module) { return square(module, false); }
Module symmetric_square(const Module& module) { return square(module, true); }

Module transposed(const Module& module) {
  Module turned;
  for (const PackedMatrix& generator : module) turned.push_back(generator.transposed());
  return turned;
}

void spin(const Module& module, PackedMatrix seed, PackedSubspace& submodule, const Run& run) {
  std::size_t next = submodule.dimension();
  for (submodule.insert(std::move(seed)); next < submodule.dimension() && !submodule.is_whole(); ++next) {
    run.check_stop();
    const PackedMatrix vector = submodule.basis().row(next);
    for (const PackedMatrix& generator : module) submodule.insert(vector * generator);
  }
}

Module submodule_action(const Module& module, const PackedSubspace& submodule) {
  Module action;
  for (const PackedMatrix& generator : module) {
    PackedMatrix images = submodule.basis() * generator;
    action.push_back(submodule.reduce(images, submodule.dimension()));
  }
  return action;
}

Module quotient_action(const Module& module, const PackedSubspace& submodule) {
  const std::vector<std::size_t> free = submodule.free_columns();
  Module action;
  for (const PackedMatrix& generator : module) {
    PackedMatrix images = generator.select_rows(free);
    submodule.reduce(images, 0);
    action.push_back(images.select_columns(free));
  }
  return action;
}

PackedMatrix times_polynomial(const PackedMatrix& vectors, const ModularPolynomial& polynomial,
                              const PackedMatrix& matrix, const Run& run) {
  PackedMatrix value(vectors.rows(), vectors.columns(), vectors.prime());
  for (std::size_t k = polynomial.coefficients().size(); k-- > 0;) {
    run.check_stop();
    value = value * matrix;
    value.add_multiple(vectors, polynomial.coefficients()[k]);
  }
  return value;
}

// Krylov's sequences of unit vectors, each modulo the span of the earlier ones.
std::vector<std::vector<std::uint64_t>> cyclic_relations(const PackedMatrix& matrix, const PackedMatrix& scalar,
                                                         std::size_t e, const Run& run) {
  std::vector<std::vector<std::uint64_t>> relations;
  PackedBasis basis(matrix.rows(), matrix.prime());
  while (!basis.span().is_whole()) {
    const std::size_t first = basis.span().dimension();
    PackedMatrix vector = PackedMatrix::unit_vector(matrix.rows(), basis.span().free_columns()[0], matrix.prime());
    std::optional<PackedMatrix> coordinates;
    for (; !(coordinates = basis.offer(vector)); vector = vector * matrix) {
      run.check_stop();
      for (PackedMatrix multiple = vector; basis.span().dimension() % e != 0;)
        basis.offer(multiple = multiple * scalar);
    }
    std::vector<std::uint64_t>& relation = relations.emplace_back();
    for (std::size_t k = first; k < basis.span().dimension(); ++k) relation.push_back((*coordinates)(0, k));
  }
  return relations;
}

ModularPolynomial characteristic_polynomial(const PackedMatrix& matrix, const Run& run) {
  const std::uint64_t p = matrix.prime();
  ModularPolynomial product(p, {1});
  for (std::vector<std::uint64_t>& relation : cyclic_relations(matrix, matrix, 1, run)) {
    for (std::uint64_t& coefficient : relation) coefficient = arithmetic::subtract_mod(0, coefficient, p);
    relation.push_back(1);
    product = product * ModularPolynomial(p, std::move(relation));
  }
  return product;
}

PackedMatrix random_vector(std::size_t length, std::uint64_t prime, std::mt19937_64& random) {
  std::vector<std::uint64_t> entries(length);
  for (std::uint64_t& entry : entries) entry = random() % prime;
  return {entries, length, prime};
}

// With one more member than there are generators, the pool can reach every element of the group.
AlgebraElements::AlgebraElements(Module module, std::uint64_t seed)
    : pool_(std::move(module)), sum_(PackedMatrix::identity(dimension(pool_), pool_.front().prime())), random_(seed) {
  for (const PackedMatrix& generator : pool_) sum_.add_multiple(generator, 1 + random_() % (sum_.prime() - 1));
  pool_.push_back(pool_.front());
  step();
  step();
}

const PackedMatrix& AlgebraElements::next() {
  step();
  return sum_;
}

void AlgebraElements::step() {
  const std::size_t changed = random_() % pool_.size();
  const std::size_t other = (changed + 1 + random_() % (pool_.size() - 1)) % pool_.size();
  pool_[changed] = pool_[changed] * pool_[other];
  sum_.add_multiple(pool_[changed], 1 + random_() % (sum_.prime() - 1));
}

}  // namespace isotype::representations::modular
