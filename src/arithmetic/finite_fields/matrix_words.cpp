#include "arithmetic/finite_fields/matrix_words.hpp"

#include <deque>
#include <utility>

#include "arithmetic/finite_fields/flint_field.hpp"

namespace isotype::arithmetic {

struct MatrixWords::Matrices {
  Matrices(const FiniteField& definition, std::size_t size) : field(definition), degree(size) {}

  void evaluate(const MatrixWord& word, FieldMatrix& product) const {
    FieldMatrix square(field, degree, degree);
    bool is_empty = true;
    fq_default_mat_one(product, field);
    for (const MatrixPower& power : word) {
      fq_default_mat_set(square, letters.at(power.matrix), field);
      for (std::uint64_t rest = power.exponent; rest != 0; rest /= 2) {
        if (rest % 2 == 1 && std::exchange(is_empty, false)) {
          fq_default_mat_set(product, square, field);
        } else if (rest % 2 == 1) {
          product.multiply(square);
        }
        if (rest > 1) square.multiply(square);
      }
    }
  }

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

void MatrixWords::define(const MatrixWord& word) {
  matrices_->evaluate(word, matrices_->letters.emplace_back(matrices_->field, matrices_->degree, matrices_->degree));
}

bool MatrixWords::is_identity(const MatrixWord& word) const {
  FieldMatrix product(matrices_->field, matrices_->degree, matrices_->degree);
  matrices_->evaluate(word, product);
  return fq_default_mat_is_one(product, matrices_->field) != 0;
}

}  // namespace isotype::arithmetic
