#include "arithmetic/finite_fields/matrix_words.hpp"

#include <deque>

#include "arithmetic/finite_fields/flint_field.hpp"

namespace isotype::arithmetic {

struct MatrixWords::Matrices {
  Matrices(const FiniteField& definition, std::size_t size) : field(definition), degree(size) {}

  FlintField field;
  std::size_t degree;
  std::deque<FieldMatrix> letters;
};

MatrixWords::MatrixWords(const FiniteField& field, std::size_t degree, std::span<const std::uint64_t> stored)
    : matrices_(std::make_unique<Matrices>(field, degree)) {
  const std::size_t words = degree * degree * field.words();
  for (std::size_t first = 0; first < stored.size(); first += words) {
    matrices_->letters.emplace_back(matrices_->field, degree, degree).load(stored.subspan(first, words));
  }
}

MatrixWords::~MatrixWords() = default;

std::vector<std::uint64_t> MatrixWords::value(const std::vector<MatrixPower>& word) const {
  const auto& [field, degree, letters] = *matrices_;
  FieldMatrix product(field, degree, degree);
  FieldMatrix square(field, degree, degree);
  fq_default_mat_one(product, field);
  for (const MatrixPower& power : word) {
    fq_default_mat_set(square, letters.at(power.matrix), field);
    for (std::uint64_t rest = power.exponent; rest != 0; rest /= 2) {
      if (rest % 2 == 1) product.multiply(square);
      if (rest > 1) square.multiply(square);
    }
  }
  return product.stored();
}

}  // namespace isotype::arithmetic
