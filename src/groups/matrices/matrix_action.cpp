#include "groups/matrices/matrix_action.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "support/errors.hpp"

namespace isotype::groups {
namespace {

template <class Matrix>
std::vector<Permutation> permute_rows(std::span<const Matrix> matrices, const Matrix& identity, const Run& run,
                                      std::size_t most_vectors) {
  const auto is_before = [](const Matrix& a, const Matrix& b) {
    return std::ranges::lexicographical_compare(a.entries(), b.entries(), std::less());
  };
  std::map<Matrix, std::uint32_t, decltype(is_before)> places;
  std::vector<const Matrix*> vectors;
  const auto place_of = [&](Matrix vector) {
    const auto [found, is_new] = places.emplace(std::move(vector), vectors.size());
    if (is_new) vectors.push_back(&found->first);
    return found->second;
  };
  for (std::size_t row = 0; row < identity.rows(); ++row) place_of(identity.row_range(row, 1));
  std::vector<Permutation> permutations(matrices.size());
  for (std::size_t next = 0; next < vectors.size(); ++next) {
    if (vectors.size() > most_vectors) {
      fail<LimitError>(
          "the matrices take the unit vectors to more than {} vectors: the group is infinite, or too large",
          most_vectors);
    }
    run.check_stop();
    if (next % 1024 == 0)
      require_memory(2.0 * vectors.size() * vectors[next]->entries().size_bytes(), "the orbit of the vectors");
    for (std::size_t k = 0; k < matrices.size(); ++k) permutations[k].push_back(place_of(*vectors[next] * matrices[k]));
  }
  return permutations;
}

/// Modulo the largest prime that divides no denominator.
std::vector<arithmetic::ModularMatrix> reduced(std::span<const arithmetic::CyclotomicMatrix> matrices) {
  std::uint64_t conductor = 1;
  for (const auto& matrix : matrices) conductor = arithmetic::common_root_order(conductor, matrix.conductor());
  for (auto residues = arithmetic::CyclotomicResidues::below(conductor);; residues = residues.next()) {
    std::vector<arithmetic::ModularMatrix> images;
    for (const auto& matrix : matrices) {
      if (auto image = residues.reduce(matrix)) images.push_back(std::move(*image));
    }
    if (images.size() == matrices.size()) return images;
  }
}

}  // namespace

// The entries of an infinite group can grow exponentially, so the vectors are counted modulo a prime first.
std::vector<Permutation> action_on_vectors(std::span<const arithmetic::CyclotomicMatrix> matrices, const Run& run,
                                           std::size_t most_vectors) {
  const std::size_t size = matrices.front().rows();
  const std::vector<arithmetic::ModularMatrix> images = reduced(matrices);
  for (std::size_t k = 0; k < images.size(); ++k) {
    if (images[k].rank() < size) fail("generator {} is singular or of infinite order; the group must be finite", k + 1);
  }
  permute_rows(std::span(images), arithmetic::ModularMatrix::identity(size, images.front().prime()), run, most_vectors);
  return permute_rows(matrices, arithmetic::CyclotomicMatrix::identity(size), run, most_vectors);
}

}  // namespace isotype::groups
